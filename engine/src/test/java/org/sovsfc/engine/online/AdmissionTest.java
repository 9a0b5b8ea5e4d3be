package org.sovsfc.engine.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.engine.online.Diamond.NETWORK;
import static org.sovsfc.engine.online.Diamond.chain;
import static org.sovsfc.engine.online.LiveNetwork.ADAPTIVE;
import static org.sovsfc.engine.online.LiveNetwork.GREEDY;
import static org.sovsfc.engine.online.LiveNetwork.OPTIONS;

import com.google.ortools.Loader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.solve.ortools.NativeLibraries;

class AdmissionTest {
    private static final Network DRAINING = Diamond.withVnf(NETWORK, "vnf-de", vnf -> vnf.draining(true));

    private final LiveNetwork live = new LiveNetwork(NETWORK);

    private static AdmissionOptions.Builder by(SolverMethod method) {
        return ADAPTIVE.toBuilder().method(method);
    }

    @Test
    void placesARequestOnItsCheapestWayAndChangesNothingByDeciding() {
        Chain chain = chain("a", 60).symmetric(true).returnMbps(10).build();
        Decision dry = live.admission.admit(List.of(chain), ADAPTIVE);
        assertThat(live.admission.usedCpu("vnf-de")).isZero();

        assertThat(live.admit(ADAPTIVE, chain)).isEqualTo(dry);
        assertThat(live.vnfs("a")).containsExactly("vnf-de");
        assertThat(List.of(live.admission.usedMbps("s:de", "s"), live.admission.usedMbps("s:de", "de"),
                live.admission.usedCpu("vnf-de"), live.admission.usedPortMbps("vnf-de"),
                live.admission.usedMbps("gone", "s"), live.admission.usedCpu("gone")))
                .containsExactly(60.0, 10.0, 70.0, 70.0, 0.0, 0.0);
    }

    @Test
    void aCutReleasesTheChainsOfItsLinkAloneAndTheLinkIsNotUsedAgain() {
        live.bookOn(chain("hit", 10).build(), "vnf-de");
        live.bookOn(chain("spared", 10).build(), "vnf-ch");
        assertThat(live.admission.cut(NETWORK.withLinks(NETWORK.links().values().stream()
                .filter(link -> !link.id().equals("s:de")).collect(Collectors.toList())))).containsOnlyKeys("hit");
        assertThat(live.admission.usedCpu("vnf-de")).isZero();
        assertThat(live.admission.admit(List.of(chain("hit", 10, "de").build()),
                ADAPTIVE.toBuilder().freeCapacityOnly().build()).placed().get("hit").links())
                .noneMatch(segment -> segment.contains("s:de"));
    }

    @Test
    void sparesThePoolThatSovereignChainsDependOn() {
        live.admit(ADAPTIVE, chain("sovereign", 90, "de").build());
        live.admit(ADAPTIVE, chain("free", 10).build());

        assertThat(live.vnfs("free")).containsExactly("vnf-ch");
        assertThat(live.admit(ADAPTIVE, chain("next", 10, "de").build()).placed()).containsOnlyKeys("next");
    }

    @Test
    void movesOnlyTheChainThatIsEnough() {
        live.bookOn(chain("small", 10).build(), "vnf-de");
        live.bookOn(chain("other", 20).build(), "vnf-de");
        live.bookOn(chain("large", 50).build(), "vnf-de");
        Chain wanted = chain("new", 60, "de").build();

        assertThat(live.admit(ADAPTIVE.toBuilder().maxMoves(0).build(), wanted).rejected().get("new").reason())
                .isEqualTo(Reason.CPU);
        assertThat(live.admit(ADAPTIVE, wanted).placed()).containsOnlyKeys("new", "large");
    }

    @Test
    void leavesItToTheSolverWhereManyMustMove() {
        IntStream.range(0, 10).forEach(i -> live.bookOn(chain("c" + i, 10).build(), "vnf-de"));

        assertThat(live.admit(ADAPTIVE, chain("new", 70, "de").build()).placed()).containsKey("new").hasSize(1 + 7);
    }

    @Test
    void aChainThatMovesOffALinkKeepsItsVnf() {
        LiveNetwork narrow = new LiveNetwork(Diamond.withLink(NETWORK, "s:ch", link -> link.mbps(50)));
        narrow.bookOn(chain("old", 50).build(), "vnf-ch");

        assertThat(narrow.admit(ADAPTIVE, Chain.builder("new", "s", "ch", 50).maxLatencyMs(3).build()).placed())
                .containsOnlyKeys("new", "old");
        assertThat(narrow.vnfs("old")).containsExactly("vnf-ch");
    }

