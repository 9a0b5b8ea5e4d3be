package org.sovsfc.app.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.sovsfc.app.simulation.Square.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.Need;
import org.sovsfc.api.RejectionReason;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.report.ChainQuestions;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.simulation.Rig;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.switches.FlowSettings;
import org.sovsfc.app.switches.RangeGuard;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.traffic.Match;

class TableSizeTest {
    private static final int RANGE_GUARDS =
            RangeGuard.wanted(Settings.DEFAULTS, FlowSettings.of(true, false, false)).size();
    private static final List<String> SWITCHES = List.of("paris", "berlin", "zurich", "warsaw");

    private final Square square = new Square();
    private Rig rig = square.rig;

    /** The most that the switch has had since this was last asked. */
    private int peak(String name) {
        return rig.mostRules(name) + RANGE_GUARDS;
    }

    private int rules(String name) {
        rig.clock().pass(5000);
        peak(name);
        return peak(name);
    }

    private int leaveRoom(String name, int more) {
        int size = rules(name) + more;
        rig.change(() -> square.world.part(name).with("sfc.maxRules", size));
        return size;
    }

    private List<String> path(String id) {
        return square.get(id).placement().orElseThrow().path();
    }

    private void remove(String id) {
        rig.await(rig.decider().remove(List.of(id), false));
        rig.clock().pass(5000);
    }

    @Test
    void aChainGoesRoundAFullSwitchAndIsRejectedIfItCannot() {
        square.add(chain("first", 1, "1"));
        int size = leaveRoom("zurich", 1);
        square.add(chain("second", 1, "2"));
        assertThat(path("second")).containsExactly("paris", "berlin", "warsaw");

        Chain.Builder swiss = chain("swiss", 1, "3").processIn(Set.of("ch"));
        Rejection foretold = rig.await(rig.decider().lackOfTable(swiss.build())).orElseThrow();
        assertThat(foretold.reason()).isEqualTo(Reason.TABLE_FULL);
        assertThat(foretold.detail()).contains("at switch zurich, where " + (size - 1) + " of " + size + " are taken");
        assertThat(square.add(swiss).rejection()).contains(foretold);
        assertThat(ChainQuestions.explain(rig.decider().snapshot(), square.get("swiss"),
                Settings.DEFAULTS.options(() -> false)).reason()).contains(RejectionReason.TABLE_FULL);

        remove("first");
        assertThat(square.get("swiss").state()).isEqualTo(ChainState.ACTIVE);
        assertThat(peak("zurich")).isLessThanOrEqualTo(size);
    }

    @Test
    void aLeavingRouteCountsUntilItHasGoneAndThenAWaitingChainIsRetried() {
        rig = new Rig(square.world, Map.of("drainMs", "3000"), 1);
        submit(chain("first", 1, "1"));
        int size = leaveRoom("zurich", 0);
        submit(chain("first", 1, "1").processIn(Set.of("de")));
        assertThat(submit(chain("swiss", 1, "2").processIn(Set.of("ch"))).state()).isEqualTo(ChainState.REJECTED);
        rig.clock().pass(10_000);
        assertThat(rig.decider().require("swiss").state()).isEqualTo(ChainState.ACTIVE);
        assertThat(peak("zurich")).isEqualTo(size);
    }

    private StoredChain submit(Chain.Builder chain) {
        return rig.await(rig.decider().submit(Submission.put(chain.build(), Set.of()))).chains().get(0);
    }

    @Test
    void aRequestWhoseFencesDoNotFitIsNotStored() {
        int size = leaveRoom("paris", 2);
        assertThatThrownBy(() -> square.add(chain("c", 1, "1")))
                .hasMessageContainingAll("the chain's fences need", "switch paris", "of " + size, "sfc.maxRules");
        assertThat(rig.decider().snapshot().chains()).isEmpty();
        assertThat(square.add(chain("open", 1, "1").failOpen(true)).rejection().orElseThrow().reason())
                .isEqualTo(Reason.TABLE_FULL);
        assertThat(peak("paris")).isEqualTo(size - 2);
    }

    @Test
    void aLoweredSizeEvictsNothingAndWarns() {
        StoredChain running = square.add(chain("c", 1, "1"));
        int size = leaveRoom("paris", -3);
        assertThat(square.get("c")).isEqualTo(running);
        assertThat(rules("paris")).isEqualTo(size + 3);
        assertThat(rig.decider().usage().needs()).extracting(Need::kind, Need::subject)
                .containsExactly(tuple(Need.Kind.TABLE_SIZE, "paris"));
        assertThat(submit(chain("c", 2, "1")).state()).as("an update that needs no rule").isEqualTo(ChainState.ACTIVE);
        remove("c");
        assertThat(rig.decider().usage().needs()).isEmpty();
    }

