package org.sovsfc.engine.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.BruteForce;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.Sketch;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;

/** The paper's candidates. */
class MultiStageGraphTest {
    private static List<Candidate> candidates(Network network, Chain chain, int count, int hostsPerStage) {
        List<Candidate> found = new ArrayList<>();
        new MultiStageGraph(new Graph(network).demand(chain), count, hostsPerStage).forEachRemaining(found::add);
        return found;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void areTheCheapestRoutingsOfTheCheapestHostSequences(long seed) {
        Scenario scenario = RandomScenarios.backbone(seed, 4, 6);
        Network network = scenario.network();
        for (Chain drawn : scenario.chains()) {
            Chain chain = drawn.toBuilder().functions("FW", "DPI").build();
            Map<List<String>, Embedding> byHosts = new LinkedHashMap<>();
            BruteForce.embeddings(network, chain.toBuilder().maxLatencyMs(OptionalDouble.empty()).build())
                    .forEach(way -> byHosts.putIfAbsent(way.vnfs(), way));
            List<Embedding> expected = byHosts.values().stream()
                    .filter(way -> way.latencyMs(network, chain) <= chain.maxLatencyMs().getAsDouble()).limit(3)
                    .collect(Collectors.toList());
            assertThat(candidates(network, chain, 3, 10)).zipSatisfy(expected,
                    (found, way) -> assertThat(found.cost()).isCloseTo(way.cost(network, chain), within(1e-3)));
        }
    }

    @Test
    void useTheHostsNearestToTheShortestPath() {
        Scenario scenario = Sketch.of("{'nodes': [{'id': 'far', 'cpu': 99}, {'id': 'near', 'cpu': 99},"
                + " {'id': 's'}, {'id': 't', 'cpu': 99}], 'links': [{'a': 's', 'b': 't', 'mbps': 9, 'delayMs': 5},"
                + " {'a': 's', 'b': 'near', 'mbps': 9, 'delayMs': 1}, {'a': 't', 'b': 'far', 'mbps': 9, 'delayMs': 2}],"
                + " 'chains': [{'id': 'c', 'from': 's', 'to': 't', 'functions': ['FW'], 'mbps': 1}]}");
        assertThat(candidates(scenario.network(), scenario.chains().get(0), 50, 2))
                .extracting(way -> way.embedding().vnfs().get(0)).containsExactly("t", "near");
    }
}
