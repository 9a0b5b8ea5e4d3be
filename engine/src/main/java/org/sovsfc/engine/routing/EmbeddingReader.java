package org.sovsfc.engine.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.engine.model.Branch;
import org.sovsfc.engine.model.Embedding;

/** Numbers an embedding's links and VNFs in a chain's graph, and holds them against its policy and latency budget. */
final class EmbeddingReader {
    private EmbeddingReader() {
    }

    static Optional<Candidate> read(Demand demand, Embedding embedding) {
        List<Embedding> shares = embedding.shares();
        if (shares.size() > demand.chain().mostShares()
                || shares.stream().mapToInt(Embedding::parts).sum() != Embedding.PARTS) {
            return Optional.empty();
        } else if (shares.size() == 1) {
            return way(demand, embedding);
        }
        List<Candidate> ways = shares.stream().flatMap(share -> way(demand.share(share.parts()), share).stream())
                .collect(Collectors.toList());
        return Optional.of(ways).filter(all -> all.size() == shares.size()).map(all -> Candidate.of(demand, all));
    }

    /** Of one share, for a demand that has its rates. */
    static Optional<Candidate> way(Demand demand, Embedding embedding) {
        Graph graph = demand.graph;
        int stages = demand.stages();
        if (embedding.vnfs().size() != stages || embedding.links().size() != stages + 1
                || demand.source == Graph.NONE || !demand.allowed[0].nodes[demand.source]) {
            return Optional.empty();
        }
        IntStream.Builder steps = IntStream.builder();
        Map<Integer, List<Integer>> branches = new TreeMap<>();
        int at = demand.source;
        for (int k = 0; k <= stages && at != Graph.NONE; k++) {
            at = follow(demand, k, at, embedding.links().get(k), steps);
            if (k < stages && at != Graph.NONE) {
                List<Integer> branch = new ArrayList<>(0);
                int end = follow(demand, k, at, embedding.branch(k).map(Branch::links).orElse(List.of()), branch::add);
                int v = graph.vnfIndex(embedding.vnfs().get(k));
                if (v == Graph.NONE || graph.vnfNode[v] != end || !demand.isServedBy(k, v)
                        || !branch.isEmpty() && !demand.isPassive(k)) {
                    return Optional.empty();
                }
                branches.compute(k, (stage, none) -> branch.isEmpty() ? null : branch);
                steps.add(~v);
            }
        }
        if (at != demand.target) {
            return Optional.empty();
        }
        Candidate candidate = new Candidate(demand, steps.build().toArray(), branches);
        Embedding again = candidate.embedding();
        boolean holds = candidate.latencyMs() - demand.functionsMs <= demand.linkBudgetMs
                && again.segments().equals(embedding.segments()) && again.branches().equals(embedding.branches());
        return !holds ? Optional.empty() : !demand.isProtected() || embedding.detours().isEmpty()
                ? Optional.of(candidate) : Standby.read(demand, embedding).map(candidate::with);
    }

    /** Returns the node where the links end, or none if one is missing or forbidden. */
    private static int follow(Demand demand, int segment, int start, List<String> links, IntConsumer arcs) {
        int at = start;
        for (String link : links) {
            int arc = demand.graph.arc(link, at);
            if (arc == Graph.NONE || !demand.allowed[segment].arcs[arc]) {
                return Graph.NONE;
            }
            arcs.accept(arc);
            at = demand.graph.head[arc];
        }
        return at;
    }
}
