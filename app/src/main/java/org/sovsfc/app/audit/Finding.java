package org.sovsfc.app.audit;

import com.google.auto.value.AutoValue;

/** One thing that is wrong with a chain, or that the audit cannot vouch for. */
@AutoValue
abstract class Finding {
    /** The closed set of findings; docs/audit.md explains each. */
    enum Kind {
        ZONE, FUNCTION, CONTROLLER, LEAK, MISDELIVERED, LOOP, DROPPED, LATENCY,
        UNCONFIRMED(Verdict.UNKNOWN), CHANGING(Verdict.UNKNOWN), UNREADABLE(Verdict.UNKNOWN);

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

    Verdict verdict() {
        return kind().verdict;
    }
}
