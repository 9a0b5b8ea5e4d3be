package org.sovsfc.app.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.app.simulation.Square.chain;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainEvent;
import org.sovsfc.api.ChainExplanation;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainPage;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ChainTrace;
import org.sovsfc.api.ChainTraffic;
import org.sovsfc.api.ChainUpdates;
import org.sovsfc.api.Checkup;
import org.sovsfc.api.DrainResult;
import org.sovsfc.api.ElementIds;
import org.sovsfc.api.ExportPart;
import org.sovsfc.api.JsonDocument;
import org.sovsfc.api.LogPage;
import org.sovsfc.api.LogQuery;
import org.sovsfc.api.Need;
import org.sovsfc.api.NetworkDrainResult;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.api.PeriodReport;
import org.sovsfc.api.RejectedChain;
import org.sovsfc.api.RejectionReason;
import org.sovsfc.api.ReplanResult;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.ServiceSummary;
import org.sovsfc.api.TenantRequest;
import org.sovsfc.api.TenantResult;
import org.sovsfc.api.TenantStatus;
import org.sovsfc.api.Verdict;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.api.WhatIfQuestion;
import org.sovsfc.app.audit.GivenSource;
import org.sovsfc.app.report.ChainQuestions;
import org.sovsfc.app.report.ChainReporter;
import org.sovsfc.app.report.LiveScenario;
import org.sovsfc.app.report.LoadTracker;
import org.sovsfc.app.report.NetworkReporter;
import org.sovsfc.app.report.TrafficCounters;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.switches.ListedRules;
import org.sovsfc.app.switches.Reading;
import org.sovsfc.app.switches.Refusal;
import org.sovsfc.app.switches.SwitchOrder;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.solve.SolverOptions;

/** What a node sends is what the other receives. */
class WireFormatTest {
    private static final Caller ADA = Caller.of(Caller.Kind.REST, "ada").boundTo("acme");

    private final Square square = new Square();
    private final StoredChain stored = square.add(chain("z\u00fcrich", 10, "1").symmetric(true)
            .protection(Protection.REQUIRED));
    private final List<Invocation> received = new ArrayList<>();

    private <T> T wire(Class<T> messages) {
        return Invocation.capture(messages, sent -> {
            Invocation arrived = WireFormat.decode(WireFormat.encode(sent));
            assertThat(arrived.method).isEqualTo(sent.method);
            received.add(arrived);
            return null;
        });
    }

    private Object last(int argument) {
        return received.get(received.size() - 1).arguments.get(argument);
    }

