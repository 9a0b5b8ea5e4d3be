package org.sovsfc.engine.model;

/** The closed set of reasons for which a chain has no embedding. */
public enum Reason {
    /** No usable VNF runs one of its functions. */
    NO_VNF,
    /** Its source and destination are not connected through such VNFs, whatever the policy. */
    NO_ROUTE,
    /** Its zone rules leave no VNF or no way. */
    POLICY,
    /** Every compliant way exceeds its latency budget, even in an empty network. */
    LATENCY,
    /** The VNFs that it may use lack CPU. */
    CPU,
    /** They lack a named resource. */
    RESOURCE,
    /** The links or VNF ports that it may use lack bandwidth. */
    BANDWIDTH,
    /** Its traffic could not be told from other traffic on leaving the VNFs that it may use. */
    AMBIGUOUS,
    /** It would fit unprotected, but no way was found on which every link has a detour. */
    PROTECTION,
    /** It would fit, but the method did not find the way among its candidates or within its time limit. */
    NOT_FOUND,
    /** A chain of higher weight took its capacity. */
    PREEMPTED,
    /** Its source or destination is not known or not reachable. Controller only. */
    ENDPOINT,
    /** No VLAN tag is free on a port of its path, or no meter id where it enters. Controller only. */
    NO_TAG,
    /** A switch refused its rules or did not answer. Controller only. */
    SWITCH,
    /** A switch that it needs has no room for its rules. Controller only. */
    TABLE_FULL,
    /** Its tenant's other chains leave too little of a quota. */
    QUOTA
}
