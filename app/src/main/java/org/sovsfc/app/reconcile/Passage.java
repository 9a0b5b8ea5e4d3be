package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.RouteRules;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.steering.VnfReturn;

/** One route of a chain on its way onto the switches, or off them. */
final class Passage {
    /** The stages, in the order in which a route goes through them. */
    enum Stage {
        /** Only the rules that match a tag are claimed: the others could still catch another route's packets. */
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
        /** The rules that match headers are being removed. */
        SEALING,
        /** They have gone from every switch that can be reached. */
        SEALED,
        /** The last packets that came by another route of the chain and left by its exits are passing. */
        FLUSHING,
        /** The rest is being removed. */
        LEAVING
    }

    final RouteRules rules;
    final Ends ends;
    final Set<DeviceId> devices;
    /** Where it knows packets by their headers although it has not let them in there. */
    final List<Pickup> pickups;
    Stage stage;
    /** The exits that are claimed in this stage. */
    List<RouteRules.Exit> exits = List.of();
    /** Whether the fences of its pickups are claimed. */
    boolean picking;
    /** Whether they ever were. If not, no rule of its pickups is on a switch. */
    boolean hasPicked;
    /** The zone rules that it was chosen under; null if that was in an earlier term. */
    List<Object> zoneRules;
    /** Whether a packet that came by this route may go on by the chain's latest, where they share a pickup. */
    boolean mixable;
    /** Whether its closing has been reported under the chain's latest intent. */
    boolean reportedClosed;
    long drainedAtMs;
    /** Whether its gates may ever have been open. */
    boolean opened;
    /** The perimeter's gates into it. They open and close with its own. */
    List<Rule> sideGates = List.of();
    /** Those, and any that it has had. */
    private final Set<Rule> allSideGates = new LinkedHashSet<>();
    private final List<Rule> tagRules = new ArrayList<>();
    private final List<Rule> pickupFences = new ArrayList<>();

    Passage(Route route, RuleCompiler compiler) {
        rules = compiler.compile(route);
        ends = route.ends();
        devices = route.hops().map(hop -> hop.in().deviceId()).collect(Collectors.toSet());
        pickups = Pickup.of(route, rules);
        rules.body().forEach(rule ->
                (rule.selector().getCriterion(Criterion.Type.ETH_TYPE) == null ? tagRules : pickupFences).add(rule));
        stage = Stage.WAITING;
    }

    /** A route of which any rule may be on the switches already. */
    static Passage inherited(Route route, RuleCompiler compiler, Stage stage) {
        Passage passage = new Passage(route, compiler);
        passage.enter(stage, stage == Stage.OPEN ? passage.rules.exits() : List.of());
        passage.picking = true;
        passage.hasPicked = true;
        passage.opened = true;
        return passage;
    }

    /** A route that an earlier leader has closed, of which only the rules that match a tag may be left. */
    static Passage closed(Route route, RuleCompiler compiler) {
        Passage passage = new Passage(route, compiler);
        passage.stage = Stage.CLOSING;
        return passage;
    }

    void enter(Stage next, List<RouteRules.Exit> claimedExits) {
        stage = next;
        exits = claimedExits;
        picking = next == Stage.BODY || picking && next != Stage.SEALING;
        hasPicked |= picking;
        opened |= hasGates();
    }

    void setSideGates(List<Rule> gates) {
        sideGates = gates;
        allSideGates.addAll(gates);
    }

    Stream<Rule> gates() {
        return Stream.concat(rules.gates().stream(), allSideGates.stream());
    }

    /** The gates at its ends' ports. */
    Stream<Rule> outerGates() {
        Set<DeviceId> ingress = rules.gates().stream().map(Rule::device).collect(Collectors.toSet());
        return gates().filter(gate -> ingress.contains(gate.device()));
    }

    boolean competesFor(VnfReturn other) {
        return rules.returns().stream().anyMatch(other::competesWith);
    }

    boolean hasGates() {
        return stage == Stage.GATES || stage == Stage.OPEN || stage == Stage.SUPERSEDED;
    }

    /** All that it claims but its returns from VNFs, which depend on the chain's other routes. */
    Stream<Rule> claims() {
        return stage == Stage.LEAVING ? Stream.empty() : Stream.of(tagRules.stream(), rulesOf(exits),
                pickupFences.stream().filter(fence -> picking),
                Stream.concat(rules.gates().stream(), sideGates.stream()).filter(gate -> hasGates()))
                .flatMap(part -> part);
    }

    /** The rules that send traffic into the route. */
    Stream<Rule> entrances() {
        return Stream.concat(outerGates(), rulesOf(rules.exits()));
    }

    /** Its exits, and the fences of its pickups. */
    Stream<Rule> pickupRules() {
        return Stream.concat(pickupFences.stream(), rulesOf(rules.exits()));
    }

    /** Those of them that are on a pickup's switch. */
    Stream<Rule> rulesAt(Pickup pickup) {
        return pickupRules().filter(rule -> rule.device().equals(pickup.port().deviceId()));
    }

    Stream<Rule> all() {
        return Stream.of(rules.body().stream(), gates(), rulesOf(rules.exits()),
                rules.returns().stream().flatMap(each -> each.rules().stream())).flatMap(part -> part);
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
