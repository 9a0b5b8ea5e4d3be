package org.sovsfc.engine.solve.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.problem.CandidateCache;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;

/** Cuts for one link, against every way to fill it. */
class PackingCutsTest {
    private static final int CHAINS = 7;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("sovsfc.seeds", 100));
    }

    private static EmbeddingProblem link(double mbps, double... rates) {
        Network network = Network.of(List.of(), Map.of(), List.of(Node.builder("a").build(), Node.builder("b").build()),
                List.of(Link.builder("l", "a", "b", mbps, 1).build()), List.of());
        return new CandidateCache().problem(Scenario.of(network, IntStream.range(0, rates.length)
                .mapToObj(i -> Chain.builder("c" + i, "a", "b", rates[i]).build()).collect(Collectors.toList())));
    }

    @Test
    void ofTwoThatDoNotFitTogetherOneCounts() {
        EmbeddingProblem problem = link(155, 60, 100, 120, 20);
        PackingCuts cuts = new PackingCuts(problem);
        int[] uses = problem.requests().stream().mapToInt(cuts::firstUse).toArray();
        PackingCut cut = cuts.find(0, Map.of(uses[0], 1.0, uses[1], 0.95)).orElseThrow();
        assertThat(IntStream.of(uses).mapToDouble(use -> cut.score(use, 1))).containsExactly(1.0, 1.0, 1.0, 0.0);
        assertThat(cut.score(uses[0], 2)).isEqualTo(1);
        assertThat(cuts.find(0, Map.of(uses[0], 0.5, uses[1], 0.5))).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theFractionsBreakTheCutAndNoPackingDoes(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        double[] rates = random.doubles(CHAINS, 20, 140).map(rate -> seed % 2 == 0 ? rate : 5 * Math.rint(rate / 5))
                .toArray();
        double sum = Arrays.stream(rates, 0, CHAINS - 2).sum();
        double mbps = Math.max(Arrays.stream(rates).max().orElseThrow(), 5 * Math.rint(sum * random.nextDouble() / 6));
        EmbeddingProblem problem = link(mbps, rates);
        PackingCuts cuts = new PackingCuts(problem);
        int[] uses = problem.requests().stream().mapToInt(cuts::firstUse).toArray();
        Map<Integer, Double> made = new TreeMap<>();
        for (int i = 0; i < CHAINS - 2; i++) {
            made.put(uses[i], 1.1 * mbps / sum);
        }

        PackingCut cut = cuts.find(0, made).orElseThrow();
        assertThat(made.keySet().stream().mapToDouble(use -> made.get(use) * cut.score(use, 1)).sum()).isGreaterThan(1);
        assertThat(mostScore(cut, uses, rates, 0, mbps)).isLessThanOrEqualTo(1 + 1e-12);
    }

    private static double mostScore(PackingCut cut, int[] uses, double[] rates, int from, double room) {
        return from == rates.length ? 0 : IntStream.rangeClosed(0, (int) (room / rates[from]))
                .mapToDouble(times -> (times == 0 ? 0 : cut.score(uses[from], times))
                        + mostScore(cut, uses, rates, from + 1, room - times * rates[from])).max().orElseThrow();
    }
}
