package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.List;

/** One line of a chain's history: from this time on it ran here, or nowhere. */
@AutoValue
public abstract class HistoryEntry {
    public abstract Instant time();

    public abstract ChainState state();

    /** Why, for people. */
    public abstract String cause();

    public abstract List<String> vnfs();

    /** The names of the switches. */
    public abstract List<String> path();

    public abstract List<String> zones();

    @Internal
    public static HistoryEntry of(Instant time, ChainState state, String cause, List<String> vnfs, List<String> path,
            List<String> zones) {
        return new AutoValue_HistoryEntry(time, state, cause, vnfs, path, zones);
    }
}
