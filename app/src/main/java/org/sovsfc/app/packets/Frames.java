package org.sovsfc.app.packets;

import java.util.Optional;
import java.util.OptionalInt;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TCP;
import org.onlab.packet.UDP;
import org.onlab.packet.ipv6.IExtensionHeader;
import org.onlab.packet.ndp.NeighborAdvertisement;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.sovsfc.app.steering.PortRules;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

/** Reads what matters here from a frame. */
public final class Frames {
    private Frames() {
    }

    /** Whether it is ARP, or an IPv6 neighbour solicitation or advertisement. */
    public static boolean isResolution(Ethernet frame) {
        return frame.getPayload() instanceof ARP || neighbourMessage(frame) instanceof NeighborSolicitation
                || neighbourMessage(frame) instanceof NeighborAdvertisement;
    }

    private static IPacket neighbourMessage(Ethernet frame) {
        return frame.getPayload() instanceof IPv6 && frame.getPayload().getPayload() instanceof ICMP6
                ? frame.getPayload().getPayload().getPayload() : null;
    }

    /** Whether it is an ICMP message that quotes a packet. */
    static boolean isError(Ethernet frame) {
        IPacket message = frame.getPayload() == null ? null : frame.getPayload().getPayload();
        return message instanceof ICMP && PortRules.ERRORS_V4.contains((int) ((ICMP) message).getIcmpType())
                || message instanceof ICMP6 && PortRules.ERRORS_V6.contains((int) ((ICMP6) message).getIcmpType());
    }

    static boolean asks(Ethernet resolution) {
        return resolution.getPayload() instanceof ARP ? ((ARP) resolution.getPayload()).getOpCode() == ARP.OP_REQUEST
                : neighbourMessage(resolution) instanceof NeighborSolicitation;
    }

    static Prefix sender(Ethernet resolution) {
        return Prefix.of(resolution.getPayload() instanceof ARP
                ? ((ARP) resolution.getPayload()).getSenderProtocolAddress()
                : ((IPv6) resolution.getPayload()).getSourceAddress());
    }

    /** The address that the sender says it has. */
    static Prefix claimed(Ethernet resolution) {
        return neighbourMessage(resolution) instanceof NeighborAdvertisement
                ? Prefix.of(((NeighborAdvertisement) neighbourMessage(resolution)).getTargetAddress())
                : sender(resolution);
    }

    /** The outermost tag, unless that gives only a priority. */
    public static OptionalInt vlan(Ethernet frame) {
        short outermost = frame.getQinQVID() != Ethernet.VLAN_UNTAGGED ? frame.getQinQVID() : frame.getVlanID();
        return outermost > 0 ? OptionalInt.of(outermost) : OptionalInt.empty();
    }

    /** The address that is asked for, or that the answer is for. */
    static Prefix target(Ethernet resolution) {
        if (resolution.getPayload() instanceof ARP) {
            return Prefix.of(((ARP) resolution.getPayload()).getTargetProtocolAddress());
        }
        return Prefix.of(asks(resolution) ? ((NeighborSolicitation) neighbourMessage(resolution)).getTargetAddress()
                : ((IPv6) resolution.getPayload()).getDestinationAddress());
    }

    static Ethernet answer(Ethernet question, MacAddress mac) {
        Prefix target = target(question);
        if (!target.ipv6()) {
            return ARP.buildArpReply(Ip4Address.valueOf(target.address()), mac, question);
        }
        Ethernet answer = NeighborAdvertisement.buildNdpAdv(Ip6Address.valueOf(target.address()), mac, question);
        // ONOS gives it a hop limit of 85, and hosts ignore any but 255 (RFC 4861, section 7.1.2).
        ((IPv6) answer.getPayload()).setHopLimit((byte) 255);
        return answer;
    }

    /** The headers of an IP packet. A protocol or ports that it does not plainly show stand for any. */
    public static Optional<Flow> headers(Ethernet frame) {
        if (frame.getPayload() instanceof IPv4) {
            IPv4 ip = (IPv4) frame.getPayload();
            return Optional.of(flow(Ip4Address.valueOf(ip.getSourceAddress()).toOctets(),
                    Ip4Address.valueOf(ip.getDestinationAddress()).toOctets(), ip.getProtocol(), ip.getPayload()));
        }
        if (frame.getPayload() instanceof IPv6) {
            IPv6 ip = (IPv6) frame.getPayload();
            return Optional.of(flow(ip.getSourceAddress(), ip.getDestinationAddress(), ip.getNextHeader(),
                    ip.getPayload()));
        }
        return Optional.empty();
    }

    private static Flow flow(byte[] src, byte[] dst, byte proto, IPacket payload) {
        PortRange sport = PortRange.ANY;
        PortRange dport = PortRange.ANY;
        if (payload instanceof TCP) {
            sport = port(((TCP) payload).getSourcePort());
            dport = port(((TCP) payload).getDestinationPort());
        } else if (payload instanceof UDP) {
            sport = port(((UDP) payload).getSourcePort());
            dport = port(((UDP) payload).getDestinationPort());
        }
        return Flow.of(Prefix.of(src), Prefix.of(dst),
                payload instanceof IExtensionHeader ? OptionalInt.empty() : OptionalInt.of(proto & 0xff), sport, dport);
    }

    private static PortRange port(int number) {
        return PortRange.of(number, number);
    }
}
