package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.audit.Scene.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.IpAddress;
import org.onlab.packet.TpPort;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.network.NetworkNotes;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.simulation.Clock;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.traffic.Match;

class AuditorTest {
    private final Scene scene = new Scene();

    private static TrafficTreatment.Builder actions() {
        return DefaultTrafficTreatment.builder();
    }

    private TrafficSelector.Builder udpFromAlice() {
        return scene.from("Paris", "alice").matchEthType(Ethernet.TYPE_IPV4).matchIPProtocol(IPv4.PROTOCOL_UDP);
    }

    private TrafficTreatment.Builder toZurich() {
        return scene.to("Paris", "Paris-Zurich");
    }

    @Test
    void reportsWhatASoundChainReachesThroughEveryKindOfVnf() {
        scene.add(chain("c", "FW", "NAT", "DPI").symmetric(true).match(Match.parse("proto=tcp,dport=8000-8080")));
        assertThat(scene.outcome("c")).isEqualTo("COMPLIANT");
        assertThat(scene.result("c").reach().switches()).containsExactly("Paris", "Berlin", "Vienna");
        assertThat(scene.result("c").reach().vnfs()).containsExactly("fw", "nat", "dpi");
        assertThat(scene.result("c").reach().zones()).containsExactly("fr", "de");
    }

    @Test
    void followsRepliesBackThroughANatThatServesTwoStages() {
        Scene bump = new Scene(world -> world.part("nat").with("sfc.mode", "transparent"));
        bump.add(chain("c", "NAT", "NAT").symmetric(true));
        assertThat(bump.outcome("c")).isEqualTo("COMPLIANT");
    }

    @Test
    void theTrafficOfANarrowerChainThatFailsOpenIsAuditedAsTheWiderOnes() {
        scene.add(chain("wide", "FW"));
        scene.add(chain("open", "FW").match(Match.parse("proto=udp")).processIn(Set.of("fr")).failOpen(true));
        scene.foreign("Paris", scene.from("Paris", "alice").matchEthType(Ethernet.TYPE_IPV4)
                .matchIPProtocol(IPv4.PROTOCOL_UDP), toZurich());
        assertThat(scene.outcome("open")).isEqualTo("OPEN");
        assertThat(scene.outcome("wide")).startsWith("VIOLATION\nZONE");
    }

    @Test
    void findsAForeignRuleThatDivertsTheChain() {
        scene.add(chain("c", "FW"));
        scene.foreign("Paris", scene.from("Paris", "alice"), toZurich());
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE")
                .contains("reach switch Zurich in ch, outside transitIn eu", "(priority 50000) at Paris");
        assertThat(scene.result("c").reach().vnfs()).isEmpty();
    }

    @Test
    void findsAForeignRuleThatDivertsOnePort() {
        scene.add(chain("c", "FW"));
        scene.foreign("Paris", udpFromAlice().matchUdpDst(TpPort.tpPort(53)), toZurich());
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE")
                .contains("proto=udp,dport=53) reach switch Zurich");
        assertThat(scene.result("c").reach().vnfs()).containsExactly("fw");
    }

    @Test
    void ignoresForeignRulesThatLieBelowOrBesideTheChain() {
        scene.add(chain("c", "FW").match(Match.parse("proto=udp,dport=80-84")));
        scene.foreign("Paris", udpFromAlice().matchUdpDst(TpPort.tpPort(85)), toZurich());
        scene.foreign("Paris", 100, scene.from("Paris", "alice"), toZurich(), FlowEntryState.ADDED);
        assertThat(scene.outcome("c")).isEqualTo("COMPLIANT");
    }

    @Test
    void triesBothOfTwoRulesWithOnePriority() {
        scene.add(chain("c", "FW"));
        scene.foreign("Paris", scene.forwarder("Paris", "alice").priority(), udpFromAlice(), toZurich(),
                FlowEntryState.ADDED);
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE");
    }

    @Test
    void leavesOutWhatBelongsToANarrowerChain() {
        scene.add(chain("wide", "FW"));
        scene.add(chain("narrow").transitIn(Set.of()).match(Match.parse("proto=udp,dport=53")));
        assertThat(scene.result("narrow").reach().zones()).contains("ch");
        assertThat(List.of(scene.result("wide").verdict().name(), scene.outcome("narrow"))).containsOnly("COMPLIANT");
    }

    @Test
    void findsALinkThroughAForbiddenZoneAndABrokenBudget() {
        scene.add(chain("c").maxLatencyMs(10));
        scene.foreign("Paris", scene.from("Paris", "alice"), scene.to("Paris", "Paris-Vienna"));
        scene.foreign("Vienna", scene.from("Vienna", "Paris-Vienna"), scene.to("Vienna", "bob"));
        assertThat(scene.outcome("c")).contains("ZONE", "cross the link", "in us", "LATENCY", "take 50 ms");
    }

