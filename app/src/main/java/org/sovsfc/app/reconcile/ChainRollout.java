package org.sovsfc.app.reconcile;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.perimeter.Perimeters;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.SwitchEntry;

/** One chain's routes and fences. It takes the steps that its {@link Transitions} allow, and claims rules to match. */
final class ChainRollout implements SwitchTable.Watcher {
    final FenceRollout fences = new FenceRollout();
    /** The routes that are to be taken out, oldest first. */
    final List<RouteRollout> earlier = new ArrayList<>();

    private final Rollouts all;
    private final Transitions transitions;
    private final RolloutReporter reporter;
    private Optional<RouteRollout> target = Optional.empty();
    /** In a fixed order, so that a simulation can be repeated. */
    private List<Rule> claimedInOrder = List.of();
    private Set<Rule> claimed = Set.of();
    private Set<SwitchEntry> claimedNamed = Set.of();
    /** Whether the claims are known to fit its stages and its order. */
    private boolean claimsFit;
    private RolloutOrder order;
    private long orderedMs;
    private long alarmMs;
    private boolean shut;

    ChainRollout(Rollouts all) {
        this.all = all;
        this.transitions = new Transitions(this, all);
        this.reporter = new RolloutReporter(this, all);
    }

    /** Starts from a stored chain whose rules may or may not be on the switches. */
    void inherit(RolloutOrder stored, boolean wasConfirmed) {
        stored.leaving.forEach(route -> earlier.add(new RouteRollout(route, all.compiler)
                .inherited(RouteStage.CLOSING, !stored.closed.contains(route.serial()))));
        target = stored.desired.route().map(route -> new RouteRollout(route, all.compiler)
                .inherited(wasConfirmed ? RouteStage.OPEN : RouteStage.WAITING, true));
        target.filter(any -> wasConfirmed).ifPresent(route -> fences.own(route, 0));
        for (RouteRollout route : earlier) {
            fences.note(route.fences());
            route.inheritErrorFences(
                    Perimeters.errorFences(stored.served.get(route.serial()), route.route, all.compiler));
        }
        want(stored);
        // Taking a gate out again drops its traffic for a moment, and that may be a broader chain's by now.
        routes().stream().filter(RouteRollout::hasOpened)
                .flatMap(route -> Stream.concat(route.entrances(), route.gates())).forEach(all.tables::inherit);
        ReturnClaims.contested(routes()).forEach(all.tables::inherit);
        if (wasConfirmed) {
            reporter.ranBefore();
        }
    }

    void want(RolloutOrder next) {
        DesiredRules desired = next.desired;
        boolean sameRoute = order != null && desired().route().equals(desired.route());
        order = next;
        orderedMs = all.loop.nowMs();
        claimsFit = false;
        shut &= sameRoute;
        target.ifPresent(earlier::add);
        target = desired.route().map(route -> find(route).orElseGet(() -> new RouteRollout(route, all.compiler)));
        target.ifPresent(earlier::remove);
        target.ifPresent(route -> route.becomeTarget(desired));
        next.leaving.stream().filter(route -> find(route).isEmpty())
                .forEach(route -> all.listener().retired(desired.id(), route.serial()));
        fences.want(desired, carrying());
        reporter.ordered(sameRoute);
        List<Rule> revoked = routes().stream().flatMap(route -> route.keepSideGatesOf(desired).stream())
                .filter(claimed::contains).collect(Collectors.toList());
        if (!revoked.isEmpty()) {
            claim();
            all.tables.revoke(revoked);
        }
    }

    private Optional<RouteRollout> find(Route route) {
        return earlier.stream().filter(each -> each.serial() == route.serial()).findAny();
    }

    /** Keeps the gates closed until an order changes the route, or lets them open again. */
    void setShut(boolean closed) {
        shut = closed;
        claimsFit = false;
    }

    /** Takes every step that is due, and says whether the next ones wait for other chains. */
    boolean advance() {
        Wait wait = Wait.NONE;
        while (wait.isOver()) {
            // Only the claims of a route with exits depend on the switches and on other chains as well.
            if (!claimsFit || routes().stream().anyMatch(RouteRollout::hasExits)) {
                claim();
            }
            wait = takeAStep();
        }
        wait = wait.and(reporter.report(transitions));
        wait.entries.forEach(entry -> all.tables.of(entry.device()).watch(entry, this));
        if (wait.untilMs != Wait.NO_TIME && wait.untilMs != alarmMs) {
            alarmMs = wait.untilMs;
            all.loop.after(alarmMs - all.loop.nowMs() + 1, this::rulesChanged);
        }
        return wait.forOtherChains;
    }

    /** If none is due, returns what they wait for. */
    private Wait takeAStep() {
        Wait wait = Wait.OWN_CHAIN;
        for (Transitions.Step step : transitions.steps()) {
            if (step.wait.isOver()) {
                step.change.run();
                claimsFit = false;
                return Wait.NONE;
            }
            wait = wait.and(step.wait);
        }
        return wait;
    }

    void move(RouteRollout route, RouteStage next) {
        if (next == RouteStage.FENCED && route.hasExits()) {
            fences.own(route, all.loop.nowMs());
        }
        route.enter(next, List.of(), all.loop.nowMs());
    }

