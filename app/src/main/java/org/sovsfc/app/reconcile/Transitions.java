package org.sovsfc.app.reconcile;

import static java.util.stream.Stream.concat;
import static org.sovsfc.app.reconcile.RouteStage.BODY;
import static org.sovsfc.app.reconcile.RouteStage.CLOSING;
import static org.sovsfc.app.reconcile.RouteStage.DRAINING;
import static org.sovsfc.app.reconcile.RouteStage.EXITS;
import static org.sovsfc.app.reconcile.RouteStage.FENCED;
import static org.sovsfc.app.reconcile.RouteStage.FLUSHING;
import static org.sovsfc.app.reconcile.RouteStage.GATES;
import static org.sovsfc.app.reconcile.RouteStage.LEAVING;
import static org.sovsfc.app.reconcile.RouteStage.OPEN;
import static org.sovsfc.app.reconcile.RouteStage.SEALED;
import static org.sovsfc.app.reconcile.RouteStage.SEALING;
import static org.sovsfc.app.reconcile.RouteStage.SUPERSEDED;

import java.util.ArrayList;
import java.util.List;
import org.sovsfc.app.steering.Rule;

/**
 * The state machine of one chain's rollout: each route's next step, and what that step waits for. Every wait keeps one
 * invariant of docs/rollout.md. Nothing changes until a step is taken.
 */
final class Transitions {
    private final ChainRollout chain;
    private final Rollouts all;
    private final SwitchTables tables;

    /** A change, and what must be over before it is made. */
    static final class Step {
        final Wait wait;
        final Runnable change;

        Step(Wait wait, Runnable change) {
            this.wait = wait;
            this.change = change;
        }
    }

