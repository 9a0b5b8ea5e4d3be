package org.sovsfc.app.perimeter;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.PortRules;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.steering.Traffic;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;

/** Keeps the entry points of all chains by port, and works out each chain's perimeter from them. One thread. */
public final class Perimeters {
    private final RuleCompiler compiler;
    private final Map<String, List<EntryPoint>> outlines = new HashMap<>();
    private final Map<ConnectPoint, Map<EntryPoint, Users>> ports = new HashMap<>();
    private final Set<ConnectPoint> stale = new LinkedHashSet<>();
    /** The chains that some plan may name in a warning. */
    private final Set<String> named = new HashSet<>();
    private Network network = TopologySnapshot.EMPTY.vocabulary();

    public Perimeters(RuleCompiler compiler) {
        this.compiler = compiler;
    }

    /** Takes the present form of a chain, or its absence. */
    public void put(String id, Optional<StoredChain> chain) {
        List<EntryPoint> own = chain.filter(each -> !each.withdrawing()).stream().flatMap(Perimeters::entryPoints)
                .map(EntryPoint::outline).collect(Collectors.toList());
        Stream<EntryPoint> lingering = chain.stream()
                .flatMap(each -> each.leaving().stream().flatMap(route -> lastErrors(each, route, own)));
        List<EntryPoint> next = Stream.concat(own.stream(), lingering).distinct().map(outline -> join(id, outline))
                .collect(Collectors.toList());
        outlines.getOrDefault(id, List.of()).stream().filter(old -> !next.contains(old)).forEach(old -> leave(id, old));
        outlines.compute(id, (key, old) -> next.isEmpty() ? null : next);
        if (next.isEmpty()) {
            named.remove(id);
        }
    }

    /**
     * Errors about the last packets of a leaving route keep its zone rules, whether a neighbour or the chain's own new
     * route would carry them. New rules for the same traffic count at once.
     */
    private static Stream<EntryPoint> lastErrors(StoredChain chain, Route route, List<EntryPoint> own) {
        boolean sameTraffic = chain.ends().equals(Optional.of(route.ends()));
        return entryPoints(chain.servedBy(route), route).map(old -> old.errorsBeyond(own.stream()
                        .filter(point -> sameTraffic || point.policy().equals(old.policy()))
                        .collect(Collectors.toList())))
                .filter(point -> !point.errors().isEmpty());
    }

    /** Returns the one copy of the outline that is kept. */
    private EntryPoint join(String id, EntryPoint outline) {
        Users users = ports.computeIfAbsent(outline.port(), port -> new LinkedHashMap<>())
                .computeIfAbsent(outline, Users::new);
        if (users.ids.isEmpty()) {
            stale.add(outline.port());
        }
        users.ids.add(id);
        return users.outline;
    }

    private void leave(String id, EntryPoint outline) {
        Map<EntryPoint, Users> there = ports.get(outline.port());
        Set<String> ids = there.get(outline).ids;
        ids.remove(id);
        if (ids.isEmpty()) {
            there.remove(outline);
        }
        if (ids.isEmpty() || named.contains(id) && there.values().stream().flatMap(users -> users.plan.stream())
                .flatMap(plan -> plan.cautions().stream()).anyMatch(caution -> caution.otherChain().equals(id))) {
            stale.add(outline.port());
        }
    }

    /** Brings the plans up to date with the chains that were put, and returns the chains whose plans changed. */
    public Set<String> replan(TopologySnapshot topology) {
        if (!topology.vocabulary().groups().equals(network.groups())) {
            network = topology.vocabulary();
            stale.addAll(ports.keySet());
        }
        Set<String> changed = new LinkedHashSet<>();
        for (ConnectPoint port : stale) {
            Map<EntryPoint, Users> there = ports.get(port);
            there.forEach((outline, users) -> {
                EntryPlan plan = new EntryPlanner(outline, there.keySet(),
                        other -> there.get(other).ids.iterator().next(), network).plan();
                plan.cautions().forEach(caution -> named.add(caution.otherChain()));
                if (!Optional.of(plan).equals(users.plan)) {
                    users.follow(plan);
                    changed.addAll(users.ids);
                }
            });
            ports.remove(port, Map.of());
        }
        stale.clear();
        return changed;
    }

    /** For a chain as it was last put, after {@link #replan}. */
    public Perimeter of(StoredChain chain, TopologySnapshot topology) {
        PerimeterRules rules = new PerimeterRules(chain, compiler);
        entryPoints(chain).forEach(point -> {
            Users users = chain.withdrawing() ? new Users(point.outline())
                    : ports.get(point.port()).get(point.outline());
            if (chain.withdrawing()) {
                users.follow(new EntryPlanner(point.outline(), List.of(), other -> chain.id(), network).plan());
            }
            rules.addEntryPoint(point, users.plan.orElseThrow(), users.errorFences);
        });
        Direction.of(chain).stream().filter(direction -> direction.claimed)
                .forEach(direction -> rules.addElsewhere(direction, topology.switches()));
        return rules.build();
    }

    /** The rules that drop the errors about the packets of a route that a chain is leaving, at its ends. */
    public static List<Rule> errorFences(Chain request, Route route, RuleCompiler compiler) {
        return entryPoints(request, route).filter(point -> point.arrival() == Hop.Arrival.ENDPOINT)
                .flatMap(point -> point.errors().stream().flatMap(icmp ->
                        compiler.at(point.port(), point.vlan(), point.arrival()).errorFence(icmp).stream()))
                .collect(Collectors.toList());
    }

    /** Whether a chain's fences are meant to stop a packet, at whichever port its host has turned up. */
    public static boolean covers(StoredChain chain, ConnectPoint port, OptionalInt vlan, Traffic packet,
                                 boolean isError) {
        return Direction.of(chain).stream().anyMatch(direction -> direction.covers(port, vlan, packet, isError));
    }

    private static Stream<EntryPoint> entryPoints(StoredChain chain) {
        return Direction.of(chain).stream().flatMap(Direction::entryPoints);
    }

    private static Stream<EntryPoint> entryPoints(Chain request, Route route) {
        return Direction.of(StoredChain.builder(request, 0).build(), route.ends(), Optional.of(route)).stream()
                .flatMap(Direction::entryPoints);
    }

    /** The chains that have an entry point of one outline. */
    private final class Users {
        private final EntryPoint outline;
        private final Set<String> ids = new LinkedHashSet<>();
        private Optional<EntryPlan> plan = Optional.empty();
        private List<Rule> errorFences = List.of();

        Users(EntryPoint outline) {
            this.outline = outline;
        }

        void follow(EntryPlan next) {
            PortRules port = compiler.at(outline.port(), outline.vlan(), outline.arrival());
            plan = Optional.of(next);
            errorFences = next.errorFences().stream().flatMap(icmp -> port.errorFence(icmp).stream())
                    .collect(Collectors.toList());
        }
    }
}
