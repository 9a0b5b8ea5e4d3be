package org.sovsfc.engine.format;

import java.util.Locale;
import org.sovsfc.engine.InputException;

/** The sizes past which input is refused. */
public final class Limits {
    public static final int MAX_BYTES = 32 << 20;
    /** JSON values in one document. */
    public static final int MAX_VALUES = 2_000_000;
    public static final int MAX_DEPTH = 32;
    public static final int MAX_NODES = 10_000;
    public static final int MAX_LINKS = 100_000;
    public static final int MAX_VNFS = 50_000;
    public static final int MAX_FUNCTIONS = 1_000;
    public static final int MAX_TENANTS = 10_000;
    public static final int MAX_ENDPOINTS = 1000;
    public static final int MAX_CHAINS = 100_000;
    public static final int MAX_SHARES = 8;
    public static final int MAX_STAGES = 32;
    /** Zones in one list, and groups in one catalogue. */
    public static final int MAX_ZONES = 10_000;
    /** Shared risks of one link. */
    public static final int MAX_RISKS = 100;
    public static final int MAX_NAME_CHARS = 200;
    /** Addresses of one endpoint. */
    public static final int MAX_ADDRESSES = 256;
    /** Keeps products of rates, costs and weights far from overflow. */
    public static final double MAX_NUMBER = 1e12;
    /** Faults listed for one document. */
    public static final int MAX_FAULTS = 1_000;

    private Limits() {
    }

    /** Refuses a count above its limit. */
    public static void require(long count, long limit, String things) {
        if (count > limit) {
            throw new InputException(String.format(Locale.ROOT, "too many %s: the limit is %,d", things, limit));
        }
    }

    /** Refuses a document above {@link #MAX_BYTES}. */
    public static void requireSize(long bytes) {
        if (bytes > MAX_BYTES) {
            throw new InputException("the input is too large: the limit is " + (MAX_BYTES >> 20) + " MiB");
        }
    }
}
