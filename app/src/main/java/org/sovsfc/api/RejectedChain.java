package org.sovsfc.api;

import com.google.auto.value.AutoValue;

/** A chain that finds no place, and why. */
@AutoValue
public abstract class RejectedChain {
    public abstract String id();

    public abstract RejectionReason reason();

    /** The reason with its numbers, for people. */
    public abstract String detail();

    @Internal
    public static RejectedChain of(String id, RejectionReason reason, String detail) {
        return new AutoValue_RejectedChain(id, reason, detail);
    }
}
