package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.reconcile.Passage.Stage;
import org.sovsfc.app.steering.RouteRules;
import org.sovsfc.app.steering.Rule;

/**
 * Takes one chain from whatever is on the switches to its intent: body first, gates once that is confirmed, then the
 * old gates out, then the old body once it has drained. Fences stand throughout, so every gap drops.
 */
final class Steering implements SwitchTable.Watcher {
    private final Reconciler reconciler;
    private final List<Passage> earlier = new ArrayList<>();
    private final Fences fences = new Fences();
    private Set<Rule> claimed = Set.of();
    private DesiredRules intent;
    private Passage target;
    private boolean shut;
    private boolean reportedConfirmed;
    /** Whether the switches have confirmed this intent's route before, so that it may well be carrying traffic. */
    private boolean ran;
    private OptionalLong failingSinceMs = OptionalLong.empty();
    private long orderedMs;
    /** Fences that are known to have kept the traffic from any broader chain, and since when. */
    private List<Rule> owned = List.of();
    private long ownedSinceMs;

    Steering(Reconciler reconciler) {
        this.reconciler = reconciler;
    }

    /** Starts from a stored chain whose rules may or may not be on the switches. */
    void inherit(RolloutOrder order, boolean wasConfirmed) {
        order.leaving.forEach(route -> earlier.add(order.closed.contains(route.serial())
                ? Passage.closed(route, reconciler.compiler())
                : Passage.inherited(route, reconciler.compiler(), Stage.CLOSING)));
        target = order.intent.route().map(route ->
                Passage.inherited(route, reconciler.compiler(), wasConfirmed ? Stage.OPEN : Stage.WAITING))
                .orElse(null);
        owned = wasConfirmed && target != null ? target.rules.fences() : List.of();
        // Taking a gate out again drops its traffic for a moment, and that may be a broader chain's by now.
        passages().filter(each -> !order.closed.contains(each.rules.serial())).flatMap(Passage::entrances)
                .forEach(rule -> reconciler.table(rule.device()).inherit(rule));
        Returns.contested(passageList()).forEach(rule -> reconciler.table(rule.device()).inherit(rule));
        earlier.forEach(passage -> fences.note(passage.rules.fences()));
        want(order);
        ran = wasConfirmed;
        fences.hold(wasConfirmed && !intent.withdrawing() ? intent.perimeter().mainFences() : List.of(), 0);
    }

    void want(RolloutOrder order) {
        boolean sameRoute = intent != null && intent.route().equals(order.intent.route());
        ran &= sameRoute;
        shut &= sameRoute;
        intent = order.intent;
        orderedMs = reconciler.loop().nowMs();
        reportedConfirmed = false;
        failingSinceMs = OptionalLong.empty();
        fences.want(intent.perimeter(), intent.withdrawing());
        if (target != null) {
            earlier.add(target);
        }
        target = intent.route().map(route -> find(route.serial())
                .orElseGet(() -> new Passage(route, reconciler.compiler()))).orElse(null);
        earlier.remove(target);
        Optional.ofNullable(target).ifPresent(passage -> passage.zoneRules = intent.zoneRules());
        earlier.forEach(passage -> passage.reportedClosed = false);
        earlier.forEach(passage -> passage.mixable = intent.zoneRules().equals(passage.zoneRules)
                || order.compatibleSerial.equals(Optional.of(passage.rules.serial())));
        if (target != null && target.stage.compareTo(Stage.SUPERSEDED) >= 0) {
            // A move is being undone.
            target.enter(target.stage == Stage.SUPERSEDED ? Stage.GATES : Stage.WAITING, target.exits);
        }
        order.leaving.stream().filter(route -> find(route.serial()).isEmpty())
                .forEach(route -> reconciler.outcomes().retired(intent.id(), route.serial()));
        reconciler.setChanging(this, !earlier.isEmpty());
        setSideGates(intent.perimeter().sideGates());
    }

    /** An earlier route keeps the side gates that the new one may have too. The others go at once. */
    private void setSideGates(List<Rule> gates) {
        Set<List<Object>> allowed = gates.stream().map(gate -> List.<Object>of(gate.device(), gate.selector()))
                .collect(Collectors.toSet());
        Predicate<Rule> stays = gate -> allowed.contains(List.of(gate.device(), gate.selector()));
        List<Rule> revoked = passages().flatMap(each -> each.sideGates.stream()).filter(stays.negate())
                .filter(claimed::contains).collect(Collectors.toList());
        passages().forEach(each -> each.setSideGates(each == target ? gates
                : each.sideGates.stream().filter(stays).collect(Collectors.toList())));
        if (!revoked.isEmpty()) {
            claim();
            reconciler.revoked(revoked);
        }
    }

