package org.sovsfc.planner.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.sovsfc.planner.Inputs.topology;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.InputException;
import org.sovsfc.planner.Inputs;

class TopologyFileTest {
    private static String ring(String format) {
        return Inputs.text(Inputs.sample("ring." + format));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gml", "graphml", "txt", "xml"})
    void everyFormatAndEncodingGivesTheSameMap(String format) {
        Topology ring = topology(ring(format));
        assertThat(ring.sites()).isEqualTo(topology(ring("gml")).sites());
        assertThat(ring.edges()).isEqualTo(topology(ring("gml")).edges());
        assertThat(ring.sites()).hasSize(8);
        assertThat(ring.assumptions()).isEmpty();
        // Paris to Lyon is 392 km.
        assertThat(ring.edges().get(0).delayMs()).isCloseTo(1.96, within(0.01));
        assertThat(TopologyFile.read(ring(format).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16)))
                .isEqualTo(ring);
    }

    @Test
    void honoursADeclaredCodePageUnlessItIsStale() {
        String declared = ring("xml").replace("UTF-8", "ISO-8859-1").replace("Milan", "Troms\u00f8");
        assertThat(TopologyFile.read(declared.getBytes(StandardCharsets.ISO_8859_1))).isEqualTo(topology(declared));
        assertThat(topology(declared).sites().get(3).name()).isEqualTo("Troms\u00f8");
    }

    @Test
    void repairsAMessyMapAndSaysHow() {
        Topology map = topology("graph [ node [ id 0 label \"A&amp;&#66;\" Longitude 179 Latitude 0 ]"
                + " node [ id 1 label \"None\" ] node [ id 2 label \"none\" Longitude -177 Latitude 0 ]"
                + " node [ id 3 ] node [ id 4 ] # two islands\n edge [ source 0 target 1 ] edge [ source 1 target 0 ]"
                + " edge [ source 1 target 2 ] edge [ source 2 target 2 ] edge [ source 3 target 4 ] ]");
        assertThat(map.sites()).extracting(Topology.Site::name).containsExactly("A&B", "None#1", "none#2", "3", "4");
        assertThat(map.sites().get(1).position().longitude()).isCloseTo(-179, within(1e-6));
        assertThat(map.edges()).hasSize(4).last().extracting(Topology.Edge::delayMs).isEqualTo(1.0);
        assertThat(String.join("\n", map.assumptions())).contains("to itself", "parallel", "LABEL#ID (2)",
                "neighbours (1)", "hop count", "Unconnected parts");
    }

    @Test
    void oppositeArcsBecomeOneLink() {
        assertThat(topology(ring("graphml").replace("undirected", "directed")
                .replace("</graph>", "<edge source='1' target='0'/></graph>")).edges()).hasSize(10);
    }

    @Test
    void scalesADrawingToAMap() {
        Topology map = topology("NODES (\n a ( 100 500 )\n b ( 900 500 )\n)\nLINKS (\n L ( a b )\n)");
        assertThat(map.edges().get(0).delayMs()).isCloseTo(10, within(0.1));
        assertThat(map.sites()).noneMatch(Topology.Site::onMap);
    }

    @Test
    void readsNoExternalEntityOrDefinition(@TempDir Path folder) throws IOException {
        Path label = Files.writeString(folder.resolve("label.txt"), "Leaked");
        Path definitions = Files.writeString(folder.resolve("map.dtd"), "<!ENTITY e 'Leaked'>");
        String body = "<graphml " + ring("graphml").split("<graphml ")[1];
        assertThatThrownBy(() -> topology("<!DOCTYPE graphml [<!ENTITY e SYSTEM '" + label.toUri() + "'>]>"
                + body.replace("Paris", "&e;"))).isInstanceOf(InputException.class).hasMessageContaining("DOCTYPE");
        String external = "<!DOCTYPE graphml SYSTEM '" + definitions.toUri() + "'>";
        assertThat(topology(external + body)).isEqualTo(topology(body));
        assertThatThrownBy(() -> topology(external + body.replace("Paris", "&e;")))
                .isInstanceOf(InputException.class).hasMessageContaining("\"e\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "gml|source 7|source 70|line 18: link: unknown node \"70\"",
        "gml|id 1 |id 0 |line 4: node: the id \"0\" is used twice",
        "gml|Latitude 48.86|Latitude 148.86|line 3: node: \"148.86\" is not between",
        "graphml|</graph>|''|not well-formed XML",
        "txt|Lyon ( 4.83|Ly on ( 4.83|line 6: expected a node",
        "xml|<x>2.35</x>|<x>east</x>|line 5: node: \"east\" is not a number"})
    void namesTheLineOfAFault(String format, String good, String bad, String message) {
        assertThatThrownBy(() -> topology(ring(format).replace(good, bad))).isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void limitsNesting() {
        assertThatThrownBy(() -> topology("graph [ ".repeat(100_000))).hasMessageContaining("nesting");
        assertThatThrownBy(() -> topology("<graphml>".repeat(100_000))).hasMessageContaining("nesting");
    }

    @Test
    void readsLargeFilesInTheStylesOfPublishedOnes() {
        Topology original = RandomTopology.of(750);
        PublishedStyles styles = new PublishedStyles(original);
        Topology zoo = topology(styles.zooGml());
        assertThat(zoo).isEqualTo(topology(styles.zooGraphml()));
        assertThat(zoo.sites()).hasSize(750).allMatch(Topology.Site::onMap).extracting(Topology.Site::name)
                .doesNotHaveDuplicates().startsWith("None#0", "n2?");
        assertThat(zoo.edges()).hasSameSizeAs(original.edges());

        Topology sndlib = topology(styles.sndlibText());
        assertThat(sndlib).isEqualTo(topology(styles.sndlibXml()));
        assertThat(sndlib.edges()).isEqualTo(original.edges());
    }
}
