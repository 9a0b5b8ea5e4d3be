package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;

/** The latest entries that a {@link LogQuery} selects. */
@AutoValue
public abstract class LogPage implements JsonDocument {
    /** Oldest first. */
    public abstract List<LogEntry> entries();

    /** The cursor of the entries before these; absent if there are none. */
    public abstract Optional<String> nextCursor();

    /** What the log lacks of the time that was asked about, in sentences. */
    public abstract List<String> notes();

    @Internal
    public static LogPage of(List<LogEntry> entries, Optional<String> nextCursor, List<String> notes) {
        return new AutoValue_LogPage(entries, nextCursor, notes);
    }
}
