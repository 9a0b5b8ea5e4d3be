package org.sovsfc.engine.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.engine.online.Diamond.NETWORK;
import static org.sovsfc.engine.online.Diamond.chain;
import static org.sovsfc.engine.online.LiveNetwork.GREEDY;
import static org.sovsfc.engine.online.LiveNetwork.OPTIONS;
import static org.sovsfc.engine.online.LiveNetwork.ADAPTIVE;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.explain.Changes;
import org.sovsfc.engine.format.EmbeddingJson;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.Decision;
import org.sovsfc.engine.online.LiveNetwork;
import org.sovsfc.engine.questions.AnswerJson;
import org.sovsfc.engine.questions.QuestionJson;

class WhatIfTest {
    private static final Scenario PLAIN = Scenario.of(NETWORK, List.of(chain("free", 10).build(),
            chain("eu", 80).transitIn(Set.of("eu")).build(), chain("late", 60, "de").build()));
    private static final Scenario LIVE = LiveNetwork.oneByOne(PLAIN, GREEDY).snapshot();

    private static JsonObject ask(Scenario scenario, String question) {
        return AnswerJson.write(QuestionJson.read(Json.parse(question.replace('\'', '"')).getAsJsonObject(),
                scenario.network()).run(scenario, OPTIONS));
    }

    private static List<String> texts(JsonElement array) {
        return array.getAsJsonArray().asList().stream().map(JsonElement::getAsString).collect(Collectors.toList());
    }

    private static Stream<JsonObject> objects(JsonElement array) {
        return array.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject);
    }

    @ParameterizedTest
    @ValueSource(strings = {"['de:t']", "'Berlin-Warsaw'", "[' warsaw - BERLIN ']", "['t-de']"})
    void losingALinkMovesOneChainAndSuspendsAnother(String links) {
        assertThat(texts(ask(LIVE, "{'lose': {'links': " + links + "}}").get("lines"))).containsExactly(
                "Without link Berlin-Warsaw, 1 chain would move, 1 would be suspended and 0 would be unaffected.",
                "  eu would be suspended (POLICY): every way from Lyon to Warsaw through the allowed VNFs crosses a "
                        + "forbidden switch or link",
                "  free would move and keep its VNFs; 2.1 ms would become 8.1 ms");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'nodes': ['Berlin']", "'vnfs': ['vnf-de']", "'zones': ['DE']"})
    void losingTheVnfMovesTheFreeChainToTheOther(String lost) {
        JsonObject answer = ask(LIVE, "{'lose': {" + lost + "}}");

        assertThat(texts(answer.getAsJsonObject("lost").get("vnfs"))).containsExactly("vnf-de");
        assertThat(objects(answer.get("suspended")).map(json -> json.get("id").getAsString())).containsExactly("eu");
        assertThat(objects(answer.get("moved"))
                .map(json -> EmbeddingJson.read(json.getAsJsonObject("embedding")).vnfs()))
                .containsExactly(List.of("vnf-ch"));
    }

    @Test
    void aPlainScenarioIsPlannedFirstAndAGroupStandsForItsZones() {
        JsonObject answer = ask(PLAIN, "{'lose': {'zones': ['eu']}}");

        assertThat(objects(answer.get("suspended")).map(json -> json.get("detail").getAsString()))
                .containsExactly("it starts or ends at Lyon", "it starts or ends at Lyon");
    }

    @Test
    void sovereigntyCostsTheChainThatMayNotGoElsewhere() {
        assertThat(texts(ask(LIVE, "{'ask': 'sovereignty'}").get("lines"))).startsWith(
                "Planned with zone rules, 2 of 3 chains would be admitted, at a cost of 140.",
                "Planned without zone rules, 3 of 3 chains would be admitted, at a cost of 540.");
    }

    @Test
    void capacityNamesTheLeastThatAdmitsTheMost() {
        assertThat(texts(ask(LIVE, "{'ask': 'capacity'}").get("lines"))).containsExactly(
                "For the 1 chain waiting, each of these alone would do this much:",
                "  Add 50 CPU units to vnf-de, for 150 in all: admits 1 chain (late)");
    }

    @Test
    void everyUpgradeAdmitsTheWeightThatItPromises() {
        int checked = 0;
        for (int seed = 0; seed < 100; seed++) {
            Scenario live = LiveNetwork.oneByOne(RandomScenarios.small(seed), ADAPTIVE).snapshot();
            for (JsonElement upgrade : ask(live, "{'ask': 'capacity'}").getAsJsonArray("upgrades")) {
                List<String> promised = texts(upgrade.getAsJsonObject().get("admits"));
                Network larger = Changes.applied(live.network(), upgrade.getAsJsonObject());
                List<Chain> wanted = live.chains().stream().filter(chain -> promised.contains(chain.id()))
                        .collect(Collectors.toList());
                Decision decision = Admission.of(Scenario.of(larger, live.chains(), live.embeddings()))
                        .admit(wanted, ADAPTIVE);
                assertThat(decision.rejected()).as("seed " + seed + ": " + upgrade).isEmpty();
                checked++;
            }
        }
        assertThat(checked).isGreaterThan(20);
    }

    @Test
    void singleFailuresAreThoseAfterWhichNoWayIsLeft() {
        assertThat(texts(ask(LIVE, "{'ask': 'single-failures'}").get("lines"))).containsExactly(
                "A single failure would leave 2 of 3 chains with no compliant way, a chain's own end switches aside:",
                "  switch Berlin: eu, late", "  VNF vnf-de: eu, late", "  link Lyon-Berlin: eu",
                "  link Berlin-Warsaw: eu");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "{} | takes one question",
        "{'ask': 'capacity', 'lose': {}} | takes one question",
        "{'loose': {}} | did you mean \"lose\"",
        "{'ask': 'capacty'} | did you mean \"capacity\"",
        "{'ask': null} | takes one word",
        "{'lose': []} | takes an object",
        "{'lose': {'links': []}} | names nothing",
        "{'lose': {'link': ['x']}} | did you mean \"links\"",
        "{'lose': {'nodes': [{}]}} | takes a list of names",
        "{'lose': {'nodes': ['Berln']}} | did you mean \"Berlin\"",
        "{'lose': {'links': ['Lyon-Warsaw']}} | unknown link",
        "{'lose': {'zones': ['us']}} | unknown zone",
    })
    void refusesABadQuestionWithTheWayOut(String question, String message) {
        assertThatThrownBy(() -> ask(LIVE, question)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void parallelLinksNeedTheirIds() {
        List<Link> links = new ArrayList<>(NETWORK.links().values());
        links.add(Link.builder("second", "t", "de", 10, 1).build());

        assertThatThrownBy(() -> ask(Scenario.of(NETWORK.withLinks(links), List.of()),
                "{'lose': {'links': 'Berlin-Warsaw'}}")).hasMessageEndingWith("give the id of one: de:t, second");
    }
}
