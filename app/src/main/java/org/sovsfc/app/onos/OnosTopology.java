package org.sovsfc.app.onos;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.onosproject.core.ApplicationId;
import org.onosproject.mastership.MastershipEvent;
import org.onosproject.mastership.MastershipListener;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.Annotations;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.Link;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.config.basics.BasicHostConfig;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostListener;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkListener;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.region.Region;
import org.onosproject.net.region.RegionListener;
import org.onosproject.net.region.RegionService;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.engine.traffic.Prefix;

/** Reads ONOS's topology, and says when it may have changed. */
public final class OnosTopology {
    private static final Set<DeviceEvent.Type> CONNECTIONS = Set.of(DeviceEvent.Type.DEVICE_ADDED,
            DeviceEvent.Type.DEVICE_AVAILABILITY_CHANGED, DeviceEvent.Type.DEVICE_REMOVED);
    private static final Comparator<ConnectPoint> PORTS = Comparator
            .comparing((ConnectPoint port) -> port.deviceId().toString())
            .thenComparingLong(port -> port.port().toLong());
    private static final Comparator<Host> HOSTS = Comparator.comparingLong((Host host) -> host.mac().toLong())
            .thenComparingInt(host -> host.vlan().toShort());

    private final ApplicationId app;
    private final DeviceService devices;
    private final LinkService links;
    private final HostService hosts;
    private final RegionService regions;
    private final NetworkConfigService configs;
    private final MastershipService mastership;
    /** These are kept, as reading them takes round trips to the store, and surveys follow link failures. */
    private Optional<Optional<String>> catalogue = Optional.empty();
    private Optional<Map<HostId, String>> hostNames = Optional.empty();

    public OnosTopology(ApplicationId app, DeviceService devices, LinkService links, HostService hosts,
                        RegionService regions, NetworkConfigService configs, MastershipService mastership) {
        this.app = app;
        this.devices = devices;
        this.links = links;
        this.hosts = hosts;
        this.regions = regions;
        this.configs = configs;
        this.mastership = mastership;
    }

    /**
     * Listens until the returned task is run. The callbacks come on ONOS's event threads.
     *
     * @param connection told that a switch has connected or disconnected
     * @param master told that a switch has changed its master
     */
    public Runnable watch(Runnable changed, Consumer<DeviceId> connection, Consumer<DeviceId> master) {
        DeviceListener onDevice = event -> {
            if (CONNECTIONS.contains(event.type())) {
                connection.accept(event.subject().id());
            }
            if (event.type() != DeviceEvent.Type.PORT_STATS_UPDATED) {
                changed.run();
            }
        };
        MastershipListener onMastership = event -> {
            if (event.type() == MastershipEvent.Type.MASTER_CHANGED) {
                master.accept(event.subject());
            }
            if (!devices.isAvailable(event.subject())) {
                connection.accept(event.subject());
                changed.run();
            }
        };
        LinkListener onLink = event -> changed.run();
        HostListener onHost = event -> changed.run();
        RegionListener onRegion = event -> changed.run();
        NetworkConfigListener onConfig = event -> {
            if (CatalogueConfig.class.equals(event.configClass())
                    || BasicHostConfig.class.equals(event.configClass())) {
                forgetConfiguration();
                changed.run();
            }
        };
        forgetConfiguration();
        devices.addListener(onDevice);
        mastership.addListener(onMastership);
        links.addListener(onLink);
        hosts.addListener(onHost);
        regions.addListener(onRegion);
        configs.addListener(onConfig);
        return () -> {
            devices.removeListener(onDevice);
            mastership.removeListener(onMastership);
            links.removeListener(onLink);
            hosts.removeListener(onHost);
            regions.removeListener(onRegion);
            configs.removeListener(onConfig);
        };
    }

    /** Whether some node can send it rules. */
    public boolean isReachable(DeviceId device) {
        return isAvailable(device) && mastership.getMasterFor(device) != null;
    }

    /**
     * A master that wakes from a pause marks its switches as down. The other nodes know better, but ONOS never corrects
     * that node's own list. It stands by only for a switch that is connected to it, so that counts too.
     */
    private boolean isAvailable(DeviceId device) {
        return devices.isAvailable(device) || mastership.getLocalRole(device) == MastershipRole.STANDBY;
    }

