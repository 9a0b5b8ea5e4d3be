package org.sovsfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Countries;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.policy.ZoneRule;

/** Countries by name, and the groups that need no definition. */
class ZoneNamesTest {
    /** @param zones one for each node */
    private static Network network(String zones, String groups) {
        return ScenarioJson.read(("{'zones': {" + (groups == null ? "" : groups) + "}, 'nodes': ["
                + Stream.of(zones.split(",")).map(zone -> "{'id': '" + zone + "', 'zones': '" + zone + "'}")
                        .collect(Collectors.joining(",")) + "]}").replace('\'', '"')).network();
    }

    private static Chain chain(String zone) {
        return Chain.builder("c", "a", "b", 1).transitIn(Set.of(zone)).build();
    }

    private static Stream<String> admitted(Network network, Chain chain) {
        return network.nodes().values().stream().filter(ZoneRule.ofSegment(network, chain, 0)::admitsNode)
                .map(Node::id);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', value = {
        "de,fr           |                             | germany     | de        | de",
        "germany,fr      |                             | de          | germany   | germany",
        "de,germany,fr   |                             | de          | de:2020   | de,germany",
        "uk,fr           |                             | great britain | uk      | uk",
        "de,ch,no,france |                             | eu          | eu:2020   | de,france",
        "de,ch,no,gb     |                             | eea         | eea:2020  | de,no",
        "de,fr,ch        | 'eu': ['de', 'ch']          | eu          | eu        | de,ch",
        "de,eu           |                             | eu          | eu        | eu",
        "de,fr           | 'germany': ['fr']           | germany     | germany   | fr",
        "de,ch,gb        | 'ok': ['eu', 'Switzerland'] | ok          | ok:2020   | de,ch",
        "de,fr,ch | 'eu': ['de'], 'ok': ['eu', 'Switzerland'] | ok   | ok:2020   | de,ch",
        "fra,fr          |                             | fra         | fra       | fra",
        "fra,de          |                             | eu          | eu:2020   | de"})
    void aTypedNameIsUnderstood(String zones, String groups, String typed, String kept, String inside) {
        Network network = network(zones, groups);
        ZoneNames names = new ZoneNames(network);
        Chain chain = names.resolve(chain(typed));
        assertThat(chain.transitIn()).containsExactly(kept);
        assertThat(names.fault(kept)).isEmpty();
        assertThat(names.resolve(chain)).isEqualTo(chain);
        assertThat(admitted(network, chain)).containsExactly(inside.split(","));
    }

    @ParameterizedTest
    @ValueSource(strings = {"narnia", "russia", "ru", "france", "deu", "narnia:2020"})
    void aCountryThatNothingIsInStaysAFault(String typed) {
        ZoneNames names = new ZoneNames(network("de,fra", null));
        assertThat(names.fault(names.resolve(typed)).orElseThrow()).contains(typed);
    }

    @ParameterizedTest
    @CsvSource({"eu,", "germany,", "ok,ch"})
    void aStoredNameGainsNoMeaningEvenWhenItsChainIsChanged(String stored, String inside) {
        Network network = network("de,ch", "'ok': ['eu', 'ch']");
        Chain changed = new ZoneNames(network).resolve(chain(stored).toBuilder().mbps(2).build(),
                Optional.of(chain(stored)));
        assertThat(admitted(network, changed)).containsExactlyElementsOf(Stream.ofNullable(inside)
                .collect(Collectors.toList()));
    }

    @Test
    void aCountryIsAvoidedHoweverALaterSwitchSpellsIt() {
        Chain chain = Chain.builder("c", "a", "b", 1).avoid(Set.of("ch")).build();
        assertThat(admitted(network("de,ch,switzerland", null), chain)).containsExactly("de");
    }

    @Test
    void aLaterDefinitionWins() {
        Chain chain = new ZoneNames(network("de,fr", null)).resolve(chain("eu"));
        assertThat(admitted(network("de,fr", "'eu': ['de']"), chain)).containsExactly("de");
    }

    @Test
    void aGroupCannotMixTheOperatorsZoneEuWithCountriesByName() {
        assertThatThrownBy(() -> new ZoneNames(network("eu,de,ch", "'ok': ['eu', 'Switzerland']")).resolve("ok"))
                .hasMessageContaining("your own zone \"eu\"");
    }

    @Test
    void theEditionsMembersNeverChange() {
        assertThat(String.join(" ", Countries.GROUPS.get("eea"))).isEqualTo(
                "at be bg cy cz de dk ee es fi fr gr hr hu ie is it li lt lu lv mt nl no pl pt ro se si sk");
        assertThat(Countries.GROUPS.get("eu")).hasSize(27).doesNotContain("is", "li", "no");
    }

    @Test
    void everyRuleOfAScenarioTakesThem() {
        Scenario scenario = ScenarioJson.read(("{'nodes': [{'id': 'a', 'zones': 'de', 'cpu': 1}, {'id': 'b', 'zones':"
                + " 'ch'}], 'tenants': {'t': {'avoid': 'Switzerland'}}, 'chains': [{'id': 'c', 'tenant': 't', 'from':"
                + " 'a', 'to': 'a', 'mbps': 1, 'functions': 'FW@Germany', 'processIn': 'EU', 'segments':"
                + " [{'transitIn': 'EEA'}, {}]}]}").replace('\'', '"'));
        assertThat(scenario.chains().get(0).ownZones()).containsExactly("eu:2020", "de", "eea:2020");
        assertThat(scenario.chains().get(0).allAvoided()).containsExactly("ch");
        assertThat(ScenarioJson.read(Json.rows(ScenarioJson.write(scenario)))).isEqualTo(scenario);
    }
}
