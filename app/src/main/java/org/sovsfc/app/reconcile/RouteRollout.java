package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.RouteRules;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.steering.SwitchEntry;

/** One route of a chain: its stage, and its rules grouped by the stages in which they are claimed. */
final class RouteRollout {
    final RouteRules rules;
    final Route route;
    final Set<DeviceId> devices;
    /** Where it knows packets by their headers although it has not let them in there. */
    final List<Pickup> pickups;

    private final List<Rule> tagRules = new ArrayList<>();
    private final List<Rule> pickupFences = new ArrayList<>();
    /** Every side gate that it has had. */
    private final Set<Rule> allSideGates = new LinkedHashSet<>();
    private RouteStage stage = RouteStage.WAITING;
    private long sinceMs;
    /** How far it has ever got on its way in. No rule of a later stage is on a switch. */
    private RouteStage furthest = RouteStage.WAITING;
    /** Whether it has opened on a confirmed body. One that is inherited may have opened, or may have no body. */
    private boolean whole;
    /** The rules of its pickups that stay while it is closed, until it is sealed. */
    private List<Rule> lingering = List.of();
    /** Fences among which are those for the errors about its packets. */
    private List<Rule> errorFences = List.of();
    /** What it was last the target of; absent if that was under an earlier leader. */
    private Optional<DesiredRules> desired = Optional.empty();
    /** The perimeter's gates into it. They open and close with its own. */
    private List<Rule> sideGates = List.of();

    RouteRollout(Route route, RuleCompiler compiler) {
        this.route = route;
        rules = compiler.compile(route);
        devices = route.hops().map(hop -> hop.in().deviceId()).collect(Collectors.toSet());
        pickups = Pickup.of(route, rules);
        rules.body().forEach(rule ->
                (rule.selector().getCriterion(Criterion.Type.ETH_TYPE) == null || !rule.drops() ? tagRules
                        : pickupFences).add(rule));
    }

    /** Takes it over from an earlier leader. Unless it may be open, only the rules that match a tag can be left. */
    RouteRollout inherited(RouteStage at, boolean mayBeOpen) {
        stage = at;
        furthest = mayBeOpen ? RouteStage.OPEN : RouteStage.WAITING;
        whole = at == RouteStage.OPEN;
        lingering = mayBeOpen ? pickupFences : List.of();
        return this;
    }

    void inheritErrorFences(List<Rule> fences) {
        errorFences = fences;
    }

    /** A route that was on its way out turns back. */
    void becomeTarget(DesiredRules of) {
        desired = Optional.of(of);
        errorFences = of.perimeter().fences();
        if (!stage.isBefore(RouteStage.SUPERSEDED)) {
            stage = stage == RouteStage.SUPERSEDED ? RouteStage.GATES : RouteStage.WAITING;
        }
    }

    /** If it is being closed, the given exits stay while it drains. */
    void enter(RouteStage next, List<Rule> exits, long nowMs) {
        if (next == RouteStage.CLOSING) {
            lingering = !isPicking() ? List.of()
                    : Stream.concat(pickupFences.stream(), exits.stream()).collect(Collectors.toList());
        } else if (next == RouteStage.BODY || next == RouteStage.SEALING) {
            lingering = List.of();
        }
        furthest = next.isBetween(furthest, RouteStage.OPEN) ? next : furthest;
        whole |= next == RouteStage.GATES;
        stage = next;
        sinceMs = nowMs;
    }

    /**
     * Takes the target's side gates, and returns those that must go at once. An earlier route keeps the ones that the
     * target has too; those for other chains' frames only if it makes them the same promises.
     */
    List<Rule> keepSideGatesOf(DesiredRules latest) {
        List<Rule> gates = latest.perimeter().sideGates();
        Set<SwitchEntry.Key> slots = gates.stream().map(Rule::slot).collect(Collectors.toSet());
        boolean alike = hasZoneRulesOf(latest) && latest.route().filter(next -> next.functions().equals(
                route.functions()) && next.ends().hasPortsOf(route.ends())).isPresent();
        Map<Boolean, List<Rule>> kept = sideGates.stream().collect(Collectors.partitioningBy(gate ->
                slots.contains(gate.slot()) && (alike || !gate.isShared())));
        sideGates = desired.orElse(null) == latest ? gates : kept.get(true);
        allSideGates.addAll(sideGates);
        return kept.get(false);
    }

