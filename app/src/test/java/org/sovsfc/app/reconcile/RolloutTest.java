package org.sovsfc.app.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sovsfc.app.steering.Rule;

/** One test for each invariant of docs/rollout.md. Most hold a step up, see the next one wait, and let it go. */
class RolloutTest extends RolloutFixture {
    @Test
    void noGateOpensBeforeTheBodyIsConfirmed() {
        holdUp(List.of(first.lastHop()));
        want(REST_MS, first.after());
        assertThat(switches.hasAll(first.rules.fences()) && switches.hasNone(first.rules.gates())).isTrue();
        letGo();
        assertThat(switches.hasAll(first.rules.gates())).isTrue();
    }

    @Test
    void noGateOpensBeforeTheErrorsAboutItsPacketsAreFenced() {
        DrawnChain moved = DrawnChain.of("c", "proto=udp", 2, 4, 9);
        run(first);
        holdUp(moved.errorFences());
        want(REST_MS, moved.after(first));
        assertThat(switches.hasNone(moved.rules.gates())).isTrue();
        letGo();
        assertThat(switches.hasAll(moved.rules.gates())).isTrue();
    }

    @Test
    void noGateOpensBeforeItsPacketsAreTakenBackFromAVnfWhoseTagAnotherRouteHad() {
        DrawnChain abandoned = DrawnChain.of("c", "proto=udp", 1, 6);
        DrawnChain next = DrawnChain.of("c", "proto=udp", 2, 6);
        holdUp(List.of(abandoned.lastHop()));
        want(1, abandoned.after());
        switches.check = () -> assertThat(switches.hasNone(next.rules.gates()) || switches.hasAll(next.returns()))
                .isTrue();
        want(REST_MS, next.after(abandoned));
        assertThat(confirmed).containsExactly(next.desired);
    }

    @Test
    void aNewLeaderSendsNothingFromAVnfIntoARouteThatMayHaveNoBody() {
        DrawnChain running = DrawnChain.of("c", "proto=udp", 1, 6);
        DrawnChain unbuilt = DrawnChain.of("c", "proto=udp", 2, 6);
        run(running);
        DrawnChain.SWITCHES.forEach(device -> reconciler.setOnline(device, false));
        holdUp(List.of(unbuilt.lastHop()));
        switches.check = () -> assertThat(switches.hasNone(unbuilt.returns())
                || switches.hasNone(running.rules.gates()) && retired.contains(1)).isTrue();
        reconciler = takeOver(List.of(DrawnChain.of("c", "proto=udp", 3, 3).after(running, unbuilt)));
        clock.pass(REST_MS);
        assertThat(retired).contains(1);
    }

    @Test
    void theLastRouteToOpenTakesItsPacketsBackFromAVnfWhileItDrains() {
        DrawnChain oldest = DrawnChain.of("c", "proto=udp", 1, 6);
        DrawnChain brief = DrawnChain.of("c", "proto=udp", 2, 6);
        run(oldest);
        holdUp(brief.rules.gates().subList(0, 1));
        want(1, brief.after(oldest));
        switches.refused = entry -> false;
        want(1, DrawnChain.of("c", "proto=udp", 3, 3).after(oldest, brief));
        assertThat(clock.passUntil(() -> switches.hasNone(brief.rules.gates()), REST_MS)).isTrue();
        clock.pass(DRAIN_MS / 2);
        assertThat(switches.hasAll(brief.returns())).isTrue();
    }

    @Test
    void theRouteOfAMoveThatIsUndoneStaysWhileAVnfsPacketsMayStillTakeIt() {
        DrawnChain running = DrawnChain.of("c", "proto=udp", 2, 6);
        DrawnChain undone = DrawnChain.of("c", "proto=udp", 3, 6);
        run(running);
        holdUp(undone.rules.gates());
        want(1, undone.after(running));
        assertThat(switches.hasAll(undone.returns())).isTrue();
        holdUp(undone.returns());
        want(REST_MS, running.after(undone));
        assertThat(switches.has(undone.lastHop())).isTrue();
        letGo();
        assertThat(retired).containsExactly(3);
    }

    @Test
    void aChainIsConfirmedOnlyWithItsGates() {
        holdUp(first.rules.gates());
        want(REST_MS, first.after());
        assertThat(confirmed).isEmpty();
        letGo();
        assertThat(confirmed).containsExactly(first.desired);
    }

    @Test
    void noFenceIsEverAwayDuringAMove() {
        run(first);
        switches.check = () -> assertThat(first.desired.perimeter().fences()).allMatch(switches::has);
        want(REST_MS, second.after(first));
        assertThat(retired).containsExactly(1);
    }

    @Test
    void theOldGatesStayUntilTheNewAreConfirmed() {
        run(first);
        holdUp(second.rules.gates());
        want(REST_MS, second.after(first));
        assertThat(switches.hasAll(first.rules.gates())).isTrue();
        letGo();
        assertThat(switches.hasNone(first.rules.gates())).isTrue();
    }

