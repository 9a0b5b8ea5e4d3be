package org.sovsfc.app.onos;

import java.nio.ByteBuffer;
import java.util.function.BiPredicate;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPv6;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.sovsfc.app.probes.LinkProbeFrames;

/** Packets to and from the controller. */
public final class OnosPackets {
    private final ApplicationId app;
    private final PacketService packets;

    public OnosPackets(ApplicationId app, PacketService packets) {
        this.app = app;
        this.packets = packets;
    }

    /**
     * Asks for address resolution and link probes, and listens until the returned task is run.
     *
     * @param handler sees every frame before any forwarding app does, and says whether to keep it from them
     */
    public Runnable listen(BiPredicate<ConnectPoint, Ethernet> handler) {
        PacketProcessor processor = context -> {
            Ethernet frame = context.inPacket().parsed();
            if (frame != null && handler.test(context.inPacket().receivedFrom(), frame)) {
                context.block();
            }
        };
        packets.addProcessor(processor, PacketProcessor.advisor(2));
        packets.requestPackets(DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_ARP).build(),
                PacketPriority.CONTROL, app);
        packets.requestPackets(DefaultTrafficSelector.builder().matchEthType(LinkProbeFrames.ETHERTYPE)
                .matchEthDst(LinkProbeFrames.TO).build(), PacketPriority.CONTROL, app);
        for (byte type : new byte[] {ICMP6.NEIGHBOR_SOLICITATION, ICMP6.NEIGHBOR_ADVERTISEMENT}) {
            packets.requestPackets(DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_IPV6)
                    .matchIPProtocol(IPv6.PROTOCOL_ICMP6).matchIcmpv6Type(type).build(), PacketPriority.CONTROL, app);
        }
        // The requests stay: they are the whole cluster's, and without them a neighbour solicitation could enter a
        // chain.
        return () -> packets.removeProcessor(processor);
    }

    public void send(ConnectPoint port, Ethernet frame) {
        packets.emit(new DefaultOutboundPacket(port.deviceId(),
                DefaultTrafficTreatment.builder().setOutput(port.port()).build(), ByteBuffer.wrap(frame.serialize())));
    }
}
