package org.sovsfc.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainPage;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ChainUpdates;
import org.sovsfc.api.ElementIds;
import org.sovsfc.api.JsonDocument;
import org.sovsfc.api.LogQuery;
import org.sovsfc.api.NetworkDrainResult;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.api.RequestOption;

class RestTest {
    private static final String CHAIN = "{'id':'a b','tenant':'acme','from':'x','to':'y','functions':[],"
            + "'mbps':1,'weight':1,'state':'ACTIVE','notes':[]}";
    private static final ChainStatus STATUS = JsonDocument.fromJson(CHAIN.replace('\'', '"'), ChainStatus.class);

    private final RestClient rest = new RestClient().answering("add", STATUS).answering("put", STATUS)
            .answering("update", STATUS).answering("findChains", List.of(STATUS)).answering("chain", Optional.empty());

    @Test
    void aNewChainIsCreatedInTheNameOfTheLogin() throws Exception {
        assertThat(rest.send("POST chains?preempt {'id':'a b','mbps':'1G'}")).isEqualTo("201 " + CHAIN);
        assertThat(rest.response.getLocation()).hasToString("http://controller/onos/sovsfc/v1/chains/a%20b");
        assertThat(rest.calls.get("add")).containsExactly(ChainRequest.builder("a b").set("mbps", "1G").build(),
                new RequestOption[] {RequestOption.PREEMPT});
        assertThat(rest.caller).isEqualTo(Caller.of(Caller.Kind.REST, "admin"));
    }

    @Test
    void aPutTakesItsNameFromThePathAndCreatesOnlyOnce() throws Exception {
        assertThat(rest.send("PUT chains/a%20b {}")).startsWith("201");
        assertThat(rest.calls.get("put")).first().isEqualTo(ChainRequest.builder("a b").build());
        assertThat(rest.answering("chain", Optional.of(STATUS)).send("PUT chains/a%20b {}")).startsWith("200");
    }

    @Test
    void aDrainNamesItsPartInThePath() throws Exception {
        NetworkPart part = NetworkPart.of(NetworkPart.Kind.LINK, "a-b");
        rest.answering("drainNetwork", NetworkDrainResult.of(part, true, true, List.of(), List.of(), List.of()));
        assertThat(rest.send("PUT drains/link/a-b?dryRun")).startsWith("200 {'kind':'link','name':'a-b',");
        assertThat(rest.calls.get("drainNetwork"))
                .containsExactly(part, true, new RequestOption[] {RequestOption.DRY_RUN});
    }

    @Test
    void aPatchKeepsItsNulls() throws Exception {
        assertThat(rest.send("PATCH chains/c {'avoid':null}")).startsWith("200");
        assertThat(rest.calls.get("update")).startsWith("c", ChainRequest.changes().clear("avoid").build());
    }

    @Test
    void theServiceFilters() throws Exception {
        assertThat(rest.send("GET chains?tenant=acme&state=active")).isEqualTo("200 {'chains':[" + CHAIN + "]}");
        assertThat(rest.calls.get("findChains"))
                .containsExactly(ChainFilter.ALL.withTenant("acme").withState(ChainState.ACTIVE));
    }

    @Test
    void aPageHasItsTotalAndTheNextCursor() throws Exception {
        rest.answering("chainPage", ChainPage.of(List.of(STATUS), 3, Optional.of("next")));
        assertThat(rest.send("GET chains?search=de+fw&limit=1&cursor=c"))
                .isEqualTo("200 {'chains':[" + CHAIN + "],'total':3,'nextCursor':'next'}");
        assertThat(rest.calls.get("chainPage"))
                .containsExactly(ChainFilter.ALL.withSearch("de fw"), OptionalInt.of(1), Optional.of("c"));
    }

    @Test
    void changesComeAThousandAtATime() throws Exception {
        rest.answering("changes", ChainUpdates.of(List.of(), List.of("a"), "d", false));
        assertThat(rest.send("GET changes?cursor=c"))
                .isEqualTo("200 {'changed':[],'removed':['a'],'cursor':'d','more':false}");
        assertThat(rest.calls.get("changes")).containsExactly(Optional.of("c"), 1000);
    }

    @Test
    void aTenantsChainsAreRemovedIfItHasAny() throws Exception {
        assertThat(rest.answering("chainNames", List.of()).send("DELETE chains?tenant=acne")).startsWith("404");
        assertThat(rest.calls).doesNotContainKey("remove");
        assertThat(rest.answering("chainNames", List.of("a b")).send("DELETE chains?tenant=acme"))
                .isEqualTo("200 {'removed':['a b']}");
        assertThat(rest.calls).containsEntry("chainNames", List.of(ChainFilter.ALL.withTenant("acme")))
                .containsEntry("remove", List.of(List.of("a b")));
    }