    @Test
    void aNarrowerFenceWaitsForTheNewGates() {
        DrawnChain narrower = DrawnChain.of("c", "proto=udp,dport=53", 2, 4);
        run(first);
        holdUp(narrower.rules.gates());
        want(REST_MS, narrower.after(first));
        assertThat(switches.hasNone(narrower.rules.fences())).isTrue();
        letGo();
        assertThat(switches.hasAll(narrower.rules.fences())).isTrue();
    }

    @Test
    void theOldFencesStayAtASwitchThatWasAwayUntilItHasTakenTheNew() {
        DrawnChain narrower = DrawnChain.of("c", "proto=udp,dport=53", 2, 4);
        run(first);
        reconciler.setOnline(DrawnChain.device(1), false);
        want(REST_MS, narrower.suspended().after(first));
        holdUp(narrower.rules.fences());
        reconciler.setOnline(DrawnChain.device(1), true);
        clock.pass(REST_MS);
        assertThat(switches.hasAll(first.rules.fences())).isTrue();
        letGo();
        assertThat(switches.hasNone(first.rules.fences())).isTrue();
    }

    @Test
    void theOldFencesStayUntilTheNewStand() {
        DrawnChain narrower = DrawnChain.of("c", "proto=udp,dport=53", 2, 4);
        run(first);
        holdUp(narrower.rules.fences());
        want(REST_MS, narrower.after(first));
        assertThat(switches.hasAll(first.rules.fences())).isTrue();
        letGo();
        assertThat(switches.hasNone(first.rules.fences())).isTrue();
    }

    @Test
    void theOldGatesStayUntilTheOldFencesHaveGone() {
        run(first);
        holdUp(first.rules.fences());
        want(REST_MS, DrawnChain.of("c", "", 2, 4).after(first));
        assertThat(switches.hasAll(first.rules.gates())).isTrue();
        letGo();
        assertThat(retired).containsExactly(1);
    }

    @Test
    void theOldBodyStaysWhileAnExitThatIsOutOfReachLeadsIntoIt() {
        DrawnChain routed = DrawnChain.of("c", "proto=udp", 1, 5);
        run(routed);
        reconciler.setOnline(DrawnChain.device(5), false);
        want(REST_MS, second.after(routed));
        assertThat(switches.has(routed.lastHop())).isTrue();
        reconciler.setOnline(DrawnChain.device(5), true);
        clock.pass(REST_MS);
        assertThat(retired).containsExactly(1);
    }

    @Test
    void aRouteKeepsItsTagsUntilItsLastRuleHasGone() {
        run(first);
        holdUp(List.of(first.lastHop()));
        want(REST_MS, second.after(first));
        assertThat(retired).isEmpty();
        letGo();
        assertThat(retired).containsExactly(1);
    }

    @Test
    void aFenceStaysAboveTheGateThatAnotherChainIsGivingUp() {
        DrawnChain narrow = DrawnChain.of("n", "proto=udp,dport=53", 3, 3);
        run(first, narrow);
        holdUp(DrawnChain.of("c", "proto=tcp", 2, 4).rules.gates());
        want(REST_MS, DrawnChain.of("c", "proto=tcp", 2, 4).after(first), DrawnChain.of("n", "", 4, 3).after(narrow));
        assertThat(switches.hasAll(first.rules.gates()) && switches.hasAll(narrow.rules.fences())).isTrue();
        letGo();
        assertThat(switches.hasNone(narrow.rules.fences())).isTrue();
    }

    @Test
    void theOldBodyAndItsErrorFencesStayUntilItHasDrained() {
        run(first);
        want(DRAIN_MS - 1, DrawnChain.of("c", "proto=udp", 2, 4, 9).after(first));
        assertThat(switches.hasNone(first.rules.gates())).isTrue();
        assertThat(switches.hasAll(first.rules.body()) && switches.hasAll(first.errorFences())).isTrue();
        assertThat(retired).isEmpty();
        clock.pass(DRAIN_MS);
        assertThat(switches.hasNone(first.rules.body()) && switches.hasNone(first.errorFences())).isTrue();
        assertThat(retired).containsExactly(1);
    }

    @Test
    void theOldBodyStaysWhileItsIngressIsOutOfReach() {
        run(first);
        reconciler.setOnline(DrawnChain.device(1), false);
        want(REST_MS, first.withdrawn().after(first));
        assertThat(switches.has(first.lastHop())).isTrue();
        reconciler.setOnline(DrawnChain.device(1), true);
        clock.pass(REST_MS);
        assertThat(switches.isEmpty()).isTrue();
    }

    @Test
    void theOldBodyStaysWhileASideGateOfAnEarlierLeaderLeadsIntoIt() {
        run(first);
        DrawnChain.SWITCHES.forEach(device -> reconciler.setOnline(device, false));
        switches.check = () -> assertThat(switches.has(first.lastHop())
                || switches.hasNone(first.desired.perimeter().sideGates())).isTrue();
        reconciler = takeOver(List.of(first.withdrawn().after(first)));
        clock.pass(REST_MS);
        assertThat(gone).containsExactly("c");
    }

