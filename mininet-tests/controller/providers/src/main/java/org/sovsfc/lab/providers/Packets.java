package org.sovsfc.lab.providers;

import java.nio.ByteBuffer;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.packet.DefaultInboundPacket;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.DefaultPacketContext;
import org.onosproject.net.packet.InboundPacket;
import org.onosproject.net.packet.OutboundPacket;
import org.onosproject.net.packet.PacketProvider;
import org.onosproject.net.packet.PacketProviderRegistry;
import org.onosproject.net.packet.PacketProviderService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowPacketContext;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.PacketListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;

/** Hands packet-ins to the core, and sends its packet-outs. */
@Component(immediate = true, service = {})
public final class Packets extends AbstractProvider implements PacketProvider, PacketListener {
    @Reference
    private PacketProviderRegistry registry;
    @Reference
    private OpenFlowController controller;

    private PacketProviderService core;

    public Packets() {
        super(Ids.OPENFLOW);
    }

    @Activate
    void activate() {
        core = registry.register(this);
        controller.addPacketListener(0, this);
    }

    @Deactivate
    void deactivate() {
        controller.removePacketListener(this);
        registry.unregister(this);
    }

    @Override
    public void emit(OutboundPacket packet) {
        OpenFlowSwitch sw = controller.getSwitch(Ids.dpid(packet.sendThrough()));
        if (sw != null) {
            sw.sendMsg(sw.factory().buildPacketOut()
                    .setBufferId(OFBufferId.NO_BUFFER)
                    .setInPort(packet.inPort() == null ? OFPort.CONTROLLER : OFPort.of((int) packet.inPort().toLong()))
                    .setActions(Actions.encode(packet.treatment().allInstructions()))
                    .setData(packet.data().array()).build());
        }
    }

    @Override
    public void handlePacket(OpenFlowPacketContext received) {
        ConnectPoint from = new ConnectPoint(Ids.device(received.dpid()), PortNumber.portNumber(received.inPort()));
        ByteBuffer data = ByteBuffer.wrap(received.unparsed());
        InboundPacket in = new DefaultInboundPacket(from, received.parsed(), data, received.cookie());
        OutboundPacket out = new DefaultOutboundPacket(from.deviceId(), null, data);
        core.processPacket(new DefaultPacketContext(System.currentTimeMillis(), in, out, false) {
            @Override
            public void send() {
                if (!block()) {
                    emit(new DefaultOutboundPacket(from.deviceId(), treatmentBuilder().build(), data, from.port()));
                }
            }
        });
    }
}