    Transitions(ChainRollout chain, Rollouts all) {
        this.chain = chain;
        this.all = all;
        this.tables = all.tables;
    }

    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        if (!chain.fences.standing()) {
            steps.add(new Step(newFencesStand(), () -> chain.fences.stand(tables)));
        } else if (chain.fences.keepsAny()) {
            steps.add(new Step(tables.confirm(chain.fences.successors()), chain.fences::release));
        }
        chain.earlier.forEach(route -> steps.add(takeOut(route)));
        chain.target().ifPresent(route -> steps.add(bringIn(route)));
        return steps;
    }

    private Step bringIn(RouteRollout route) {
        if (chain.isShut() && !route.stage().isBefore(BODY)) {
            return move(route, BODY, Wait.OWN_CHAIN.unless(route.stage() != BODY));
        }
        switch (route.stage()) {
            case WAITING: return move(route, FENCED, fencesStand(route));
            case FENCED: return move(route, BODY, onlyItsOwnPacketsReachItsPickups(route));
            case BODY: return move(route, EXITS, pathIsWhole(route));
            case EXITS: return move(route, GATES, pathIsWhole(route).then(() -> all.conflicts.roomIsMade(chain)));
            case GATES: return move(route, OPEN, tables.confirm(concat(route.entrances(), chain.returnsOf(route))));
            default: return move(route, OPEN, Wait.OWN_CHAIN);
        }
    }

    private Step takeOut(RouteRollout route) {
        if (route.hasGates() && (chain.isShut() || chain.target().isEmpty() || all.conflicts.mustBreakFirst(chain))) {
            return move(route, CLOSING, Wait.NONE);
        }
        switch (route.stage()) {
            case GATES:
            case OPEN: return move(route, SUPERSEDED, successorIsOpen());
            case SUPERSEDED: return new Step(oldFencesAreGone(route).then(this::newGatesCanFollow),
                    () -> chain.drain(route));
            case CLOSING: return move(route, DRAINING, nothingEnters(route));
            case DRAINING: return move(route, SEALING, drained(route.sinceMs()).and(handedOverHavePassed(route)));
            case SEALING: return move(route, SEALED, tables.confirmIfReachable(route.pickupRules()));
            case SEALED: return move(route, FLUSHING, tables.confirm(route.entrances()));
            case FLUSHING: return move(route, LEAVING, drained(route.sinceMs()).unless(!chain.sharesAPickup(route))
                    .and(handedOverHavePassed(route)));
            case LEAVING: return new Step(tables.confirmIfReachable(route.all()), () -> chain.retire(route));
            default: return move(route, CLOSING, Wait.NONE);
        }
    }

    private Step move(RouteRollout route, RouteStage next, Wait wait) {
        return new Step(wait, () -> chain.move(route, next));
    }

    /** Traffic that a broader chain took to a routed VNF would leave it by this route's exit. */
    private Wait fencesStand(RouteRollout route) {
        return !route.hasExits() || chain.fences.owns(route) ? Wait.NONE : tables.confirm(route.fences());
    }

    private Wait onlyItsOwnPacketsReachItsPickups(RouteRollout route) {
        return drained(chain.fences.ownedSinceMs()).unless(!route.hasExits()).and(all.conflicts.pickupsAreFree(chain));
    }

    /** No packet is let in that could get lost, meet no fence, or go on by a route that is closed or gone. */
    private Wait pathIsWhole(RouteRollout route) {
        return tables.confirm(concat(route.named(), chain.claimsOf(route))).and(perimeterIsTight())
                .and(closedRoutesTakeNothing()).and(tables.strayGatesAreGone(route.devices.stream()));
    }

    private Wait perimeterIsTight() {
        List<Rule> fences = chain.fences.wanted();
        return tables.confirmIfReachable(concat(fences.stream(), tables.revokedNear(fences)));
    }

    private Wait closedRoutesTakeNothing() {
        return tables.confirmIfReachable(concat(ReturnClaims.contested(chain.routes()),
                chain.earlier.stream().filter(each -> each.stage() == CLOSING).flatMap(RouteRollout::entrances)));
    }

    private Wait successorIsOpen() {
        return Wait.OWN_CHAIN.unless(chain.target().orElseThrow().stage() == OPEN);
    }

    /** A switch may refuse a new fence, so the one that it replaces stays until then. */
    private Wait newFencesStand() {
        return Wait.OWN_CHAIN.unless(chain.carrying().isEmpty() && chain.hasClaimed(chain.fences.wanted()))
                .then(() -> tables.confirmIfReachable(chain.fences.wanted().stream()))
                .then(() -> all.conflicts.handoverIsDone(chain));
    }

    /** Without its gates they would cut the traffic off. But two chains must not wait for each other. */
    private Wait oldFencesAreGone(RouteRollout route) {
        return Wait.OWN_CHAIN.unless(chain.fences.standing() || all.conflicts.isDeadlocked(chain))
                .then(() -> tables.confirmIfReachable(concat(chain.fences.wantedAndFormer(), route.fences())));
    }

    /** A new gate that gives way to an old one is sent only when that goes, and then nothing may hold it up. */
    private Wait newGatesCanFollow() {
        return tables.confirmIfReachable(chain.target().orElseThrow().rules.gates().stream()
                .flatMap(gate -> tables.of(gate.device()).fencesBefore(gate)));
    }

    /** An ingress switch that is out of reach may still be sending into the route, so that stays until it is back. */
    private Wait nothingEnters(RouteRollout route) {
        return tables.confirm(route.outerGates()).then(() -> tables.strayGatesAreGone(route.devices.stream()))
                .then(() -> tables.confirmIfReachable(concat(route.entrances(), route.gates())))
                // What takes another route's packets back from a VNF leads into this one too.
                .then(() -> tables.confirmIfReachable(ReturnClaims.contested(chain.routes())));
    }

    /** The last packets of a route that closed later may come back from a VNF into this one. */
    private Wait handedOverHavePassed(RouteRollout route) {
        return ReturnClaims.handingOverTo(route, chain.routes(), chain.target()).filter(chain.earlier::contains)
                .map(other -> other.stage() == DRAINING ? drained(other.sinceMs())
                        : Wait.OWN_CHAIN.unless(other.stage() != CLOSING)).reduce(Wait.NONE, Wait::and);
    }

    private Wait drained(long sinceMs) {
        return Wait.until(sinceMs + all.settings().drainMs(), all.loop.nowMs());
    }

    /** What the chain waits for before it is called confirmed: its traffic goes by its target, or nowhere. */
    Wait confirmation() {
        FenceRollout fences = chain.fences;
        return chain.target().map(route -> route.stage() != OPEN ? Wait.OWN_CHAIN
                        : tables.confirm(concat(fences.wanted().stream(), route.all()))).orElse(Wait.NONE)
                .then(() -> Wait.OWN_CHAIN.unless(chain.earlier.stream().noneMatch(RouteRollout::hasGates)))
                .then(this::closedRoutesTakeNothing)
                .then(() -> tables.confirmIfReachable(fences.wantedAndFormer()).and(perimeterIsTight()))
                .then(() -> Wait.OWN_CHAIN.unless(fences.standing() && chain.earlier.stream()
                        .filter(each -> each.mayPickUp(tables)).flatMap(RouteRollout::fences)
                        .allMatch(fences.wanted()::contains)));
    }
}
