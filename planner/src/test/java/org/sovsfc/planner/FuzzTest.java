package org.sovsfc.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.format.CatalogueJson;
import org.sovsfc.engine.format.ChainFile;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.planner.generate.GeneratorFlags;
import org.sovsfc.planner.generate.ScenarioGenerator;
import org.sovsfc.planner.topology.TopologyFile;

/** Every reader of the project. What one accepts must also survive being written and read again. */
class FuzzTest {
    private static String format(String sample) {
        return Inputs.text(Path.of("../engine/src/test/resources/org/sovsfc/engine/format", sample));
    }

    private static void assertReadsBack(Scenario scenario) {
        assertThat(ScenarioJson.read(ScenarioJson.write(scenario).toString())).isEqualTo(scenario);
    }

    @Test
    void scenarios() {
        Fuzz.check(format("scenario.json"), ScenarioJson::read, FuzzTest::assertReadsBack);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chains.csv", "scenario.json"})
    void chainFiles(String sample) {
        Fuzz.check(format(sample), ChainFile::read, chains ->
                chains.forEach(chain -> assertThat(ChainJson.read(ChainJson.write(chain))).isEqualTo(chain)));
    }

    @Test
    void catalogues() {
        Fuzz.check(format("catalogue.json"), bytes -> CatalogueJson.read(Json.parse(bytes)), catalogue ->
                assertThat(catalogue.groups().values()).noneMatch(Set::isEmpty));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ring.gml", "ring.graphml", "ring.txt", "ring.xml"})
    void topologies(String sample) {
        Fuzz.check(Inputs.text(Inputs.sample(sample)),
                bytes -> new ScenarioGenerator(TopologyFile.read(bytes), new GeneratorFlags(), 1).scenario(1),
                FuzzTest::assertReadsBack);
    }
}
