package org.sovsfc.engine.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.engine.online.Diamond.NETWORK;
import static org.sovsfc.engine.online.Diamond.chain;
import static org.sovsfc.engine.online.LiveNetwork.GREEDY;
import static org.sovsfc.engine.online.LiveNetwork.OPTIONS;
import static org.sovsfc.engine.online.LiveNetwork.ADAPTIVE;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.Decision;
import org.sovsfc.engine.online.Diamond;
import org.sovsfc.engine.online.LiveNetwork;
import org.sovsfc.engine.questions.AnswerJson;

class ExplainerTest {
    private static Explanation explainLast(Network network, Chain.Builder... builders) {
        List<Chain> chains = Arrays.stream(builders).map(Chain.Builder::build).collect(Collectors.toList());
        Scenario live = LiveNetwork.oneByOne(Scenario.of(network, chains), GREEDY).snapshot();
        return Explainer.explain(live, chains.get(chains.size() - 1).id(), OPTIONS);
    }

    private static Stream<String> texts(Explanation explanation) {
        return explanation.suggestions().stream().map(Suggestion::text);
    }

    @Test
    void namesTheLackOfCpuAndEachSmallestRemedy() {
        assertThat(explainLast(NETWORK, chain("old", 70, "de"), chain("new", 50, "de")).lines()).containsExactly(
                "new is not admitted (CPU): FW needs 50 CPU units; of the VNFs that it may use, vnf-de has the most: "
                        + "30 of 100 free.",
                "Any one of these would admit it:",
                "  - Allow ch for processing",
                "  - Lower its rate to 30 Mbps",
                "  - Add 20 CPU units to vnf-de, for 120 in all");
    }

    @Test
    void roundsTheSafeWay() {
        Network slow = Diamond.withLink(NETWORK, "s:ch", link -> link.delayMs(3.0012));

        assertThat(texts(explainLast(slow, chain("new", 5, "ch").maxLatencyMs(5))))
                .containsExactly("Raise its latency budget to 6.11 ms", "Allow de for processing");
        assertThat(texts(explainLast(NETWORK, chain("new", 90, "de").functions("FW", "DPI"))))
                .contains("Lower its rate to 33.3 Mbps");
    }

    @Test
    void countsOnMovesAsAdmissionDoes() {
        assertThat(texts(explainLast(NETWORK, chain("old", 70), chain("new", 110, "de"))))
                .contains("Lower its rate to 100 Mbps (1 other chain moves)",
                        "Add 10 CPU units to vnf-de, for 110 in all (1 other chain moves)");
    }

    @Test
    void namesALinkByItsSwitches() {
        Network narrow = Diamond.withLink(NETWORK, "de:t", link -> link.mbps(40));

        assertThat(texts(explainLast(narrow, chain("new", 50).transitIn(Set.of("eu"))))).containsExactly(
                "Allow ch for transit", "Lower its rate to 40 Mbps",
                "Add 10 Mbps to the link Berlin-Warsaw, for 50 in all");
    }

    @Test
    void takesOneZoneOutOfAnAvoidedGroup() {
        Explanation explanation = explainLast(NETWORK, chain("new", 5).to("ch").avoid(Set.of("eu")));

        assertThat(texts(explanation)).containsExactly("Allow fr by no longer avoiding it");
        assertThat(explanation.suggestions().get(0).chain().orElseThrow().avoid())
                .containsExactlyInAnyOrder("de", "pl");
    }

    @Test
    void saysSoWhenNothingIsWrongOrNothingHelps() {
        assertThat(explainLast(NETWORK, chain("new", 5)).lines()).containsExactly("new is admitted.");
        assertThat(explainLast(NETWORK, chain("new", 5).to("nowhere")).lines()).hasSize(2).last().asString()
                .startsWith("No single change");
        assertThat(texts(Explainer.explain(Scenario.of(NETWORK, List.of(chain("new", 5).build())), "new", OPTIONS)))
                .containsExactly("Request it as it is");
        assertThatThrownBy(() -> Explainer.explain(Scenario.of(NETWORK, List.of(chain("payroll", 5).build())),
                "payrol", OPTIONS)).isInstanceOf(InputException.class).hasMessageContaining("\"payroll\"?");
    }

    @Test
    void givesTheCauseEvenWithNoTimeLeft() {
        Explanation explanation = Explainer.explain(Scenario.of(NETWORK, List.of(chain("new", 500).build())), "new",
                OPTIONS.toBuilder().cancelled(() -> true).build());

        assertThat(explanation.rejection().orElseThrow().reason()).isEqualTo(Reason.CPU);
        assertThat(explanation.lines()).last().asString().startsWith("Time ran out");
    }

    @Test
    void everySuggestionAdmitsTheChainWhenAppliedAsItsJsonSays() {
        Set<String> kinds = new HashSet<>();
        Stream.concat(IntStream.range(0, 80).mapToObj(RandomScenarios::small),
                Stream.of(RandomScenarios.backbone(1, 9, 26))).forEach(scenario -> {
                    Scenario live = LiveNetwork.oneByOne(scenario, GREEDY).snapshot();
                    for (Explanation explanation : Explainer.explainAll(live, OPTIONS)) {
                        JsonObject json = AnswerJson.write(explanation);
                        for (JsonElement suggestion : json.getAsJsonArray("suggestions")) {
                            kinds.add(suggestion.getAsJsonObject().get("kind").getAsString());
                            assertAdmits(live, explanation.id(), Json.parse(suggestion.toString()).getAsJsonObject());
                        }
                    }
                });
        assertThat(kinds).contains("latency", "zone", "rate", "undrain", "cpu", "bandwidth", "port");
    }

    private static void assertAdmits(Scenario live, String id, JsonObject suggestion) {
        Chain given = live.chains().stream().filter(chain -> chain.id().equals(id)).findAny().orElseThrow();
        Chain chain = suggestion.has("chain") ? ChainJson.patch(given, suggestion.getAsJsonObject("chain")) : given;
        Decision decision = Admission.of(Scenario.of(Changes.applied(live.network(), suggestion), live.chains(),
                live.embeddings())).admit(List.of(chain), ADAPTIVE);

        assertThat(decision.placed()).as(suggestion.toString()).containsKey(id)
                .hasSize(1 + suggestion.get("moves").getAsInt());
    }
}
