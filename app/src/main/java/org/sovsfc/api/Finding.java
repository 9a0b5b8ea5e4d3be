package org.sovsfc.api;

import com.google.auto.value.AutoValue;

/** One thing that is wrong with a chain, that the audit cannot vouch for, or that its operator should know. */
@AutoValue
public abstract class Finding {
    /** What was found; docs/audit.md explains each. Later releases may add kinds. */
    public enum Kind {
        ZONE, FUNCTION, CONTROLLER, LEAK, MISDELIVERED, LOOP, DROPPED, LATENCY,
        UNCONFIRMED(Verdict.UNKNOWN), CHANGING(Verdict.UNKNOWN), UNREADABLE(Verdict.UNKNOWN), OPEN_GAP(Verdict.UNKNOWN),
        GAP(Verdict.COMPLIANT), FENCED(Verdict.COMPLIANT), STANDBY(Verdict.COMPLIANT), RATE;

        private final Verdict verdict;

        Kind() {
            this(Verdict.VIOLATION);
        }

        Kind(Verdict verdict) {
            this.verdict = verdict;
        }
    }

    public abstract Kind kind();

    /** The verdict that the chain would have if this were its only finding. */
    public abstract Verdict verdict();

    public abstract String text();

    /** With the best verdict that any chain with such a finding can have. */
    @Internal
    public static Finding of(Kind kind, String text) {
        return new AutoValue_Finding(kind, kind.verdict, text);
    }

    @Internal
    public Finding with(Verdict verdict) {
        return new AutoValue_Finding(kind(), verdict, text());
    }
}