    boolean hasZoneRulesOf(DesiredRules other) {
        return desired.filter(own -> own.zoneRules().equals(other.zoneRules())).isPresent();
    }

    int serial() {
        return route.serial();
    }

    RouteStage stage() {
        return stage;
    }

    long sinceMs() {
        return sinceMs;
    }

    boolean hasGates() {
        return stage.isBetween(RouteStage.GATES, RouteStage.SUPERSEDED);
    }

    boolean hasOpened() {
        return !furthest.isBefore(RouteStage.GATES);
    }

    boolean isKnownToBeWhole() {
        return whole;
    }

    boolean hasExits() {
        return !rules.exits().isEmpty();
    }

    /** Whether the fences of its pickups are claimed. */
    boolean isPicking() {
        return stage.isBetween(RouteStage.BODY, RouteStage.SUPERSEDED) || !lingering.isEmpty();
    }

    /** Whether the rules of its pickups may still be on a switch that can be reached. */
    boolean mayPickUp(SwitchTables tables) {
        return !pickups.isEmpty() && !furthest.isBefore(RouteStage.BODY) && (isPicking() || stage == RouteStage.SEALING
                || stage == RouteStage.SEALED && !tables.confirmIfReachable(pickupRules()).isOver());
    }

    /** All that it claims whatever the chain's other routes are. */
    Stream<Rule> claims() {
        List<Rule> claims = new ArrayList<>(stage == RouteStage.LEAVING ? List.of() : tagRules);
        claims.addAll(stage.isBetween(RouteStage.BODY, RouteStage.SUPERSEDED) ? pickupFences : lingering);
        if (hasGates()) {
            List.of(exitsApartFrom(List.of()), rules.gates(), sideGates).forEach(claims::addAll);
        }
        return claims.stream();
    }

    /** The rules that drop its traffic, by its addresses, where that enters. */
    Stream<Rule> fences() {
        return rules.fences().stream();
    }

    /** Those that drop the errors about its packets, for as long as any may be under way. */
    Stream<Rule> errorFences() {
        return hasOpened() && stage.isBefore(RouteStage.SEALING) ? errorFences.stream().filter(Rule::matchesIcmpType)
                : Stream.empty();
    }

    Stream<Rule> gates() {
        return Stream.concat(rules.gates().stream(), allSideGates.stream());
    }

    /** The gates at its ends' switches. */
    Stream<Rule> outerGates() {
        Set<DeviceId> ingress = rules.gates().stream().map(Rule::device).collect(Collectors.toSet());
        return gates().filter(gate -> ingress.contains(gate.device()));
    }

    /** The rules that send traffic into the route. */
    Stream<Rule> entrances() {
        return Stream.concat(outerGates(), exitsApartFrom(List.of()).stream());
    }

    /** Its exits, and the fences of its pickups. */
    Stream<Rule> pickupRules() {
        return Stream.concat(pickupFences.stream(), exitsApartFrom(List.of()).stream());
    }

    /** Its groups and meters. They are there for as long as any rule may name them. */
    Stream<SwitchEntry> named() {
        return stage == RouteStage.LEAVING ? Stream.empty()
                : Stream.concat(route.meters().stream(), rules.groups().stream());
    }

    Stream<SwitchEntry> all() {
        return Stream.of(route.meters().stream(), rules.groups().stream(), rules.body().stream(), gates(),
                exitsApartFrom(List.of()).stream(),
                rules.returns().stream().flatMap(each -> each.rules().stream())).flatMap(part -> part);
    }

    /** The rules of its exits that none of the given routes could stand in for. */
    List<Rule> exitsApartFrom(List<RouteRollout> others) {
        return !hasExits() ? List.of() : rules.exits().stream().filter(exit -> others.stream()
                        .flatMap(other -> other.rules.exits().stream()).noneMatch(exit::interchangeableWith))
                .flatMap(exit -> exit.rules().stream()).collect(Collectors.toList());
    }
}
