package org.sovsfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void theExamplesOfTheManualAreRead() throws IOException {
        List<String> examples = Pattern.compile("(?s)```(?:json|csv)\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/formats.md"))).results().map(block -> block.group(1))
                .collect(Collectors.toList());
        assertThat(examples).hasSize(4);
        assertThat(ChainJson.read(Json.parse(examples.get(0))).stages()).hasSize(2);
        assertThat(ScenarioJson.read(examples.get(1)).chains()).hasSize(1);
        assertThat(ChainFile.read(examples.get(2).getBytes(StandardCharsets.UTF_8))).hasSize(2);
        assertThat(CatalogueJson.read(Json.parse(examples.get(3))).linkZones()).hasSize(1);
    }
}
