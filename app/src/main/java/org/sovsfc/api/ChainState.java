package org.sovsfc.api;

/** Where a stored chain stands. */
public enum ChainState {
    /** Admitted; some switch has yet to confirm its rules. */
    INSTALLING,
    /** Every switch confirmed its rules. */
    ACTIVE,
    /** Never admitted. It is retried when capacity or topology changes. */
    REJECTED,
    /** Lost its embedding, and is first in line for a new one. */
    SUSPENDED,
    /** Removed; its rules are being taken out. */
    WITHDRAWING
}
