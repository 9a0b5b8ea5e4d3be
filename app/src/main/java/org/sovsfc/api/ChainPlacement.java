package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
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

    @Internal
    public static ChainPlacement of(ChainEmbedding embedding, List<String> path, List<String> zones, double latencyMs) {
        return new AutoValue_ChainPlacement(embedding, path, zones, latencyMs);
    }
}
