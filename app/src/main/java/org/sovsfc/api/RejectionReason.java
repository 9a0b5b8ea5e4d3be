package org.sovsfc.api;

/** Why a chain has no embedding; docs/admission.md explains each. Later releases may add reasons. */
public enum RejectionReason {
    NO_VNF, NO_ROUTE, POLICY, LATENCY, CPU, BANDWIDTH, AMBIGUOUS, NOT_FOUND, PREEMPTED, ENDPOINT, NO_TAG, SWITCH,
    TABLE_FULL, PROTECTION, QUOTA, RESOURCE
}
