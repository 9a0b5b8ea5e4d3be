package org.sovsfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.engine.format.Samples.json;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.traffic.Match;

class ChainJsonTest {
    private static final String BASE = "{'id':'c','from':'a','to':'b','functions':'FW','mbps':5";

    private static Chain chain(String more) {
        return ChainJson.read(json(BASE + more + "}"));
    }

    @Test
    void readsEveryValueAsTypedText() {
        Chain typed = ChainJson.read(json("{'ID':' c ','from':'a','to':'b','functions':'fw, dpi@DE+fr','mbps':'1G',"
                + "'max-latency':'20ms','Process In':'de, FR','symmetric':'yes','weight':'2,5',"
                + "'match':{'proto':'tcp','dport':443}}"));
        assertThat(typed).isEqualTo(Chain.builder("c", "a", "b", 1000).maxLatencyMs(20).processIn(Set.of("de", "fr"))
                .stages(List.of(Stage.of("FW"), Stage.of("DPI", Set.of("de", "fr")))).symmetric(true).weight(2.5)
                .match(Match.parse("proto=tcp,dport=443")).build());
    }

    @Test
    void ignoresWhatALiveChainAdds() {
        assertThat(chain(",'state':'ACTIVE','embedding':{},'reason':'CPU','detail':'','traffic':{},'history':[],"
                + "'notes':[],'moved':[],'preempted':[],'decisionMs':1")).isEqualTo(chain(""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "'proccessIn':['de']|unknown field \"proccessIn\"; did you mean \"processIn\"?",
        "'processIn':[]|processIn: the zone list is empty",
        "'avoid':''|avoid: the zone list is empty",
        "'avoid':['de',null]|avoid: expected a single value, found null",
        "'avoid':'de','AVOID':'fr'|repeats the field avoid",
        "'weight':0|weight: must be more than 0",
        "'maxLatencyMs':-1|maxLatencyMs: \"-1\" is negative",
        "'segments':[{}]|segments: lists 1, but the chain has 2",
        "'segments':[{},{'transitin':'de','avoid':'us'}]|segments: unknown field \"avoid\"",
        "'returnMbps':5|only a symmetric chain",
        "'failOpen':'maybe'|neither true nor false",
        "'toScope':'router'|toScope: \"router\" is not host or addresses",
        "'tenant':'a\\tb'|control character",
        "'match':'dport=80'|match: a port needs"})
    void namesTheFieldAndTheCause(String field, String message) {
        assertThatThrownBy(() -> chain("," + field)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void limitsTheLengthOfAChain() {
        JsonObject json = json(BASE + "}");
        json.addProperty("functions", "FW,".repeat(Limits.MAX_STAGES - 1) + "FW");
        assertThat(ChainJson.read(json).stages()).hasSize(Limits.MAX_STAGES);
        json.addProperty("functions", "FW,".repeat(Limits.MAX_STAGES) + "FW");
        assertThatThrownBy(() -> ChainJson.read(json)).hasMessageContaining("the limit is 32");
    }

    @Test
    void aPatchReplacesAndRemoves() {
        Chain before = chain(",'avoid':'us','processIn':'de','symmetric':true,'returnMbps':1,'fromHost':{'name':'h'}");
        assertThat(ChainJson.patch(before, json("{}"))).isEqualTo(before);
        assertThat(ChainJson.patch(before, json("{'Avoid':null,'process-in':'fr','symmetric':'no','from':'x'}")))
                .isEqualTo(chain(",'processIn':'fr'").toBuilder().from("x").build());
        assertThatThrownBy(() -> ChainJson.patch(before, json("{'avod':null}"))).hasMessageContaining("\"avoid\"?");
        assertThatThrownBy(() -> ChainJson.patch(before, json("{'mbps':null}"))).hasMessageContaining("missing");
    }
}