    @Test
    void solvesABurstTogether() {
        Decision decision = live.admit(ADAPTIVE, chain("large", 70, "de").build(), chain("a", 50, "de").build(),
                chain("b", 50, "de").build());

        assertThat(decision.placed()).containsOnlyKeys("a", "b");
    }

    @Test
    void amongEqualsTheEarlierWinsButASuspendedChainComesFirst() {
        List<Chain> wanted = List.of(chain("a", 70, "de").weight(2).build(), chain("b", 70, "de").weight(2).build(),
                chain("suspended", 70, "de").build());

        assertThat(live.admission.admit(wanted, ADAPTIVE).placed()).containsOnlyKeys("a");
        assertThat(live.admission.admit(wanted, ADAPTIVE.toBuilder().first(Set.of("suspended")).build()).placed())
                .containsOnlyKeys("suspended");
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "GREEDY"})
    void preemptsOnlyLighterChainsAndAsLittleAsItMust(SolverMethod method) {
        live.admit(ADAPTIVE, chain("w1", 30, "de").build(), chain("w2", 30, "de").weight(2).build(),
                chain("w3", 40, "de").weight(3).build());
        AdmissionOptions preempt = by(method).preempt(true).build();

        assertThat(live.admit(by(method).build(), chain("new", 30, "de").weight(3).build()).placed()).isEmpty();
        assertThat(live.admit(preempt, chain("new", 70, "de").weight(3).build()).placed()).isEmpty();
        assertThat(live.admit(preempt, chain("new", 30, "de").weight(3).build()).preempted()).containsExactly(
                Map.entry("w1", Rejection.of(Reason.PREEMPTED,
                        "chain new (weight 3) took its capacity; its own weight is 1")));
    }

    @Test
    void movesRatherThanPreempts() {
        live.bookOn(chain("light", 70).build(), "vnf-de");

        assertThat(live.admit(ADAPTIVE.toBuilder().preempt(true).build(), chain("new", 70, "de").weight(9).build())
                .placed()).containsOnlyKeys("new", "light");
    }

    @Test
    void anUpdateKeepsItsEmbeddingThenItsVnfsAndAtWorstItsBooking() {
        live.bookOn(chain("a", 60).build(), "vnf-ch");
        Embedding before = live.embeddings.get("a");

        assertThat(live.admit(ADAPTIVE, chain("a", 90).build()).placed()).containsExactly(Map.entry("a", before));
        live.admit(ADAPTIVE, chain("a", 20).from("de").functions("NAT", "FW").build());
        assertThat(live.vnfs("a")).contains("vnf-ch");
        double usedCpu = live.admission.usedCpu("vnf-ch");
        assertThat(live.admit(ADAPTIVE, chain("a", 200).build()).rejected()).containsOnlyKeys("a");
        assertThat(live.admission.usedCpu("vnf-ch")).isEqualTo(usedCpu);
    }

    @Test
    void aRepairKeepsItsVnfsThoughOthersAreNearer() {
        Chain chain = chain("a", 60).build();
        live.bookOn(chain, "vnf-ch");
        Map<String, Embedding> previous = Map.copyOf(live.embeddings);

        assertThat(live.rebase(Diamond.withoutLink(NETWORK, "s:ch")))
                .containsExactly(Map.entry("a", "the link from Lyon to Bern is not in the network"));
        live.admit(ADAPTIVE.toBuilder().first(Set.of("a")).previous(previous).build(), chain);
        assertThat(live.vnfs("a")).containsExactly("vnf-ch");
    }

    @Test
    void aDrainingVnfKeepsWhatCannotLeaveAndGetsNothingNew() {
        Chain stuck = chain("stuck", 10, "de").build();
        Chain free = chain("free", 10).functions("FW", "DPI").build();
        live.bookOn(stuck, "vnf-de");
        live.bookOn(free, "vnf-de", "vnf-ch");
        assertThat(live.rebase(DRAINING)).isEmpty();

        assertThat(live.admit(ADAPTIVE, stuck, free, chain("new", 10, "de").build()).rejected())
                .containsOnlyKeys("stuck", "new");
        assertThat(live.vnfs("free")).containsExactly("vnf-ch", "vnf-ch");
        assertThat(live.admit(ADAPTIVE, chain("stuck", 20, "de").build()).rejected()).containsOnlyKeys("stuck");
        assertThat(live.admit(ADAPTIVE, chain("stuck", 5, "de").build()).placed()).containsOnlyKeys("stuck");
    }

    @Test
    void lowerCapacityShedsTheLightestAndNoMoreThanItMust() {
        live.bookOn(chain("tiny", 5).build(), "vnf-de");
        live.bookOn(chain("light", 40).weight(2).build(), "vnf-de");
        live.bookOn(chain("heavy", 50).weight(3).build(), "vnf-de");

        assertThat(live.rebase(Diamond.withVnf(NETWORK, "vnf-de", vnf -> vnf.cpu(60))))
                .containsExactly(Map.entry("light", "vnf-de has 60 CPU units, too little for all its chains"));
    }

    @Test
    void aVnfThatTurnsRoutedOrChangesZoneLosesItsChains() {
        live.bookOn(chain("light", 5).build(), "vnf-de");
        live.bookOn(chain("heavy", 5, "de").weight(2).build(), "vnf-de");

        assertThat(live.rebase(Diamond.withVnf(NETWORK, "vnf-de", vnf -> vnf.routed(true))).get("light"))
                .contains("told from that of chain heavy");
        assertThat(live.rebase(Diamond.withVnf(NETWORK, "vnf-de", vnf -> vnf.zones(Set.of("ch")))))
                .containsExactly(Map.entry("heavy", "VNF vnf-de is outside its allowed zones"));
    }

    @Test
    void recoveryMayBookAnythingAndLeavesTheCheckToRebase() {
        live.bookOn(chain("a", 70).weight(2).build(), "vnf-de");
        Embedding embedding = live.embeddings.get("a");
        assertThat(live.admission.holds(chain("a", 100).build(), embedding)).isTrue();
        assertThat(live.admission.holds(chain("b", 70).build(), embedding)).isFalse();

        live.admission.book(chain("b", 70).build(), embedding);
        live.admission.book(chain("c", 1, "ch").build(), embedding);
        assertThat(live.rebase(NETWORK)).containsOnlyKeys("b", "c");
    }

    @ParameterizedTest
    @EnumSource(names = {"ADAPTIVE", "GREEDY"})
    void optimizeMakesTheBestMovesThatItMayAndNoneWithoutGain(SolverMethod method) {
        live.bookOn(chain("small", 10).build(), "vnf-ch");
        live.bookOn(chain("large", 50).build(), "vnf-ch");
        live.bookOn(chain("sovereign", 10, "ch").build(), "vnf-ch");

        assertThat(live.optimize(by(method).maxMoves(0).build()).placed()).isEmpty();
        assertThat(live.optimize(by(method).maxMoves(1).build()).placed()).containsOnlyKeys("large");
        assertThat(live.optimize(by(method).build()).placed()).containsOnlyKeys("small");
        assertThat(live.optimize(by(method).build()).placed()).isEmpty();
    }

    @Test
    void aCancelledDecisionStillPlacesWhatFits() {
        live.bookOn(chain("old", 70).build(), "vnf-de");
        AdmissionOptions cancelled = ADAPTIVE.toBuilder().solver(OPTIONS.toBuilder().cancelled(() -> true).build())
                .build();

        assertThat(live.admit(cancelled, chain("moves", 60, "de").build(), chain("fits", 20).build()).placed())
                .containsOnlyKeys("fits");
    }

    @Test
    void goesOnGreedilyAndSaysSoWhenTheNativesDoNotLoad() {
        NativeLibraries.use(() -> {
            throw new UnsatisfiedLinkError("no jniortools");
        });
        try {
            Chain[] burst = {chain("free", 70).build(), chain("a", 50, "de").build(), chain("b", 60, "de").build()};
            assertThat(live.admission.admit(List.of(burst), GREEDY).solverFailure()).isEmpty();
            Decision decision = live.admit(ADAPTIVE, burst);

            assertThat(decision.placed()).containsOnlyKeys("free", "a");
            assertThat(decision.solverFailure().orElseThrow()).contains("no jniortools");
        } finally {
            NativeLibraries.use(Loader::loadNativeLibraries);
        }
    }
}
