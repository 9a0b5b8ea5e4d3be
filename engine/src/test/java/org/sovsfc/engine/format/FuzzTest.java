package org.sovsfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.Fuzz;
import org.sovsfc.engine.model.Scenario;

/** Whatever a reader accepts must also survive being written and read again. */
class FuzzTest {
    @Test
    void scenarios() {
        Fuzz.check(Samples.text("scenario.json"), bytes -> {
            Scenario scenario = ScenarioJson.read(bytes);
            assertThat(ScenarioJson.read(ScenarioJson.write(scenario).toString())).isEqualTo(scenario);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"chains.csv", "scenario.json"})
    void chainFiles(String sample) {
        Fuzz.check(Samples.text(sample), bytes -> ChainFile.read(bytes)
                .forEach(chain -> assertThat(ChainJson.read(ChainJson.write(chain))).isEqualTo(chain)));
    }

    @Test
    void catalogues() {
        Fuzz.check(Samples.text("catalogue.json"), bytes -> CatalogueJson.read(Json.parse(bytes)));
    }
}
