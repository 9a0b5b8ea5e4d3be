package org.sovsfc.app.store;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.Optional;

/** A time in which a switch lacked the rules that drop a chain's traffic, so that some may have got out. */
@AutoValue
public abstract class Gap {
    /** The name of the switch. */
    public abstract String at();

    /** When the rules were last known to be there. The gap began later. */
    public abstract long afterMs();

    /** When they were seen to be back; absent while they are not. */
    public abstract Optional<Long> untilMs();

    public static Gap of(String at, long afterMs, Optional<Long> untilMs) {
        return new AutoValue_Gap(at, afterMs, untilMs);
    }

    @Override
    public final String toString() {
        return "switch " + at() + " lost the rules that hold its traffic back, at some time after "
                + Instant.ofEpochMilli(afterMs()) + untilMs().map(timeMs -> "; they were back at "
                + Instant.ofEpochMilli(timeMs) + ", and traffic may have got out in between")
                .orElse("; they are not back yet, and traffic may be getting out");
    }
}
