package org.sovsfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.engine.format.Samples.json;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;

class ScenarioJsonTest {
    private final String text = Samples.text("scenario.json");
    private final Scenario scenario = ScenarioJson.read(text);

    @Test
    void writesAllThatItRead() {
        assertThat(ScenarioJson.write(scenario)).isEqualTo(Json.parse(text));
        assertThat(ScenarioJson.read(Json.rows(ScenarioJson.write(scenario)))).isEqualTo(scenario);
    }

    @Test
    void aLinkOfUnstatedZonesStaysOne() {
        Scenario read = ScenarioJson.read(text.replace("\"a\": \"Paris\"",
                "\"zones\": [\"Unstated\"], \"a\": \"Paris\""));
        assertThat(ScenarioJson.read(Json.rows(ScenarioJson.write(read))).network().links().get("0").zones())
                .containsExactly(Link.UNSTATED);
    }

    @Test
    void aNodeWithCpuIsAVnfUnlessItIsOnlyAPool() {
        Map<String, Vnf> vnfs = scenario.network().vnfs();
        assertThat(vnfs).containsOnlyKeys("Paris", "Z\u00fcrich", "nat-berlin");
        assertThat(vnfs.get("Paris").functions()).containsExactly("FW", "NAT", "DPI");
        assertThat(vnfs.get("Paris").zones()).containsExactly("fr");
        assertThat(vnfs.get("Z\u00fcrich").functions()).containsExactly("FW");
    }

    @Test
    void findsNodesWhateverTheCaseOrAccentFormOrByName() {
        assertThat(ScenarioJson.read(text.replace("\"from\": \"Paris\"", "\"from\": \" PARIS\"")
                .replace("\"b\": \"Z\u00fcrich\"", "\"b\": \"zu\u0308rich\"")
                .replace("\"node\": \"of:3\"", "\"node\": \"berlin\""))).isEqualTo(scenario);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "'from': 'Paris'|'from': 'Pairs'|chains[0] 'payroll': from: unknown node 'Pairs'; did you mean 'Paris'?",
        "'avoid': ['us']|'avoid': ['usa']|chains[0] 'payroll': avoid: unknown zone 'usa'; did you mean 'us'?",
        "'type': 'DPI'|'type': 'DIP'|functions: unknown function 'DIP'; did you mean 'DPI'?",
        "'a': 'Paris'|'a': 'Rome'|links[0] '0': a: unknown node 'Rome'",
        "'id': 'sea'|'id': '0'|the id '0' is used twice",
        "'id': 'web'|'id': 'payroll'|chains[1] 'payroll': the id 'payroll' is used twice",
        "'cpu': 2500|'cpu': -1|nodes[0] 'Paris': cpu: '-1' is negative",
        "'cpu': 2500|'functions': 'FW'|has no 'cpu'",
        "'latitude': 48.87|'latitude': 148.87|not between -90 and 90",
        "'mode': 'routed'|'mode': 'ruoted'|did you mean 'routed'?",
        "'NAT': {|'fw': {|functions: 'fw': is defined twice",
        "'links': [['0'], |'links': [[], |embedding: needs one segment more",
        "'chains'|'chians'|unknown field 'chians'; did you mean 'chains'?"})
    void namesThePlaceOfAFault(String good, String bad, String message) {
        String broken = text.replace(good.replace('\'', '"'), bad.replace('\'', '"'));
        assertThatThrownBy(() -> ScenarioJson.read(broken)).isInstanceOf(InputException.class)
                .hasMessageContaining(message.replace('\'', '"'));
    }

    @Test
    void aResultListsEachChainOnce() {
        Plan plan = Plan.of(scenario.embeddings(), Map.of("payroll", Rejection.of(Reason.CPU, "full")),
                OptionalDouble.of(1));
        assertThat(ResultJson.write(scenario, plan, 0.25)).isEqualTo(json("{'summary':{'chains':2,'admitted':1,"
                + "'weight':1,'upperBound':1,'optimal':true,'cost':25,'seconds':0.25},'admitted':[{'id':'web',"
                + "'hosts':['Paris'],'vnfs':['Paris'],'segments':[['Z\u00fcrich','Paris'],['Paris']],"
                + "'links':[['0'],[]]}],'rejected':[{'id':'payroll','reason':'CPU','detail':'full'}]}"));
    }

    @Test
    void readsTheCatalogue() {
        assertThat(CatalogueJson.read(json("{}"))).isEqualTo(Catalogue.DEFAULT);
        assertThat(CatalogueJson.read(Json.parse(Samples.text("catalogue.json")))).isEqualTo(Catalogue.of(
                List.of(FunctionType.of("FW", 1, 0.1), FunctionType.of("IDS", 2.5, 0.5)),
                Map.of("eu", Set.of("de", "fr")), Map.of("Paris|Z\u00fcrich", Set.of("ch")), Map.of()));
        assertThatThrownBy(() -> CatalogueJson.read(json("{'zones':{'eu':[]},'links':[{'a':'x','b':'y','zones':'ch'},"
                + "{'a':'y','b':'x','zones':'at'}]}"))).hasMessageContainingAll("\"eu\": the zone list", "twice");
    }
}