    /** Closes a route whose last packets may leave by the exits that the target cannot stand in for. */
    void drain(RouteRollout route) {
        route.enter(RouteStage.CLOSING, route.exitsApartFrom(List.of(target.orElseThrow())), all.loop.nowMs());
    }

    void retire(RouteRollout route) {
        earlier.remove(route);
        all.listener().retired(desired().id(), route.serial());
    }

    private void claim() {
        // Traffic that a broader chain took to a routed VNF would leave it by this chain's exit.
        List<Rule> forExits = routes().stream().filter(route -> route.hasExits() && (isTarget(route)
                || all.conflicts.exitsNeedFences(this, route))).flatMap(RouteRollout::fences)
                .collect(Collectors.toList());
        fences.note(forExits.stream());
        Set<Rule> next = new LinkedHashSet<>(forExits);
        fences.claims(this).forEach(next::add);
        // Where two routes have the same match, priority and breadth, the later route's rule counts.
        Map<Map.Entry<SwitchEntry.Key, BigInteger>, Rule> latest = new LinkedHashMap<>();
        routes().forEach(route ->
                claimsOf(route).forEach(rule -> latest.put(Map.entry(rule.key(), rule.breadth()), rule)));
        next.addAll(latest.values());
        if (!next.equals(claimed)) {
            all.tables.claim(next.stream().filter(rule -> !claimed.contains(rule)), 1);
            all.tables.claim(claimedInOrder.stream().filter(rule -> !next.contains(rule)), -1);
            claimedInOrder = List.copyOf(next);
            claimed = Set.of(next.toArray(Rule[]::new));
        }
        // Routes that share a meter have the latest one's rate.
        Map<Map.Entry<DeviceId, SwitchEntry.Key>, SwitchEntry> byKey = new LinkedHashMap<>();
        routes().stream().flatMap(RouteRollout::named)
                .forEach(entry -> byKey.put(Map.entry(entry.device(), entry.key()), entry));
        Set<SwitchEntry> named = byKey.isEmpty() ? Set.of() : new LinkedHashSet<>(byKey.values());
        all.tables.reclaim(claimedNamed, named);
        claimedNamed = named;
        claimsFit = true;
        fences.disownUnless(claimed);
    }

    Stream<Rule> claimsOf(RouteRollout route) {
        // An exit that an earlier route shares would send its packets into a body that is not there yet.
        Stream<Rule> exits = shut || !route.stage().isBetween(RouteStage.BODY, RouteStage.EXITS) ? Stream.empty()
                : route.exitsApartFrom(earlier.stream().filter(each -> route.stage() == RouteStage.BODY
                        || each.hasGates()).collect(Collectors.toList())).stream();
        return Stream.concat(Stream.concat(route.claims(), exits), returnsOf(route));
    }

    Stream<Rule> returnsOf(RouteRollout route) {
        return ReturnClaims.of(route, routes(), target);
    }

    boolean concerns(DeviceId device) {
        return !earlier.isEmpty() || target.filter(route -> route.devices.contains(device)).isPresent()
                || fences.wantedAndFormer().anyMatch(fence -> fence.device().equals(device));
    }

    boolean hasClaimed(List<Rule> rules) {
        return claimed.containsAll(rules);
    }

    boolean hasClaimed(Rule rule) {
        return claimed.contains(rule);
    }

    /** Whether a packet that came by an earlier route may go on by the target, where they share a pickup. */
    boolean mayMix(RouteRollout route) {
        Route next = target.orElseThrow().route;
        // Behind a NAT the packets that only one of them claims look like those of both.
        return (next.functions().equals(route.route.functions())
                || next.ends().requests().equals(route.route.ends().requests()))
                && (route.hasZoneRulesOf(desired()) || order.compatibleSerial.equals(Optional.of(route.serial())));
    }

    boolean sharesAPickup(RouteRollout route) {
        return routes().stream().anyMatch(other -> other != route && other.hasOpened()
                && !Collections.disjoint(other.pickups, route.pickups));
    }

    /** The earlier routes that carry the traffic until the target is open. */
    List<RouteRollout> carrying() {
        return earlier.stream().filter(route -> route.stage().isBetween(RouteStage.GATES, RouteStage.OPEN))
                .collect(Collectors.toList());
    }

    /** The target comes last. */
    List<RouteRollout> routes() {
        List<RouteRollout> routes = new ArrayList<>(earlier);
        target.ifPresent(routes::add);
        return routes;
    }

    Optional<RouteRollout> target() {
        return target;
    }

    private boolean isTarget(RouteRollout route) {
        return target.orElse(null) == route;
    }

    DesiredRules desired() {
        return order.desired;
    }

    long orderedMs() {
        return orderedMs;
    }

    /** Whether it has earlier routes, or one with pickups that is about to become one. */
    boolean isChanging() {
        return !earlier.isEmpty() || shut && target.filter(route -> !route.pickups.isEmpty()).isPresent();
    }

    boolean isShut() {
        return shut;
    }

    @Override
    public void rulesChanged() {
        all.advanceSoon(desired().id());
    }

    @Override
    public void rulesFailed(DeviceId device, String how, boolean certain) {
        reporter.failed(device, how, certain);
    }
}
