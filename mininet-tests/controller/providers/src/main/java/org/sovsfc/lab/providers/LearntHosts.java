package org.sovsfc.lab.providers;

import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborAdvertisement;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.onosproject.core.CoreService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.host.DefaultHostDescription;
import org.onosproject.net.host.HostProvider;
import org.onosproject.net.host.HostProviderRegistry;
import org.onosproject.net.host.HostProviderService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.topology.TopologyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Learns hosts from the ARP, neighbour discovery and IP packets that reach the controller from any port that the
 * computed topology does not know as a trunk. It believes an echo of a flooded frame too, and never probes.
 */
@Component(immediate = true, service = {})
public final class LearntHosts extends AbstractProvider implements HostProvider {
    private static final Set<Short> ETHER_TYPES = Set.of(Ethernet.TYPE_ARP, Ethernet.TYPE_IPV4, Ethernet.TYPE_IPV6);
    private static final TrafficSelector ARP_FRAMES =
            DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_ARP).build();

    @Reference
    private HostProviderRegistry registry;
    @Reference
    private CoreService apps;
    @Reference
    private DeviceService devices;
    @Reference
    private HostService hosts;
    @Reference
    private PacketService packets;
    @Reference
    private TopologyService topology;

    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final DeviceListener deviceListener = event -> thread.execute(() -> changed(event));
    private final PacketProcessor processor = this::receive;
    private HostProviderService core;

    public LearntHosts() {
        super(Ids.OPENFLOW);
    }

    @Activate
    void activate() {
        core = registry.register(this);
        devices.addListener(deviceListener);
        packets.addProcessor(processor, PacketProcessor.advisor(1));
        packets.requestPackets(ARP_FRAMES, PacketPriority.CONTROL, apps.registerApplication(Ids.APP));
    }

    @Deactivate
    void deactivate() {
        packets.cancelPackets(ARP_FRAMES, PacketPriority.CONTROL, apps.getAppId(Ids.APP));
        packets.removeProcessor(processor);
        devices.removeListener(deviceListener);
        thread.shutdownNow();
        registry.unregister(this);
    }

    @Override
    public void triggerProbe(Host host) {
        // Learning is passive.
    }

    private void changed(DeviceEvent event) {
        DeviceId device = event.subject().id();
        if (event.port() != null) {
            if (!event.port().isEnabled() || event.type() == DeviceEvent.Type.PORT_REMOVED) {
                forget(hosts.getConnectedHosts(new ConnectPoint(device, event.port().number())));
            }
        } else if (!devices.isAvailable(device)) {
            forget(hosts.getConnectedHosts(device));
        }
    }

    private void forget(Set<Host> gone) {
        gone.stream().filter(host -> !host.configured()).forEach(host -> core.hostVanished(host.id()));
    }

    private void receive(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        ConnectPoint port = context.inPacket().receivedFrom();
        if (frame != null && ETHER_TYPES.contains(frame.getEtherType()) && !frame.getSourceMAC().isMulticast()
                && !port.port().isLogical() && !topology.isInfrastructure(topology.currentTopology(), port)) {
            thread.execute(() -> learn(frame, port));
        }
    }

    private void learn(Ethernet frame, ConnectPoint port) {
        HostId id = HostId.hostId(frame.getSourceMAC(), VlanId.vlanId(frame.getVlanID()));
        Set<IpAddress> addresses = claimedAddresses(frame).filter(ip -> !ip.isZero()).collect(Collectors.toSet());
        Host known = hosts.getHost(id);
        if (known == null || !known.location().equals(port) || !known.ipAddresses().containsAll(addresses)) {
            core.hostDetected(id, new DefaultHostDescription(id.mac(), id.vlanId(),
                    new HostLocation(port, System.currentTimeMillis()), addresses), false);
        }
    }

    /** Only address resolution shows that an address is the sender's own: a router sends IP packets for others. */
    private static Stream<IpAddress> claimedAddresses(Ethernet frame) {
        IPacket packet = frame.getPayload();
        if (packet instanceof ARP) {
            return Stream.of(Ip4Address.valueOf(((ARP) packet).getSenderProtocolAddress()));
        }
        IPacket message = packet.getPayload() instanceof ICMP6 ? packet.getPayload().getPayload() : null;
        if (message instanceof NeighborAdvertisement) {
            return Stream.of(((IPv6) packet).getSourceAddress(), ((NeighborAdvertisement) message).getTargetAddress())
                    .map(Ip6Address::valueOf);
        }
        return message instanceof NeighborSolicitation
                ? Stream.of(Ip6Address.valueOf(((IPv6) packet).getSourceAddress())) : Stream.empty();
    }
}
