package org.sovsfc.engine.solve;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** When work must stop: at a time, or on being cancelled. */
public final class Deadline {
    private final long startNanos = System.nanoTime();
    private final double seconds;
    private final BooleanSupplier cancelled;
    /** Shared with all shares of the time. */
    private final AtomicBoolean hurried;

    private Deadline(double seconds, BooleanSupplier cancelled, AtomicBoolean hurried) {
        this.seconds = seconds;
        this.cancelled = cancelled;
        this.hurried = hurried;
    }

    public static Deadline of(SolverOptions options) {
        return new Deadline(options.timeLimitSeconds(), options.cancelled(), new AtomicBoolean());
    }

    /** Ends after this share of the time that is left. */
    public Deadline share(double share) {
        return new Deadline(share * secondsLeft(), cancelled, hurried);
    }

    public double secondsSpent() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    public double secondsLeft() {
        return Math.max(0, seconds - secondsSpent());
    }

    public boolean passed() {
        return progress(0) >= 1;
    }

    /**
     * How far a job must have come by now, from 0 to 1, given how far its work has got. The clock has no say in the
     * first half of the time, so a job with time to spare does not depend on it.
     */
    public double progress(double ofWork) {
        double ofTime = seconds <= 0 || cancelled.getAsBoolean() ? 1 : 2 * secondsSpent() / seconds - 1;
        if (ofTime >= 1 || ofWork > 0 && ofTime > ofWork) {
            hurried.set(true);
        }
        return Math.max(ofWork, ofTime);
    }

    /**
     * Whether to start another round. Once the clock has cut any work short, the result no longer repeats, and the
     * time that is left may as well be used.
     */
    public boolean allows(boolean planned) {
        return !passed() && (planned || hurried());
    }

    /** Whether the clock has changed any result so far. */
    public boolean hurried() {
        return hurried.get();
    }
}
