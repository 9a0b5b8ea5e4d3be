package org.sovsfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.InputException;

class JsonTest {
    @ParameterizedTest
    @ValueSource(strings = {"{a:1}", "[1,]", "[NaN]", "{} {}", "{'a':1}", "// c\n{}", "[\"a\tb\"]", "[1", "[TRUE]"})
    void refusesWhatIsNotJsonAndNamesTheLine(String text) {
        assertThatThrownBy(() -> Json.parse(text)).isInstanceOf(InputException.class).hasMessageStartingWith("line 1");
    }

    @Test
    void refusesARepeatedKeyButNotOneKeyInTwoObjects() {
        assertThat(Json.parse("{\"a\":{\"a\":1},\"b\":{\"a\":2}}").getAsJsonObject().size()).isEqualTo(2);
        assertThatThrownBy(() -> Json.parse("{\"avoid\":1,\n\"avoid\":2}"))
                .hasMessageContainingAll("line 2", "repeated key \"avoid\"");
    }

    @Test
    void holdsToTheLimits() {
        int depth = Limits.MAX_DEPTH;
        assertThat(Json.parse("[".repeat(depth) + "]".repeat(depth)).isJsonArray()).isTrue();
        assertThatThrownBy(() -> Json.parse("[".repeat(1_000_000))).hasMessageContaining("nesting");
        assertThatThrownBy(() -> Json.parse("{\"chains\":[" + "0,".repeat(Limits.MAX_CHAINS) + "0]}"))
                .hasMessageContainingAll("chains", "100,000");
        String thousand = "[" + "0,".repeat(999) + "0],";
        assertThatThrownBy(() -> Json.parse("[" + thousand.repeat(Limits.MAX_VALUES / 1000) + "0]"))
                .hasMessageContaining("JSON values");
        assertThatThrownBy(() -> Json.parse(new byte[Limits.MAX_BYTES + 1])).hasMessageContaining("32 MiB");
    }
}