    boolean lacksFences(DeviceId device, Reading reading) {
        return fences.missingFrom(device, reading);
    }

    private Optional<Passage> find(int serial) {
        return earlier.stream().filter(passage -> passage.rules.serial() == serial).findAny();
    }

    /** Keeps the gates closed until an order changes the route, or lets them open again. */
    void setShut(boolean closed) {
        shut = closed;
    }

    void advance() {
        reconciler.unpark(this);
        do {
            claim();
        } while (closeIfCut() || fences.cameToStand(claimed, wanted -> quiet(wanted) && !awaitsHandover())
                || new ArrayList<>(earlier).stream().anyMatch(this::retire) || target != null && open());
        reconciler.setChanging(this, !earlier.isEmpty());
        report();
    }

    private void claim() {
        // Traffic that a broader chain took to a routed VNF would leave it by this chain's exit.
        List<Rule> forExits = passages().filter(each -> !each.rules.exits().isEmpty()
                && (each == target || needsFences(each))).flatMap(each -> each.rules.fences().stream())
                .collect(Collectors.toList());
        fences.note(forExits);
        Set<Rule> next = new LinkedHashSet<>(
                latest(Stream.concat(fences.claims(earlier, claimed), passages().flatMap(this::claimsOf))));
        // Beside the others, or one of another breadth would keep a wanted fence from ever coming to stand.
        next.addAll(latest(forExits.stream()));
        next.stream().filter(rule -> !claimed.contains(rule)).forEach(rule -> reconciler.claim(rule, 1));
        claimed.stream().filter(rule -> !next.contains(rule)).forEach(rule -> reconciler.claim(rule, -1));
        claimed = next;
        owned = next.containsAll(owned) ? owned : List.of();
    }

    private Stream<Rule> claimsOf(Passage passage) {
        return Stream.concat(passage.claims(), Returns.claims(passage, passageList(), target));
    }

    /** Where two routes have a rule with the same match and priority, the later route's counts. */
    private static Collection<Rule> latest(Stream<Rule> rules) {
        Map<Rule.Key, Rule> byKey = new LinkedHashMap<>();
        rules.forEachOrdered(rule -> byKey.put(rule.key(), rule));
        return byKey.values();
    }

    /**
     * Whether an earlier route's exits need its fences. When a switch returns with such an exit, fences that have gone
     * would cut a broader chain off, so they come back only if some route sends packets that the exit could take.
     */
    private boolean needsFences(Passage passage) {
        return mayPickUp(passage) && (passage.picking || claimed.containsAll(passage.rules.fences())
                || passage.pickups.stream().filter(pickup -> !quiet(passage.rulesAt(pickup))).anyMatch(this::isInUse));
    }

    private boolean isInUse(Pickup pickup) {
        return reconciler.all().flatMap(Steering::passages)
                .anyMatch(each -> each.picking && each.pickups.stream().anyMatch(pickup::overlaps));
    }

    private boolean closeIfCut() {
        if (shut && target != null && target.hasGates()) {
            target.enter(Stage.BODY, List.of());
            return true;
        }
        return (shut || target == null) && closeEarlier();
    }

    private boolean closeEarlier() {
        List<Passage> open = open(earlier);
        open.forEach(passage -> passage.enter(Stage.CLOSING, List.of()));
        return !open.isEmpty();
    }

    /** Takes the target one stage further, if it can go. */
    private boolean open() {
        if (target.stage == Stage.WAITING) {
            return startPicking();
        }
        if (target.stage == Stage.BODY && !shut) {
            boolean ready = inStep(claimsOf(target)) & quiet(fences.wanted().stream()) & earlierClosed();
            List<RouteRules.Exit> unshared = target.exitsApartFrom(open(earlier));
            if (ready && !target.exits.containsAll(unshared)) {
                target.enter(Stage.BODY, unshared);
                return true;
            }
            if (ready && !(open(earlier).isEmpty() && waitsForRoom())) {
                target.enter(Stage.GATES, target.rules.exits());
                return true;
            }
        } else if (target.stage == Stage.GATES && inStep(Stream.concat(target.entrances(),
                Returns.claims(target, passageList(), target)))) {
            target.stage = Stage.OPEN;
            return true;
        }
        return false;
    }

    /** A newcomer does not send until the chains that make room for it have left, or have had their time to. */
    private boolean waitsForRoom() {
        long patienceMs = 2L * reconciler.settings().installTimeoutMs();
        long nowMs = reconciler.loop().nowMs();
        Predicate<Passage> sharesASwitch = each -> !Collections.disjoint(each.devices, target.devices);
        OptionalLong untilMs = reconciler.changing().filter(other -> other != this && other.orderedMs <= orderedMs
                        && other.orderedMs + patienceMs > nowMs && other.stillSends(sharesASwitch))
                .mapToLong(other -> other.orderedMs + patienceMs).max();
        untilMs.ifPresent(timeMs -> reconciler.parkUntil(this, timeMs));
        return untilMs.isPresent();
    }

