package org.sovsfc.api;

/** What the audit says of one chain, worst first. */
public enum Verdict {
    /** The tables break a promise made to the chain. */
    VIOLATION,
    /** The audit cannot tell. */
    UNKNOWN,
    /** It has no embedding and asked to fail open, so nothing is promised. */
    OPEN,
    /** It has no embedding, and its traffic is dropped where it enters. */
    BLOCKED,
    /** All its traffic passes its functions in order, within its policy, and arrives. */
    COMPLIANT
}