    @Test
    void holdsZonesAgainstTheRulesOfEachStageAndSegment() {
        scene.add(chain("c", "FW"));
        StoredChain stored = scene.rig.decider().require("c");
        Function<Chain.Builder, String> violation = request -> GivenSource.audit(scene.tables::get, StateSnapshot.of(
                scene.rig.decider().topology(), List.of(stored.toBuilder().request(request.build()).build())),
                0).violations().getOrDefault("c", "none");
        assertThat(violation.apply(chain("c").stages(List.of(Stage.of("FW", Set.of("fr"))))))
                .contains("reach VNF fw in de, outside processIn fr");
        assertThat(violation.apply(chain("c", "FW").processIn(Set.of("pl")))).contains("outside processIn pl");
        assertThat(violation.apply(chain("c", "FW").avoid(Set.of("de")))).contains("Berlin in de, against avoid de");
        assertThat(violation.apply(chain("c", "FW").segmentTransitIn(List.of(Set.of("de"), Set.of()))))
                .contains("Paris in fr, outside transitIn de");
        assertThat(violation.apply(chain("c", "FW").segmentTransitIn(List.of(Set.of(), Set.of("de")))))
                .isEqualTo("none");
        assertThat(violation.apply(chain("c", "DPI"))).contains("pass fw when DPI is due");
        assertThat(violation.apply(chain("c"))).contains("pass fw when no function is due");
    }

    @Test
    void findsAMissingRule() {
        scene.add(chain("c", "FW"));
        scene.tables.get(scene.world.id("Berlin")).remove(scene.forwarder("Berlin", "fw"));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nDROPPED").contains("are dropped at Berlin");
    }

    @Test
    void findsAMissingRuleOfTheRepliesBehindANat() {
        scene.add(chain("c", "NAT").symmetric(true));
        scene.tables.get(scene.world.id("Paris")).remove(scene.forwarder("Paris", "Paris-Berlin"));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nDROPPED: replies").contains("are dropped at Paris");
    }

    @Test
    void findsASkippedVnf() {
        scene.add(chain("c", "FW"));
        scene.foreign("Berlin", scene.from("Berlin", "Paris-Berlin"), scene.to("Berlin", "Berlin-Vienna"));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nFUNCTION").contains("arrive without having passed FW");
    }

    @Test
    void findsALoop() {
        scene.add(chain("c", "FW"));
        scene.foreign("Berlin", scene.from("Berlin", "Paris-Berlin"), actions().setOutput(PortNumber.IN_PORT));
        scene.foreign("Paris", scene.from("Paris", "Paris-Berlin"), actions().setOutput(PortNumber.IN_PORT));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nLOOP");
    }

    @Test
    void findsACopyThatGoesToAnotherHost() {
        scene.add(chain("c", "FW"));
        scene.foreign("Berlin", scene.from("Berlin", "fw"),
                scene.to("Berlin", "Berlin-Vienna").setOutput(scene.world.port("Berlin", "eve")));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nMISDELIVERED").contains("leave the network at Berlin/");
    }

    @Test
    void findsAFlood() {
        scene.add(chain("c", "FW"));
        scene.foreign("Paris", udpFromAlice(), actions().setOutput(PortNumber.FLOOD));
        assertThat(scene.outcome("c")).startsWith("VIOLATION").contains("reach switch Zurich");
    }

    @Test
    void findsTrafficThatReachesTheController() {
        scene.add(chain("c", "FW"));
        scene.foreign("Paris", udpFromAlice(), actions().punt());
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nCONTROLLER");
    }

    @Test
    void findsFragmentsThatGetPastAPortMatch() {
        scene.add(chain("c", "FW").match(Match.parse("proto=udp,dport=80")));
        scene.foreign("Paris", udpFromAlice().matchUdpDst(TpPort.tpPort(0)), actions().punt());
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nCONTROLLER: fragments");
    }

