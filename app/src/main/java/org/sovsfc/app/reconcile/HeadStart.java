package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sovsfc.app.runtime.Loop;

/** Holds further orders back, for a moment, so that a few chains do not queue behind thousands at the switches. */
final class HeadStart {
    private static final long LONGEST_MS = 150;

    private final Loop loop;
    private final List<Runnable> held = new ArrayList<>();
    private Set<String> ahead = new HashSet<>();

    HeadStart(Loop loop) {
        this.loop = loop;
    }

    /** Lasts until these chains are confirmed. One that is under way is not made longer. */
    void begin(Collection<String> ids) {
        if (ahead.isEmpty() && held.isEmpty()) {
            Set<String> these = new HashSet<>(ids);
            ahead = these;
            loop.after(LONGEST_MS, () -> endFor(these));
        }
    }

    /** Carries the order out now, or in its turn when the head start is over. */
    void after(Runnable order) {
        if (ahead.isEmpty() && held.isEmpty()) {
            order.run();
        } else {
            held.add(order);
        }
    }

    void confirmed(String id) {
        if (ahead.remove(id) && ahead.isEmpty()) {
            Set<String> these = ahead;
            loop.run(() -> endFor(these));
        }
    }

    private void endFor(Set<String> these) {
        if (ahead == these) {
            end();
        }
    }

    void end() {
        ahead = new HashSet<>();
        List<Runnable> due = List.copyOf(held);
        held.clear();
        due.forEach(Runnable::run);
    }
}
