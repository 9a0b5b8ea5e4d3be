package org.sovsfc.app.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.app.network.Drain;
import org.sovsfc.app.network.PortNames;
import org.sovsfc.app.simulation.FakeStore;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.steering.RateMeter;
import org.sovsfc.app.steering.Route;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Scope;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.model.TenantPolicy;

/** A fixture is the whole map as a format left it. It never changes: a later format gets a fixture beside it. */
class ChainStoreTest implements ChainStore.Reader {
    private final FakeStore map = new FakeStore(Runnable::run);
    private final Map<String, StoredChain> chains = new TreeMap<>();
    private final List<String> vnfs = new ArrayList<>();

    @Override
    public void chain(StoredChain chain) {
        chains.put(chain.id(), chain);
    }

    @Override
    public void declared(VnfDeclaration vnf) {
        vnfs.add(vnf.name() + " at " + vnf.port());
    }

    @Override
    public void draining(String vnf) {
        vnfs.add(vnf + " drains");
    }

    @Override
    public void drained(Drain drain) {
        vnfs.add(drain.part() + " drains");
    }

    @Override
    public void portNames(String owner, PortNames names) {
        vnfs.add(owner + " on " + names.byPort().values());
    }

    @Override
    public void tenant(Tenant tenant) {
        vnfs.add("tenant " + tenant.name());
    }

