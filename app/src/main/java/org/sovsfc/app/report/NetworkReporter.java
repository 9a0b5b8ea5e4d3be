package org.sovsfc.app.report;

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
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.api.NetworkReport;
import org.sovsfc.api.VnfReport;
import org.sovsfc.api.ZoneReport;
import org.sovsfc.app.doctor.Usage;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.network.Drain;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.probes.MeasuredDelay;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.engine.format.ResourceJson;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Prefix;

/** What the app read of the network, with the load that admitted chains put on it. */
public final class NetworkReporter {
    private final StateSnapshot snapshot;
    private final TopologySnapshot topology;
    private final Network network;
    private final BookedLoad load;
    private final Map<String, MeasuredDelay> delays;
    private final List<String> warnings;

    public NetworkReporter(StateSnapshot snapshot, LoadTracker tracker, Map<String, MeasuredDelay> delays,
                           List<String> moreWarnings) {
        this.delays = delays;
        this.snapshot = snapshot;
        this.topology = snapshot.topology();
        this.network = topology.network();
        this.load = tracker.at(snapshot);
        this.warnings = new ArrayList<>(moreWarnings);
        warnings.addAll(topology.warnings());
        warnings.addAll(load.warnings());
        Set<String> needed = Network.resourceNames(network.functions().values());
        network.vnfs().values().forEach(vnf -> ResourceJson.unneeded(network.resourcesOf(vnf), needed)
                .forEach(fault -> warnings.add("the sfc.resources of " + vnf.id() + " or its switch: " + fault)));
    }

    public NetworkReport network(String leader, Usage usage) {
        Map<String, NetworkReport.FunctionInfo> functions = new LinkedHashMap<>();
        network.functions().forEach((name, type) ->
                functions.put(name, NetworkReport.FunctionInfo.of(type.cpuPerMbps(), type.delayMs(),
                        byName(type.needs(),
                                (any, need) -> NetworkReport.NeedInfo.of(need.perMbps(), need.perChain())))));
        Map<String, Set<String>> groups = new LinkedHashMap<>();
        network.groups().forEach((name, zones) -> groups.put(name, readOnly(zones)));
        return NetworkReport.of(leader, functions, groups,
                each(network.nodes().values(), node -> NetworkReport.SwitchInfo.of(node.id(), node.label(),
                        readOnly(node.zones()), node.latitude(), node.longitude(), node.maxRules(),
                        usage.rulesAt(node.id()), node.draining())),
                each(network.links().values(), link -> NetworkReport.LinkInfo.of(link.id(), link.a(), link.b(),
                        link.mbps(), link.delayMs(), readOnly(link.zones()), load.linkMbps().get(link.id()),
                        load.standbyMbps().get(link.id()), Stream.ofNullable(delays.get(link.id()))
                                .mapToDouble(delay -> Math.round(delay.ms() * 100) / 100.0).findAny(),
                        readOnly(link.risks()), link.draining())),
                each(topology.endpoints().hosts(), host -> NetworkReport.HostInfo.of(host.name(),
                        host.port().deviceId().toString(), number(host.port()),
                        each(host.addresses(), Prefix::toString))),
                each(topology.notes().drains(), Drain::part), warnings);
    }

    public ZoneReport zones() {
        return ZoneReport.of(each(topology.vocabulary().zoneNames(), this::zone), warnings);
    }

    private ZoneReport.ZoneInfo zone(String name) {
        Set<String> members = network.expand(Set.of(name));
        Predicate<Collection<String>> inside = zones -> !Collections.disjoint(zones, members);
        List<Vnf> vnfs = network.vnfs().values().stream().filter(vnf -> inside.test(vnf.zones()))
                .collect(Collectors.toList());
        Set<String> pools = new HashSet<>();
        List<Vnf> oneOfEachPool = new ArrayList<>(vnfs);
        oneOfEachPool.removeIf(vnf -> vnf.cpu().isEmpty() && !pools.add(vnf.node()));
        return ZoneReport.ZoneInfo.of(name, readOnly(network.groups().getOrDefault(name, Set.of())),
                network.nodes().values().stream().filter(node -> inside.test(node.zones())).map(Node::label).sorted()
                        .collect(Collectors.toList()), each(vnfs, Vnf::id),
                (int) network.links().values().stream().filter(link -> inside.test(link.zones())).count(),
                oneOfEachPool.stream().mapToDouble(this::cpu).sum(),
                oneOfEachPool.stream().mapToDouble(vnf -> load.cpu().get(vnf.id())).sum(),
                (int) placements().filter(at -> inside.test(at.zones())).count());
    }

