package org.sovsfc.lab.forwarder;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPacket;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Host;
import org.onosproject.net.PortNumber;
import org.onosproject.net.edge.EdgePortService;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.host.HostEvent;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.InboundPacket;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.topology.TopologyListener;
import org.onosproject.net.topology.TopologyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Punts all IP traffic, tagged or not, and forwards it by destination MAC. It relays ARP and neighbour discovery. */
@Component(immediate = true, service = {})
public final class Forwarder {
    private static final int PRIORITY = 10;
    private static final int IDLE_SECONDS = 10;
    private static final Set<Short> ETHER_TYPES = Set.of(Ethernet.TYPE_IPV4, Ethernet.TYPE_IPV6, Ethernet.TYPE_ARP);

    @Reference
    private CoreService apps;
    @Reference
    private EdgePortService edges;
    @Reference
    private FlowRuleService rules;
    @Reference
    private HostService hosts;
    @Reference
    private PacketService packets;
    @Reference
    private TopologyService topology;

    /** In a cluster, reading the rules waits for other nodes, and ONOS ejects a listener that is slow. */
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final PacketProcessor processor = this::receive;
    private final TopologyListener topologyListener = event -> thread.execute(this::forgetPaths);
    private final HostListener hostListener = event -> {
        if (event.type() == HostEvent.Type.HOST_MOVED || event.type() == HostEvent.Type.HOST_REMOVED) {
            thread.execute(this::forgetPaths);
        }
    };
    private ApplicationId app;

    @Activate
    void activate() {
        app = apps.registerApplication("org.sovsfc.lab.forwarder");
        packets.addProcessor(processor, PacketProcessor.director(2));
        topology.addListener(topologyListener);
        hosts.addListener(hostListener);
        ETHER_TYPES.forEach(type -> packets.requestPackets(ofType(type).build(), PacketPriority.REACTIVE, app));
    }

    @Deactivate
    void deactivate() {
        ETHER_TYPES.forEach(type -> packets.cancelPackets(ofType(type).build(), PacketPriority.REACTIVE, app));
        hosts.removeListener(hostListener);
        topology.removeListener(topologyListener);
        packets.removeProcessor(processor);
        thread.shutdownNow();
        forgetPaths();
    }

    private void forgetPaths() {
        rules.removeFlowRulesById(app);
    }

    private void receive(PacketContext context) {
        InboundPacket packet = context.inPacket();
        Ethernet frame = packet.parsed();
        if (context.isHandled() || frame == null || !ETHER_TYPES.contains(frame.getEtherType())) {
            return;
        }
        Optional<IpAddress> sought = soughtAddress(frame);
        Optional<Host> destination = sought.map(hosts::getHostsByIp)
                .orElseGet(() -> hosts.getHostsByMac(frame.getDestinationMAC())).stream()
                // A tagged frame that leaked shows up as the same MAC on another VLAN, which is no place to send to.
                .min(Comparator.comparing(host -> !host.vlan().equals(VlanId.NONE)));
        if (destination.isEmpty()) {
            if (sought.isPresent()) {
                edges.getEdgePoints().forEach(port -> relay(packet, port));
            }
        } else if (sought.isPresent() || frame.getEtherType() == Ethernet.TYPE_ARP) {
            relay(packet, destination.get().location());
        } else {
            nextHop(packet.receivedFrom(), destination.get().location()).ifPresent(port -> forward(context, port));
        }
    }

    private void relay(InboundPacket packet, ConnectPoint to) {
        if (!to.equals(packet.receivedFrom())) {
            packets.emit(new DefaultOutboundPacket(to.deviceId(), output(to.port()), packet.unparsed()));
        }
    }

    private Optional<PortNumber> nextHop(ConnectPoint here, ConnectPoint destination) {
        Stream<PortNumber> ports = here.deviceId().equals(destination.deviceId()) ? Stream.of(destination.port())
                : topology.getPaths(topology.currentTopology(), here.deviceId(), destination.deviceId()).stream()
                        .map(path -> path.src().port());
        return ports.filter(port -> !port.equals(here.port())).min(Comparator.comparingLong(PortNumber::toLong));
    }

    private void forward(PacketContext context, PortNumber port) {
        Ethernet frame = context.inPacket().parsed();
        ConnectPoint here = context.inPacket().receivedFrom();
        rules.applyFlowRules(DefaultFlowRule.builder().fromApp(app).forDevice(here.deviceId())
                .withPriority(PRIORITY).makeTemporary(IDLE_SECONDS).withTreatment(output(port))
                .withSelector(ofType(frame.getEtherType()).matchInPort(here.port())
                        .matchEthSrc(frame.getSourceMAC()).matchEthDst(frame.getDestinationMAC()).build()).build());
        context.treatmentBuilder().setOutput(port);
        context.send();
    }

    /** The address that an ARP request or a neighbour solicitation asks for. */
    private static Optional<IpAddress> soughtAddress(Ethernet frame) {
        IPacket packet = frame.getPayload();
        if (packet instanceof ARP && ((ARP) packet).getOpCode() == ARP.OP_REQUEST) {
            return Optional.of(Ip4Address.valueOf(((ARP) packet).getTargetProtocolAddress()));
        }
        return Optional.ofNullable(packet.getPayload()).map(IPacket::getPayload)
                .filter(NeighborSolicitation.class::isInstance)
                .map(message -> Ip6Address.valueOf(((NeighborSolicitation) message).getTargetAddress()));
    }

    private static TrafficSelector.Builder ofType(short etherType) {
        return DefaultTrafficSelector.builder().matchEthType(etherType);
    }

    private static TrafficTreatment output(PortNumber port) {
        return DefaultTrafficTreatment.builder().setOutput(port).build();
    }
}