    @Test
    void noGateOpensWhileAStrayOfAnEarlierLeaderCouldTakeItsPackets() {
        DrawnChain.SWITCHES.forEach(device -> reconciler.setOnline(device, false));
        Rule own = first.lastHop();
        Rule stray = Rule.of(own.device(), own.priority() + 1, own.selector(), second.lastHop().treatment());
        switches.add(stray.device(), List.of(stray), refused -> { });
        switches.check = () -> assertThat(switches.has(stray) && switches.hasAll(first.rules.gates())).isFalse();
        reconciler = takeOver(List.of());
        run(first);
    }

    @Test
    void aNewLeaderKeepsTheErrorFencesOfARouteThatItCannotClose() {
        run(first);
        DrawnChain.SWITCHES.forEach(device -> reconciler.setOnline(device, false));
        reconciler = takeOver(List.of(DrawnChain.of("c", "proto=udp", 2, 4, 9).after(first)));
        reconciler.setOnline(DrawnChain.device(1), false);
        clock.pass(REST_MS);
        assertThat(switches.hasAll(first.rules.gates()) && switches.hasAll(first.errorFences())).isTrue();
    }

    @Test
    void anExitWaitsUntilBroaderChainsHaveLetGoOfItsTraffic() {
        DrawnChain routed = DrawnChain.of("c", "proto=udp", 1, 5);
        holdUp(routed.rules.fences());
        want(REST_MS, routed.after());
        switches.refused = entry -> false;
        assertThat(clock.passUntil(() -> switches.hasAll(routed.rules.fences()), REST_MS)).isTrue();
        clock.pass(DRAIN_MS - 1);
        assertThat(switches.hasNone(routed.exits())).isTrue();
        clock.pass(DRAIN_MS);
        assertThat(switches.hasAll(routed.exits())).isTrue();
    }

    @Test
    void anExitWaitsForThatOfAChainWhichIsShutAndHasNoOrderYet() {
        DrawnChain shut = DrawnChain.of("s", "proto=udp,dport=53", 1, 5);
        DrawnChain next = DrawnChain.of("c", "proto=udp", 2, 5);
        run(shut);
        reconciler.setShut("s", true);
        want(REST_MS, next.after());
        assertThat(switches.hasNone(next.exits())).isTrue();
        want(REST_MS, shut.suspended().after(shut));
        assertThat(confirmed).contains(next.desired);
    }

    @Test
    void routesThatCouldBeMixedUpAtAVnfAreNeverThereTogether() {
        DrawnChain wide = DrawnChain.of("c", "proto=udp", 1, 5);
        DrawnChain narrow = DrawnChain.of("c", "proto=udp,dport=53", 2, 5);
        run(wide);
        switches.check = () -> assertThat(switches.hasNone(wide.exits()) || switches.hasNone(narrow.exits())).isTrue();
        holdUp(wide.exits());
        want(REST_MS, narrow.after(wide));
        letGo();
        assertThat(confirmed).contains(narrow.desired);
    }

    @Test
    void theOldBodyStaysUntilWhatLeftByItsExitsHasPassed() {
        DrawnChain old = DrawnChain.of("c", "proto=udp", 1, 5);
        run(old);
        want(DRAIN_MS / 3, second.after(old));
        want(DRAIN_MS / 3, DrawnChain.of("c", "proto=udp", 4, 5).after(old, second));
        assertThat(switches.hasAll(old.exits())).isTrue();
        assertThat(clock.passUntil(() -> switches.hasNone(old.exits()), REST_MS)).isTrue();
        clock.pass(DRAIN_MS - 1);
        assertThat(switches.has(old.lastHop())).isTrue();
        clock.pass(DRAIN_MS);
        assertThat(retired).contains(1);
    }

    @Test
    void aNewcomerWaitsForTheChainThatMakesRoomForIt() {
        DrawnChain newcomer = DrawnChain.of("n", "proto=tcp", 3, 3);
        run(first);
        holdUp(List.of(second.lastHop()));
        want(REST_MS, second.after(first), newcomer.after());
        assertThat(switches.has(newcomer.lastHop()) && switches.hasNone(newcomer.rules.gates())).isTrue();
        letGo();
        assertThat(confirmed).contains(newcomer.desired);
    }

    @Test
    void aChainThatIsShutClosesItsGatesAtOnce() {
        run(first);
        reconciler.setShut("c", true);
        clock.pass(1);
        assertThat(switches.hasNone(first.rules.gates()) && switches.hasAll(first.rules.fences())).isTrue();
        reconciler.setShut("c", false);
        clock.pass(1);
        assertThat(switches.hasAll(first.rules.gates())).isTrue();
    }

    @Test
    void aChainIsGoneOnlyWithItsLastRule() {
        run(first);
        holdUp(first.rules.fences());
        want(REST_MS, first.withdrawn().after(first));
        assertThat(gone).isEmpty();
        letGo();
        assertThat(gone).containsExactly("c");
        assertThat(switches.isEmpty()).isTrue();
    }
}
