package org.sovsfc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.engine.explain.Suggestion;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Scope;

/** The typed answers are the JSON that scripts read. */
class DocumentsTest {
    @ParameterizedTest
    @CsvSource({"chain, ChainStatus", "chain-add, ChainStatus", "doctor, Checkup", "explanation, ChainExplanation",
        "optimize, ReplanResult", "vnf-drain, DrainResult", "vnfs, VnfReport", "zones, ZoneReport",
        "whatif-lose, WhatIfResult", "whatif-capacity, WhatIfResult", "whatif-single-failures, WhatIfResult",
        "whatif-sovereignty, WhatIfResult", "audit, AuditReport"})
    void aSampleOfTheOutputIsReadAndWrittenWhole(String sample, String type) throws Exception {
        String text = Files.readString(Path.of("../mininet-tests/tests/output", sample + ".json"));
        JsonObject again = JsonParser.parseString(JsonDocument.fromJson(text,
                Class.forName("org.sovsfc.api." + type).asSubclass(JsonDocument.class)).toJson()).getAsJsonObject();
        assertThat(again.asMap()).containsAllEntriesOf(JsonParser.parseString(text).getAsJsonObject().asMap());
    }

    @Test
    void theApiHasANameForEachOfTheEnginesConstants() {
        Map.of(Reason.class, RejectionReason.class, Scope.class, EndScope.class, Suggestion.Kind.class,
                SuggestedChange.Kind.class, AttachedVnf.Status.class, VnfReport.Status.class).forEach((inner, api) ->
                assertThat(names(api.getEnumConstants())).containsAll(names(inner.getEnumConstants())));
    }

    private static List<String> names(Enum<?>[] constants) {
        return Stream.of(constants).map(Enum::name).collect(Collectors.toList());
    }

    @Test
    @SuppressWarnings("deprecation")
    void aStatusMadeForATestNeedsOnlyTheFieldsThatItUses() {
        String json =
                "{\"id\":\"p\",\"state\":\"SUSPENDED\",\"reason\":\"ODD\",\"embedding\":{\"vnfs\":[\"fw\"]},\"x\":1}";
        assertThat(ChainStatus.fromJson(json)).returns("p", ChainStatus::id).returns("default", ChainStatus::tenant)
                .returns(ChainState.SUSPENDED, ChainStatus::state).returns(Optional.of("ODD"), ChainStatus::reason)
                .returns(List.of("fw"), ChainStatus::vnfs).returns(json, ChainStatus::toJson);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {"[] | a VNF must be a JSON object",
        "{'name': 'a', 'port': 's/1'} | a VNF needs a function", "{'cpus': null} | did you mean \"cpu\"",
        "{'zone': ['de']} | zone must be text or a number", "{'name': ' '} | name: is blank"})
    void aBadDeclarationIsRefused(String json, String message) {
        assertThatThrownBy(() -> VnfDeclaration.fromJson(json.replace('\'', '"'))).isInstanceOf(ChainException.class)
                .hasMessageContaining(message);
    }
}
