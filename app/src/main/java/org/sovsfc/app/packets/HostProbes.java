package org.sovsfc.app.packets;

import java.util.Arrays;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;
import org.sovsfc.app.hosts.HostTracker;
import org.sovsfc.engine.traffic.Prefix;

/** The frames with which the app asks hosts where they are, and what it makes of theirs. */
public final class HostProbes {
    /** Asks, and is answered. No host has it. */
    private static final MacAddress ASKER = MacAddress.valueOf("02:53:46:43:00:03");
    /** The link-local address that goes with it. */
    private static final Ip6Address ASKER_V6 = Ip6Address.valueOf("fe80::53:46ff:fe43:3");

    private HostProbes() {
    }

    /** Whether ONOS has made a host of one of the app's own addresses. */
    public static boolean isOwn(MacAddress mac) {
        return mac.equals(ASKER) || mac.equals(AddressResolver.STAND_IN);
    }

    /** Whether it is such a question or its answer, and so nothing for other apps. */
    public static boolean concerns(Ethernet frame) {
        return ASKER.equals(frame.getSourceMAC()) || ASKER.equals(frame.getDestinationMAC());
    }

    /** An ARP request is a probe (RFC 5227), which a host answers without learning anything from it. */
    public static Ethernet question(HostId host, Prefix address) {
        Ethernet frame;
        if (address.ipv6()) {
            Ip6Address target = Ip6Address.valueOf(address.address());
            frame = NeighborSolicitation.buildNdpSolicit(target, ASKER_V6,
                    Ip6Address.valueOf(IPv6.getSolicitNodeAddress(target.toOctets())), ASKER, host.mac(), VlanId.NONE);
            ((IPv6) frame.getPayload()).setHopLimit((byte) 255);
        } else {
            frame = ARP.buildArpRequest(ASKER.toBytes(), Ip4Address.ZERO.toOctets(), MacAddress.ZERO.toBytes(),
                    address.address(), host.mac().toBytes(), VlanId.NO_VID);
        }
        return frame.setVlanID(host.vlanId().toShort());
    }

    /** Tells the tracker of a frame for which {@link Frames#isResolution} holds. */
    public static void report(ConnectPoint port, Ethernet frame, HostTracker tracker) {
        Prefix claimed = Frames.claimed(frame);
        if (ASKER.equals(frame.getSourceMAC())) {
            tracker.echoed(port, Frames.target(frame));
        } else if (!Arrays.equals(claimed.address(), claimed.any().address())) {
            tracker.heard(port, HostId.hostId(frame.getSourceMAC(), VlanId.vlanId(frame.getVlanID())), claimed,
                    ASKER.equals(frame.getDestinationMAC()));
        }
    }
}
