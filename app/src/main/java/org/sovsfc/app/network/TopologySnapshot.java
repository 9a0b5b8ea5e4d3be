package org.sovsfc.app.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Catalogue;
import org.sovsfc.engine.format.CatalogueJson;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.format.ZoneNames;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Names;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Tenant;

/** An immutable snapshot of the live network: what plans may use, and the ports behind it. */
public final class TopologySnapshot {
    public static final TopologySnapshot EMPTY = new TopologySnapshot(RawTopology.EMPTY, NetworkNotes.NONE);

    private final RawTopology rawTopology;
    private final NetworkNotes notes;
    private final Switches switches;
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, String> switchFaults = new TreeMap<>();
    private final Set<String> knownZones = new TreeSet<>();
    private final Map<ConnectPoint, AttachedVnf> vnfsByPort = new HashMap<>();
    private final Map<ConnectPoint, Set<ConnectPoint>> segments = new HashMap<>();
    private final Map<DeviceId, Integer> tableSizes = new LinkedHashMap<>();
    private final StatedPorts stated;
    private final VnfReader vnfs;
    private final Map<String, LinkPorts> wires;
    private final List<Link> allLinks;
    private final Network network;
    private final Network vocabulary;
    private final ZoneNames zoneNames;
    private final Set<String> passiveFunctions;
    private final Endpoints endpoints;

    public TopologySnapshot(RawTopology rawTopology, NetworkNotes notes) {
        this.rawTopology = rawTopology;
        this.notes = notes;
        this.switches = new Switches(rawTopology.switches());
        this.stated = new StatedPorts(switches, notes.portNames());
        Optional<Catalogue> readable = readCatalogue();
        Catalogue catalogue = readable.orElse(Catalogue.DEFAULT);
        // Without the catalogue nobody knows which zones a link passes through, so nothing may be used.
        Map<String, Node> nodes = readable.isPresent() ? readNodes() : Map.of();
        vnfs = new VnfReader(rawTopology, switches, nodes,
                catalogue.functions().stream().map(FunctionType::name).collect(Collectors.toCollection(TreeSet::new)),
                notes, stated);
        vnfs.faults().forEach((name, fault) -> warnings.add("VNF " + name + " is out of use: " + fault));
        for (AttachedVnf attachedVnf : attachedVnfs().values()) {
            attachedVnf.ports().forEach(port -> vnfsByPort.put(port, attachedVnf));
            knownZones.addAll(attachedVnf.vnf().zones());
        }
        rawTopology.arcs().forEach(this::join);
        catalogue.linkZones().values().forEach(knownZones::addAll);
        LinkReader links = new LinkReader(switches, nodes, catalogue, warnings);
        links.read(rawTopology.arcs(), vnfsByPort.keySet(), this::segment);
        wires = links.wires();
        allLinks = List.copyOf(links.links());
        Network usable = Network.of(catalogue.functions(), catalogue.groups(), nodes.values(),
                allLinks.stream().filter(this::answers).collect(Collectors.toList()),
                attachedVnfs().values().stream().filter(AttachedVnf::usable).map(AttachedVnf::vnf)
                        .collect(Collectors.toList()));
        for (Drain drain : notes.drains()) {
            usable = drain.markIn(usable);
        }
        network = usable.withTenants(notes.tenants());
        vocabulary = Network.of(catalogue.functions(), catalogue.groups(),
                List.of(Node.builder("any").zones(knownZones).build()), List.of(),
                attachedVnfs().values().stream().map(AttachedVnf::vnf).collect(Collectors.toList()));
        zoneNames = new ZoneNames(vocabulary);
        passiveFunctions = vocabulary.passiveFunctions();
        endpoints = new Endpoints(readHosts(), rawTopology.hostNames(), switches, nodes.keySet(), this::isEdge);
    }

    private boolean answers(Link link) {
        boolean silent = notes.silentLinks().contains(link.id());
        if (silent) {
            LinkPorts wire = wires.get(link.id());
            warnings.add("link " + switches.label(wire.a()) + " - " + switches.label(wire.b())
                    + " is out of use: it loses the app's probes, although its ports are up");
        }
        return !silent;
    }

    private void join(RawTopology.OneWayLink arc) {
        Set<ConnectPoint> joined = new HashSet<>(segment(arc.src()));
        joined.addAll(segment(arc.dst()));
        joined.forEach(port -> segments.put(port, joined));
    }

    private List<RawTopology.Host> readHosts() {
        List<RawTopology.Host> hosts = new ArrayList<>();
        for (RawTopology.Host host : rawTopology.hosts()) {
            try {
                if (!VnfReader.isVnf(host)) {
                    hosts.add(!host.configured() ? host : host.toBuilder().port(stated.locate(host.id().toString(),
                            List.of(host.port()), new AnnotationReader(host.annotations())).get(0)).build());
                }
            } catch (InputException e) {
                warnings.add("host " + host.name() + " is out of use: " + e.getMessage());
            }
        }
        return hosts;
    }