    @ParameterizedTest
    @CsvSource({"json, application/json, '200 {'", "csv, text/csv, '200 record,'", "HTML, text/html, 200 <!DOCTYPE"})
    void anAuditComesInEachFormat(String format, String type, String start) throws Exception {
        rest.answering("auditReport", AuditReport.of(Instant.EPOCH, Optional.empty(), Map.of(), List.of(), List.of()));
        assertThat(rest.send("GET audit?format=" + format)).startsWith(start);
        assertThat(rest.response.getMediaType().toString()).startsWith(type);
        assertThat(rest.response.getHeaderString("Content-Security-Policy")).startsWith("default-src 'none'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "POST chains?dryrun=true {} | 400 | unknown query parameter",
        "POST chains?dryRun=yes {} | 400 | true or false",
        "POST chains?dryRun&dryRun=false {} | 400 | is repeated",
        "POST chains | 400 | needs a request body",
        "POST chains {'id': | 400 | ends too early",
        "POST chains [] | 400 | must be a JSON object",
        "PUT chains/a {'id':'b'} | 400 | leave out its id",
        "DELETE chains/a;b | 400 | semicolon",
        "DELETE chains | 400 | exactly one of",
        "DELETE chains?all&id=a | 400 | exactly one of",
        "GET chains?state=well | 400 | must be one of",
        "GET chains?limit=0 | 400 | whole number from 1",
        "GET changes?limit=all | 400 | whole number from 1",
        "POST optimize?maxMoves=-1 | 400 | whole number",
        "POST vnfs {'name':'v'} | 400 | a VNF needs a port",
        "POST whatif 7 | 400 | a question must be a JSON object",
        "PUT drains/city/a | 400 | must be one of",
        "PUT tenants/a {'name':'b'} | 400 | leave that out",
        "GET log?at=March | 400 | is no time",
        "GET nowhere | 404 | no such route",
        "DELETE zones | 405 | takes only GET"})
    void aBadRequestNeverReachesTheService(String request, String status, String message) throws Exception {
        assertThat(rest.send(request)).startsWith(status + " {'error':").contains(message);
        assertThat(rest.calls).isEmpty();
    }

    @Test
    void aLargeBodyIsRefused() throws Exception {
        assertThat(rest.send("POST chains " + "x".repeat((1 << 20) + 1))).startsWith("413 {'error':'TOO_LARGE'");
    }

    @ParameterizedTest
    @EnumSource
    void eachOfTheServicesErrorsHasItsStatus(ChainException.Kind kind) throws Exception {
        int status = Map.of("INVALID", 400, "NOT_FOUND", 404, "CONFLICT", 409, "DOES_NOT_FIT", 409, "LIMIT", 429,
                "UNAVAILABLE", 503, "EXPIRED", 410, "FORBIDDEN", 403).get(kind.name());
        assertThat(rest.answering("zoneReport", new ChainException(kind, "why")).send("GET zones"))
                .isEqualTo(status + " {'error':'" + kind + "','message':'why'}");
    }

    @Test
    void aFaultInTheAppShowsNoDetail() throws Exception {
        assertThat(rest.answering("zoneReport", new IllegalStateException("secret")).send("GET zones"))
                .startsWith("500 {'error':'INTERNAL'").doesNotContain("secret");
    }

    @Test
    void aViewerMayAskButNotChange() throws Exception {
        rest.user = "viewer";
        for (String change : List.of("POST chains {}", "POST chains?dryRun=false {}", "DELETE chains?all",
                "PUT vnfs/v/drain", "POST optimize", "POST scenario []")) {
            assertThat(rest.send(change)).as(change).startsWith("403");
        }
        assertThat(rest.send("DELETE chains/a?dryRun")).startsWith("400");
        assertThat(rest.calls).isEmpty();
        assertThat(rest.send("POST chains?dryRun {}")).startsWith("200");
        assertThat(rest.answering("forbiddenElements", ElementIds.of(List.of("s"), List.of(), List.of()))
                .send("POST forbidden {}")).isEqualTo("200 {'nodes':['s'],'links':[],'vnfs':[]}");
        assertThat(rest.send("GET session")).isEqualTo("200 {'user':'viewer','admin':false}");
    }

    @Test
    void aTenantsLoginCallsAsItsTenantAndOnlyOnItsRoutes() throws Exception {
        rest.user = "alice@acme";
        for (String line : List.of("GET metrics", "GET scenario", "POST whatif {}", "PUT tenants/acme?dryRun {}",
                "DELETE tenants/acme", "POST chains/a/trace", "GET doctor")) {
            assertThat(rest.send(line)).as(line).startsWith("403");
        }
        assertThat(rest.calls).isEmpty();
        assertThat(rest.send("POST chains {}")).startsWith("201");
        assertThat(rest.caller).isEqualTo(Caller.of(Caller.Kind.REST, "alice@acme").boundTo("acme"));
        assertThat(rest.send("GET session")).isEqualTo("200 {'user':'alice@acme','admin':false,'tenant':'acme'}");
    }

    @Test
    void anExportIsALineAnEntry() throws Exception {
        assertThat(rest.answering("exportLog", Stream.of("{}", "[]")).send("GET log/export?since=2026-03-01"))
                .isEqualTo("200 {}\n[]");
        assertThat(rest.calls.get("exportLog"))
                .containsExactly(LogQuery.ALL.withSince(Instant.parse("2026-03-01T00:00:00Z")));
    }

    @ParameterizedTest
    @CsvSource({"Origin, http://elsewhere, 403", "Sec-Fetch-Site, cross-site, 403", "Origin, http://controller, 204"})
    void onlyTheAppsOwnPageMayChangeAnything(String header, String value, String status) throws Exception {
        rest.headers.putAll(Map.of("Host", "controller", header, value));
        assertThat(rest.send("DELETE chains/a")).startsWith(status);
    }
}
