package org.sovsfc.app.wire;

import com.google.auto.value.AutoValue;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.Caller;

/** One call of {@link AsyncChainService}, with who made it. */
@AutoValue
public abstract class Call {
    public abstract Caller caller();

    public abstract Invocation invocation();

    /** Whether an earlier try may have been carried out. */
    public abstract boolean repeated();

    public static Call of(Caller caller, Invocation invocation) {
        return new AutoValue_Call(caller, invocation, false);
    }

    public Call again() {
        return new AutoValue_Call(caller(), invocation(), true);
    }
}
