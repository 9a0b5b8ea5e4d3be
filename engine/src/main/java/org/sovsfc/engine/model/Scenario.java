package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A network and the chains asked of it. */
@AutoValue
public abstract class Scenario {
    public abstract Network network();

    public abstract List<Chain> chains();

    /** Where chains run now, by chain id. Only a snapshot of a live network has any. */
    public abstract Map<String, Embedding> embeddings();

    public static Scenario of(Network network, List<Chain> chains) {
        return of(network, chains, Map.of());
    }

    public static Scenario of(Network network, List<Chain> chains, Map<String, Embedding> embeddings) {
        return new AutoValue_Scenario(network, List.copyOf(chains),
                Collections.unmodifiableMap(new LinkedHashMap<>(embeddings)));
    }

    public Scenario withoutSovereignty() {
        return of(network(), chains().stream().map(Chain::withoutSovereignty).collect(Collectors.toList()));
    }
}
