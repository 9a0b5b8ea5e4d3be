package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.Optional;

/** Selects entries of the log: {@code LogQuery.ALL.withChain("payroll").withAt(time)}. Null stands for any. */
@AutoValue
public abstract class LogQuery {
    public static final LogQuery ALL = new AutoValue_LogQuery(Optional.empty(), Optional.empty(), Optional.empty(),
            Optional.empty(), Optional.empty(), Optional.empty(), 1000);

    public abstract Optional<String> chain();

    public abstract Optional<String> tenant();

    public abstract Optional<Instant> since();

    public abstract Optional<Instant> until();

    public abstract Optional<Instant> at();

    public abstract Optional<String> cursor();

    /** The most entries of one answer. */
    public abstract int limit();

    public LogQuery withChain(String value) {
        return new AutoValue_LogQuery(Optional.ofNullable(value), tenant(), since(), until(), at(), cursor(),
                limit());
    }

    public LogQuery withTenant(String value) {
        return new AutoValue_LogQuery(chain(), Optional.ofNullable(value), since(), until(), at(), cursor(),
                limit());
    }

    public LogQuery withSince(Instant value) {
        return new AutoValue_LogQuery(chain(), tenant(), Optional.ofNullable(value), until(), at(), cursor(),
                limit());
    }

    /** Up to and including that time. */
    public LogQuery withUntil(Instant value) {
        return new AutoValue_LogQuery(chain(), tenant(), since(), Optional.ofNullable(value), at(), cursor(),
                limit());
    }

    /** Asks for the state of each chain at that time, and for what the app could not see then. */
    public LogQuery withAt(Instant value) {
        return new AutoValue_LogQuery(chain(), tenant(), since(), until(), Optional.ofNullable(value), cursor(),
                limit());
    }

    /** Goes on before the page that named the cursor. */
    public LogQuery withCursor(String value) {
        return new AutoValue_LogQuery(chain(), tenant(), since(), until(), at(), Optional.ofNullable(value),
                limit());
    }

    public LogQuery withLimit(int most) {
        return new AutoValue_LogQuery(chain(), tenant(), since(), until(), at(), cursor(), most);
    }

    /**
     * Takes times as people type them: {@code 2026-03-14T09:30:00Z}, without seconds, with an offset or without one
     * for UTC, a day such as {@code 2026-03-14}, or an age such as {@code 90m}, {@code 2h} or {@code 7d}.
     */
    public LogQuery withTimes(String since, String until, String at) {
        return withSince(TypedTime.read("since", since, false)).withUntil(TypedTime.read("until", until, true))
                .withAt(TypedTime.read("at", at, false));
    }
}
