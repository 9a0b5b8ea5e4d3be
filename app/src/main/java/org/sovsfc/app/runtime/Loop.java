package org.sovsfc.app.runtime;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** One thread of control with its clock. Tasks run one at a time; those given to {@link #run} run in order. */
public interface Loop {
    /** Milliseconds since the epoch. */
    long nowMs();

    void run(Runnable task);

    void after(long delayMs, Runnable task);

    /**
     * A time-out for somebody else: it runs the task if the wait still goes on after the delay. Time in which this loop
     * was held up, by its own work or by a pause of the JVM, hardly counts, since the answer may be in our own queue.
     */
    default void afterSilence(long delayMs, BooleanSupplier waiting, Runnable task) {
        long stepMs = Math.min(delayMs, 500);
        long dueMs = nowMs() + stepMs;
        after(stepMs, () -> {
            long leftMs = delayMs - (nowMs() - dueMs > 100 ? stepMs / 10 : stepMs);
            if (waiting.getAsBoolean() && leftMs > 0) {
                afterSilence(leftMs, waiting, task);
            } else if (waiting.getAsBoolean()) {
                task.run();
            }
        });
    }

    /** Like {@link #every}, but a task that takes long rests longer, and so gets at most a twentieth of the time. */
    default void sparingly(LongSupplier intervalMs, Runnable task) {
        AtomicLong tookMs = new AtomicLong();
        every(() -> Math.max(intervalMs.getAsLong(), 19 * tookMs.get()), () -> {
            long startMs = nowMs();
            task.run();
            tookMs.set(Math.min(nowMs() - startMs, 5000));
        });
    }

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
