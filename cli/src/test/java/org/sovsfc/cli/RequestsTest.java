package org.sovsfc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.cli.Shell.chain;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.RequestOption;
import org.sovsfc.cli.view.Documents;

/** What the commands ask of the service. */
class RequestsTest {
    private final Shell shell = new Shell().answering("add", chain("")).answering("update", chain(""))
            .answering("whatIf", "{}").answering("chains",
                    List.of(chain("'id':'a','tenant':'acme'"), chain("'id':'b'"), chain("'id':'c','tenant':'acme'")));

    private JsonNode request(String method, int position) {
        return Documents.parse(((ChainRequest) shell.calls.get(method).get(position)).toJson());
    }

    private static JsonNode json(String text) {
        return Documents.parse(text.replace('\'', '"'));
    }

    @Test
    void everyOptionReachesItsField() throws Exception {
        shell.run(new ChainAddCommand(), ("--mbps 1G --max-latency 20ms --process-in de --transit-in eu --avoid ch "
                + "--match proto=tcp --symmetric --return-mbps 5 --weight 2 --tenant acme --fail-open --dry-run "
                + "--from-scope addresses --to-scope host --preempt pay a b FW,DPI@de").split(" "));
        assertThat(request("add", 0)).isEqualTo(json("{'id':'pay','from':'a','to':'b','functions':'FW,DPI@de',"
                + "'mbps':'1G','maxLatencyMs':'20ms','processIn':'de','transitIn':'eu','avoid':'ch',"
                + "'match':'proto=tcp','symmetric':true,'returnMbps':'5','weight':'2','tenant':'acme',"
                + "'failOpen':true,'fromScope':'addresses','toScope':'host'}"));
        assertThat((RequestOption[]) shell.calls.get("add").get(1))
                .containsExactly(RequestOption.DRY_RUN, RequestOption.PREEMPT);
    }

    @Test
    void optionsOverrideAChainObjectAndTheDefaultRateDoesNot() throws Exception {
        shell.run(new ChainAddCommand(), "--json", "{\"id\":\"x\",\"mbps\":7,\"weight\":1}", "--weight", "3");
        assertThat(request("add", 0)).isEqualTo(json("{'id':'x','mbps':7,'weight':'3'}"));
    }

    @Test
    void anUpdateSendsOnlyWhatChanges() throws Exception {
        shell.run(new ChainUpdateCommand(), "--mbps", "5", "--clear", "avoid,max-latency", "--symmetric=false", "x");
        assertThat(request("update", 1)).isEqualTo(json("{'mbps':'5','symmetric':false,'avoid':null,"
                + "'maxLatencyMs':null}"));
    }

    @Test
    void aScopeCanBeSetOrCleared() throws Exception {
        shell.run(new ChainUpdateCommand(), "--to-scope", "addresses", "--clear", "from-scope", "x");
        assertThat(request("update", 1)).isEqualTo(json("{'toScope':'addresses','fromScope':null}"));
    }

    @ParameterizedTest
    @CsvSource({"x, nothing to change", "--clear mbps x, cannot clear \"mbps\"",
        "--avoid ch --clear avoid x, both set and cleared"})
    void anUnclearUpdateIsRefused(String line, String message) throws Exception {
        assertThat(shell.refusal(new ChainUpdateCommand(), line.split(" "))).contains(message);
        assertThat(shell.calls).isEmpty();
    }

    @Test
    void removingByTenantSparesTheOthers() throws Exception {
        shell.run(new ChainRemoveCommand(), "--tenant", "acme");
        assertThat(shell.calls.get("remove")).containsExactly(List.of("a", "c"));
    }

    @ParameterizedTest
    @CsvSource({"-j, exactly one", "--all a, exactly one", "--all --tenant acme, exactly one",
        "--tenant acne, has no chains"})
    void anUnclearRemovalRemovesNothing(String line, String message) throws Exception {
        assertThat(shell.refusal(new ChainRemoveCommand(), line.split(" "))).contains(message);
        assertThat(shell.calls).doesNotContainKey("remove");
    }

    @Test
    void lossesAreCombinedInOneQuestion() throws Exception {
        shell.run(new ChainsWhatIfCommand(), "--link A-B --link C-D --switch S --zone de,fr".split(" "));
        assertThat(json((String) shell.calls.get("whatIf").get(0)))
                .isEqualTo(json("{'lose':{'links':['A-B','C-D'],'nodes':['S'],'zones':['de','fr']}}"));
    }
}
