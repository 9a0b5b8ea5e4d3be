package org.sovsfc.engine.verify;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;

/** Adds up what the detours of valid embeddings need, by plain ids, as no solver does. */
public final class StandbyUse {
    private final Network network;
    /** By arc and by the links that fail. */
    private final Map<Verifier.Arc, Map<Set<String>, Double>> mbps = new LinkedHashMap<>();
    private double dedicatedMbps;
    private double pathMbps;

    public StandbyUse(Network network) {
        this.network = network;
    }

    public void add(Chain chain, Embedding embedding) {
        Map<Verifier.Arc, Map<Set<String>, Double>> own = new LinkedHashMap<>();
        for (Detour detour : embedding.detours()) {
            for (Set<String> failure : network.failuresOf(List.of(embedding.covered(detour)))) {
                for (int i = 0; i < detour.links().size(); i++) {
                    own.computeIfAbsent(Verifier.Arc.of(detour.links().get(i), detour.nodes().get(i)),
                            arc -> new HashMap<>())
                            .merge(failure, detour.replies() ? chain.replyMbps() : chain.mbps(), Double::sum);
                }
            }
        }
        own.forEach((arc, byFailure) -> {
            dedicatedMbps += Collections.max(byFailure.values());
            byFailure.forEach((failure, amount) ->
                    mbps.computeIfAbsent(arc, any -> new HashMap<>()).merge(failure, amount, Double::sum));
        });
        pathMbps += embedding.links().stream().mapToInt(List::size).sum() * (chain.mbps() + chain.replyMbps());
    }

    /** What each arc must keep free. */
    Map<Verifier.Arc, Double> reserves() {
        Map<Verifier.Arc, Double> reserves = new LinkedHashMap<>();
        mbps.forEach((arc, byFailure) -> reserves.put(arc, Collections.max(byFailure.values())));
        return reserves;
    }

    /** The sum of those. */
    public double sharedMbps() {
        return reserves().values().stream().mapToDouble(amount -> amount).sum();
    }

    /** What the same detours would need if each chain kept its own. */
    public double dedicatedMbps() {
        return dedicatedMbps;
    }

    /** What the paths take, summed over the arcs in the same way. */
    public double pathMbps() {
        return pathMbps;
    }
}