    private boolean awaitsHandover() {
        boolean waits = fences.changed() && reconciler.changing().anyMatch(this::takesOverFrom);
        if (waits) {
            reconciler.park(this);
        }
        return waits;
    }

    /** A chain that is giving up traffic may still have a gate above the fence that is to take it. */
    private boolean takesOverFrom(Steering other) {
        return other != this && !fences.standing() && fences.changed() && other.fences.changed()
                && other.stillSends(each -> intent.fenced().filter(each.ends::sharesTrafficWith).isPresent());
    }

    private boolean stillSends(Predicate<Passage> by) {
        return earlier.stream().anyMatch(each -> by.test(each)
                && (each.hasGates() || each.stage == Stage.CLOSING && !quiet(each.outerGates())));
    }

    /** Lets the target match headers beyond its gates, once only its own packets can have them. */
    private boolean startPicking() {
        List<Steering> blockers = target.pickups.isEmpty() ? List.of() : reconciler.changing()
                .filter(other -> other.inTheWayOf(this).findAny().isPresent()).collect(Collectors.toList());
        if ((target.rules.exits().isEmpty() || ownsItsTraffic()) && blockers.isEmpty()) {
            // An exit that an earlier route shares would send its packets into a body that is not there yet.
            target.enter(Stage.BODY, target.exitsApartFrom(earlier));
            return true;
        }
        reconciler.park(this);
        // A chain may be waiting for its own route to go, or two chains for each other's: it breaks before it makes.
        return blockers.stream().anyMatch(other -> other.target != null && other.target.stage == Stage.WAITING
                && other.inTheWayOf(this).anyMatch(Passage::hasGates)) && closeEarlier();
    }

    /** Whether the target's fences have stood for so long that no broader chain has any of its packets under way. */
    private boolean ownsItsTraffic() {
        long drainMs = reconciler.settings().drainMs();
        if (!owned.equals(target.rules.fences())) {
            if (!inStep(target.rules.fences().stream())) {
                return false;
            }
            owned = target.rules.fences();
            ownedSinceMs = reconciler.loop().nowMs();
            reconciler.loop().after(drainMs + 1, this::rulesChanged);
        }
        return ownedSinceMs + drainMs <= reconciler.loop().nowMs();
    }

    /** This chain's earlier routes whose packets could be taken for those of the given chain's target, or theirs. */
    private Stream<Passage> inTheWayOf(Steering other) {
        return earlier.stream().filter(each -> each.pickups.stream()
                .filter(pickup -> target == null || !each.mixable || !target.pickups.contains(pickup))
                .filter(pickup -> other != this || pickup.behindVnf())
                .anyMatch(pickup -> other.target.pickups.stream().anyMatch(pickup::overlaps)) && mayPickUp(each));
    }

    /** Whether the rules of an earlier route's pickups may still be on a switch that can be reached. */
    private boolean mayPickUp(Passage passage) {
        return !passage.pickups.isEmpty() && passage.hasPicked && (passage.picking || passage.stage == Stage.SEALING
                || passage.stage == Stage.SEALED && !quiet(passage.pickupRules()));
    }

    /** Takes an earlier route one stage further, if it can go. */
    private boolean retire(Passage passage) {
        switch (passage.stage) {
            case WAITING:
            case BODY:
                passage.enter(Stage.CLOSING, List.of());
                return true;
            case GATES:
            case OPEN:
                return target != null && target.stage == Stage.OPEN && moveOn(passage, Stage.SUPERSEDED);
            case SUPERSEDED:
                // Its fences stay until the new ones stand, and without its gates they would cut the traffic off.
                // But two chains that trade traffic must not wait for each other.
                if (!fences.standing() && reconciler.changing().noneMatch(other -> other.takesOverFrom(this))) {
                    return false;
                }
                if (!quiet(Stream.concat(fences.wanted().stream(), passage.rules.fences().stream()))) {
                    return false;
                }
                passage.enter(Stage.CLOSING, passage.exitsApartFrom(List.of(target)));
                return true;
            case CLOSING:
                // A switch that is out of reach may still be sending into the route, so that stays until it is back.
                if (!inStep(passage.outerGates()) || !quiet(Stream.concat(passage.entrances(), passage.gates()))) {
                    return false;
                }
                passage.drainedAtMs = reconciler.loop().nowMs() + reconciler.settings().drainMs();
                reconciler.loop().after(reconciler.settings().drainMs() + 1L, this::rulesChanged);
                return moveOn(passage, Stage.DRAINING);
            case DRAINING:
                if (passage.drainedAtMs > reconciler.loop().nowMs()) {
                    return false;
                }
                passage.enter(Stage.SEALING, List.of());
                return true;
            case SEALING:
                return quiet(passage.pickupRules()) && moveOn(passage, Stage.SEALED);
            case SEALED:
                if (!inStep(passage.entrances())) {
                    return false;
                }
                if (passages().anyMatch(other -> other != passage && other.opened
                        && !Collections.disjoint(other.pickups, passage.pickups))) {
                    passage.drainedAtMs = reconciler.loop().nowMs() + reconciler.settings().drainMs();
                    reconciler.loop().after(reconciler.settings().drainMs() + 1L, this::rulesChanged);
                }
                return moveOn(passage, Stage.FLUSHING);
            case FLUSHING:
                return passage.drainedAtMs <= reconciler.loop().nowMs() && moveOn(passage, Stage.LEAVING);
            default:
                if (!quiet(passage.all())) {
                    return false;
                }
                reconciler.outcomes().retired(intent.id(), passage.rules.serial());
                return earlier.remove(passage);
        }
    }

