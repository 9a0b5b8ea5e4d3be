package org.sovsfc.app.probes;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.Data;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TCP;
import org.onlab.packet.UDP;
import org.sovsfc.app.audit.NextStep;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.switches.SwitchOrder;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Overlap;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

/** The frames of a trace: packets of the chain with no content, from a MAC address that only probes have. */
public final class TraceFrames {
    /** The port that traceroute begins with. */
    private static final int USUAL_PORT = 33_434;
    private static final int TRIES = 8;
    private static final byte TTL = 64;
    private static final short SYN = 2;
    private static final byte[] PAYLOAD = "Sovereign SFC trace".getBytes(StandardCharsets.US_ASCII);

    private TraceFrames() {
    }

    /** The source address that a probe was sent with, if a trap has caught one. */
    public static Optional<MacAddress> caught(Ethernet frame) {
        return Optional.of(frame.getSourceMAC().toLong() & ~SwitchOrder.Trap.CAUGHT_BIT)
                .filter(mac -> (mac & NextStep.PROBE_MASK) == NextStep.PROBE_SOURCES).map(MacAddress::valueOf);
    }

    /** The headers of one packet of a chain: if it can, one that no narrower chain takes. */
    static Optional<Flow> choose(Ends ends, Collection<Ends> others) {
        List<Flow> own = ends.requests();
        List<Flow> narrower = others.stream().flatMap(other -> other.entries().stream())
                .filter(entry -> entry.end().port().equals(ends.source().port())
                        && Overlap.of(entry.flows(), own) == Overlap.NARROWER)
                .flatMap(entry -> entry.flows().stream()).collect(Collectors.toList());
        List<Flow> packets = IntStream.range(0, TRIES).boxed().flatMap(n -> own.stream().map(flow -> packet(flow, n)))
                .collect(Collectors.toList());
        return packets.stream().filter(packet -> narrower.stream().noneMatch(packet::overlaps)).findFirst()
                .or(() -> packets.stream().findFirst());
    }

    private static Flow packet(Flow flow, int attempt) {
        int proto = flow.proto().orElse(List.of(Match.UDP, Match.TCP, flow.src().ipv6() ? (int) IPv6.PROTOCOL_ICMP6
                : (int) IPv4.PROTOCOL_ICMP).get(attempt % 3));
        boolean ported = proto == Match.UDP || proto == Match.TCP || proto == Match.SCTP;
        return Flow.of(address(flow.src(), attempt), address(flow.dst(), attempt), OptionalInt.of(proto),
                ported ? port(flow.sport(), attempt) : PortRange.ANY,
                ported ? port(flow.dport(), attempt) : PortRange.ANY);
    }

    /** One of a prefix; of all addresses, one that is kept for documentation. */
    static Prefix address(Prefix prefix, int attempt) {
        Prefix range = prefix.length() > 0 ? prefix : Prefix.parse(prefix.ipv6() ? "2001:db8::/32" : "203.0.113.0/24");
        byte[] address = range.address().clone();
        int open = Math.min(Byte.SIZE, address.length * Byte.SIZE - range.length());
        address[address.length - 1] |= (byte) (attempt + 1 & (1 << open) - 1);
        return Prefix.of(address);
    }

    private static PortRange port(PortRange range, int attempt) {
        int port = range.first() <= USUAL_PORT && USUAL_PORT + TRIES <= range.last() ? USUAL_PORT + attempt
                : range.last() - attempt * (range.size() - 1) / (TRIES - 1);
        return PortRange.of(port, port);
    }

    static Ethernet frame(Flow packet, OptionalInt vlan, MacAddress to) {
        Ethernet frame = new Ethernet().setDestinationMACAddress(to).setSourceMACAddress(MacAddress.ZERO);
        vlan.ifPresent(id -> frame.setVlanID((short) id));
        byte proto = (byte) packet.proto().orElseThrow();
        IPacket ip = packet.src().ipv6()
                ? new IPv6().setHopLimit(TTL).setNextHeader(proto).setSourceAddress(packet.src().address())
                        .setDestinationAddress(packet.dst().address())
                : new IPv4().setTtl(TTL).setProtocol(proto).setSourceAddress(IPv4.toIPv4Address(packet.src().address()))
                        .setDestinationAddress(IPv4.toIPv4Address(packet.dst().address()));
        frame.setEtherType(packet.src().ipv6() ? Ethernet.TYPE_IPV6 : Ethernet.TYPE_IPV4)
                .setPayload(ip.setPayload(transport(packet)));
        return frame;
    }

    private static IPacket transport(Flow packet) {
        int sport = packet.sport().first();
        int dport = packet.dport().first();
        switch (packet.proto().orElseThrow()) {
            case Match.UDP:
                return new UDP().setSourcePort(sport).setDestinationPort(dport).setPayload(new Data(PAYLOAD));
            case Match.TCP:
                return new TCP().setSourcePort(sport).setDestinationPort(dport).setFlags(SYN).setWindowSize((short) 1);
            case IPv4.PROTOCOL_ICMP:
                return new ICMP().setIcmpType(ICMP.TYPE_ECHO_REQUEST).setPayload(new Data(PAYLOAD));
            case IPv6.PROTOCOL_ICMP6:
                return new ICMP6().setIcmpType(ICMP6.ECHO_REQUEST).setPayload(new Data(PAYLOAD));
            default:
                return new Data(ByteBuffer.allocate(PAYLOAD.length + Integer.BYTES).putShort((short) sport)
                        .putShort((short) dport).put(PAYLOAD).array());
        }
    }
}
