package org.sovsfc.app.audit;

import com.google.auto.value.AutoValue;

/** One thing that is wrong with a chain, that the audit cannot vouch for, or that its operator should know. */
@AutoValue
abstract class Finding {
    /** The closed set of findings; docs/audit.md explains each. */
    enum Kind {
        ZONE, FUNCTION, CONTROLLER, LEAK, MISDELIVERED, LOOP, DROPPED, LATENCY,
        UNCONFIRMED(Verdict.UNKNOWN), CHANGING(Verdict.UNKNOWN), UNREADABLE(Verdict.UNKNOWN), OPEN_GAP(Verdict.UNKNOWN),
        GAP(Verdict.COMPLIANT), FENCED(Verdict.COMPLIANT);

        private final Verdict verdict;

        Kind() {
            this(Verdict.VIOLATION);
        }

        Kind(Verdict verdict) {
            this.verdict = verdict;
        }
    }

    abstract Kind kind();

    abstract String text();

    static Finding of(Kind kind, String text) {
        return new AutoValue_Finding(kind, text);
    }

    /** The best verdict that a chain with this finding can have. */
    Verdict verdict() {
        return kind().verdict;
    }
}