    private static boolean moveOn(Passage passage, Stage next) {
        passage.stage = next;
        return true;
    }

    private void reportClosed() {
        for (Passage passage : earlier) {
            if (!passage.reportedClosed && passage.stage.compareTo(Stage.CLOSING) >= 0 && !mayPickUp(passage)
                    && inStep(passage.entrances())) {
                passage.reportedClosed = true;
                reconciler.outcomes().closed(intent, passage.rules.serial());
            }
        }
    }

    private void report() {
        reportClosed();
        if (intent.withdrawing()) {
            if (earlier.isEmpty() && quiet(fences.wantedAndFormer())) {
                reconciler.drop(intent.id());
                reconciler.outcomes().gone(intent);
            }
            return;
        }
        boolean confirmed = (target == null
                || target.stage == Stage.OPEN && inStep(Stream.concat(fences.wanted().stream(), target.all())))
                && open(earlier).isEmpty() && earlierClosed() && quiet(fences.wantedAndFormer()) && fences.standing()
                && quiet(reconciler.revokedNear(fences.wanted())) && earlier.stream().filter(this::mayPickUp)
                        .allMatch(each -> fences.wanted().containsAll(each.rules.fences()));
        if (confirmed) {
            fences.confirmed();
            fences.hold(intent.perimeter().mainFences().stream().filter(fence -> fences.holds(fence)
                    || reconciler.table(fence.device()).inStep(fence)).collect(Collectors.toList()),
                    reconciler.loop().nowMs());
            ran = true;
            failingSinceMs = OptionalLong.empty();
        }
        if (confirmed != reportedConfirmed) {
            reportedConfirmed = confirmed;
            reconciler.outcomes().confirmed(intent, confirmed);
        }
    }

    private boolean earlierClosed() {
        return quiet(earlier.stream().filter(each -> each.stage == Stage.CLOSING).flatMap(Passage::entrances))
                & quiet(Returns.contested(passageList()));
    }

    /** Looks at every rule, so as to hear of each that fails. */
    private boolean inStep(Stream<Rule> rules) {
        return rules.mapToInt(rule -> reconciler.table(rule.device()).inStep(rule, this) ? 0 : 1).sum() == 0;
    }

    /** In step on the switches that can be reached. */
    private boolean quiet(Stream<Rule> rules) {
        return inStep(rules.filter(rule -> reconciler.isReachable(rule.device())));
    }

    private Stream<Passage> passages() {
        return Stream.concat(earlier.stream(), Stream.ofNullable(target));
    }

    private List<Passage> passageList() {
        return passages().collect(Collectors.toList());
    }

    private static List<Passage> open(List<Passage> passages) {
        return passages.stream().filter(Passage::hasGates).collect(Collectors.toList());
    }

    @Override
    public void rulesChanged() {
        reconciler.advanceSoon(intent.id());
    }

    @Override
    public void rulesFailed(DeviceId device, String how, boolean certain) {
        if (target != null && !reportedConfirmed && target.devices.contains(device)) {
            // ONOS loses batches while a switch changes its master, which is no reason to stop a running chain.
            long nowMs = reconciler.loop().nowMs();
            failingSinceMs = OptionalLong.of(failingSinceMs.orElse(nowMs));
            if (!ran || certain || nowMs - failingSinceMs.getAsLong() >= reconciler.settings().discoveryGraceMs()) {
                reconciler.outcomes().failed(intent, device, how);
            }
        }
    }
}