    @Test
    void aRepairAtAFullIngressWaitsForItsOldGatesEvenIfASwitchOfTheOldRouteIsAway() {
        square.add(chain("c", 1, "1"));
        int size = leaveRoom("paris", 2);
        rig.setPower("zurich", false);
        assertThat(square.get("c").state()).isEqualTo(ChainState.ACTIVE);
        assertThat(path("c")).contains("berlin");
        assertThat(peak("paris")).isLessThanOrEqualTo(size);
    }

    @Test
    void noChainIsMovedOntoAFullSwitch() {
        square.add(chain("roaming", 60, "1").processIn(Set.of("de")));
        submit(chain("roaming", 60, "1"));
        square.add(chain("small", 1, "3").processIn(Set.of("de")));
        int size = leaveRoom("zurich", 0);
        rig.await(rig.decider().optimize(OptionalInt.empty(), Set.of()));
        assertThat(square.add(chain("german", 60, "2").transitIn(Set.of("eu"))).state()).isEqualTo(ChainState.REJECTED);
        assertThat(path("roaming")).contains("berlin");
        assertThat(peak("zurich")).isEqualTo(size);
        leaveRoom("zurich", 100);
        assertThat(path("roaming")).contains("zurich");
        assertThat(square.get("german").state()).isEqualTo(ChainState.ACTIVE);
    }

    @Test
    void nobodyIsPreemptedForAChainThatGetsNoRoute() {
        square.add(chain("light", 60, "1").transitIn(Set.of("eu")));
        leaveRoom("berlin", 0);
        assertThat(square.add(chain("heavy", 60, "2").transitIn(Set.of("eu")).weight(5), RequestOption.PREEMPT)
                .rejection().orElseThrow().reason()).isEqualTo(Reason.TABLE_FULL);
        assertThat(square.get("light").state()).isEqualTo(ChainState.ACTIVE);
    }

    @Test
    void aLoadFillsOneWayAndThenTheOther() {
        int empty = rules("zurich");
        square.add(chain("sample", 1, "100"));
        leaveRoom("zurich", 4 * (rules("zurich") - empty));
        leaveRoom("berlin", 30);
        List<StoredChain> chains = rig.await(rig.decider().submit(Submission.add(IntStream.rangeClosed(1, 40)
                .mapToObj(i -> chain("c" + i, 1, "" + i).build()).collect(Collectors.toList()), Set.of(), false)))
                .chains();
        assertThat(chains.stream().map(chain -> chain.placement().map(at -> at.path().get(1))
                .orElseGet(() -> chain.rejection().orElseThrow().reason().name())).distinct())
                .containsExactly("zurich", "berlin", "TABLE_FULL");
    }

    /** No switch ever has more than it states. At rest the count is exact, but for gates that neighbours block. */
    @ParameterizedTest
    @ValueSource(ints = {1, 8, 19})
    void randomRequestsNeverOverfillASwitch(int seed) {
        Random random = new Random(seed);
        rig = new Rig(square.world, Map.of("compactAbove", seed % 2 == 0 ? "0" : "1000"), seed);
        Map<String, Integer> sizes = SWITCHES.stream()
                .collect(Collectors.toMap(name -> name, name -> leaveRoom(name, 20 + random.nextInt(80))));
        List<CompletableFuture<?>> answers = new ArrayList<>();
        for (int step = 1; step <= 150; step++) {
            int number = 1 + random.nextInt(12);
            answers.add(random.nextInt(4) == 0 ? rig.decider().remove(List.of("c" + number), true)
                    : rig.decider().submit(Submission.put(randomChain(number, random), Set.of())));
            rig.clock().pass(random.nextInt(400));
            if (step % 50 == 0) {
                rig.clock().pass(30_000);
                for (String name : SWITCHES) {
                    assertThat(peak(name)).as(name).isLessThanOrEqualTo(sizes.get(name));
                    boolean reserves = rig.decider().snapshot().chains().stream()
                            .anyMatch(chain -> !chain.cautions().isEmpty());
                    assertThat(rig.decider().usage().rulesAt(square.world.id(name).toString()).orElseThrow()).as(name)
                            .isBetween(rules(name), reserves ? sizes.get(name) : rules(name));
                }
                rig.failOver();
            }
        }
        assertThat(answers).anyMatch(answer -> !answer.isCompletedExceptionally());
    }

    private static Chain randomChain(int number, Random random) {
        Chain.Builder chain = chain("c" + number, 1 + random.nextInt(40), number + "00" + (random.nextInt(4) == 0
                ? "-" + number + "05" : "")).symmetric(random.nextInt(3) == 0).failOpen(random.nextInt(6) == 0)
                .processIn(List.of(Set.<String>of(), Set.of("de"), Set.of("ch")).get(random.nextInt(3)));
        if (random.nextInt(6) == 0) {
            chain.functions("FW", "NAT");
        }
        return (number == 1 ? chain.match(Match.ANY) : number % 3 == 0 ? chain.from("b").to("a") : chain).build();
    }
}
