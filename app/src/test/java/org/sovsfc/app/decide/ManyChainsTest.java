package org.sovsfc.app.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.simulation.Square.chain;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.simulation.Rig;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.simulation.World;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;

class ManyChainsTest {
    private static final int MANY = Slices.MOST_AT_ONCE + 100;

    private final World world = new Square().world;
    private final Rig rig = new Rig(world, Map.of("compactAbove", "0"), 1);

    private CompletableFuture<AdmissionResult> submit(Stream<Chain.Builder> chains) {
        return rig.decider().submit(Submission.add(chains.map(Chain.Builder::build).collect(Collectors.toList()),
                Set.of(), false));
    }

    private static Stream<Chain.Builder> small(int from, int to) {
        return IntStream.range(from, to).mapToObj(i -> chain("c" + i, 0.001, Integer.toString(i + 1)));
    }

    private List<Hop> way(String id) {
        return rig.decider().require(id).route().orElseThrow().requests();
    }

    @Test
    void aWayLastsForAsLongAsAnyChainTakesItAlsoUnderANewLeader() {
        int bare = rig.ruleCount();
        rig.await(submit(small(0, 2)));
        List<Hop> shared = way("c0");
        rig.failOver();
        rig.await(rig.decider().remove(List.of("c0"), false));
        rig.await(submit(small(2, 3)));
        assertThat(List.of(way("c1"), way("c2"))).containsOnly(shared);
        rig.await(rig.decider().remove(List.of("c1", "c2"), false));
        assertThat(rig.ruleCount()).isEqualTo(bare);
    }

    @Test
    void symmetricChainsKeepTagsOfTheirOwn() {
        rig.await(submit(small(0, 2).map(chain -> chain.symmetric(true))));
        assertThat(way("c0").get(1).in()).isEqualTo(way("c1").get(1).in());
        assertThat(way("c0").get(1).tag()).isNotEqualTo(way("c1").get(1).tag());
    }

    @Test
    void aLargeLoadBeginsWithTheHeaviestLetsOthersThroughAndOutgrowsTheTagRange() {
        CompletableFuture<AdmissionResult> load = submit(Stream.concat(small(0, MANY),
                Stream.of(chain("heavy", 1, "60000").weight(9))));
        rig.clock().passUntil(() -> rig.decider().find("heavy").isPresent(), 1000);
        assertThat(rig.decider().snapshot().chains()).hasSize(Slices.FIRST);
        CompletableFuture<AdmissionResult> sameName = submit(Stream.of(chain("c" + (MANY - 1), 1, "60001")));
        CompletableFuture<AdmissionResult> sameTraffic = submit(Stream.of(chain("x", 1, Integer.toString(MANY))));
        rig.await(submit(Stream.of(chain("other", 1, "60002"))));
        assertThat(load).isNotDone();
        assertThat(List.of(sameName, sameTraffic)).allMatch(CompletableFuture::isCompletedExceptionally);
        assertThat(rig.await(load).chains()).hasSize(MANY + 1).allMatch(chain -> chain.state() == ChainState.ACTIVE);

        rig.change(() -> world.part("paris-zurich").setUp(false));
        assertThat(rig.decider().snapshot().chains()).extracting(chain -> chain.state() + " by "
                + chain.placement().orElseThrow().path().get(1)).containsOnly("ACTIVE by berlin");
        assertThat(rig.await(rig.decider().remove(rig.decider().snapshot().chains().stream().map(StoredChain::id)
                .collect(Collectors.toList()), false))).isEmpty();
        assertThat(rig.decider().snapshot().chains()).isEmpty();
    }
}
