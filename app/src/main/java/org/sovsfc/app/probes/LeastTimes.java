package org.sovsfc.app.probes;

import java.util.Arrays;
import java.util.OptionalDouble;

/** The least of the latest few times. Queues only ever add to a time, so that is the best estimate of the rest. */
final class LeastTimes {
    static final int KEPT = 16;

    private static final int FEWEST = 3;

    private final long[] nanos = new long[KEPT];
    private long count;

    void add(long ns) {
        nanos[(int) (count++ % KEPT)] = ns;
    }

    boolean isFull() {
        return count >= KEPT;
    }

    OptionalDouble ms() {
        return count < FEWEST ? OptionalDouble.empty()
                : OptionalDouble.of(Arrays.stream(nanos).limit(count).min().orElseThrow() / 1e6);
    }
}