    private Optional<Catalogue> readCatalogue() {
        try {
            return Optional.of(CatalogueJson.read(Json.parse(rawTopology.catalogue().orElse("{}"))));
        } catch (InputException e) {
            warnings.add("the whole network is out of use, as the catalogue cannot be read: " + e.getMessage());
            return Optional.empty();
        }
    }

    private Map<String, Node> readNodes() {
        Map<String, Node> nodes = new TreeMap<>();
        for (RawTopology.Switch each : rawTopology.switches()) {
            try {
                Node node = readNode(each);
                knownZones.addAll(node.zones());
                if (each.available()) {
                    nodes.put(node.id(), node);
                }
            } catch (InputException e) {
                switchFaults.put(each.name(), e.getMessage());
                warnings.add("switch " + each.name() + " is out of use: " + e.getMessage());
            }
        }
        return nodes;
    }

    private Node readNode(RawTopology.Switch each) {
        AnnotationReader annotated = new AnnotationReader(each.annotations());
        // First, since a switch that is out of use for another annotation still gets fences.
        Optional<Integer> maxRules = annotated.read("sfc.maxRules", Quantities::count);
        maxRules.ifPresent(size -> tableSizes.put(each.id(), size));
        Set<String> zones = new TreeSet<>(annotated.zones().orElse(Set.of()));
        each.region().forEach(region -> zones.add(Names.zone(region)));
        Node.Builder node = Node.builder(each.id().toString()).name(each.name()).zones(zones);
        annotated.amount("sfc.cpu").ifPresent(node::cpu);
        node.resources(annotated.resources());
        maxRules.ifPresent(node::maxRules);
        annotated.read("latitude", text -> Quantities.degrees(text, 90)).ifPresent(node::latitude);
        annotated.read("longitude", text -> Quantities.degrees(text, 180)).ifPresent(node::longitude);
        return node.build();
    }

    /** The same with these tenants defined anew. */
    public TopologySnapshot withTenants(Collection<Tenant> tenants) {
        Map<String, Tenant> all = new TreeMap<>(network.tenants());
        tenants.forEach(tenant -> all.put(tenant.name(), tenant));
        return all.equals(network.tenants()) ? this
                : new TopologySnapshot(rawTopology, notes.withTenants(all.values()));
    }

    public RawTopology rawTopology() {
        return rawTopology;
    }

    public NetworkNotes notes() {
        return notes;
    }

    /** What is up and readable. */
    public Network network() {
        return network;
    }

    /** A network good only for checking names: it knows the zones of elements that are down, too. */
    public Network vocabulary() {
        return vocabulary;
    }

    public ZoneNames zoneNames() {
        return zoneNames;
    }

    public Switches switches() {
        return switches;
    }

    /** How many of the app's rules each switch holds that states it, connected or not. */
    public Map<DeviceId, Integer> tableSizes() {
        return Collections.unmodifiableMap(tableSizes);
    }

    public Endpoints endpoints() {
        return endpoints;
    }

    /** The network's links, and those that lose their probes. */
    public List<Link> allLinks() {
        return allLinks;
    }

    /** The ports of each of those, by link id. */
    public Map<String, LinkPorts> wires() {
        return Collections.unmodifiableMap(wires);
    }

    /** Every readable VNF by name, usable or not. */
    public Map<String, AttachedVnf> attachedVnfs() {
        return Collections.unmodifiableMap(vnfs.attachedVnfs());
    }

    /** Why each switch that is out of use cannot be read. */
    public Map<String, String> switchFaults() {
        return Collections.unmodifiableMap(switchFaults);
    }

    /** Why each other VNF cannot be read. */
    public Map<String, String> vnfFaults() {
        return Collections.unmodifiableMap(vnfs.faults());
    }

    public Optional<AttachedVnf> vnfAt(ConnectPoint port) {
        return Optional.ofNullable(vnfsByPort.get(port));
    }

    /** The functions that taps run, usable or not. */
    public Set<String> passiveFunctions() {
        return passiveFunctions;
    }

    /** Whether neither a link nor a VNF is plugged into the port. */
    public boolean isEdge(ConnectPoint port) {
        return !segments.containsKey(port) && !vnfsByPort.containsKey(port);
    }

    /** The switch ports that share a medium with this one, itself included: two for a private wire. */
    public Set<ConnectPoint> segment(ConnectPoint port) {
        return segments.getOrDefault(port, Set.of(port));
    }

    /** The names to remember for the ports of VNFs and configured hosts. */
    public Map<String, PortNames> portNames() {
        return Collections.unmodifiableMap(stated.names());
    }

    /** Whether a VNF's port has gone, and another has taken its number. */
    public boolean isUnplugged(String vnf) {
        return stated.isUnplugged(vnf);
    }

    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }
}
