package org.sovsfc.lab.providers;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.onlab.packet.ChassisId;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ONOSLLDP;
import org.onlab.util.SafeRecurringTask;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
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

/** Discovers links by LLDP. All state lives on one thread, so a late probe cannot revive a link that just fell. */
@Component(immediate = true, service = {})
public final class Links extends AbstractProvider implements LinkProvider {
    private static final long TICK_MS = 200;
    private static final long PROBE_MS = 3000;
    private static final long STALE_MS = 30_000;
    private static final TrafficSelector LLDP_FRAMES =
            DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_LLDP).build();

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
    private final Map<ConnectPoint, Backoff> probing = new HashMap<>();
    private final Map<LinkKey, Long> lastSeenMs = new HashMap<>();
    private final DeviceListener deviceListener = event -> thread.execute(() -> changed(event));
    private final PacketProcessor processor = this::receive;
    private LinkProviderService core;

    public Links() {
        super(new ProviderId("lldp", Ids.APP));
    }

    @Activate
    void activate() {
        core = registry.register(this);
        devices.addListener(deviceListener);
        packets.addProcessor(processor, PacketProcessor.advisor(0));
        packets.requestPackets(LLDP_FRAMES, PacketPriority.CONTROL, apps.registerApplication(Ids.APP));
        thread.scheduleWithFixedDelay(SafeRecurringTask.wrap(this::probeDue), 0, TICK_MS, TimeUnit.MILLISECONDS);
        thread.scheduleWithFixedDelay(SafeRecurringTask.wrap(this::dropStale), 0, PROBE_MS, TimeUnit.MILLISECONDS);
    }

    @Deactivate
    void deactivate() {
        packets.cancelPackets(LLDP_FRAMES, PacketPriority.CONTROL, apps.getAppId(Ids.APP));
        packets.removeProcessor(processor);
        devices.removeListener(deviceListener);
        thread.shutdownNow();
        registry.unregister(this);
    }

    private void changed(DeviceEvent event) {
        DeviceId device = event.subject().id();
        if (!devices.isAvailable(device)) {
            probing.keySet().removeIf(port -> port.deviceId().equals(device));
            core.linksVanished(device);
        } else if (event.port() != null) {
            ConnectPoint port = new ConnectPoint(device, event.port().number());
            probing.remove(port);
            if (!isUp(port)) {
                core.linksVanished(port);
            }
        }
    }

    private void probeDue() {
        for (Device device : devices.getAvailableDevices()) {
            if (mastership.isLocalMaster(device.id())) {
                devices.getPorts(device.id()).stream().filter(port -> port.isEnabled() && !port.number().isLogical())
                        .map(port -> new ConnectPoint(device.id(), port.number()))
                        .filter(port -> probing.computeIfAbsent(port, unused -> new Backoff()).take())
                        .forEach(this::probe);
            }
        }
    }

    private void probe(ConnectPoint port) {
        Ethernet frame = new Ethernet().setEtherType(Ethernet.TYPE_LLDP).setPad(true)
                .setDestinationMACAddress(MacAddress.ONOS_LLDP).setSourceMACAddress(MacAddress.ONOS);
        frame.setPayload(ONOSLLDP.onosSecureLLDP(port.deviceId().toString(),
                new ChassisId(Ids.dpid(port.deviceId()).value()), (int) port.port().toLong(), null));
        packets.emit(new DefaultOutboundPacket(port.deviceId(),
                DefaultTrafficTreatment.builder().setOutput(port.port()).build(), ByteBuffer.wrap(frame.serialize())));
    }

    private void receive(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        ONOSLLDP probe = frame == null ? null : ONOSLLDP.parseONOSLLDP(frame);
        if (probe != null) {
            context.block();
            ConnectPoint from = new ConnectPoint(DeviceId.deviceId(probe.getDeviceString()),
                    PortNumber.portNumber(probe.getPort()));
            thread.execute(() -> detected(from, context.inPacket().receivedFrom()));
        }
    }

    private void detected(ConnectPoint from, ConnectPoint to) {
        if (isUp(from) && isUp(to)) {
            lastSeenMs.put(LinkKey.linkKey(from, to), System.currentTimeMillis());
            boolean known = links.getLink(from, to) != null;
            core.linkDetected(new DefaultLinkDescription(from, to, Link.Type.DIRECT));
            if (!known) {
                probe(to);
            }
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

    private boolean isUp(ConnectPoint point) {
        Port port = devices.getPort(point);
        return port != null && port.isEnabled() && devices.isAvailable(point.deviceId());
    }

    /** Probes a port often just after it came up, when the far end may not be listening yet. */
    private static final class Backoff {
        private long dueMs;
        private long pauseMs = TICK_MS;

        boolean take() {
            long nowMs = System.currentTimeMillis();
            if (nowMs < dueMs) {
                return false;
            }
            dueMs = nowMs + pauseMs;
            pauseMs = Math.min(2 * pauseMs, PROBE_MS);
            return true;
        }
    }
}