    @Test
    void everyCallArrivesWithItsCallerAndEveryAnswerComesBack() {
        StateSnapshot snapshot = square.rig.decider().snapshot();
        NetworkReporter reporter = new NetworkReporter(snapshot, new LoadTracker(), Map.of(), List.of("a warning"));
        SolverOptions options = Settings.DEFAULTS.options(() -> false);
        ChainStatus status = ChainReporter.detailed(stored, square.rig.decider().perimeter(stored.id()),
                new TrafficCounters(square.rig::report, meter -> ChainTraffic.Count.of(3, 300),
                        new RuleCompiler(Settings.DEFAULTS.priority())),
                snapshot.topology());
        ChainRequest request = ChainRequest.builder("c").set("mbps", "1G").clear("avoid").build();
        ChainExplanation why = ChainQuestions.explain(snapshot, chain("big", 150, "2").build(), options);
        RequestOption[] both = RequestOption.values();

        check(to -> to.add(request, both), status);
        check(to -> to.put(request), status);
        check(to -> to.update("c", request, both), status);
        check(to -> to.load(new byte[] {0, -1, 10}, both), List.of(status, ChainReporter.status(stored)));
        check(to -> to.remove(Set.of("c")), null);
        check(to -> to.findChains(ChainFilter.ALL.withState(ChainState.ACTIVE).withTenant("t")), List.of());
        check(to -> to.chainPage(ChainFilter.ALL.withSearch("de"), OptionalInt.of(1), Optional.empty()),
                ChainPage.of(List.of(status), 2, Optional.of("next")));
        check(to -> to.chainNames(ChainFilter.ALL), List.of("c"));
        check(AsyncChainService::tenants, List.of("t"));
        check(to -> to.changes(Optional.of("cursor"), 5), ChainUpdates.of(List.of(status), List.of("c"), "next", true));
        check(AsyncChainService::summary, ServiceSummary.of(Map.of(ChainState.ACTIVE, 1), Map.of(Verdict.OPEN, 2), "c",
                "r", Optional.of(ServiceSummary.CallProgress.of(1, 2)), Optional.empty()));
        check(to -> to.chain("c"), Optional.of(status));
        check(to -> to.chain("nobody"), Optional.empty());
        check(to -> to.explainChain("c"), why);
        check(to -> to.explainRequest(request), why);
        check(to -> to.forbiddenElements(request), ElementIds.of(List.of("s"), List.of(), List.of("v")));
        check(to -> to.replan(OptionalInt.empty()),
                ReplanResult.of(true, List.of("a"), List.of(), List.of(), List.of("b"), 2, 1.5, 1e-4));
        check(to -> to.ask(WhatIfQuestion.CAPACITY), ChainQuestions.whatIf(LiveScenario.solvable(snapshot),
                WhatIfQuestion.lose().zones("ch").build(), options));
        check(to -> to.auditReport(Optional.empty()),
                GivenSource.audit(device -> List.of(), snapshot, 1).report());
        check(AsyncChainService::doctor, Checkup.of(List.of(Need.problem(Need.Kind.SOLVER, "s", "gone", "fix"))));
        check(AsyncChainService::scenario, LiveScenario.export(snapshot));
        check(AsyncChainService::networkReport, reporter.network("node", square.rig.decider().usage()));
        check(AsyncChainService::zoneReport, reporter.zones());
        check(AsyncChainService::vnfReport, reporter.vnfs());
        check(to -> to.declareVnf(VnfDeclaration.builder("v", "s/1", "FW").cpu(5).build()), null);
        check(to -> to.removeVnf("v"), null);
        check(to -> to.setDraining("v", true), DrainResult.of("v", true, List.of(),
                List.of(RejectedChain.of("c", RejectionReason.CPU, "full"))));
        NetworkPart part = NetworkPart.of(NetworkPart.Kind.LINK, "a-b");
        check(to -> to.drainNetwork(part, true, RequestOption.DRY_RUN),
                NetworkDrainResult.of(part, true, true, List.of("c"), List.of("c"), List.of()));
        check(to -> to.trace("c"), ChainTrace.of("c", ChainTrace.Outcome.DIED, "", List.of(), List.of(), false, ""));
        check(AsyncChainService::metrics, "a 1\n");
        checkTenantsAndLog();

        assertThat(received.stream().filter(message -> message.toString().equals("call"))
                .map(message -> ((Call) message.arguments.get(2)).invocation().toString()).distinct())
                .containsExactlyInAnyOrderElementsOf(Stream.of(AsyncChainService.class.getMethods())
                        .filter(method -> !Modifier.isStatic(method.getModifiers())).map(Method::getName)
                        .collect(Collectors.toList()));
    }

    private void checkTenantsAndLog() {
        TenantRequest acme = TenantRequest.builder("acme").transitIn("eu").maxMbps(100).endpoints("a").build();
        TenantStatus status = TenantStatus.of(acme.check(), 2, 1, 10, 20);
        TenantResult result = TenantResult.of(acme.check(), true, List.of("c"), List.of(), List.of());
        check(AsyncChainService::definedTenants, List.of(status));
        check(to -> to.tenant("acme"), status);
        check(to -> to.putTenant(acme, RequestOption.DRY_RUN), result);
        check(to -> to.updateTenant(acme.toBuilder().clear("avoid").build()), result);
        check(to -> to.removeTenant("acme"), null);
        LogQuery query = LogQuery.ALL.withTenant("acme").withTimes("2026-03-01", "2h", null);
        check(to -> to.log(query), LogPage.of(square.rig.log().entries(), Optional.of("1-2"), List.of("a note")));
        check(to -> to.periodReport(query), PeriodReport.of("acme", Instant.EPOCH, Instant.EPOCH,
                Map.of("de", Set.of("c")), Map.of(), List.of(PeriodReport.Span.of(Optional.of("c"), Instant.EPOCH,
                        Optional.empty(), "why")), List.of(), List.of(), List.of()));
        check(AsyncChainService::logKey, "key");
        check(to -> to.exportPart(query), ExportPart.of(List.of("{}"), Optional.empty()));
    }