    public VnfReport vnfs() {
        Map<String, List<String>> users = new HashMap<>();
        placements().forEach(at -> at.embedding().allVnfs().stream().distinct()
                .forEach(vnf -> users.computeIfAbsent(vnf, name -> new ArrayList<>()).add(at.chain().id())));
        Set<String> names = new TreeSet<>(topology.attachedVnfs().keySet());
        names.addAll(topology.vnfFaults().keySet());
        return VnfReport.of(each(names, name -> {
            Optional<AttachedVnf> valid = Optional.ofNullable(topology.attachedVnfs().get(name))
                    .filter(any -> !topology.vnfFaults().containsKey(name));
            return VnfReport.VnfInfo.of(name, valid.map(this::attachment),
                    valid.map(vnf -> load(vnf, users.getOrDefault(name, List.of()))),
                    valid.map(vnf -> VnfReport.Status.valueOf(vnf.status().name())).orElse(VnfReport.Status.INVALID),
                    topology.notes().declared().containsKey(name));
        }), warnings);
    }

    private VnfReport.Attachment attachment(AttachedVnf attachedVnf) {
        Vnf vnf = attachedVnf.vnf();
        return VnfReport.Attachment.of(String.join(",", vnf.functions()), vnf.node(),
                topology.switches().label(attachedVnf.port().deviceId()), number(attachedVnf.port()),
                attachedVnf.ports().stream().skip(1).findAny().map(NetworkReporter::number), readOnly(vnf.zones()),
                vnf.routed() ? VnfReport.Mode.ROUTED : vnf.tap() ? VnfReport.Mode.TAP : VnfReport.Mode.TRANSPARENT,
                vnf.nat().map(Prefix::toString));
    }

    private VnfReport.VnfLoad load(AttachedVnf attachedVnf, List<String> chains) {
        Vnf vnf = attachedVnf.vnf();
        return VnfReport.VnfLoad.of(cpu(vnf), load.cpu().getOrDefault(vnf.id(), 0.0), vnf.cpu().isEmpty(),
                vnf.portMbps(), load.portMbps().getOrDefault(vnf.id(), 0.0), chains,
                byName(network.resourcesOf(vnf), (name, amount) -> VnfReport.ResourceLoad.of(amount,
                        load.resources().getOrDefault(Map.entry(vnf.id(), name), 0.0),
                        !vnf.resources().containsKey(name))));
    }

    private static <T, R> Optional<Map<String, R>> byName(Map<String, T> items, BiFunction<String, T, R> describe) {
        Map<String, R> described = new TreeMap<>();
        items.forEach((name, item) -> described.put(name, describe.apply(name, item)));
        return Optional.of(described).filter(any -> !items.isEmpty());
    }

    private static <T, R> List<R> each(Collection<T> items, Function<T, R> describe) {
        return items.stream().map(describe).collect(Collectors.toList());
    }

    /** A caller on this node gets the very object, and must not be able to change the network through it. */
    private static Set<String> readOnly(Set<String> zones) {
        return Collections.unmodifiableSet(zones);
    }

    private static long number(ConnectPoint port) {
        return port.port().toLong();
    }

    private double cpu(Vnf vnf) {
        Node node = network.nodes().get(vnf.node());
        return vnf.cpu().orElse(node == null ? 0 : node.cpu().orElse(0));
    }

    private Stream<Placement> placements() {
        return snapshot.chains().stream().flatMap(chain -> chain.placement().stream());
    }
}
