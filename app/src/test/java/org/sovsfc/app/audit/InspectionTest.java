package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.audit.Scene.chain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPv4;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry.FlowEntryState;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.MaskedVlan;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.Whereabouts;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Scope;
import org.sovsfc.engine.traffic.Match;

/** What the audit follows beside a chain's plain packets: other addresses, tags and ports, fragments and errors. */
class InspectionTest {
    private Scene scene = new Scene();

    private static Chain.Builder matching(String id, String match, String... functions) {
        return chain(id, functions).match(Match.parse(match));
    }

    private Chain.Builder portToPort(String id, String... functions) {
        return chain(id, functions).from(scene.port("Paris", "alice").toString())
                .to(scene.port("Vienna", "bob").toString());
    }

    /** Has another app forward whatever the chains' rules leave, and by way of Zurich. */
    private void forwardTheRest() {
        scene.foreign("Paris", 10, scene.from("Paris", "alice"), toZurich("Paris"), FlowEntryState.ADDED);
        scene.foreign("Vienna", 10, scene.from("Vienna", "bob"), toZurich("Vienna"), FlowEntryState.ADDED);
    }

    private TrafficTreatment.Builder toZurich(String at) {
        return scene.to(at, at.equals("Paris") ? "Paris-Zurich" : "Zurich-Vienna");
    }

    private static TrafficSelector.Builder icmp(TrafficSelector.Builder selector, int type) {
        return selector.matchEthType(Ethernet.TYPE_IPV4).matchIPProtocol(IPv4.PROTOCOL_ICMP).matchIcmpType((byte) type);
    }

