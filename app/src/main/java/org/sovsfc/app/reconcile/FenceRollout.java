package org.sovsfc.app.reconcile;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.steering.Rule;

/** The rules that drop one chain's traffic where it enters, as they change from one order to the next. */
final class FenceRollout {
    /** Those of earlier orders, until this one is confirmed: they may still cut off another chain. */
    private final Set<Rule> former = new LinkedHashSet<>();
    private List<Rule> wanted = List.of();
    /** Those of them that take nothing from a route that is still carrying the traffic. */
    private List<Rule> harmless = List.of();
    private boolean standing;
    /** Former ones at switches that were out of reach when the wanted ones came to stand, and may yet refuse those. */
    private List<Rule> kept = List.of();
    /** Fences that are known to have kept the traffic from any broader chain, and since when. */
    private List<Rule> owned = List.of();
    private long ownedSinceMs;

    void want(DesiredRules desired, List<RouteRollout> carrying) {
        release();
        former.addAll(wanted);
        wanted = desired.perimeter().fences();
        harmless = carrying.isEmpty() ? List.of() : wanted.stream().filter(fence -> carrying.stream()
                .flatMap(route -> route.rules.gates().stream()).noneMatch(fence::overrides))
                .collect(Collectors.toList());
        standing = desired.withdrawing();
    }

    /** The fences to claim now. */
    Stream<Rule> claims(ChainRollout chain) {
        List<RouteRollout> carrying = chain.carrying();
        Stream<Rule> errors = chain.earlier.stream().flatMap(RouteRollout::errorFences);
        Stream<Rule> old = Stream.concat(errors, (standing ? kept : former).stream().filter(chain::hasClaimed));
        if (!carrying.isEmpty()) {
            return Stream.concat(Stream.concat(harmless.stream(), old),
                    carrying.stream().flatMap(RouteRollout::fences));
        }
        return chain.desired().withdrawing() && chain.earlier.isEmpty() ? old : Stream.concat(old, wanted.stream());
    }

    /** Notes other fences of the chain that may be on the switches. */
    void note(Stream<Rule> fences) {
        fences.forEach(former::add);
    }

    List<Rule> wanted() {
        return wanted;
    }

    Stream<Rule> wantedAndFormer() {
        return Stream.concat(wanted.stream(), former.stream());
    }

    /** The fences around its own traffic that earlier orders had, and that are no longer wanted. */
    Set<Rule> givenUp() {
        Set<Rule> givenUp = new HashSet<>(former);
        wanted.forEach(givenUp::remove);
        givenUp.removeIf(Rule::isShared);
        return givenUp;
    }

    /** Whether the wanted fences do all that the former ones did, so that those are no longer claimed. */
    boolean standing() {
        return standing;
    }

    void stand(SwitchTables tables) {
        standing = true;
        Set<DeviceId> away = wanted.stream().filter(fence -> !tables.isInStep(fence)).map(Rule::device)
                .collect(Collectors.toSet());
        kept = away.isEmpty() ? List.of()
                : former.stream().filter(fence -> away.contains(fence.device())).collect(Collectors.toList());
    }

    boolean keepsAny() {
        return !kept.isEmpty();
    }

    /** The wanted fences that the kept ones wait for. */
    Stream<Rule> successors() {
        Set<DeviceId> devices = kept.stream().map(Rule::device).collect(Collectors.toSet());
        return wanted.stream().filter(fence -> devices.contains(fence.device()));
    }

    void release() {
        former.addAll(kept);
        kept = List.of();
    }

    void forgetFormer() {
        former.clear();
    }

    boolean owns(RouteRollout route) {
        return owned.equals(route.rules.fences());
    }

    void own(RouteRollout route, long nowMs) {
        ownedSinceMs = owns(route) ? ownedSinceMs : nowMs;
        owned = route.rules.fences();
    }

    void disownUnless(Set<Rule> claimed) {
        owned = claimed.containsAll(owned) ? owned : List.of();
    }

    long ownedSinceMs() {
        return ownedSinceMs;
    }
}
