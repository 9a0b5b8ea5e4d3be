package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;

/** One part of the list of chains. */
@AutoValue
public abstract class ChainPage implements JsonDocument {
    /** By name, without counters or history. */
    public abstract List<ChainStatus> chains();

    /** How many chains the filter selects, on all pages. */
    public abstract int total();

    /** The cursor of the next page; absent on the last. */
    public abstract Optional<String> nextCursor();

    @Internal
    public static ChainPage of(List<ChainStatus> chains, int total, Optional<String> nextCursor) {
        return new AutoValue_ChainPage(chains, total, nextCursor);
    }
}
