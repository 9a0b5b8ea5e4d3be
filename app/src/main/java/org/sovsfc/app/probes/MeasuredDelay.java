package org.sovsfc.app.probes;

import com.google.auto.value.AutoValue;

/** What the probes say of one link's delay, in its slower direction. */
@AutoValue
public abstract class MeasuredDelay {
    private static final double LEAST_EXCESS_MS = 2;
    private static final double LEAST_EXCESS_SHARE = 0.25;

    public abstract double ms();

    /** The time to and from the switches, which has been taken off, and by which it can at most be too high. */
    abstract double controlMs();

    /** Whether it rests on a whole window of probes. */
    abstract boolean lasting();

    public boolean staysWellAbove(double statedMs) {
        return lasting() && ms() - controlMs() > statedMs + Math.max(LEAST_EXCESS_MS, LEAST_EXCESS_SHARE * statedMs);
    }
}
