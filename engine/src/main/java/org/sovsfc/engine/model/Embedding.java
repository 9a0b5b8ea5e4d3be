package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where one chain runs: a VNF for each stage, and a walk before, between and after them. */
@AutoValue
public abstract class Embedding {
    public abstract List<String> vnfs();

    /** The node ids of each segment, both ends included; a single node where the segment crosses no link. */
    public abstract List<List<String>> segments();

    /** The link ids of each segment. */
    public abstract List<List<String>> links();

    public static Embedding of(List<String> vnfs, List<List<String>> segments, List<List<String>> links) {
        return new AutoValue_Embedding(List.copyOf(vnfs), List.copyOf(segments), List.copyOf(links));
    }

    /** The node of each stage's VNF. */
    public List<String> hosts() {
        return segments().stream().skip(1).map(segment -> segment.get(0)).collect(Collectors.toList());
    }

    /** Equation 15. */
    public double latencyMs(Network network, Chain chain) {
        return linksIn(network).mapToDouble(Link::delayMs).sum()
                + chain.stages().stream().mapToDouble(s -> network.functions().get(s.function()).delayMs()).sum();
    }

    /** Equation 16, replies included. */
    public double cost(Network network, Chain chain) {
        return linksIn(network).mapToDouble(Link::cost).sum() * (chain.mbps() + chain.replyMbps());
    }

    private Stream<Link> linksIn(Network network) {
        return links().stream().flatMap(List::stream).map(network.links()::get);
    }
}
