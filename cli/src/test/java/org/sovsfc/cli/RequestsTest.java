package org.sovsfc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.cli.Shell.answer;
import static org.sovsfc.cli.Shell.chain;
import static org.sovsfc.cli.Shell.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.PrivilegedExceptionAction;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainPage;
import org.sovsfc.api.JsonDocument;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.ServiceSummary;
import org.sovsfc.api.TenantResult;
import org.sovsfc.api.WhatIfResult;

/** What the commands ask of the service. */
class RequestsTest {
    private final Shell shell = new Shell().answering("add", chain("")).answering("update", chain(""))
            .answering("ask", answer(WhatIfResult.class, "{'question':'lose'}"))
            .answering("findChains", List.of()).answering("chainNames", List.of());

    private JsonNode request(String method, int position) {
        return json(((JsonDocument) shell.calls.get(method).get(position)).toJson());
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
    void aTenantKeepsWhatItsCommandLeavesOut() throws Exception {
        shell.answering("updateTenant", answer(TenantResult.class, "{'tenant':{'name':'acme'}}"))
                .run(new TenantSetCommand(), "--transit-in eu --max-mbps 1G --clear avoid,max-cpu acme".split(" "));
        assertThat(request("updateTenant", 0))
                .isEqualTo(json("{'name':'acme','transitIn':'eu','maxMbps':'1G','avoid':null,'maxCpu':null}"));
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
        shell.answering("chainNames", List.of("a", "c")).run(new ChainRemoveCommand(), "--tenant", "acme");
        assertThat(shell.calls.get("chainNames")).containsExactly(ChainFilter.ALL.withTenant("acme"));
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
    void aPageIsAskedForAndNamesTheNext() throws Exception {
        String page = "{'chains':[" + chain("").toJson() + "],'total':7,'nextCursor':'after-eA'}";
        shell.answering("chainPage", answer(ChainPage.class, page));
        assertThat(shell.run(new ChainsCommand(), "--search", "de fw", "--limit", "1", "--cursor", "after-YQ"))
                .endsWith("The whole list has 7 chains. For the next, add: --cursor after-eA\n");
        assertThat(shell.calls.get("chainPage"))
                .containsExactly(ChainFilter.ALL.withSearch("de fw"), OptionalInt.of(1), Optional.of("after-YQ"));
        assertThat(json(shell.run(new ChainsCommand(), "-j", "--limit", "1"))).isEqualTo(json(page));
        assertThat(shell.refusal(new ChainsCommand(), "--limit", "ten")).contains("whole number");
        assertThat(shell.refusal(new ChainsCommand(), "--limit", "1", "x")).contains("leave them out");
    }

    @Test
    void aLongRemovalShowsItsProgressBesideItsAnswer() throws Exception {
        CompletableFuture<Void> removal = new CompletableFuture<>();
        shell.answering("remove", (Supplier<?>) () -> removal).answering("summary", (Supplier<?>) () -> {
            removal.complete(null);
            return answer(ServiceSummary.class, "{'cursor':'c','revision':'r','removing':{'done':1,'total':500}}");
        });
        assertThat(shell.run(new ChainRemoveCommand(), "a", "b")).isEqualTo("Removed 2 chains.\n");
        assertThat(shell.terminal).hasToString("Removing: 1 of 500 chains\n");
    }

    @Test
    void aCallNamesTheShellsUser() throws Exception {
        Subject user = new Subject(true, Set.of(new UserPrincipal("ada")), Set.of(), Set.of());
        Subject.doAs(user, (PrivilegedExceptionAction<String>) () -> shell.run(new ChainsCommand()));
        assertThat(shell.caller).isEqualTo(Caller.of(Caller.Kind.SHELL, "ada"));
    }

    @Test
    void lossesAreCombinedInOneQuestion() throws Exception {
        shell.run(new ChainsWhatIfCommand(), "--link A-B --link C-D --switch S --zone de,fr".split(" "));
        assertThat(request("ask", 0))
                .isEqualTo(json("{'lose':{'links':['A-B','C-D'],'nodes':['S'],'zones':['de','fr']}}"));
    }
}
