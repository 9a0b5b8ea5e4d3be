package org.sovsfc.api;

import com.google.auto.value.AutoValue;

/** How much of the deciding node's heap the chains take. It is worked out from their number and their rules. */
@AutoValue
public abstract class MemoryUse {
    public abstract int chains();

    /** The flow rules that they are reckoned to need once all of them run. */
    public abstract long rules();

    /** For them and for ONOS itself. */
    public abstract long usedBytes();

    /** A request that would take {@link #usedBytes} beyond this is refused. */
    public abstract long limitBytes();

    public abstract long heapBytes();

    @Internal
    public static MemoryUse of(int chains, long rules, long usedBytes, long limitBytes, long heapBytes) {
        return new AutoValue_MemoryUse(chains, rules, usedBytes, limitBytes, heapBytes);
    }
}
