package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where one chain runs: a VNF for each stage, and a walk before, between and after them. For a split chain that is its
 * first share, and the {@link #others} follow.
 */
@AutoValue
public abstract class Embedding {
    /** Connections are dealt into so many parts by their client's port, and each share takes a run of those. */
    public static final int PARTS = 32;

    public abstract List<String> vnfs();

    /** The node ids of each segment, both ends included; a single node where the segment crosses no link. */
    public abstract List<List<String>> segments();

    /** The link ids of each segment. */
    public abstract List<List<String>> links();

    /** The standby ways of a protected chain. A link of the path without one is uncovered. */
    public abstract List<Detour> detours();

    public abstract List<Branch> branches();

    /** How many of the {@link #PARTS} go this way. */
    public abstract int parts();

    /** The further shares, which have none of their own. */
    public abstract List<Embedding> others();

    public static Embedding of(List<String> vnfs, List<List<String>> segments, List<List<String>> links) {
        return new AutoValue_Embedding(List.copyOf(vnfs), List.copyOf(segments), List.copyOf(links), List.of(),
                List.of(), PARTS, List.of());
    }

    public static Embedding ofShares(List<Embedding> shares) {
        Embedding first = shares.get(0);
        return first.with(first.parts(), List.copyOf(shares.subList(1, shares.size())));
    }

    public Embedding withDetours(List<Detour> detours) {
        return new AutoValue_Embedding(vnfs(), segments(), links(), List.copyOf(detours), branches(), parts(),
                others());
    }

    public Embedding withBranches(List<Branch> branches) {
        return new AutoValue_Embedding(vnfs(), segments(), links(), detours(), List.copyOf(branches), parts(),
                others());
    }

    /** Its own way alone, for so many parts. */
    public Embedding asShare(int parts) {
        return with(parts, List.of());
    }

    private Embedding with(int parts, List<Embedding> others) {
        return new AutoValue_Embedding(vnfs(), segments(), links(), detours(), branches(), parts, others);
    }

    /** Each alone, in the order of their parts. A chain that is not split has one. */
    public List<Embedding> shares() {
        return others().isEmpty() ? List.of(this)
                : Stream.concat(Stream.of(asShare(parts())), others().stream()).collect(Collectors.toList());
    }

    public Optional<Branch> branch(int stage) {
        return branches().stream().filter(branch -> branch.stage() == stage).findFirst();
    }

    /** The VNFs of each share in turn, with repeats. */
    public List<String> allVnfs() {
        return others().isEmpty() ? vnfs()
                : shares().stream().flatMap(share -> share.vnfs().stream()).collect(Collectors.toList());
    }

    /** The detour round one link of a segment, for requests or for replies. */
    public Optional<Detour> detour(int segment, int position, boolean replies) {
        return detours().stream().filter(detour -> detour.segment() == segment && detour.position() == position
                && detour.replies() == replies).findFirst();
    }

    /** The id of the link that a detour covers. */
    public String covered(Detour detour) {
        return links().get(detour.segment()).get(detour.position());
    }

    /** Every node that the traffic or a copy may pass, on a path or on a detour, with repeats. */
    public Stream<String> allNodes() {
        return shares().stream().flatMap(share -> Stream.of(share.segments().stream(),
                share.detours().stream().map(Detour::nodes), share.branches().stream().map(Branch::nodes)))
                .flatMap(walks -> walks).flatMap(List::stream);
    }

    /** The same for links. */
    public Stream<String> allLinks() {
        return shares().stream().flatMap(share -> Stream.of(share.links().stream(),
                share.detours().stream().map(Detour::links), share.branches().stream().map(Branch::links)))
                .flatMap(walks -> walks).flatMap(List::stream);
    }

    /** The links of the path that lack a detour in a direction that the chain's traffic takes. */
    public List<String> uncovered(Chain chain) {
        return IntStream.range(0, links().size()).boxed().flatMap(k -> IntStream.range(0, links().get(k).size())
                .filter(i -> detour(k, i, false).isEmpty() || chain.symmetric() && detour(k, i, true).isEmpty())
                .mapToObj(links().get(k)::get)).distinct().collect(Collectors.toList());
    }

    /**
     * The walk of the requests or the replies while some links are dead, with its turns back and no detours of its own.
     * It is written from source to destination either way. Absent if the packets are dropped.
     */
    public Optional<Embedding> walk(Predicate<String> dead, boolean replies) {
        List<List<String>> nodes = new ArrayList<>();
        List<List<String>> crossed = new ArrayList<>();
        for (int k = 0; k < segments().size(); k++) {
            List<String> path = segments().get(k);
            int at = replies ? path.size() - 1 : 0;
            nodes.add(new ArrayList<>(List.of(path.get(at))));
            crossed.add(new ArrayList<>());
            while (at != (replies ? 0 : path.size() - 1)) {
                int position = replies ? at - 1 : at;
                int next = replies ? at - 1 : at + 1;
                String link = links().get(k).get(position);
                Optional<Detour> step = dead.test(link) ? detour(k, position, replies) : Optional.of(
                        Detour.of(k, position, replies, List.of(path.get(at), path.get(next)), List.of(link), next));
                if (step.isEmpty() || step.get().links().stream().anyMatch(dead)) {
                    return Optional.empty();
                }
                nodes.get(k).addAll(step.get().nodes().subList(1, step.get().nodes().size()));
                crossed.get(k).addAll(step.get().links());
                at = step.get().rejoin();
            }
            if (replies) {
                Collections.reverse(nodes.get(k));
                Collections.reverse(crossed.get(k));
            }
        }
        return Optional.of(of(vnfs(), nodes, crossed));
    }

    /** The same path without detours, and without the rounds that come back to a node within a segment. */
    public Embedding straightened() {
        List<List<String>> nodes = new ArrayList<>();
        List<List<String>> crossed = new ArrayList<>();
        for (int k = 0; k < segments().size(); k++) {
            List<String> path = segments().get(k);
            nodes.add(new ArrayList<>(List.of(path.get(0))));
            crossed.add(new ArrayList<>());
            for (int at = path.lastIndexOf(path.get(0)); at + 1 < path.size();) {
                nodes.get(k).add(path.get(at + 1));
                crossed.get(k).add(links().get(k).get(at));
                at = path.lastIndexOf(path.get(at + 1));
            }
        }
        return of(vnfs(), nodes, crossed);
    }

    /** The latency of its path, or of the slowest walk that one failure leaves. */
    public double worstLatencyMs(Network network, Chain chain) {
        List<String> covered = detours().stream().map(this::covered).collect(Collectors.toList());
        return network.failuresOf(covered).stream()
                .flatMap(dead -> Stream.of(false, true).flatMap(replies -> walk(dead::contains, replies).stream()))
                .mapToDouble(walk -> walk.latencyMs(network, chain)).reduce(latencyMs(network, chain), Math::max);
    }

    /** The node of each stage's VNF. */
    public List<String> hosts() {
        return IntStream.range(0, vnfs().size()).mapToObj(k -> branch(k).map(Branch::end)
                .orElse(segments().get(k + 1).get(0))).collect(Collectors.toList());
    }

    /** Equation 15, for the slowest share. No packet waits for a tap. */
    public double latencyMs(Network network, Chain chain) {
        double latencyMs = linksIn(network).mapToDouble(Link::delayMs).sum() + IntStream.range(0, chain.stages().size())
                .filter(k -> Stream.ofNullable(network.vnfs().get(vnfs().get(k))).noneMatch(Vnf::tap))
                .mapToDouble(k -> network.functions().get(chain.stages().get(k).function()).delayMs()).sum();
        return others().stream().mapToDouble(share -> share.latencyMs(network, chain)).reduce(latencyMs, Math::max);
    }

    /** Equation 16, replies included. Copies cost nothing, so that no path is bent towards a tap. */
    public double cost(Network network, Chain chain) {
        return shares().stream().mapToDouble(share -> share.linksIn(network).mapToDouble(Link::cost).sum()
                * (chain.mbps() + chain.replyMbps()) * share.parts() / PARTS).sum();
    }

    private Stream<Link> linksIn(Network network) {
        return links().stream().flatMap(List::stream).map(network.links()::get);
    }
}
