package org.sovsfc.app.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.app.simulation.Square.chain;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.MemoryUse;
import org.sovsfc.api.Need;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.network.Sketch;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.simulation.Rig;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.traffic.Match;

class HeapLimitTest {
    private static final long TWO_GB = 2L << 30;
    private static final String WIDE = "1-65534";

    private final Square square = new Square();
    private final Rig rig = square.rig;

    private static List<Chain> chains(int count) {
        return IntStream.range(0, count).mapToObj(i -> chain("c" + i, 0.001, "1")
                .match(Match.parse("proto=udp,sport=" + (1 + i / 50_000) + ",dport=" + (1 + i % 50_000))).build())
                .collect(Collectors.toList());
    }

    private AdmissionResult load(List<Chain> chains, RequestOption... options) {
        return rig.await(rig.decider().submit(Submission.add(chains, Set.of(options), false)));
    }

    private void update(String id, String ports) {
        rig.await(rig.decider().submit(Submission.put(chain(id, 1, ports).build(), Set.of())));
    }

private MemoryUse memory() {
        rig.clock().pass(5000);
        return rig.decider().usage().memory();
    }

    private void leaveRoomFor(long bytes) {
        rig.restartWithHeap(HeapModel.heapBytes(memory().usedBytes() + bytes));
    }

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).cause().hasMessageContainingAll(words).isInstanceOfSatisfying(ChainException.class,
                e -> assertThat(e.kind()).isEqualTo(ChainException.Kind.LIMIT));
    }

    @Test
    void twentyThousandChainsBetweenHostsWithBothIpVersionsFitTwoGigabytes() {
        TopologySnapshot topology = new Sketch().topology();
        HeapLedger ledger = new HeapLedger(TWO_GB, new RuleCompiler(Settings.DEFAULTS.priority()));
        for (Chain each : chains(20_000)) {
            Chain request = each.toBuilder().from("alice").to("bob").build();
            StoredChain resolved = ResolvedChain.of(StoredChain.builder(request, 0).build(), topology).chain;
            ledger.put(each.id(), Optional.of(resolved), topology);
        }
        assertThat(ledger.use().rules()).isBetween(20_000 * 8L, 20_000 * 10L);
        assertThat(ledger.use().usedBytes()).isLessThan(ledger.use().limitBytes());
    }

    @Test
    void aHundredThousandAreRefusedBeforeTheyAreLookedAt() {
        rig.restartWithHeap(TWO_GB);
        StoredChain running = square.add(chain("running", 1, "60000"));
        MemoryUse before = memory();
        AtomicInteger looks = new AtomicInteger();
        Submission submission = Submission.add(chains(100_000), Set.of(), false);
        submission.chains.replaceAll((id, maker) -> maker.andThen(chain -> {
            looks.incrementAndGet();
            return chain;
        }));
        assertRefused(() -> rig.await(rig.decider().submit(submission)), "100,000 chains", "of its 2,048 MB",
                "Load up to about", "-Xmx");
        assertThat(looks).hasValue(1);
        assertThat(rig.decider().snapshot().chains()).containsExactly(running);
        assertThat(memory()).isEqualTo(before);
    }

    @Test
    void fewChainsWithManyRulesAreRefusedEvenIfTheyWouldOnlyWait() {
        leaveRoomFor(HeapModel.addedBytes(10, 200));
        for (String from : List.of("a", "10.9.9.9", "unknown")) {
            assertRefused(() -> load(IntStream.rangeClosed(1, 10).mapToObj(i -> chain("c" + i, 1000, "1").from(from)
                    .match(Match.parse("proto=udp,sport=" + i + ",dport=" + WIDE)).build())
                    .collect(Collectors.toList())), "10 chains of about");
        }
        assertThat(load(chains(10)).chains()).allMatch(chain -> chain.state() == ChainState.ACTIVE);
    }

    @Test
    void aLoadInSlicesKeepsRoomForTheChainsThatItHasYetToStore() {
        List<Chain> chains = chains(2 * Slices.MOST_AT_ONCE + 2);
        leaveRoomFor(HeapModel.addedBytes(Slices.MOST_AT_ONCE, 7 * Slices.MOST_AT_ONCE));
        rig.decider().submit(Submission.add(chains.subList(0, chains.size() / 2), Set.of(), false));
        assertRefused(() -> load(chains.subList(chains.size() / 2, chains.size())), "2,001 chains");
        assertThat(rig.decider().snapshot().chains()).hasSizeBetween(1, Slices.MOST_AT_ONCE / 2);
    }

    @Test
    void aDryRunKeepsNoRoom() {
        leaveRoomFor(HeapModel.addedBytes(10, 100));
        for (int i = 0; i < 5; i++) {
            String prefix = "try" + i;
            load(chains(10).stream().map(chain -> chain.toBuilder().id(prefix + chain.id()).build())
                    .collect(Collectors.toList()), RequestOption.DRY_RUN);
        }
        assertThat(load(chains(10)).chains()).hasSize(10);
    }

    @Test
    void aStoreOverTheLimitOpensWithAWarningAndCanShrinkAndBeRepaired() {
        square.add(chain("wide", 1, "1000-1999"));
        square.add(chain("other", 1, "1"));
        leaveRoomFor(-(1 << 20));
        assertThat(rig.decider().usage().needs()).extracting(Need::kind).containsExactly(Need.Kind.MEMORY);
        assertRefused(() -> square.add(chain("more", 1, "2")), "a chain of about", "Remove chains");
        assertRefused(() -> update("other", "2-999"), "nothing has changed");
        update("wide", "1000");
        rig.change(() -> square.world.part("paris-zurich").setUp(false));
        assertThat(rig.decider().snapshot().chains()).allMatch(chain -> chain.state() == ChainState.ACTIVE);
        rig.await(rig.decider().remove(List.of("wide", "other"), false));
        assertThat(List.of((long) memory().chains(), memory().rules())).containsOnly(0L);
    }

    @Test
    void theEstimateIsCloseToWhatTheSwitchesGet() {
        for (String compactAbove : List.of("0", "1000")) {
            Rig other = new Rig(square.world, Map.of("compactAbove", compactAbove), 1);
            int before = other.ruleCount();
            List<Chain> chains = chains(60);
            chains.add(chain("range", 1, "1000-1999").build());
            chains.add(chain("both ways", 1, "3000").symmetric(true).build());
            other.await(other.decider().submit(Submission.add(chains, Set.of(), false)));
            assertThat(other.decider().usage().memory().rules())
                    .isCloseTo(other.ruleCount() - before, Percentage.withPercentage(20));
        }
    }
}