    public List<DeviceId> available() {
        return stream(devices.getDevices()).map(Device::id).filter(this::isAvailable).collect(Collectors.toList());
    }

    /**
     * Sorted, so that two surveys of the same network are equal. A link ends with either of its ports, so the events
     * in which ONOS goes on to remove it change nothing more.
     */
    public RawTopology rawTopology() {
        List<RawTopology.Switch> switches = stream(devices.getDevices()).map(this::read)
                .sorted(Comparator.comparing(each -> each.id().toString())).collect(Collectors.toList());
        Map<DeviceId, Set<PortNumber>> up = switches.stream()
                .collect(Collectors.toMap(RawTopology.Switch::id, each -> each.portMbps().keySet()));
        Predicate<ConnectPoint> isUp = port -> up.getOrDefault(port.deviceId(), Set.of()).contains(port.port());
        return RawTopology.of(switches,
                stream(links.getActiveLinks())
                        .filter(link -> link.type() != Link.Type.EDGE && isUp.test(link.src()) && isUp.test(link.dst()))
                        .map(link -> RawTopology.OneWayLink.of(link.src(), link.dst(), read(link.annotations()))
                                .withIndirect(link.type() != Link.Type.DIRECT))
                        .sorted(Comparator.comparing(RawTopology.OneWayLink::src, PORTS)
                        .thenComparing(RawTopology.OneWayLink::dst, PORTS))
                        .collect(Collectors.toList()),
                stream(hosts.getHosts()).filter(host -> !host.locations().isEmpty()).sorted(HOSTS)
                        .map(OnosTopology::read).collect(Collectors.toList()),
                catalogue()).withHostNames(hostNames());
    }

    private synchronized void forgetConfiguration() {
        catalogue = Optional.empty();
        hostNames = Optional.empty();
    }

    private synchronized Map<HostId, String> hostNames() {
        if (hostNames.isEmpty()) {
            Map<HostId, String> names = new HashMap<>();
            for (HostId id : configs.getSubjects(HostId.class, BasicHostConfig.class)) {
                Optional.ofNullable(configs.getConfig(id, BasicHostConfig.class)).map(BasicHostConfig::name)
                        .ifPresent(name -> names.put(id, name));
            }
            hostNames = Optional.of(names);
        }
        return hostNames.get();
    }

    private synchronized Optional<String> catalogue() {
        if (catalogue.isEmpty()) {
            catalogue = Optional.of(Optional.ofNullable(configs.getConfig(app, CatalogueConfig.class))
                    .map(config -> config.node().toString()));
        }
        return catalogue.get();
    }

    private RawTopology.Switch read(Device device) {
        List<Port> ports = devices.getPorts(device.id());
        Region region = regions.getRegionForDevice(device.id());
        return RawTopology.Switch.of(device.id(), isAvailable(device.id()), read(device.annotations()),
                region == null ? Set.of() : Stream.of(region.id().toString(), region.name()).filter(Objects::nonNull)
                        .collect(Collectors.toSet()),
                ports.stream().filter(port -> port.isEnabled() && !port.number().isLogical())
                        .collect(Collectors.toMap(port -> plain(port.number()), Port::portSpeed, Math::min)))
                .withPortNames(ports.stream().filter(port -> port.annotations().value(AnnotationKeys.PORT_NAME) != null)
                        .collect(Collectors.toMap(port -> plain(port.number()),
                                port -> port.annotations().value(AnnotationKeys.PORT_NAME), (one, other) -> one)));
    }

    private static RawTopology.Host read(Host host) {
        return RawTopology.Host.of(host.id(),
                new ConnectPoint(host.location().deviceId(), plain(host.location().port())),
                host.ipAddresses().stream().filter(address -> !address.isZero())
                        .map(address -> Prefix.of(address.toOctets())).sorted(Comparator.comparing(Prefix::toString))
                        .collect(Collectors.toList()),
                read(host.annotations())).toBuilder().configured(host.configured()).build();
    }

    private static PortNumber plain(PortNumber number) {
        return PortNumber.portNumber(number.toLong());
    }

    private static Map<String, String> read(Annotations annotations) {
        return annotations.keys().stream().filter(key -> annotations.value(key) != null)
                .collect(Collectors.toMap(key -> key, annotations::value));
    }

    private static <T> Stream<T> stream(Iterable<T> items) {
        return StreamSupport.stream(items.spliterator(), false);
    }
}
