package org.sovsfc.app.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.Appliance;
import org.sovsfc.app.network.Site;
import org.sovsfc.app.runtime.Doc;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.Snapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.online.Admission;

/** What the app read of the network, with the load that admitted chains put on it. */
public final class NetworkReports {
    private final Snapshot snapshot;
    private final Site site;
    private final Network network;
    private final Admission load;
    private final List<String> warnings;

    public NetworkReports(Snapshot snapshot, List<String> moreWarnings) {
        this.snapshot = snapshot;
        this.site = snapshot.site();
        this.network = site.network();
        this.load = new Admission(network);
        this.warnings = new ArrayList<>(moreWarnings);
        warnings.addAll(site.warnings());
        Set<String> known = site.vocabulary().zoneNames();
        for (StoredChain chain : snapshot.chains()) {
            chain.placement().filter(at -> at.isSoundIn(network))
                    .ifPresent(at -> load.book(at.chain(), at.embedding()));
            LiveScenario.zonesOf(chain.request()).stream().filter(zone -> !known.contains(zone)).forEach(zone ->
                    warnings.add("chain " + chain.id() + " names the zone " + zone + ", which nothing defines now"));
        }
    }

    public Doc network(String leader) {
        Map<String, Doc> functions = new LinkedHashMap<>();
        network.functions().forEach((name, type) ->
                functions.put(name, new Doc().put("cpuPerMbps", type.cpuPerMbps()).put("delayMs", type.delayMs())));
        return new Doc().put("leader", leader).put("functions", functions).put("groups", network.groups())
                .put("nodes", network.nodes().values().stream().map(node -> new Doc().put("id", node.id())
                        .put("name", node.label()).put("zones", node.zones()).put("latitude", node.latitude())
                        .put("longitude", node.longitude())))
                .put("links", network.links().values().stream().map(link -> new Doc().put("id", link.id())
                        .put("a", link.a()).put("b", link.b()).put("mbps", link.mbps()).put("delayMs", link.delayMs())
                        .put("zones", link.zones()).put("usedMbps",
                                List.of(load.usedMbps(link.id(), link.a()), load.usedMbps(link.id(), link.b())))))
                .put("hosts", site.endpoints().hosts().stream().map(host -> new Doc().put("name", host.name())
                        .put("node", host.port().deviceId()).put("port", number(host.port()))
                        .put("addresses", host.addresses())))
                .put("warnings", warnings);
    }

    public Doc zones() {
        return new Doc().put("zones", site.vocabulary().zoneNames().stream().map(this::zone)).put("warnings", warnings);
    }

    private Doc zone(String name) {
        Set<String> members = network.expand(Set.of(name));
        Predicate<Collection<String>> inside = zones -> !Collections.disjoint(zones, members);
        List<Vnf> vnfs = network.vnfs().values().stream().filter(vnf -> inside.test(vnf.zones()))
                .collect(Collectors.toList());
        Collection<Vnf> oneOfEachPool = vnfs.stream().collect(Collectors.toMap(
                vnf -> vnf.cpu().isPresent() ? List.of(vnf.node(), vnf.id()) : List.of(vnf.node()), vnf -> vnf,
                (one, other) -> one)).values();
        return new Doc().put("name", name).put("members", network.groups().getOrDefault(name, Set.of()))
                .put("switches", network.nodes().values().stream().filter(node -> inside.test(node.zones()))
                        .map(Node::label).sorted())
                .put("vnfs", vnfs.stream().map(Vnf::id))
                .put("links", network.links().values().stream().filter(link -> inside.test(link.zones())).count())
                .put("cpu", oneOfEachPool.stream().mapToDouble(this::cpu).sum())
                .put("usedCpu", oneOfEachPool.stream().mapToDouble(vnf -> load.usedCpu(vnf.id())).sum())
                .put("chains", placements().filter(at -> inside.test(at.zones())).count());
    }

    public Doc vnfs() {
        Map<String, Doc> docs = new TreeMap<>();
        Map<String, List<String>> users = new HashMap<>();
        placements().forEach(at -> at.embedding().vnfs().stream().distinct()
                .forEach(vnf -> users.computeIfAbsent(vnf, name -> new ArrayList<>()).add(at.chain().id())));
        site.appliances().forEach((name, appliance) ->
                docs.put(name, vnf(appliance, users.getOrDefault(name, List.of()))));
        site.vnfFaults().keySet().forEach(name -> docs.put(name, new Doc().put("name", name).put("status", "INVALID")));
        docs.forEach((name, doc) -> doc.put("declared", site.notes().declared().containsKey(name)));
        return new Doc().put("vnfs", docs.values()).put("warnings", warnings);
    }

    private Doc vnf(Appliance appliance, List<String> chains) {
        Vnf vnf = appliance.vnf();
        return new Doc().put("name", vnf.id()).put("function", String.join(",", vnf.functions()))
                .put("node", vnf.node()).put("switch", site.switches().label(appliance.port().deviceId()))
                .put("port", number(appliance.port()))
                .put("returnPort", Optional.of(appliance.returnPort()).filter(back -> !back.equals(appliance.port()))
                        .map(NetworkReports::number))
                .put("zones", vnf.zones()).put("mode", vnf.routed() ? "routed" : "transparent").put("nat", vnf.nat())
                .put("cpu", cpu(vnf)).put("usedCpu", appliance.usable() ? load.usedCpu(vnf.id()) : 0)
                .put("sharedCpu", vnf.cpu().isEmpty()).put("portMbps", vnf.portMbps())
                .put("usedMbps", appliance.usable() ? load.usedPortMbps(vnf.id()) : 0)
                .put("chains", chains).put("status", appliance.status());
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