    private static Map<String, String> fixture(Object format) throws IOException {
        try (InputStream file = ChainStoreTest.class.getResourceAsStream("format-" + format + ".json")) {
            return JsonParser.parseString(new String(file.readAllBytes(), StandardCharsets.UTF_8)).getAsJsonObject()
                    .entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().toString()));
        }
    }

    @Test
    void formatOneOpensWhole() throws IOException {
        map.putAll(fixture(1));
        new ChainStore(map, this);
        assertThat(chains.values()).extracting(chain -> chain.id() + " " + chain.state()).containsExactly(
                "going WITHDRAWING", "light SUSPENDED", "moving INSTALLING", "payroll ACTIVE", "unknown REJECTED",
                "zürich ACTIVE");
        assertThat(vnfs).containsExactly("fw-zurich drains", "dpi-1 at of:0000000000000002/99");
        assertNothingIsLost(1);
        assertThat(chains.values()).allSatisfy(chain -> {
            assertThat(List.of(chain.request().fromScope(), chain.request().toScope())).containsOnly(Scope.HOST);
            assertThat(List.of(chain.sourceWhereabouts(), chain.destinationWhereabouts()))
                    .containsOnly(Whereabouts.NONE);
            assertThat(chain.gaps()).isEmpty();
        });
    }

    @Test
    void formatTwoOpensWhole() throws IOException {
        map.putAll(fixture(2));
        new ChainStore(map, this);
        assertThat(chains.values()).extracting(chain -> chain.id() + " " + chain.state())
                .containsExactly("roamer ACTIVE", "router ACTIVE");
        assertThat(vnfs).containsExactly("fw-berlin on [eth11]");
        assertNothingIsLost(2);
        StoredChain roamer = chains.get("roamer");
        assertThat(roamer.sourceWhereabouts()).isEqualTo(Whereabouts.of(
                List.of(ConnectPoint.deviceConnectPoint("of:0000000000000002/77")), Optional.of("eth9")));
        assertThat(roamer.gaps()).containsExactly(Gap.of("paris", 1_700_000_000_000L, Optional.of(1_700_000_004_000L)),
                Gap.of("warsaw", 1_700_000_009_000L, Optional.empty()));
        assertThat(chains.get("router").request()).returns(Scope.ADDRESSES, Chain::fromScope)
                .returns(Scope.HOST, Chain::toScope);
    }

    @Test
    void aControllerTakesFormatTwoUpWithTheSameRoutesAndTags() throws IOException {
        takeUp(2, "roamer", "router");
    }

    @Test
    void aProtectedChainAndADrainOpenWholeAndAreTakenUp() throws IOException {
        Square square = takeUp("2-protected", "covered");
        assertThat(vnfs).contains("zone us drains");
        assertThat(square.get("covered").route().orElseThrow().bypasses()).hasSize(4);
        assertThat(square.rig.groups(square.world.id("paris"))).isNotEmpty();
        assertThat(square.rig.decider().topology().notes().drains()).hasSize(1);
    }

    @Test
    void aSplitTappedAndPolicedChainOpensWhole() throws IOException {
        map.putAll(fixture("2-forked"));
        new ChainStore(map, this);
        assertNothingIsLost("2-forked", 2);
        Route route = chains.get("c").route().orElseThrow();
        assertThat(route.meters()).extracting(RateMeter::kbps).containsExactly(60_000L, 60_000L);
        assertThat(route.ways()).hasSize(2).allMatch(way -> way.feeds().size() == 2 && way.portion().isPresent());
    }

    @Test
    void aTenantAndTheEndOfTheLogOpenWholeAndAreTakenUp() throws IOException {
        Square square = takeUp("2-tenant", "bound");
        assertThat(square.rig.decider().topology().network().tenants().get("acme")).isEqualTo(Tenant.of("acme",
                TenantPolicy.of(Set.of(), Set.of("eu"), Set.of(), false), Map.of(Quota.MBPS, 100.0), List.of("a")));
        assertThat(square.get("bound").request().tenantPolicy().transitIn()).containsExactly("eu");
        assertThat(square.rig.log().entries()).extracting(LogEntry::kind).startsWith(LogEntry.Kind.PERIOD)
                .contains(LogEntry.Kind.TENANT, LogEntry.Kind.CHAIN);
    }

    @Test
    void theHistoriesOfFormatOneAreCarriedIntoTheLog() throws IOException {
        List<LogEntry> entries = takeUp(1).rig.log().entries();
        assertThat(entries.stream().takeWhile(entry -> entry.kind() != LogEntry.Kind.PERIOD)
                .map(entry -> entry.chain().orElseThrow() + entry.time() + entry.state().orElseThrow()))
                .isNotEmpty().containsExactlyInAnyOrderElementsOf(chains.values().stream().flatMap(chain -> chain
                        .history().stream().map(line -> chain.id() + line.time() + line.state()))
                        .collect(Collectors.toList()));
    }

    private Square takeUp(Object format, String... running) throws IOException {
        map.putAll(fixture(format));
        new ChainStore(map, this);
        Square square = new Square();
        square.rig.store().discard(List.copyOf(square.rig.store().entries().keySet()));
        square.rig.clock().pass(1000);
        square.rig.log().lines.clear();
        square.rig.store().putAll(fixture(format));
        square.rig.failOver();
        for (String id : running) {
            assertThat(square.get(id).state()).as(id).isEqualTo(ChainState.ACTIVE);
            assertThat(square.get(id).route()).isEqualTo(chains.get(id).route());
        }
        return square;
    }

    /** Writing each chain again may add fields, at any depth, and changes none. */
    private void assertNothingIsLost(int format) throws IOException {
        assertNothingIsLost(format, format);
    }

    private void assertNothingIsLost(Object name, int format) throws IOException {
        fixture(name).forEach((key, value) -> {
            if (key.contains("/chain/")) {
                JsonObject again = StoredChainJson.write(chains.get(key.split("/", 4)[3]));
                again.addProperty("version", format);
                assertHolds(again, JsonParser.parseString(value).getAsJsonObject(), key);
            }
        });
    }

    private static void assertHolds(JsonElement again, JsonElement stored, String path) {
        assertThat(again).as(path).isNotNull();
        if (stored.isJsonObject()) {
            stored.getAsJsonObject().asMap()
                    .forEach((key, value) -> assertHolds(again.getAsJsonObject().get(key), value, path + "." + key));
        } else if (stored.isJsonArray()) {
            assertThat(again.getAsJsonArray()).as(path).hasSameSizeAs(stored.getAsJsonArray());
            for (int i = 0; i < stored.getAsJsonArray().size(); i++) {
                assertHolds(again.getAsJsonArray().get(i), stored.getAsJsonArray().get(i), path + "." + i);
            }
        } else {
            assertThat(again).as(path).isEqualTo(stored);
        }
    }

    @Test
    void aControllerTakesFormatOneUpWithTheSameRoutesAndTags() throws IOException {
        assertThat(takeUp(1, "payroll", "moving", "zürich").rig.decider().find("going")).isEmpty();
    }

    @Test
    void aRouteStaysClosedInTheStoreUntilTheChainReturnsToIt() throws IOException {
        map.putAll(fixture(1));
        new ChainStore(map, this);
        StoredChain running = chains.get("payroll");
        int serial = running.route().orElseThrow().serial();
        assertThat(running.withClosed(serial).closed()).isEmpty();
        StoredChain stopped = running.placedAt(Optional.empty(), Optional.empty()).withClosed(serial);
        assertThat(StoredChainJson.read(StoredChainJson.write(stopped)).closed()).containsExactly(serial);
        assertThat(stopped.without(serial).closed()).isEmpty();
        assertThat(stopped.placedAt(running.placement(), Optional.empty()).closed()).isEmpty();
    }

    @Test
    void theStoreKeepsWhatALeavingRouteServed() throws IOException {
        map.putAll(fixture(1));
        new ChainStore(map, this);
        StoredChain running = chains.get("payroll");
        Route route = running.route().orElseThrow();
        StoredChain updated = running.toBuilder().request(Chain.builder("payroll", "x", "y", 1).build()).build()
                .placedAt(Optional.empty(), Optional.empty());
        assertThat(StoredChainJson.read(StoredChainJson.write(updated)).servedBy(route)).isEqualTo(running.request());
        assertThat(updated.without(route.serial()).served()).isEmpty();
    }

    @Test
    void aLaterFormatIsRefusedAndNothingIsLost() throws IOException {
        assertRefused("{\"version\": 3}", "chain/new cannot be read, and is left as it is: it was stored by a later "
                + "release, in format 3; install that release again");
    }

    @Test
    void aDamagedChainIsNamedAndNothingIsLost() throws IOException {
        assertRefused("{\"version\": 1, \"requ", "chain/new cannot be read, and is left as it is: ");
    }

    private void assertRefused(String value, String message) throws IOException {
        map.putAll(fixture(1));
        map.putAll(Map.of("1/1/chain/new", value, "1/999/chain/uncommitted", value));
        Map<String, String> before = map.entries();
        before.remove("head");
        assertThatThrownBy(() -> new ChainStore(map, this)).hasMessageStartingWith(message);
        assertThat(map.entries()).containsAllEntriesOf(before);
        map.discard(List.of("1/1/chain/new"));
        new ChainStore(map, this);
        assertThat(chains).hasSize(6);
    }
}
