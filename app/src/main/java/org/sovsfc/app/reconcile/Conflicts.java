package org.sovsfc.app.reconcile;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.steering.Rule;

/** What one chain's rollout has to wait for in the others: room, traffic that changes hands, and pickups. */
final class Conflicts {
    private final Rollouts all;

    Conflicts(Rollouts all) {
        this.all = all;
    }

    /** A newcomer does not send until the chains that make room for it have left, or have had their time to. */
    Wait roomIsMade(ChainRollout chain) {
        if (chain.earlier.stream().anyMatch(RouteRollout::hasGates)) {
            return Wait.NONE;
        }
        Set<DeviceId> devices = chain.target().orElseThrow().devices;
        long patienceMs = 2L * all.settings().installTimeoutMs();
        long nowMs = all.loop.nowMs();
        return all.changing().filter(other -> other != chain && other.orderedMs() <= chain.orderedMs()
                        && other.orderedMs() + patienceMs > nowMs
                        && sending(other).anyMatch(route -> !Collections.disjoint(route.devices, devices)))
                .findAny().map(other -> Wait.OTHER_CHAINS).orElse(Wait.NONE);
    }

    Wait handoverIsDone(ChainRollout chain) {
        Set<Rule> givenUp = chain.fences.givenUp();
        return Wait.OTHER_CHAINS.unless(givenUp.isEmpty()
                || all.changing().noneMatch(other -> takesOver(chain, givenUp, other, sending(other))));
    }

    /** Whether the chains whose handover this one waits for are, directly or through others, waiting for its own. */
    boolean isDeadlocked(ChainRollout chain) {
        Set<ChainRollout> reached = new HashSet<>();
        Deque<ChainRollout> next = new ArrayDeque<>(List.of(chain));
        while (!next.isEmpty() && !reached.contains(chain)) {
            ChainRollout waiter = next.poll();
            Set<Rule> givenUp = waiter.fences.standing() ? Set.of() : waiter.fences.givenUp();
            if (!givenUp.isEmpty()) {
                all.changing().filter(other -> takesOver(waiter, givenUp, other,
                        other.earlier.stream().filter(RouteRollout::hasGates))).filter(reached::add).forEach(next::add);
            }
        }
        return reached.contains(chain);
    }

    /** Whether only a chain's former fences keep its traffic from a gate that another chain is giving up. */
    private static boolean takesOver(ChainRollout chain, Set<Rule> givenUp, ChainRollout from,
                                     Stream<RouteRollout> itsRoutes) {
        return from != chain && itsRoutes
                .filter(route -> chain.desired().fenced().filter(route.route.ends()::sharesTrafficWith).isPresent())
                .flatMap(route -> route.rules.gates().stream())
                .anyMatch(gate -> givenUp.stream().anyMatch(fence -> fence.overrides(gate)))
                && !from.fences.givenUp().isEmpty();
    }

    private Stream<RouteRollout> sending(ChainRollout chain) {
        return chain.earlier.stream().filter(route -> route.hasGates() || route.stage() == RouteStage.CLOSING
                && !all.tables.confirmIfReachable(route.outerGates()).isOver());
    }

    /** A route may match headers beyond its gates once only its own packets can have them. */
    Wait pickupsAreFree(ChainRollout chain) {
        List<Pickup> wanted = chain.target().orElseThrow().pickups;
        return Wait.OTHER_CHAINS.unless(wanted.isEmpty() || all.changing().allMatch(other ->
                inTheWay(other, chain).findAny().isEmpty() && (other == chain || !isAboutToLeave(other, wanted))));
    }

    /** In a repair a chain can be given the VNF of one that is shut, before that has its next order. */
    private boolean isAboutToLeave(ChainRollout chain, List<Pickup> places) {
        return chain.isShut() && chain.target().filter(route -> route.mayPickUp(all.tables)
                && route.pickups.stream().anyMatch(pickup -> places.stream().anyMatch(pickup::overlaps))).isPresent();
    }

    /** A chain may be waiting for its own route to go, or two chains for each other's: it breaks before it makes. */
    boolean mustBreakFirst(ChainRollout chain) {
        return awaitsPickups(chain) && all.changing().filter(Conflicts::awaitsPickups)
                .flatMap(other -> inTheWay(other, chain)).anyMatch(RouteRollout::hasGates);
    }

    private static boolean awaitsPickups(ChainRollout chain) {
        return chain.target().filter(route -> route.stage().isBefore(RouteStage.BODY) && !route.pickups.isEmpty())
                .isPresent();
    }

    /** One chain's earlier routes whose packets could be taken for those of a chain's target, or the reverse. */
    private Stream<RouteRollout> inTheWay(ChainRollout owner, ChainRollout of) {
        List<Pickup> wanted = of.target().orElseThrow().pickups;
        return owner.earlier.stream().filter(route -> route.pickups.stream()
                .filter(pickup -> (owner != of || pickup.behindVnf()) && wanted.stream().anyMatch(pickup::overlaps))
                .anyMatch(pickup -> owner.target().filter(next -> next.pickups.contains(pickup)).isEmpty()
                        || !owner.mayMix(route)) && route.mayPickUp(all.tables));
    }

    /**
     * Whether an earlier route's exits need its fences. When a switch returns with such an exit, fences that have gone
     * would cut a broader chain off, so they come back only if some route sends packets that the exit could take.
     */
    boolean exitsNeedFences(ChainRollout chain, RouteRollout route) {
        return route.mayPickUp(all.tables) && (route.isPicking() || chain.hasClaimed(route.rules.fences())
                || route.pickups.stream().filter(pickup -> !all.tables.confirmIfReachable(route.pickupRules()
                        .filter(rule -> rule.device().equals(pickup.port().deviceId()))).isOver())
                        .anyMatch(this::isInUse));
    }

    private boolean isInUse(Pickup pickup) {
        return all.chains().flatMap(chain -> chain.routes().stream())
                .anyMatch(route -> route.isPicking() && route.pickups.stream().anyMatch(pickup::overlaps));
    }
}
