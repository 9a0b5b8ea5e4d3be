package org.sovsfc.api;

/** Ways to ask. */
public enum RequestOption {
    /** Answer as if, and change nothing. */
    DRY_RUN,
    /** Allow suspending admitted chains of lower weight. */
    PREEMPT
}
