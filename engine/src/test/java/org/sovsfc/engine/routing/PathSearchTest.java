package org.sovsfc.engine.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sovsfc.engine.BruteForce;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Scenario;

/** The search for one chain's way, against a list of all its ways. */
class PathSearchTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("sovsfc.seeds", 100));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsTheLeastPriceBesideTheOthers(long seed) {
        Scenario scenario = RandomScenarios.small(seed);
        Graph graph = new Graph(scenario.network());
        Prices prices = Prices.of(seed % 2, new Random(seed).doubles(graph.resourceCount(), -2, 3)
                .map(price -> Math.max(0, price)).toArray());
        ResourceLedger ledger = new ResourceLedger(graph);
        PathSearch search = new PathSearch(graph);
        Map<String, Embedding> booked = new HashMap<>();
        for (Chain chain : scenario.chains()) {
            Demand demand = graph.demand(chain);
            List<Embedding> all = BruteForce.embeddings(scenario.network(), chain);
            assertThat(demand.viable()).isEqualTo(!all.isEmpty());
            List<Candidate> fitting = all.stream().filter(way -> fits(scenario, booked, chain, way))
                    .map(way -> demand.candidate(way).orElseThrow()).collect(Collectors.toList());
            assertThat(all.stream().map(way -> demand.candidate(way).orElseThrow()).filter(ledger::fits))
                    .containsExactlyElementsOf(fitting);
            assertThat(search.several(demand, ledger, prices, Double.POSITIVE_INFINITY, 5, any -> true))
                    .isSubsetOf(fitting).doesNotHaveDuplicates();
            OptionalDouble least = fitting.stream().mapToDouble(prices::of).min();
            Optional<Candidate> found = search.cheapest(demand, ledger, prices);
            assertThat(found.isPresent()).isEqualTo(least.isPresent());
            found.ifPresent(way -> {
                assertThat(fits(scenario, booked, chain, way.embedding())).isTrue();
                assertThat(prices.of(way)).isCloseTo(least.getAsDouble(), within(1e-6));
                assertThat(search.floor()).isLessThanOrEqualTo(least.getAsDouble() + 1e-6);
                ledger.add(way);
                booked.put(chain.id(), way.embedding());
            });
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void paysAFeeOnceHoweverOftenItCrossesTheArc(long seed) {
        Scenario scenario = RandomScenarios.smallCrowded(seed);
        Graph graph = new Graph(scenario.network());
        Random random = new Random(seed);
        ResourceLedger ledger = new ResourceLedger(graph);
        for (Chain chain : scenario.chains()) {
            Map<Integer, Double> fees = IntStream.range(0, graph.arcCount()).boxed()
                    .collect(Collectors.toMap(arc -> arc, arc -> Math.pow(10, 3 * random.nextDouble())));
            Prices prices = Prices.of(0.01, new double[graph.resourceCount()]).plus(new UsePrices(null, 0, fees));
            Demand demand = graph.demand(chain);
            OptionalDouble least = BruteForce.embeddings(scenario.network(), chain).stream()
                    .map(way -> demand.candidate(way).orElseThrow()).filter(ledger::fits)
                    .mapToDouble(way -> 0.01 * way.cost() + IntStream.of(way.steps()).filter(step -> step >= 0)
                            .distinct().mapToDouble(fees::get).sum()).min();
            PathSearch search = new PathSearch(graph);
            assertThat(search.cheapest(demand, ledger, prices).isPresent()).isEqualTo(least.isPresent());
            least.ifPresent(price -> assertThat(search.floor()).isCloseTo(price, within(1e-6)));
        }
    }

    private static boolean fits(Scenario scenario, Map<String, Embedding> booked, Chain chain, Embedding way) {
        Map<String, Embedding> all = new HashMap<>(booked);
        all.put(chain.id(), way);
        return BruteForce.fit(scenario, all);
    }
}
