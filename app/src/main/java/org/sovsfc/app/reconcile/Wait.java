package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.sovsfc.app.steering.SwitchEntry;

/** What a step of a rollout is waiting for. To work one out changes nothing. */
final class Wait {
    static final long NO_TIME = Long.MAX_VALUE;
    static final Wait NONE = new Wait(List.of(), NO_TIME, false);
    /** It ends by another step of the same chain, by an order, or by news that advances all chains. */
    static final Wait OWN_CHAIN = new Wait(List.of(), NO_TIME, false);
    static final Wait OTHER_CHAINS = new Wait(List.of(), NO_TIME, true);

    /** The entries whose fate a switch has yet to confirm. */
    final List<SwitchEntry> entries;
    final long untilMs;
    final boolean forOtherChains;

    private Wait(List<SwitchEntry> entries, long untilMs, boolean forOtherChains) {
        this.entries = entries;
        this.untilMs = untilMs;
        this.forOtherChains = forOtherChains;
    }

    static Wait forEntries(List<SwitchEntry> entries) {
        return entries.isEmpty() ? NONE : new Wait(entries, NO_TIME, false);
    }

    static Wait until(long timeMs, long nowMs) {
        return timeMs <= nowMs ? NONE : new Wait(List.of(), timeMs, false);
    }

    boolean isOver() {
        return this == NONE;
    }

    Wait unless(boolean condition) {
        return condition ? NONE : this;
    }

    Wait and(Wait other) {
        if (isOver() || other.isOver()) {
            return isOver() ? other : this;
        }
        List<SwitchEntry> both = new ArrayList<>(entries);
        both.addAll(other.entries);
        return new Wait(both, Math.min(untilMs, other.untilMs), forOtherChains || other.forOtherChains);
    }

    /** The same, but the second is not looked at before this one is over. */
    Wait then(Supplier<Wait> second) {
        return isOver() ? second.get() : this;
    }
}
