package org.sovsfc.engine.explain;

import java.util.function.BooleanSupplier;
import org.sovsfc.engine.solve.Options;

/** A time limit for work that consists of many decisions. */
public final class Deadline {
    private Deadline() {
    }

    /** Becomes true once the options' time is up, counting from now, or they are cancelled. */
    public static BooleanSupplier after(Options options) {
        long startNanos = System.nanoTime();
        return () -> (System.nanoTime() - startNanos) / 1e9 > options.timeLimitSeconds()
                || options.cancelled().getAsBoolean();
    }
}
