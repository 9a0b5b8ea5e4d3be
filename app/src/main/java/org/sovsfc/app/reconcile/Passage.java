package org.sovsfc.app.reconcile;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.RouteRules;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;

/** One route of a chain on its way onto the switches, or off them. */
final class Passage {
    /** The stages, in the order in which a route goes through them. */
    enum Stage {
        /** Nothing is claimed: another route still uses a routed VNF in a way that would be confused with this one. */
        WAITING,
        /** Everything but the gates is being installed. */
        BODY,
        GATES,
        OPEN,
        /** Its successor is open, and the chain's fences are being changed for the successor's. */
        SUPERSEDED,
        /** Its gates are being removed. */
        CLOSING,
        /** The last packets are passing. */
        DRAINING,
        /** The rest is being removed. */
        LEAVING
    }

    final RouteRules rules;
    final Set<DeviceId> devices;
    Stage stage;
    /** The exits that are claimed in this stage. */
    List<RouteRules.Exit> exits = List.of();
    long drainedAtMs;

    Passage(Route route, RuleCompiler compiler, Stage stage) {
        this.rules = compiler.compile(route);
        this.devices = route.hops().map(hop -> hop.in().deviceId()).collect(Collectors.toSet());
        enter(stage, stage == Stage.OPEN ? rules.exits() : List.of());
    }

    void enter(Stage next, List<RouteRules.Exit> claimedExits) {
        stage = next;
        exits = claimedExits;
    }

    boolean hasGates() {
        return stage == Stage.GATES || stage == Stage.OPEN || stage == Stage.SUPERSEDED;
    }

    Stream<Rule> claims() {
        if (stage == Stage.WAITING || stage == Stage.LEAVING) {
            return Stream.empty();
        }
        return Stream.of(rules.body().stream(), rulesOf(exits), rules.gates().stream().filter(gate -> hasGates()))
                .flatMap(part -> part);
    }

    /** The rules that send traffic into the route. */
    Stream<Rule> entrances() {
        return Stream.concat(rules.gates().stream(), rulesOf(rules.exits()));
    }

    Stream<Rule> all() {
        return Stream.concat(rules.body().stream(), entrances());
    }

    /** Its exits that none of the given routes could stand in for. */
    List<RouteRules.Exit> exitsApartFrom(Collection<Passage> others) {
        return rules.exits().stream().filter(exit -> others.stream().flatMap(other -> other.rules.exits().stream())
                .noneMatch(exit::interchangeableWith)).collect(Collectors.toList());
    }

    private static Stream<Rule> rulesOf(List<RouteRules.Exit> exits) {
        return exits.stream().flatMap(exit -> exit.rules().stream());
    }
}
