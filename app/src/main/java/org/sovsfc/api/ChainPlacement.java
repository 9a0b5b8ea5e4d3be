package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import org.sovsfc.mapping.Mapped;

/** Where an admitted chain runs. */
@AutoValue
public abstract class ChainPlacement {
    @Mapped.Inline
    public abstract ChainEmbedding embedding();

    /** The names of the switches that it passes, in order. */
    public abstract List<String> path();

    public abstract List<String> zones();

    public abstract double latencyMs();

    /** Present if the chain asks for protection. */
    public abstract Optional<ChainStandby> standby();

    /** Present if it is split, or has a tap off its path. The embedding and the path are then the first share's. */
    public abstract Optional<List<ChainShare>> shares();

    @Internal
    public static ChainPlacement of(ChainEmbedding embedding, List<String> path, List<String> zones, double latencyMs,
            Optional<ChainStandby> standby, Optional<List<ChainShare>> shares) {
        return new AutoValue_ChainPlacement(embedding, path, zones, latencyMs, standby, shares);
    }
}
