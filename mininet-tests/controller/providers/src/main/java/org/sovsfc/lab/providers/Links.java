package org.sovsfc.lab.providers;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.onlab.packet.ChassisId;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ONOSLLDP;
import org.onlab.util.SafeRecurringTask;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.LinkKey;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.link.DefaultLinkDescription;
import org.onosproject.net.link.LinkProvider;
import org.onosproject.net.link.LinkProviderRegistry;
import org.onosproject.net.link.LinkProviderService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.link.ProbedLinkProvider;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Discovers each direction of a link by its own probes: LLDP, and a broadcast twin that also crosses bridges. */
@Component(immediate = true, service = {})
public final class Links extends AbstractProvider implements LinkProvider {
    private static final long PROBE_MS = 3000;
    private static final long PROBE_LIFE_MS = 1000;
    private static final long STALE_MS = 10_000;
    /** Only a signed probe carries its time. */
    private static final String SIGNING_KEY = "lab";
    private static final List<Short> PROBE_TYPES = List.of(Ethernet.TYPE_LLDP, Ethernet.TYPE_BSN);

    @Reference
    private LinkProviderRegistry registry;
    @Reference
    private CoreService apps;
    @Reference
    private DeviceService devices;
    @Reference
    private LinkService links;
    @Reference
    private MastershipService mastership;
    @Reference
    private PacketService packets;

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final Map<DeviceId, Future<?>> probing = new HashMap<>();
    private final Map<LinkKey, Long> lastSeenMs = new ConcurrentHashMap<>();
    private final DeviceListener deviceListener = event -> thread.execute(() -> changed(event));
    private final PacketProcessor processor = this::receive;
    private ApplicationId app;
    private LinkProviderService core;

    public Links() {
        super(new ProviderId("lldp", Ids.APP));
    }

    @Activate
    void activate() {
        core = registry.register(this);
        devices.addListener(deviceListener);
        packets.addProcessor(processor, PacketProcessor.advisor(0));
        app = apps.registerApplication(Ids.APP);
        PROBE_TYPES.forEach(type -> packets.requestPackets(ofType(type), PacketPriority.CONTROL, app));
        thread.execute(() -> devices.getAvailableDevices().forEach(device -> startProbing(device.id())));
        thread.scheduleWithFixedDelay(SafeRecurringTask.wrap(this::dropStale), 0, PROBE_MS, TimeUnit.MILLISECONDS);
    }

    @Deactivate
    void deactivate() {
        PROBE_TYPES.forEach(type -> packets.cancelPackets(ofType(type), PacketPriority.CONTROL, app));
        packets.removeProcessor(processor);
        devices.removeListener(deviceListener);
        thread.shutdownNow();
        registry.unregister(this);
    }

    private void changed(DeviceEvent event) {
        DeviceId device = event.subject().id();
        if (!devices.isAvailable(device)) {
            Optional.ofNullable(probing.remove(device)).ifPresent(probes -> probes.cancel(false));
            core.linksVanished(device);
        } else if (event.port() == null) {
            startProbing(device);
        } else if (event.port().isEnabled() && event.type() != DeviceEvent.Type.PORT_REMOVED) {
            probe(device, event.port());
        } else {
            core.linksVanished(new ConnectPoint(device, event.port().number()));
        }
    }

    private void startProbing(DeviceId device) {
        Runnable round = () -> devices.getPorts(device).forEach(port -> probe(device, port));
        probing.computeIfAbsent(device, unused ->
                thread.scheduleWithFixedDelay(SafeRecurringTask.wrap(round), 0, PROBE_MS, TimeUnit.MILLISECONDS));
    }

    private void probe(DeviceId device, Port port) {
        if (!port.isEnabled() || port.number().isLogical() || !mastership.isLocalMaster(device)) {
            return;
        }
        for (short type : PROBE_TYPES) {
            Ethernet frame = new Ethernet().setEtherType(type).setPad(true)
                    .setDestinationMACAddress(type == Ethernet.TYPE_LLDP ? MacAddress.ONOS_LLDP : MacAddress.BROADCAST)
                    .setSourceMACAddress(ProbedLinkProvider.defaultMac());
            frame.setPayload(ONOSLLDP.onosSecureLLDP(device.toString(), new ChassisId(Ids.dpid(device).value()),
                    (int) port.number().toLong(), SIGNING_KEY));
            packets.emit(new DefaultOutboundPacket(device, DefaultTrafficTreatment.builder()
                    .setOutput(port.number()).build(), ByteBuffer.wrap(frame.serialize())));
        }
    }

    /** A fresh probe is believed, even if one of its ports has gone down since. */
    private void receive(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        ONOSLLDP probe = frame == null ? null : ONOSLLDP.parseONOSLLDP(frame);
        if (probe == null) {
            return;
        }
        context.block();
        if (ONOSLLDP.verify(probe, SIGNING_KEY, PROBE_LIFE_MS)) {
            ConnectPoint from = new ConnectPoint(DeviceId.deviceId(probe.getDeviceString()),
                    PortNumber.portNumber(probe.getPort()));
            ConnectPoint to = context.inPacket().receivedFrom();
            lastSeenMs.put(LinkKey.linkKey(from, to), System.currentTimeMillis());
            core.linkDetected(new DefaultLinkDescription(from, to,
                    frame.getEtherType() == Ethernet.TYPE_LLDP ? Link.Type.DIRECT : Link.Type.INDIRECT));
        }
    }

    private void dropStale() {
        long nowMs = System.currentTimeMillis();
        Set<LinkKey> watched = new HashSet<>();
        for (Link link : links.getActiveLinks()) {
            LinkKey key = LinkKey.linkKey(link);
            if (mastership.isLocalMaster(link.dst().deviceId())) {
                watched.add(key);
                if (nowMs - lastSeenMs.computeIfAbsent(key, unused -> nowMs) > STALE_MS) {
                    core.linkVanished(new DefaultLinkDescription(link.src(), link.dst(), link.type()));
                }
            }
        }
        lastSeenMs.keySet().retainAll(watched);
    }

    private static TrafficSelector ofType(short etherType) {
        return DefaultTrafficSelector.builder().matchEthType(etherType).build();
    }
}
