package org.sovsfc.engine.model;

import java.util.ArrayList;
import java.util.List;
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
 * Whether an earlier stage translates is judged by its function and not by its VNF, so that a clash depends on
 * nothing but the two visits and the one VNF.
 */
public final class Visit {
    private final Chain chain;
    private final int stage;
    private final List<Flow> claimed;
    private final boolean translatedBefore;

    private Visit(Chain chain, int stage, List<Flow> claimed, boolean translatedBefore) {
        this.chain = chain;
        this.stage = stage;
        this.claimed = claimed;
        this.translatedBefore = translatedBefore;
    }

    /** The functions that some VNF of the network translates in. */
    public static Set<String> translatingFunctions(Network network) {
        return network.vnfs().values().stream().filter(vnf -> vnf.nat().isPresent())
                .flatMap(vnf -> vnf.functions().stream()).collect(Collectors.toSet());
    }

    /** The chain's visits, by stage. */
    public static List<Visit> of(Chain chain, Set<String> translatingFunctions) {
        List<Flow> claimed = Flow.between(addresses(chain.fromHost()), addresses(chain.toHost()), chain.match());
        List<Visit> visits = new ArrayList<>();
        boolean translated = false;
        for (Stage stage : chain.stages()) {
            visits.add(new Visit(chain, visits.size(), claimed, translated));
            translated |= translatingFunctions.contains(stage.function());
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
        boolean translated = translatedBefore || other.translatedBefore || vnf.nat().isPresent();
        if (!translated) {
            return true;
        }
        return translatedBefore == other.translatedBefore && chain.match().src().equals(other.chain.match().src())
                && chain.match().sport().equals(other.chain.match().sport());
    }

    private boolean sameEnds(Visit other) {
        return chain.from().equals(other.chain.from()) && chain.fromHost().equals(other.chain.fromHost())
                && chain.to().equals(other.chain.to()) && chain.toHost().equals(other.chain.toHost())
                && chain.match().vlan().equals(other.chain.match().vlan())
                && chain.symmetric() == other.chain.symmetric();
    }

    private List<Flow> requests(Vnf vnf) {
        return seen(translatedBefore || vnf.nat().isPresent()).collect(Collectors.toList());
    }

    private List<Flow> replies() {
        return chain.symmetric() ? seen(translatedBefore).map(Flow::reversed).collect(Collectors.toList()) : List.of();
    }

    private Stream<Flow> seen(boolean translated) {
        return claimed.stream().map(flow -> translated ? flow.translated(flow.src().any()) : flow);
    }
}
