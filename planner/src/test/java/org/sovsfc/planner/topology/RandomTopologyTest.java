package org.sovsfc.planner.topology;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomTopologyTest {
    /** The manual's figures are for these maps. An unconnected part or a parallel link would be an assumption. */
    @ParameterizedTest
    @CsvSource({"2,1", "37,62", "200,355", "750,1463"})
    void eachSizeHasOneConnectedMap(int nodes, int links) {
        Topology map = RandomTopology.of(nodes);
        assertThat(map.sites()).hasSize(nodes);
        assertThat(map.edges()).hasSize(links);
        assertThat(map.assumptions()).isEmpty();
    }
}
