package org.sovsfc.engine.solve;

import java.util.function.BooleanSupplier;

/** When work must stop: at a time, or on being cancelled. */
final class Deadline {
    private final long startNanos = System.nanoTime();
    private final double seconds;
    private final BooleanSupplier cancelled;

    Deadline(double seconds, BooleanSupplier cancelled) {
        this.seconds = seconds;
        this.cancelled = cancelled;
    }

    static Deadline of(Options options) {
        return new Deadline(options.timeLimitSeconds(), options.cancelled());
    }

    /** Ends after this share of the time that is left. */
    Deadline share(double share) {
        return new Deadline(share * secondsLeft(), cancelled);
    }

    double secondsSpent() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    double secondsLeft() {
        return Math.max(0, seconds - secondsSpent());
    }

    boolean passed() {
        return secondsSpent() >= seconds || cancelled.getAsBoolean();
    }
}
