package org.sovsfc.app.perimeter;

import java.util.HashMap;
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
import org.sovsfc.app.network.Site;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.steering.Traffic;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;

/** Keeps the doors of all chains by port, and works out each chain's perimeter from them. One thread. */
public final class Perimeters {
    private final RuleCompiler compiler;
    private final Map<String, List<Door>> outlines = new HashMap<>();
    private final Map<ConnectPoint, Map<Door, Users>> ports = new HashMap<>();
    private final Set<ConnectPoint> stale = new LinkedHashSet<>();
    private Network network = Site.EMPTY.vocabulary();

    public Perimeters(RuleCompiler compiler) {
        this.compiler = compiler;
    }

    /** Takes the present form of a chain, or its absence. */
    public void put(String id, Optional<StoredChain> chain) {
        List<Door> own = chain.filter(each -> !each.withdrawing()).stream().flatMap(Perimeters::doors)
                .map(Door::outline).collect(Collectors.toList());
        // Errors about the last packets of a leaving route are no neighbour's to carry yet.
        Stream<Door> lingering = chain.stream().flatMap(each -> each.leaving().stream()
                        .flatMap(route -> Direction.of(each, route.ends(), Optional.of(route)).stream()))
                .flatMap(Direction::doors).map(door -> door.errorsBeyond(own)).filter(door -> !door.errors().isEmpty());
        List<Door> next = Stream.concat(own.stream(), lingering).distinct().map(outline -> join(id, outline))
                .collect(Collectors.toList());
        outlines.getOrDefault(id, List.of()).stream().filter(old -> !next.contains(old)).forEach(old -> leave(id, old));
        outlines.compute(id, (key, old) -> next.isEmpty() ? null : next);
    }

    /** Returns the one copy of the outline that is kept. */
    private Door join(String id, Door outline) {
        Users users = ports.computeIfAbsent(outline.port(), port -> new LinkedHashMap<>())
                .computeIfAbsent(outline, Users::new);
        if (users.ids.isEmpty()) {
            stale.add(outline.port());
        }
        users.ids.add(id);
        return users.outline;
    }

    private void leave(String id, Door outline) {
        Map<Door, Users> there = ports.get(outline.port());
        Set<String> ids = there.get(outline).ids;
        ids.remove(id);
        if (ids.isEmpty()) {
            there.remove(outline);
        }
        if (ids.isEmpty() || there.values().stream().flatMap(users -> users.plan.stream())
                .flatMap(plan -> plan.cautions().stream()).anyMatch(caution -> caution.otherChain().equals(id))) {
            stale.add(outline.port());
        }
    }

    /** Brings the plans up to date with the chains that were put, and returns the chains whose plans changed. */
    public Set<String> replan(Site site) {
        if (!site.vocabulary().groups().equals(network.groups())) {
            network = site.vocabulary();
            stale.addAll(ports.keySet());
        }
        Set<String> changed = new LinkedHashSet<>();
        for (ConnectPoint port : stale) {
            Map<Door, Users> there = ports.get(port);
            there.forEach((outline, users) -> {
                Optional<DoorPlan> plan = Optional.of(new DoorPlanner(outline, there.keySet(),
                        other -> there.get(other).ids.iterator().next(), network).plan());
                if (!plan.equals(users.plan)) {
                    users.plan = plan;
                    changed.addAll(users.ids);
                }
            });
            ports.remove(port, Map.of());
        }
        stale.clear();
        return changed;
    }

    /** For a chain as it was last put, after {@link #replan}. */
    public Perimeter of(StoredChain chain, Site site) {
        PerimeterRules rules = new PerimeterRules(chain, compiler);
        doors(chain).forEach(door -> rules.addDoor(door, chain.withdrawing()
                ? new DoorPlanner(door.outline(), List.of(), other -> chain.id(), network).plan()
                : ports.get(door.port()).get(door.outline()).plan.orElseThrow()));
        Direction.of(chain).stream().filter(direction -> direction.claimed)
                .forEach(direction -> rules.addElsewhere(direction, site.switches()));
        return rules.build();
    }

    /** The rules that drop the errors about the packets of a route that a chain is leaving, at its ends. */
    public static List<Rule> errorFences(Chain request, Route route, RuleCompiler compiler) {
        return Direction.of(StoredChain.builder(request, 0).build(), route.ends(), Optional.of(route)).stream()
                .flatMap(Direction::doors).filter(door -> door.arrival() == Hop.Arrival.ENDPOINT)
                .flatMap(door -> door.errors().stream().flatMap(icmp ->
                        compiler.at(door.port(), door.vlan(), door.arrival()).errorFence(icmp).stream()))
                .collect(Collectors.toList());
    }

    /** Whether a chain's fences are meant to stop a packet, at whichever port its host has turned up. */
    public static boolean covers(StoredChain chain, ConnectPoint port, OptionalInt vlan, Traffic packet,
                                 boolean isError) {
        return Direction.of(chain).stream().anyMatch(direction -> direction.covers(port, vlan, packet, isError));
    }

    private static Stream<Door> doors(StoredChain chain) {
        return Direction.of(chain).stream().flatMap(Direction::doors);
    }

    /** The chains that have a door of one outline. */
    private static final class Users {
        private final Door outline;
        private final Set<String> ids = new LinkedHashSet<>();
        private Optional<DoorPlan> plan = Optional.empty();

        Users(Door outline) {
            this.outline = outline;
        }
    }
}