    @Test
    void neighbourDiscoveryIsNoChainTrafficButPingIs() {
        scene.add(chain("c", "FW").match(Match.parse("src=2001:db8::/64,dst=2001:db8:1::5")));
        Supplier<TrafficSelector.Builder> icmp = () -> DefaultTrafficSelector.builder()
                .matchEthType(Ethernet.TYPE_IPV6).matchIPProtocol(IPv6.PROTOCOL_ICMP6);
        scene.foreign("Paris", icmp.get().matchIcmpv6Type(ICMP6.NEIGHBOR_SOLICITATION), actions().punt());
        scene.foreign("Paris", DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_ARP), actions().punt());
        assertThat(scene.outcome("c")).isEqualTo("COMPLIANT");
        scene.foreign("Paris", icmp.get().matchIcmpv6Type(ICMP6.ECHO_REQUEST), actions().punt());
        assertThat(scene.outcome("c"))
                .contains("CONTROLLER: requests (src=2001:db8::/64,dst=2001:db8:1::5,proto=icmpv6)");
    }

    @Test
    void aChainWithoutAnEmbeddingMustBeDroppedUnlessItFailsOpen() {
        scene.add(chain("closed", "FW").processIn(Set.of("fr")).match(Match.parse("proto=udp")));
        scene.add(chain("open", "FW").processIn(Set.of("fr")).match(Match.parse("proto=tcp")).failOpen(true));
        assertThat(scene.outcome("closed")).isEqualTo("BLOCKED");
        scene.foreign("Paris", scene.from("Paris", "alice"), scene.to("Paris", "Paris-Berlin"));
        assertThat(scene.outcome("closed")).startsWith("VIOLATION\nLEAK");
        assertThat(scene.outcome("open")).isEqualTo("OPEN");
    }

    @Test
    void whatCannotBeInterpretedIsUnknown() {
        for (TrafficTreatment.Builder treatment : List.of(actions().group(new GroupId(1)), actions().transition(1),
                actions().setOutput(PortNumber.NORMAL), actions().setIpDst(IpAddress.valueOf("10.9.9.9")),
                actions().deferred().setOutput(PortNumber.portNumber(1)))) {
            Scene fresh = new Scene();
            fresh.add(chain("c", "FW"));
            fresh.foreign("Paris", fresh.from("Paris", "alice"), treatment);
            assertThat(fresh.outcome("c")).startsWith("UNKNOWN\nUNREADABLE");
        }
        scene.add(chain("c", "FW"));
        scene.foreign("Paris", udpFromAlice().matchTunnelId(7), toZurich());
        assertThat(scene.outcome("c")).startsWith("UNKNOWN\nUNREADABLE").contains("TUNNEL_ID");
    }

    @Test
    void aSwitchThatIsAwayOrSilentIsUnknown() {
        scene.add(chain("c", "FW"));
        long laterMs = scene.forwarder("Paris", "alice").lastSeen() + 600_000;
        assertThat(Scene.result(scene.audit(laterMs), "c").toString()).contains("UNKNOWN", "was last reported");

        StateSnapshot snapshot = scene.rig.decider().snapshot();
        RawTopology rawTopology = snapshot.topology().rawTopology();
        TopologySnapshot cut = new TopologySnapshot(RawTopology.of(rawTopology.switches().stream()
                .map(each -> RawTopology.Switch.of(each.id(),
                !each.name().equals("Berlin"), each.annotations(), each.region(), each.portMbps()))
                .collect(Collectors.toList()), rawTopology.arcs(), rawTopology.hosts(), rawTopology.catalogue()),
                        NetworkNotes.NONE);
        Audit audit = GivenSource.audit(scene.tables::get, StateSnapshot.of(cut, snapshot.chains()), 0);
        assertThat(Scene.result(audit, "c").toString()).contains("UNKNOWN", "Berlin, which is not connected");
    }

    @Test
    void anEntryCountsOnlyAsFarAsItsStateVouchesForIt() {
        Map<FlowEntryState, String> ifForeign = Map.of(FlowEntryState.ADDED, "VIOLATION",
                FlowEntryState.PENDING_ADD, "UNKNOWN", FlowEntryState.PENDING_REMOVE, "UNKNOWN",
                FlowEntryState.REMOVED, "COMPLIANT", FlowEntryState.FAILED, "COMPLIANT");
        for (FlowEntryState state : FlowEntryState.values()) {
            Scene fresh = new Scene();
            fresh.add(chain("c", "FW"));
            fresh.foreign("Paris", 50_000, fresh.from("Paris", "alice"), actions().punt(), state);
            assertThat(fresh.outcome("c")).as(state.name()).startsWith(ifForeign.get(state));
        }
        scene.add(chain("c", "FW"));
        FlowEntry own = scene.forwarder("Berlin", "fw");
        scene.tables.get(own.deviceId()).replaceAll(entry -> entry != own ? entry
                : new DefaultFlowEntry(own, FlowEntryState.PENDING_ADD));
        assertThat(scene.outcome("c")).startsWith("UNKNOWN\nUNCONFIRMED").contains("at Berlin is PENDING_ADD");
    }

    @Test
    void anUpdateRaisesNoAlarmAtAnyMoment() {
        scene.add(chain("c", "FW"));
        scene.rig.decider().submit(Submission.update("c", old -> chain("c", "DPI").build(), Set.of()));
        List<String> verdicts = new ArrayList<>();
        Clock clock = scene.rig.clock();
        clock.passUntil(() -> !verdicts.add(Scene.result(GivenSource.audit(scene.rig::report,
                scene.rig.decider().snapshot(), clock.nowMs()), "c").verdict().name()), 2000);
        assertThat(verdicts).containsOnly("COMPLIANT", "UNKNOWN").endsWith("COMPLIANT");
    }

    @Test
    void aReadingThatAMoveHasTornIsNoViolation() {
        scene.add(chain("c", "FW"));
        DeviceId berlin = scene.world.id("Berlin");
        scene.tables.get(berlin).remove(scene.forwarder("Berlin", "fw"));
        Audit audit = GivenSource.audit(device -> scene.tables.put(device, scene.rig.report(device)),
                scene.snapshot(), 0);
        assertThat(audit.verdictCounts()).containsEntry(Verdict.COMPLIANT, 1);
    }
}
