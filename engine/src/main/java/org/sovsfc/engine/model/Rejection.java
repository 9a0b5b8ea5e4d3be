package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;

/** Why a chain has no embedding. */
@AutoValue
public abstract class Rejection {
    public abstract Reason reason();

    /** The cause with its numbers, for people. */
    public abstract String detail();

    public static Rejection of(Reason reason, String detail) {
        return new AutoValue_Rejection(reason, detail);
    }
}
