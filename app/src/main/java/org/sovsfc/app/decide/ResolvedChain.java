package org.sovsfc.app.decide;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.store.Whereabouts;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.ChainCheck;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Endpoint;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.traffic.Overlap;

/** A chain held against the present network: what it claims there, and what a solver gets or why none can. */
public final class ResolvedChain {
    /** Port ranges and addresses multiply: this bounds the rules that one chain needs at one port. */
    private static final int MOST_MATCHES = 1024;

    /** The chain with its traffic brought up to date. */
    final StoredChain chain;
    /** With its ends resolved to nodes; present unless there is an obstacle. */
    final Optional<Chain> solvable;
    final Optional<Rejection> obstacle;

    private ResolvedChain(StoredChain chain, Optional<Chain> solvable, Optional<Rejection> obstacle) {
        this.chain = chain;
        this.solvable = solvable;
        this.obstacle = obstacle;
    }

    /** Resolves a chain's ends. One that ONOS has forgotten is taken to be where it was last seen. */
    public static ResolvedChain of(StoredChain stored, TopologySnapshot topology) {
        Chain request = topology.network().govern(stored.request());
        StoredChain chain = request == stored.request() ? stored : stored.toBuilder().request(request).build();
        try {
            return checked(chain, topology);
        } catch (InputException e) {
            return blocked(chain, Reason.ENDPOINT, e.getMessage());
        }
    }

    /** Holds a request against the snapshot, as the new form of the given chain. Faults are {@link InputException}s. */
    public static ResolvedChain asked(Chain typed, StoredChain before, TopologySnapshot topology) {
        Chain request = topology.network().govern(typed);
        List<String> faults = ChainCheck.faults(request, topology.vocabulary(), topology.zoneNames());
        if (!faults.isEmpty()) {
            throw new InputException(String.join("\n", faults));
        }
        boolean sameEnds = request.from().equals(before.request().from()) && request.to().equals(before.request().to())
                && request.match().vlan().equals(before.request().match().vlan());
        ResolvedChain resolved = checked(before.toBuilder().request(request).rejection(Optional.empty())
                .ends(before.ends().filter(ends -> sameEnds))
                .sourceWhereabouts(request.from().equals(before.request().from()) ? before.sourceWhereabouts()
                        : Whereabouts.NONE)
                .destinationWhereabouts(request.to().equals(before.request().to()) ? before.destinationWhereabouts()
                        : Whereabouts.NONE).build(), topology);
        long matches = resolved.chain.ends().map(ends -> ends.requests().size()).orElse(1)
                * (long) request.match().sport().blocks().size() * request.match().dport().blocks().size();
        if (matches > MOST_MATCHES) {
            throw new InputException("its addresses and port ranges need " + matches + " rules at ingress, and the "
                    + "limit is " + MOST_MATCHES + "; name the addresses, or use ranges that end at powers of two");
        }
        return resolved;
    }

    private static ResolvedChain checked(StoredChain stored, TopologySnapshot topology) {
        Chain request = stored.request();
        LocatedEnd start = new LocatedEnd(request.from(), request.match().src(), request.fromScope(),
                stored.ends().map(Ends::source), stored.sourceWhereabouts(), topology);
        LocatedEnd finish = new LocatedEnd(request.to(), request.match().dst(), request.toScope(),
                stored.ends().map(Ends::destination), stored.destinationWhereabouts(), topology);
        Optional<End> source = start.end();
        Optional<End> destination = finish.end();
        Optional<Ends> ends = source.flatMap(from -> destination.map(to -> Ends.of(request, from, to)));
        StoredChain chain = stored.toBuilder().ends(ends).outbid(false).sourceWhereabouts(start.whereabouts())
                .destinationWhereabouts(finish.whereabouts()).build();
        Optional<String> obstacle = start.obstacle().or(finish::obstacle);
        if (obstacle.isPresent()) {
            return blocked(chain, Reason.ENDPOINT, obstacle.get());
        }
        if (ends.get().requests().isEmpty()) {
            return blocked(chain, Reason.ENDPOINT, "its ends have no addresses of the same IP version");
        }
        if (ends.get().symmetric() && source.get().port().equals(destination.get().port())
                && Overlap.of(ends.get().entries().get(0).flows(), ends.get().entries().get(1).flows())
                != Overlap.DISJOINT) {
            throw new InputException("requests and replies enter at the same port and match the same packets");
        }
        for (Stage stage : request.stages()) {
            if (!topology.network().functions().containsKey(stage.function())) {
                return blocked(chain, Reason.NO_VNF, stage.function() + " is no longer in the catalogue");
            }
        }
        Optional<String> unplaceable = lostZone(request, topology);
        if (unplaceable.isPresent()) {
            return blocked(chain, Reason.POLICY, unplaceable.get());
        }
        return new ResolvedChain(chain, Optional.of(request.toBuilder().from(node(source.get()))
                .to(node(destination.get()))
                .fromHost(Optional.of(Endpoint.of(request.from(), source.get().addresses())))
                .toHost(Optional.of(Endpoint.of(request.to(), destination.get().addresses()))).build()),
                Optional.empty());
    }

    /** Annotations can be lost in a restart. A zone to avoid that is nowhere to be seen may be any switch with none. */
    private static Optional<String> lostZone(Chain request, TopologySnapshot topology) {
        Network known = topology.vocabulary();
        return request.allAvoided().stream().sorted().filter(zone -> known.nodes().values().stream()
                        .allMatch(node -> Collections.disjoint(node.zones(), known.expand(List.of(zone)))))
                .findFirst().flatMap(zone -> topology.network().nodes().values().stream()
                        .filter(node -> node.zones().isEmpty()).findFirst()
                        .map(node -> "no switch is in \"" + zone + "\", which it avoids, and " + node.label()
                                + " has no zone; annotate the switches again"));
    }

    private static String node(End end) {
        return end.port().orElseThrow().deviceId().toString();
    }

    static ResolvedChain blocked(StoredChain chain, Reason reason, String detail) {
        return new ResolvedChain(chain, Optional.empty(), Optional.of(Rejection.of(reason, detail)));
    }

    /** The same for a solver that must keep out of one more zone. */
    ResolvedChain avoiding(String zone) {
        return new ResolvedChain(chain, solvable.map(each -> each.toBuilder()
                .avoid(Stream.concat(each.avoid().stream(), Stream.of(zone)).collect(Collectors.toSet())).build()),
                obstacle);
    }

    /** The same for a solver that must keep off these switches. */
    ResolvedChain keepingOff(Set<String> nodes) {
        return new ResolvedChain(chain, solvable.map(each -> each.toBuilder().keepOff(nodes).build()), obstacle);
    }

    public Optional<Chain> solvable() {
        return solvable;
    }

    public Optional<Rejection> obstacle() {
        return obstacle;
    }

    public String id() {
        return chain.id();
    }
}
