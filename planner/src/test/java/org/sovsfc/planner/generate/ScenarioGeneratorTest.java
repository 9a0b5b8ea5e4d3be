package org.sovsfc.planner.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.planner.Inputs;
import org.sovsfc.planner.topology.Topology;

class ScenarioGeneratorTest {
    private final GeneratorFlags parameters = new GeneratorFlags();
    private final Topology towns = towns();

    /** Four clumps of five sites on the equator, all in one row: a path's delay follows from its longitudes. */
    private static Topology towns() {
        return Inputs.topology(IntStream.range(0, 20).mapToObj(i -> "node [ id " + i + " Latitude 0 Longitude "
                + (i / 5 * 20 + i % 5) + " ]" + (i == 0 ? "" : " edge [ source " + (i - 1) + " target " + i + " ]"))
                .collect(Collectors.joining(" ", "graph [ ", " ]")));
    }

    @Test
    void drawsTheNetworkOfTableOne() {
        Scenario scenario = new ScenarioGenerator(towns, parameters, 1).scenario(3);
        assertThat(scenario.chains()).hasSize(60);
        assertThat(scenario.network().nodes().values()).allSatisfy(node ->
                assertThat(node.zones()).containsExactly("z" + (Integer.parseInt(node.id()) / 5 + 1)))
                .filteredOn(node -> node.cpu().orElse(0) == 2500).hasSize(6);
        assertThat(scenario.network().links().values()).allMatch(l -> l.mbps() == 1000 && l.cost() == l.delayMs());
    }

    @Test
    void drawsChainsAsThePaperDescribes() {
        Scenario scenario = new ScenarioGenerator(towns, parameters, 2).scenario(300);
        Network network = scenario.network();
        for (Chain chain : scenario.chains()) {
            Node from = network.nodes().get(chain.from());
            Node to = network.nodes().get(chain.to());
            double km = Math.toRadians(Math.abs(from.longitude().orElseThrow() - to.longitude().orElseThrow())) * 6371;
            double functionsMs =
                    chain.stages().stream().mapToDouble(s -> network.functions().get(s.function()).delayMs()).sum();
            assertThat(chain.maxLatencyMs().orElseThrow()).isCloseTo(2.5 * km / 200 + functionsMs, within(1e-4));
            assertThat(chain.processIn()).isIn(Set.of(), from.zones(), to.zones());
        }
        assertThat(scenario.chains().stream().map(chain -> chain.stages().size()).distinct()).containsOnly(2, 3, 4);
        assertThat(scenario.chains().stream().map(Chain::mbps).distinct()).containsOnly(50.0, 75.0, 100.0);
        var tenants = scenario.chains().stream().collect(Collectors.groupingBy(Chain::tenant)).values();
        assertThat(tenants).hasSize(1000).allMatch(chains -> chains.size() == 6);
        assertThat(tenants.stream().filter(chains -> !chains.get(0).processIn().isEmpty()).count())
                .isCloseTo(800, within(45L));
        assertThat(tenants.stream().filter(chains -> chains.stream().anyMatch(chain ->
                !network.nodes().get(chain.from()).zones().equals(network.nodes().get(chain.to()).zones()))).count())
                .isCloseTo(750, within(45L));
    }

    @Test
    void aSeedFixesTheScenarioAndAHigherLoadOnlyAddsChains() {
        Scenario light = new ScenarioGenerator(towns, parameters, 5).scenario(1);
        assertThat(light).isEqualTo(new ScenarioGenerator(towns, parameters, 5).scenario(1))
                .isNotEqualTo(new ScenarioGenerator(towns, parameters, 6).scenario(1));
        assertThat(new ScenarioGenerator(towns, parameters, 5).scenario(4).chains().subList(0, 20))
                .isEqualTo(light.chains());
    }

    @Test
    void churnReplacesTheSameShareEveryTime() {
        ScenarioGenerator draw = new ScenarioGenerator(towns, parameters, 1);
        List<Chain> before = draw.scenario(3).chains();
        assertThat(draw.churned(3, 0.1)).isEqualTo(draw.churned(3, 0.1));
        assertThat(draw.churned(3, 0.1).chains()).hasSize(60).filteredOn(before::contains).hasSize(54);
        assertThat(draw.churned(3, 0.001).chains()).filteredOn(before::contains).hasSize(59);
    }

    @Test
    void givesUpWhereNoTenantCanHaveAChain() {
        parameters.zones = Zoning.clusters(20);
        parameters.multiZone = 0;
        assertThatThrownBy(() -> new ScenarioGenerator(towns, parameters, 1).scenario(1))
                .hasMessageContaining("fewer --zones");
    }
}
