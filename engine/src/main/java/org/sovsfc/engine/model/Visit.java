package org.sovsfc.engine.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Overlap;
import org.sovsfc.engine.traffic.Prefix;

/**
 * One stage of one chain, as its traffic looks on leaving the VNF. Two visits that {@link #clashesWith clash} at a
 * VNF must not both use it.
 *
 * <p>A transparent VNF hands the tag back, so nothing clashes there. After a routed VNF only headers are left. After
 * a NAT of either kind the source is gone, and with it what tells the replies of two symmetric chains apart.
 * An earlier stage is taken to translate into the prefix of any VNF of its function, or not at all, so that a clash
 * depends on nothing but the two visits and the one VNF.
 */
public final class Visit {
    private final Chain chain;
    private final int stage;
    private final List<Flow> claimed;
    private final List<Prefix> natsBefore;

    private Visit(Chain chain, int stage, List<Flow> claimed, List<Prefix> natsBefore) {
        this.chain = chain;
        this.stage = stage;
        this.claimed = claimed;
        this.natsBefore = natsBefore;
    }

    /** By function, the prefixes that its VNFs translate into. */
    public static Map<String, List<Prefix>> translatingFunctions(Network network) {
        Map<String, List<Prefix>> nats = new HashMap<>();
        network.vnfs().values().forEach(vnf -> vnf.nat().ifPresent(prefix -> vnf.functions()
                .forEach(function -> nats.computeIfAbsent(function, key -> new ArrayList<>()).add(prefix))));
        return nats;
    }

    /** The chain's visits, by stage. */
    public static List<Visit> of(Chain chain, Map<String, List<Prefix>> translatingFunctions) {
        List<Flow> claimed = Flow.between(addresses(chain.fromHost()), addresses(chain.toHost()), chain.match());
        List<Visit> visits = new ArrayList<>();
        Set<Prefix> nats = new LinkedHashSet<>();
        for (Stage stage : chain.stages()) {
            visits.add(new Visit(chain, visits.size(), claimed, List.copyOf(nats)));
            nats.addAll(translatingFunctions.getOrDefault(stage.function(), List.of()));
        }
        return visits;
    }

    private static List<Prefix> addresses(Optional<Endpoint> host) {
        return host.map(Endpoint::addresses).orElse(List.of());
    }

    public Chain chain() {
        return chain;
    }

    /** Whether this visit can clash with anything at the VNF; if not, there is no need to compare it. */
    public boolean exposedAt(Vnf vnf) {
        return vnf.routed() || vnf.nat().isPresent() && chain.symmetric();
    }

    /** What leaves the VNF and has to be told apart there. Two visits clash only where these overlap. */
    public List<Flow> flowsAt(Vnf vnf) {
        return Stream.concat(requests(vnf).stream(), vnf.routed() ? replies().stream() : Stream.empty())
                .collect(Collectors.toList());
    }

    /** Whether the VNF is ruled out even with no other visit, because requests and replies look alike on leaving. */
    public boolean clashesAloneAt(Vnf vnf) {
        return vnf.routed() && Overlap.of(requests(vnf), replies()) != Overlap.DISJOINT;
    }

    public boolean clashesWith(Visit other, Vnf vnf) {
        if (!exposedAt(vnf) || !other.exposedAt(vnf)) {
            return false;
        }
        if (chain.id().equals(other.chain.id())) {
            return vnf.routed() && stage != other.stage;
        }
        boolean alike = Overlap.of(requests(vnf), other.requests(vnf)) != Overlap.DISJOINT;
        if (alike && !nestedAsAtIngress(other, vnf)) {
            return true;
        }
        return vnf.routed() && (Overlap.of(requests(vnf), other.replies()) != Overlap.DISJOINT
                || Overlap.of(replies(), other.requests(vnf)) != Overlap.DISJOINT);
    }

    /** Where the two were told apart at one ingress by fields that survive, the narrower can win again. */
    private boolean nestedAsAtIngress(Visit other, Vnf vnf) {
        Overlap before = Overlap.of(claimed, other.claimed);
        if (before != Overlap.NARROWER && before != Overlap.WIDER || !sameEnds(other)) {
            return false;
        }
        if (natsBefore.isEmpty() && other.natsBefore.isEmpty() && vnf.nat().isEmpty()) {
            return true;
        }
        return natsBefore.equals(other.natsBefore) && chain.match().src().equals(other.chain.match().src())
                && chain.match().sport().equals(other.chain.match().sport());
    }

    private boolean sameEnds(Visit other) {
        return chain.from().equals(other.chain.from()) && chain.fromHost().equals(other.chain.fromHost())
                && chain.to().equals(other.chain.to()) && chain.toHost().equals(other.chain.toHost())
                && chain.match().vlan().equals(other.chain.match().vlan())
                && chain.symmetric() == other.chain.symmetric();
    }

    private List<Flow> requests(Vnf vnf) {
        return arriving().map(flow -> vnf.nat().map(flow::translated).orElse(flow)).distinct()
                .collect(Collectors.toList());
    }

    private List<Flow> replies() {
        return chain.symmetric() ? arriving().map(Flow::reversed).collect(Collectors.toList()) : List.of();
    }

    private Stream<Flow> arriving() {
        return claimed.stream()
                .flatMap(flow -> Stream.concat(Stream.of(flow), natsBefore.stream().map(flow::translated))).distinct();
    }
}
