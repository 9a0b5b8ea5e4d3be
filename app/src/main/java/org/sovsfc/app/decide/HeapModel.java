package org.sovsfc.app.decide;

/** What a controller's heap must hold: a base, and so much for each chain and for each flow rule. */
final class HeapModel {
    private static final long BASE_BYTES = 350L << 20;
    private static final long CHAIN_BYTES = 12L << 10;
    private static final long RULE_BYTES = 3L << 10;
    /** The rest is for the garbage collector, and for the work of a load or a repair. */
    private static final double USABLE_SHARE = 0.8;

    private HeapModel() {
    }

    static long bytes(long chains, long rules) {
        return BASE_BYTES + addedBytes(chains, rules);
    }

    static long addedBytes(long chains, long rules) {
        return chains * CHAIN_BYTES + rules * RULE_BYTES;
    }

    static long limitBytes(long heapBytes) {
        return (long) (heapBytes * USABLE_SHARE);
    }

    /** The heap whose limit this is. */
    static long heapBytes(long limitBytes) {
        return (long) Math.ceil(limitBytes / USABLE_SHARE);
    }
}
