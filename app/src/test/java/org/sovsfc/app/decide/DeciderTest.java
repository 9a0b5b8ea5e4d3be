package org.sovsfc.app.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.app.simulation.Square.chain;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.DrainResult;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.simulation.Rig;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.traffic.Match;

/** What the simulation does not judge: who gets capacity and traffic, and what the operator is told. */
class DeciderTest {
    private final Square square = new Square();
    private final Rig rig = square.rig;

    private static Chain.Builder sovereign(String id, double mbps, String ports) {
        return chain(id, mbps, ports).transitIn(Set.of("eu"));
    }

    private Reason reason(String id) {
        return square.get(id).rejection().orElseThrow().reason();
    }

    @Test
    void aSuspendedChainGetsReturningCapacityBeforeAnOlderRejectedOne() {
        square.add(sovereign("filler", 60, "1"));
        assertThat(square.add(sovereign("rejected", 70, "2")).state()).isEqualTo(ChainState.REJECTED);
        square.add(sovereign("ran", 40, "3"));
        rig.change(() -> square.world.part("paris-berlin").setUp(false));
        assertThat(square.get("ran").state()).isEqualTo(ChainState.SUSPENDED);
        rig.await(rig.decider().remove(List.of("filler"), false));
        rig.change(() -> square.world.part("paris-berlin").setUp(true));
        assertThat(square.get("ran").state()).isEqualTo(ChainState.ACTIVE);
        assertThat(reason("rejected")).isEqualTo(Reason.BANDWIDTH);
    }

    @Test
    void onlyPreemptionEvictsAndTheLoserReturns() {
        square.add(sovereign("light", 60, "1"));
        assertThat(square.add(sovereign("polite", 60, "2").weight(5)).state()).isEqualTo(ChainState.REJECTED);
        assertThat(square.add(sovereign("heavy", 60, "3").weight(5), RequestOption.PREEMPT).state())
                .isEqualTo(ChainState.ACTIVE);
        rig.clock().pass(5000);
        assertThat(square.get("light").rejection().orElseThrow().detail()).contains("chain heavy (weight 5)");
        rig.await(rig.decider().remove(List.of("heavy"), false));
        rig.clock().pass(5000);
        assertThat(square.get("light").state()).isEqualTo(ChainState.ACTIVE);
    }

    @Test
    void anUpdateThatDoesNotFitLeavesTheChainAsItWas() {
        StoredChain before = square.add(sovereign("c", 60, "1"));
        assertThatThrownBy(() -> rig.await(rig.decider().submit(
                Submission.update("c", old -> old.toBuilder().mbps(101).build(), Set.of()))))
                .hasMessageContaining("the chain stays as it was: BANDWIDTH");
        assertThat(square.get("c")).isEqualTo(before);
    }

    @Test
    void aChainWaitsWhileTheZoneThatItAvoidsCouldBeAnywhere() {
        square.add(chain("c", 10, "1").avoid(Set.of("ch")));
        rig.change(() -> List.of("zurich", "fw-zurich").forEach(name -> square.world.part(name).without("zone")));
        assertThat(square.get("c").rejection()).contains(Rejection.of(Reason.POLICY,
                "no switch is in \"ch\", which it avoids, and zurich has no zone; annotate the switches again"));
        rig.change(() -> square.world.part("zurich").with("zone", "ch"));
        assertThat(square.get("c").placement().orElseThrow().path()).containsExactly("paris", "berlin", "warsaw");
    }

    @Test
    void ofTwoChainsThatComeToClashTheAdmittedOneKeepsItsTrafficAndCanChange() {
        square.add(Chain.builder("late", "a", "c", 10).match(Match.parse("proto=udp,dport=1")));
        square.add(chain("first", 10, "1").to(square.world.part("b").address().toString()));
        rig.change(() -> square.world.part("b").with("name", "c"));
        assertThat(reason("late")).isEqualTo(Reason.AMBIGUOUS);
        rig.await(rig.decider().submit(Submission.update("first", old -> old.toBuilder().mbps(20).build(), Set.of())));
        assertThat(square.get("first").state()).isEqualTo(ChainState.ACTIVE);
        rig.await(rig.decider().remove(List.of("first"), false));
        rig.clock().pass(5000);
        assertThat(square.get("late").state()).isEqualTo(ChainState.ACTIVE);
    }

    @Test
    void ofTwoOutbidChainsThatClashOnlyOneGetsTheTrafficThatIsGivenUp() {
        square.add(Chain.builder("second", "a", "c", 10).match(Match.parse("proto=udp,dport=1")));
        square.add(Chain.builder("third", "a", "c", 10).match(Match.parse("proto=udp,dport=1")));
        square.add(chain("first", 10, "1").to(square.world.part("b").address().toString()));
        rig.change(() -> square.world.part("b").with("name", "c"));
        rig.await(rig.decider().remove(List.of("first"), false));
        rig.clock().pass(5000);
        assertThat(square.get("second").state()).isEqualTo(ChainState.ACTIVE);
        assertThat(square.get("third").rejection().orElseThrow().detail()).startsWith("chain \"second\" already");
    }

    @Test
    void aChainThatWasAnsweredActiveKeepsItsRulesIfTheLeaderDiesAtOnce() {
        assertThat(square.add(chain("c", 10, "1")).state()).isEqualTo(ChainState.ACTIVE);
        int rules = rig.ruleCount();
        rig.crash(true);
        assertThat(rig.clock().passUntil(() -> rig.ruleCount() < rules, 60_000)).as("a rule goes").isFalse();
        assertThat(square.get("c").state()).isEqualTo(ChainState.ACTIVE);
    }

    @Test
    void aStoreThatFailsDuringADrainEndsTheTerm() {
        square.add(chain("c", 10, "1"));
        rig.clock().pass(5000);
        Decider before = rig.decider();
        rig.store().crashAfter(5); // Past the commit of the mark, in that of the move.
        CompletableFuture<DrainResult> answer = before.drain("fw-zurich", true);
        rig.clock().pass(10_000);
        assertThat(answer).isNotDone();
        assertThat(rig.decider()).isNotSameAs(before);
        assertThat(square.get("c").placement().orElseThrow().embedding().vnfs()).containsExactly("fw-berlin");
    }
}
