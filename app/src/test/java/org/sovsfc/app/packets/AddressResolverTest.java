package org.sovsfc.app.packets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.MacAddress;
import org.onlab.packet.UDP;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.Sketch;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.traffic.Prefix;

class AddressResolverTest {
    private final Sketch sketch = new Sketch();
    private final ChainIndex chains = new ChainIndex();
    private final Map<ConnectPoint, Ethernet> sent = new HashMap<>();

    private void store(String match, boolean failOpen) {
        chains.put(StoredChain.builder(Chain.builder("c", "alice", "bob", 1).failOpen(failOpen).build(), 1)
                .ends(Optional.of(sketch.ends(match, false))).build());
    }

    /** The address that the asker is told. */
    private Optional<MacAddress> ask(ConnectPoint port, String sender, String target) {
        sent.clear();
        new AddressResolver(chains, sketch::topology, sent::put).handle(port, ARP.buildArpRequest(
                MacAddress.valueOf(99).toBytes(), Prefix.parse(sender).address(), Prefix.parse(target).address(),
                Ethernet.VLAN_UNTAGGED));
        return Optional.ofNullable(sent.get(port)).map(Ethernet::getSourceMAC);
    }

    private static Ethernet udp(int port) {
        Ethernet frame = new Ethernet().setSourceMACAddress(MacAddress.valueOf(1L))
                .setDestinationMACAddress(MacAddress.valueOf(2L));
        frame.setPayload(new IPv4().setSourceAddress("10.0.0.1").setDestinationAddress("10.0.0.2")
                .setProtocol(IPv4.PROTOCOL_UDP).setPayload(new UDP().setSourcePort(1).setDestinationPort(port)));
        return frame;
    }

    @Test
    void onlyTheEndsOfAChainLearnOfEachOther() {
        sketch.host("eve", Sketch.paris(3), "", "10.0.0.3");
        store("", false);
        assertThat(ask(Sketch.paris(2), "10.0.0.1", "10.0.0.2")).contains(MacAddress.valueOf(2));
        assertThat(ask(Sketch.berlin(2), "10.0.0.2", "10.0.0.1")).contains(MacAddress.valueOf(1));
        assertThat(ask(Sketch.paris(3), "10.0.0.3", "10.0.0.2")).isEmpty();
        assertThat(ask(Sketch.paris(2), "10.0.0.1", "10.0.0.3")).isEmpty();
        assertThat(sent).isEmpty();
    }

    @Test
    void aRoutedVnfIsAnsweredWhateverItAsksButItsOwnAddress() {
        sketch.host("router", Sketch.berlin(3), "sfc.function=FW sfc.mode=routed");
        assertThat(ask(Sketch.berlin(3), "10.9.0.2", "10.9.0.1")).contains(AddressResolver.STAND_IN);
        assertThat(ask(Sketch.berlin(3), "10.9.0.2", "10.9.0.2")).isEmpty();
    }

    @Test
    void aNeighbourSolicitationIsAnsweredToo() {
        store("", false);
        Ethernet question = NeighborSolicitation.buildNdpSolicit(Ip6Address.valueOf("fd00::2"),
                Ip6Address.valueOf("fd00::1"), Ip6Address.valueOf("ff02::1:ff00:2"), MacAddress.valueOf(1),
                MacAddress.valueOf("33:33:ff:00:00:02"), VlanId.NONE).duplicate();
        assertThat(Frames.isResolution(question)).isTrue();
        new AddressResolver(chains, sketch::topology, sent::put).handle(Sketch.paris(2), question);
        Ethernet answer = sent.get(Sketch.paris(2)).duplicate();
        assertThat(answer.getSourceMAC()).isEqualTo(MacAddress.valueOf(2));
        assertThat(Frames.sender(answer)).isEqualTo(Prefix.parse("fd00::2"));
        assertThat(((IPv6) answer.getPayload()).getHopLimit()).isEqualTo((byte) 255);
    }

    @Test
    void aChainsPacketIsRecognisedAtTheControllerEvenFromAHostThatMoved() {
        store("proto=udp,dport=53", false);
        assertThat(chains.owns(Sketch.paris(2), udp(53))).isTrue();
        assertThat(chains.owns(Sketch.berlin(7), udp(53))).isTrue();
        assertThat(chains.owns(Sketch.paris(2), udp(54))).isFalse();
        store("proto=udp,dport=53", true);
        assertThat(chains.owns(Sketch.paris(2), udp(53))).as("fail-open and waiting").isFalse();
    }
}
