package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** What a copy of the chains needs to catch up. A name occurs once, however often its chain has changed. */
@AutoValue
public abstract class ChainUpdates implements JsonDocument {
    /** The chains that are new or different, as they stand now, without counters or history. */
    public abstract List<ChainStatus> changed();

    /** The names of chains that are gone. Some may never have been told of. */
    public abstract List<String> removed();

    /** What to ask with next. */
    public abstract String cursor();

    /** Whether the limit held changes back. */
    public abstract boolean more();

    @Internal
    public static ChainUpdates of(List<ChainStatus> changed, List<String> removed, String cursor, boolean more) {
        return new AutoValue_ChainUpdates(changed, removed, cursor, more);
    }
}