    private <T> void check(Function<AsyncChainService, CompletableFuture<T>> calling, T answer) {
        calling.apply(Invocation.capture(AsyncChainService.class, invocation -> {
            Call call = Call.of(ADA, invocation).again();
            wire(Messages.Calls.class).call("node", "ticket", call);
            assertThat((Call) last(2)).returns(ADA, Call::caller).returns(true, Call::repeated);
            assertSame(((Call) last(2)).invocation().arguments, invocation.arguments);
            wire(Messages.Calls.class).answered("ticket", CallResult.of(call, answer));
            assertSame(((CallResult) last(1)).value(), answer);
            return null;
        }));
    }

    private static void assertSame(Object arrived, Object sent) {
        assertThat(Arrays.asList(arrived)).usingRecursiveComparison().usingOverriddenEquals()
                .withEqualsForType((one, other) -> one.toJson().equals(other.toJson()), JsonDocument.class)
                .isEqualTo(Arrays.asList(sent));
    }

    @Test
    void chainsEventsAndFramesArrive() {
        wire(Messages.Copies.class).part("node", "", List.of(stored));
        assertThat(last(2)).isEqualTo(List.of(stored));
        ChainEvent event = new ChainEvent(ChainEvent.Type.VIOLATION, ChainReporter.status(stored), "it leaks");
        wire(Messages.Events.class).happened(List.of(event));
        assertSame(last(0), List.of(event));
        ConnectPoint port = ConnectPoint.deviceConnectPoint("of:0000000000000001/7");
        wire(Messages.PacketIns.class).packetIn(port, new byte[] {1, -2});
        assertThat(List.of(last(0), last(1))).containsExactly(port, new byte[] {1, -2});
        ConnectPoint echoed = new ConnectPoint(port.deviceId(), PortNumber.CONTROLLER);
        wire(Messages.PacketIns.class).packetIn(echoed, new byte[0]);
        assertThat(last(0)).isEqualTo(echoed);
    }

    @Test
    void aSwitchsReadingArrives() {
        ListedRules table = Invocation.capture(ListedRules.class, any -> new byte[] {4, 19});
        Reading reading = Reading.of("1.3", Optional.of(table), List.of(Refusal.of(Refusal.Feature.RULES, "FULL")));
        assertThat(WireFormat.decodeReading(WireFormat.encode(reading),
                bytes -> Arrays.equals(bytes, table.toBytes()) ? table : null)).isEqualTo(reading);
        assertThat(WireFormat.decodeReading(WireFormat.encode(Reading.NO_CHANNEL), null)).isEqualTo(Reading.NO_CHANNEL);
    }

    @Test
    void anOrderForASwitchArrives() {
        ConnectPoint port = ConnectPoint.deviceConnectPoint("of:0000000000000001/7");
        assertThat(List.of(SwitchOrder.injecting(port, new byte[] {1, -2}), SwitchOrder.ofGroups(port.deviceId(),
                new RuleCompiler(100).compile(stored.route().orElseThrow()).groups(), List.of(5)),
                SwitchOrder.ofTraps(port.deviceId(), List.of(SwitchOrder.Trap.of(port.port(), OptionalInt.of(7),
                        MacAddress.ONOS)), List.of())))
                .allSatisfy(order -> assertThat(WireFormat.decodeOrder(WireFormat.encode(order))).isEqualTo(order));
    }

    @Test
    void onlyTheListedMessagesAreTaken() {
        assertThatThrownBy(() -> WireFormat.decode("[\"Object.wait\"]".getBytes(StandardCharsets.UTF_8)))
                .hasMessage("this release has no message \"Object.wait\"");
    }
}
