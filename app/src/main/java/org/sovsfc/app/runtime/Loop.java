package org.sovsfc.app.runtime;

import java.util.function.LongSupplier;

/** One thread of control with its clock. Tasks run one at a time; those given to {@link #run} run in order. */
public interface Loop {
    /** Milliseconds since the epoch. */
    long nowMs();

    void run(Runnable task);

    void after(long delayMs, Runnable task);

    /** Runs the task again and again, the interval after each run, even one that throws. */
    default void every(LongSupplier intervalMs, Runnable task) {
        after(intervalMs.getAsLong(), () -> {
            try {
                task.run();
            } finally {
                every(intervalMs, task);
            }
        });
    }
}