    private void assertSound(String... ids) {
        Stream.of(ids).forEach(id -> assertThat(scene.outcome(id)).as(id).matches("COMPLIANT(\nFENCED.*)*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "FW", "DPI", "NAT", "FW,NAT,DPI", "routed FW", "routed FW,NAT"})
    void soundChainsOfEveryKindRaiseNothing(String kind) {
        String[] functions = kind.isEmpty() ? new String[0] : kind.replace("routed ", "").split(",");
        for (boolean symmetric : List.of(false, true)) {
            for (Scope scope : Scope.values()) {
                scene = new Scene(world -> world.part("fw")
                        .with("sfc.mode", kind.startsWith("routed") ? "routed" : "transparent"));
                forAll(Stream.of(matching("port", "proto=udp,dport=53", functions), chain("all", functions),
                        matching("udp", "proto=udp", functions), matching("vlan", "vlan=100"),
                        portToPort("ports", "DPI")).map(each -> each.symmetric(symmetric).fromScope(scope)));
            }
        }
    }

    private void forAll(Stream<Chain.Builder> chains) {
        List<String> added = new ArrayList<>();
        chains.forEach(chain -> {
            scene.add(chain);
            added.add(chain.build().id());
            forwardTheRest();
            assertSound(added.toArray(String[]::new));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"ipv4", "ipv6"})
    void findsAddressesOfAWholeHostThatGetPastItsFence(String family) {
        scene.add(chain("c", "FW"));
        forwardTheRest();
        assertSound("c");
        scene.remove("Paris", "alice", "ETH_SRC", "ETH_DST", "ETH_TYPE:" + family);
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE: requests");
    }

    @Test
    void findsAnUnknownAddressThatSendsToAKnownOne() {
        scene.add(chain("c", "FW"));
        forwardTheRest();
        scene.remove("Paris", "alice", "ETH_SRC", "IPV4_DST");
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE: requests (src=0.0.0.0/0,dst=10.0.");
    }

    @Test
    void whatARouterForwardsIsNotItsOwn() {
        for (Scope scope : Scope.values()) {
            scene = new Scene();
            scene.add(chain("c", "FW").fromScope(scope));
            scene.foreign("Paris", scene.from("Paris", "alice").matchEthType(Ethernet.TYPE_IPV4)
                    .matchIPSrc(IpPrefix.valueOf("172.16.0.0/12")), toZurich("Paris"));
            assertThat(scene.outcome("c")).startsWith(scope == Scope.HOST ? "VIOLATION" : "COMPLIANT");
        }
    }

    @Test
    void aHostsUnknownAddressesMustNotTakeAWiderChain() {
        scene.add(portToPort("wide").transitIn(Set.of()));
        scene.add(chain("c", "FW"));
        assertSound("c", "wide");
        scene.remove("Paris", "alice", "ETH_SRC", "ETH_DST", "ipv4");
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE: requests");
    }

    @Test
    void whatAnotherChainClaimsByItsAddressesIsThatChains() {
        scene.add(chain("c", "FW"));
        scene.add(chain("other").to("eve").transitIn(Set.of()));
        scene.add(portToPort("subnet").match(Match.parse("src=172.16.0.0/24,dst=172.17.0.0/24")).transitIn(Set.of()));
        assertSound("c", "other", "subnet");
    }

    @ParameterizedTest
    @ValueSource(shorts = {0, 7, 2500})
    void findsATagThatGetsRoundTheChain(short tag) {
        scene.add(chain("c", "FW"));
        scene.foreign("Paris", scene.from("Paris", "alice").matchVlanId(VlanId.vlanId(tag)), toZurich("Paris"));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE: requests");
    }

    @Test
    void findsPriorityTaggedFramesThatAreLost() {
        scene.add(chain("c", "FW"));
        scene.remove("Paris", "alice", "VLAN_VID:0");
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nDROPPED");
    }

    @ParameterizedTest
    @ValueSource(ints = {0x8100, 0x88a8, 0x9100})
    void findsStackedTagsThatGetRoundTheChain(int type) {
        scene.add(chain("c", "FW"));
        scene.foreign("Paris", scene.from("Paris", "alice").matchEthType((short) type), toZurich("Paris"));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE: frames with stacked tags reach switch Zurich");
    }

    @Test
    void aChainOnAVlanClaimsNoOther() {
        scene.add(matching("c", "vlan=100", "FW"));
        scene.foreign("Paris", scene.from("Paris", "alice").add(MaskedVlan.of(104, 0xff8)), toZurich("Paris"));
        scene.foreign("Paris", scene.from("Paris", "alice").matchVlanId(VlanId.NONE), toZurich("Paris"));
        assertSound("c");
        scene.foreign("Paris", scene.from("Paris", "alice").add(MaskedVlan.of(96, 0xff8)), toZurich("Paris"));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE: requests");
    }

    private void aliceMayAlsoBeAt(ConnectPoint port) {
        scene.edit("c", chain -> chain.sourceWhereabouts(Whereabouts.of(List.of(port), Optional.empty())));
    }

    @Test
    void trafficMustBeDroppedWhereItsSenderWas() {
        scene.add(chain("c", "FW"));
        aliceMayAlsoBeAt(scene.port("Berlin", "eve"));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nCONTROLLER").contains("from Berlin/13, where");
        scene.foreign("Berlin", scene.from("Berlin", "eve"), DefaultTrafficTreatment.builder());
        assertSound("c");
    }

    @Test
    void onATrunkTheAppsOwnTagsPass() {
        scene.add(chain("c", "FW"));
        aliceMayAlsoBeAt(scene.port("Berlin", "Paris-Berlin"));
        scene.foreign("Berlin", 20, scene.from("Berlin", "Paris-Berlin"), DefaultTrafficTreatment.builder(),
                FlowEntryState.ADDED);
        assertSound("c");
        scene.foreign("Berlin", scene.from("Berlin", "Paris-Berlin").matchVlanId(VlanId.vlanId((short) 4000)),
                scene.to("Berlin", "Berlin-Vienna"));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nLEAK");
    }

    @Test
    void aChainIsNotCalledBlockedWhileAnyPlaceWhereItEntersIsOutOfSight() {
        scene.add(chain("c", "FW").processIn(Set.of("fr")).symmetric(true));
        assertThat(scene.outcome("c")).isEqualTo("BLOCKED");
        aliceMayAlsoBeAt(scene.port("Berlin", "eve"));
        scene.tables.get(scene.world.id("Berlin")).clear();
        assertThat(scene.outcome("c")).startsWith("UNKNOWN\nUNREADABLE").contains("Berlin, which has reported no rule");

        Ends ends = scene.rig.decider().require("c").ends().orElseThrow();
        End far = ends.destination();
        scene.edit("c", chain -> chain.ends(Optional.of(Ends.of(ends.source(),
                End.of(Optional.empty(), far.addresses(), far.mac(), far.vlan(), true), ends.match(), true))));
        assertThat(scene.outcome("c")).isEqualTo("UNKNOWN\nUNREADABLE: it is not known where its replies enter");
    }

    @ParameterizedTest
    @ValueSource(strings = {"FW", "NAT"})
    void findsErrorsThatGetOutFromTheFarEnd(String function) {
        scene.add(matching("c", "proto=udp,dport=53", function));
        forwardTheRest();
        scene.foreign("Vienna", icmp(scene.from("Vienna", "bob"), 0), toZurich("Vienna"));
        assertSound("c");
        scene.remove("Vienna", "bob", "ICMPV4_TYPE:11");
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE: ICMP errors");
    }

    @Test
    void findsErrorsThatGetOutFromARoutedVnf() {
        scene.add(matching("c", "proto=udp", "NAT"));
        scene.foreign("Berlin", icmp(scene.from("Berlin", "nat"), 3), DefaultTrafficTreatment.builder().punt());
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nCONTROLLER: ICMP errors of nat");
    }

    @Test
    void errorsMustNotTakeALaxerChainBack() {
        scene.add(chain("c", "FW"));
        scene.add(chain("back").from("bob").to("alice").transitIn(Set.of()));
        assertSound("c");
        assertThat(scene.outcome("back")).matches("COMPLIANT\nFENCED: ICMP errors .* may belong to c");
        scene.remove("Vienna", "bob", "ICMPV4_TYPE:3");
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE: ICMP errors");
    }

    @Test
    void errorsMayGoBackWithoutPassingAnyFunction() {
        scene.add(matching("c", "proto=udp", "FW"));
        scene.foreign("Vienna", icmp(scene.from("Vienna", "bob"), 3), scene.to("Vienna", "Berlin-Vienna"));
        scene.foreign("Berlin", icmp(scene.from("Berlin", "Berlin-Vienna"), 3), scene.to("Berlin", "Paris-Berlin"));
        scene.foreign("Paris", icmp(scene.from("Paris", "Paris-Berlin"), 3), scene.to("Paris", "alice"));
        assertSound("c");
    }

    @Test
    void namesTheNeighbourWhoseFenceDropsFragments() {
        scene.add(chain("wide").transitIn(Set.of()));
        assertThat(scene.outcome("wide")).isEqualTo("COMPLIANT");
        scene.add(matching("narrow", "proto=udp,dport=53", "FW"));
        assertThat(scene.outcome("wide")).matches("COMPLIANT\nFENCED: fragments .* at Paris, .* belong to narrow");
        assertThat(scene.outcome("narrow")).isEqualTo("COMPLIANT");
        scene.remove("Paris", "alice", "UDP_DST:0");
        assertThat(scene.outcome("narrow")).startsWith("VIOLATION\nZONE: fragments");
    }

    @Test
    void fragmentsMayTakeAChainWithMoreFunctionsButNotWithFewer() {
        for (String function : List.of("DPI", "NAT")) {
            scene = new Scene();
            scene.add(chain("wide", "FW", "DPI"));
            scene.add(matching("narrow", "proto=udp,dport=53", function));
            assertSound("wide", "narrow");
            scene.remove("Paris", "alice", "UDP_DST:0");
            assertThat(scene.outcome("narrow"))
                    .startsWith(function.equals("DPI") ? "COMPLIANT" : "VIOLATION\nFUNCTION: fragments");
        }
    }

    @Test
    void aLinkOfUnstatedZonesBreaksAnyTransitOrAvoidRule() {
        scene.add(chain("c", "FW").transitIn(Set.of()).segmentTransitIn(List.of(Set.of("eu"), Set.of())));
        scene.resurvey(rawTopology -> RawTopology.of(rawTopology.switches(), rawTopology.arcs(), rawTopology.hosts(),
                rawTopology.catalogue()
                .map(text -> text.replace("\"Vienna\"", "\"Berlin\"").replace("\"us\"", "\"unstated\""))));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE").contains("zones that nobody has stated");
        scene.edit("c", chain -> chain.request(chain("c", "FW").transitIn(Set.of()).avoid(Set.of("ch")).build()));
        assertThat(scene.outcome("c")).startsWith("VIOLATION\nZONE").contains("zones that nobody has stated");
        scene.edit("c", chain -> chain.request(chain("c", "FW").transitIn(Set.of()).build()));
        assertSound("c");
    }

    @Test
    void aSharedSegmentHandsTheFramesToEveryPeer() {
        scene.add(chain("c", "FW"));
        ConnectPoint port = scene.port("Paris", "Paris-Berlin");
        ConnectPoint third = scene.port("Zurich", "Paris-Zurich");
        scene.foreign("Zurich", DefaultTrafficSelector.builder().add(MaskedVlan.of(0, 0)),
                DefaultTrafficTreatment.builder());
        scene.resurvey(rawTopology -> {
            List<RawTopology.OneWayLink> arcs = new ArrayList<>(rawTopology.arcs());
            arcs.addAll(List.of(RawTopology.OneWayLink.of(port, third, Map.of()),
                    RawTopology.OneWayLink.of(third, port, Map.of())));
            return RawTopology.of(rawTopology.switches(), arcs, rawTopology.hosts(), rawTopology.catalogue());
        });
        scene.edit("c", chain -> chain.request(chain("c", "FW").transitIn(Set.of()).build()));
        assertSound("c");
        assertThat(scene.result("c").reach().switches()).contains("Zurich");
        scene.edit("c", unchanged -> unchanged);
        assertThat(scene.outcome("c")).contains("reach switch Zurich in ch").doesNotContain("DROPPED");
        scene.tables.get(scene.world.id("Berlin")).remove(scene.forwarder("Berlin", "Paris-Berlin"));
        assertThat(scene.outcome("c")).contains("are dropped at Berlin");
    }
}
