package org.sovsfc.app.simulation;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.simulation.Part.Kind;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.traffic.Prefix;

/** The physical network, and what ONOS would report of it. */
public final class World {
    /** The members of the one zone group, {@code eu}. */
    static final Set<String> EU = Set.of("de", "fr", "pl");

    /** The function of every tap. */
    static final String PASSIVE = "IDS";

    private static final Map<String, Map<String, Double>> FUNCTIONS = Stream.concat(FunctionType.DEFAULTS.stream(),
            Stream.of(FunctionType.of(PASSIVE, 0.5, 1))).collect(Collectors.toMap(FunctionType::name,
                    type -> Map.of("cpuPerMbps", type.cpuPerMbps(), "delayMs", type.delayMs()), (a, b) -> a,
                    LinkedHashMap::new));
    private static final long PORT_MBPS = 1_000_000;

    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final Map<String, DeviceId> ids = new LinkedHashMap<>();
    private final Map<DeviceId, Part> switches = new LinkedHashMap<>();
    private final Map<ConnectPoint, Part> plugs = new LinkedHashMap<>();
    /** Ports that stay up when their host has left, as behind a hypervisor. */
    private final Set<ConnectPoint> alwaysUp = new HashSet<>();
    private final List<Map<String, Object>> linkZones = new ArrayList<>();

    public void addSwitch(String name, String zone) {
        ids.put(name, DeviceId.deviceId(String.format("of:%016x", ids.size() + 1)));
        switches.put(ids.get(name), add(Kind.SWITCH, name).moveTo(zone, 0));
    }

    /** The link is named {@code a-b}. */
    public Part addLink(String a, String b, double mbps, double delayMs) {
        return add(Kind.LINK, a + "-" + b, a, b).with("bandwidth", mbps).with("latency", Math.round(delayMs * 1e6));
    }

    public void routeThrough(String a, String b, String zone) {
        part(a + "-" + b).moveTo(zone, 0);
        linkZones.add(Map.of("a", a, "b", b, "zones", List.of(zone)));
    }

    public Part addHost(String name, String at) {
        return add(Kind.HOST, name, at);
    }

    /** A VNF starts in the zone of its switch. */
    public Part addVnf(String name, String at, String function, double cpu, boolean twoPorts) {
        Part vnf = (twoPorts ? add(Kind.VNF, name, at, at) : add(Kind.VNF, name, at))
                .with("sfc.function", function).with("sfc.cpu", cpu).moveTo(part(at).annotations.get("zone"), 0);
        return twoPorts ? vnf.with("sfc.returnPort", vnf.ports.get(1).port()) : vnf;
    }

    public Part addTap(String name, String at) {
        return addVnf(name, at, PASSIVE, 1000, false).with("sfc.mode", "tap");
    }

    private Part add(Kind kind, String name, String... at) {
        Part part = new Part(kind, name, parts.size() + 1);
        Stream.of(at).forEach(each -> part.ports.add(newPort(each, part)));
        part.listedAt = part.ports.stream().findFirst();
        parts.put(name, part);
        return part;
    }

    private ConnectPoint newPort(String at, Part part) {
        ConnectPoint port = new ConnectPoint(id(at), PortNumber.portNumber(plugs.size() + 1L));
        plugs.put(port, part);
        return port;
    }

    /** Plugs a host into another port: one that it has had on that switch, if there is any. ONOS is not told. */
    void move(Part host, String to, boolean oldPortStaysUp) {
        ConnectPoint old = host.ports.get(0);
        host.ports.set(0, plugs.keySet().stream().filter(port -> plugs.get(port) == host && !port.equals(old)
                && port.deviceId().equals(id(to))).findFirst().orElseGet(() -> newPort(to, host)));
        if (oldPortStaysUp) {
            alwaysUp.add(old);
        }
    }

    public Part part(String name) {
        return Objects.requireNonNull(parts.get(name), name);
    }

    public DeviceId id(String switchName) {
        return ids.get(switchName);
    }

    /** The port of a switch that a link, host or VNF is plugged into. */
    public PortNumber port(String switchName, String part) {
        return part(part).ports.stream().filter(port -> port.deviceId().equals(id(switchName))).findFirst()
                .orElseThrow().port();
    }

    List<Part> all(Kind kind) {
        return parts.values().stream().filter(part -> part.kind == kind).collect(Collectors.toList());
    }

    Part switchAt(ConnectPoint port) {
        return switches.get(port.deviceId());
    }

    /** What is plugged into the port, if that and everything it is plugged into has power. */
    Optional<Part> behind(ConnectPoint port) {
        Part part = plugs.get(port);
        return part.up && part.ports.contains(port) && switchAt(part.opposite(port)).up && switchAt(port).up
                ? Optional.of(part) : Optional.empty();
    }

    RawTopology rawTopology(Predicate<DeviceId> connected) {
        List<RawTopology.Switch> seen = new ArrayList<>();
        switches.forEach((id, part) ->
                seen.add(RawTopology.Switch.of(id, connected.test(id), part.annotations, Set.of(),
                plugs.keySet().stream().filter(port -> port.deviceId().equals(id)
                                && (alwaysUp.contains(port) && part.up || behind(port).isPresent()))
                        .collect(Collectors.toMap(ConnectPoint::port, port -> PORT_MBPS)))));
        List<RawTopology.OneWayLink> arcs = all(Kind.LINK).stream()
                .filter(link -> link.up && !link.lost
                        && link.ports.stream().map(ConnectPoint::deviceId).allMatch(connected))
                .flatMap(link -> link.ports.stream()
                        .map(port -> RawTopology.OneWayLink.of(port, link.opposite(port), link.annotations)))
                .collect(Collectors.toList());
        List<RawTopology.Host> hosts = Stream.concat(all(Kind.HOST).stream(), all(Kind.VNF).stream())
                .filter(host -> host.up && host.listedAt.map(ConnectPoint::deviceId).filter(connected).isPresent())
                .map(host -> RawTopology.Host.of(HostId.hostId(host.mac), host.listedAt.orElseThrow(),
                        Stream.concat(Stream.of(host.address, host.secondAddress)
                                .filter(ip -> host.isListedWith(ip.toInt())).map(ip -> Prefix.of(ip.toOctets())),
                                host.ipv6.stream()).collect(Collectors.toList()), host.annotations))
                .collect(Collectors.toList());
        return RawTopology.of(seen, arcs, hosts, Optional.of(
                new Gson().toJson(Map.of("zones", Map.of("eu", new TreeSet<>(EU)), "links", linkZones,
                        "functions", FUNCTIONS))));
    }
}
