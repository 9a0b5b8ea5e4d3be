package org.sovsfc.app.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Catalogue;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Node;

/** Pairs ONOS's one-way links into links, with the lower capacity and the longer delay of the two directions. */
final class LinkReader {
    private static final double ASSUMED_DELAY_MS = 1;
    private static final double EARTH_RADIUS_KM = 6371;
    private static final double KM_PER_MS = 200;

    private final Switches switches;
    private final Map<String, Node> nodes;
    private final List<String> warnings;
    private final Map<Set<Object>, Set<String>> zonesByEnds = new HashMap<>();
    private final Map<Set<Object>, Set<String>> risksByEnds = new HashMap<>();
    private final Map<String, LinkPorts> wires = new TreeMap<>();
    private final List<Link> links = new ArrayList<>();

    LinkReader(Switches switches, Map<String, Node> nodes, Catalogue catalogue, List<String> warnings) {
        this.switches = switches;
        this.nodes = nodes;
        this.warnings = warnings;
        index(catalogue.linkZones(), "zones", zonesByEnds);
        index(catalogue.linkRisks(), "risks", risksByEnds);
    }

    private void index(Map<String, Set<String>> stated, String what, Map<Set<Object>, Set<String>> byEnds) {
        stated.forEach((ends, names) -> {
            Set<Object> found = new HashSet<>();
            for (String end : ends.split("\\|")) {
                switches.port(end).<Object>map(port -> port).or(() -> switches.named(end).map(RawTopology.Switch::id))
                        .ifPresentOrElse(found::add, () -> warnings.add("the catalogue gives " + what
                                + " to a link at \"" + end + "\", which is no known switch"));
            }
            byEnds.computeIfAbsent(found, key -> new TreeSet<>()).addAll(names);
        });
    }

    /** Reads the links that run both ways between usable switches, and touch none of the given ports. */
    void read(List<RawTopology.OneWayLink> arcs, Set<ConnectPoint> vnfPorts,
            Function<ConnectPoint, Set<ConnectPoint>> segments) {
        Map<LinkPorts, RawTopology.OneWayLink> byEnds = new HashMap<>();
        arcs.forEach(arc -> byEnds.put(LinkPorts.of(arc.src(), arc.dst()), arc));
        for (RawTopology.OneWayLink arc : arcs) {
            RawTopology.OneWayLink back = byEnds.get(LinkPorts.of(arc.dst(), arc.src()));
            boolean first = arc.src().deviceId().toString().compareTo(arc.dst().deviceId().toString()) < 0;
            if (back != null && first && Stream.of(arc.src(), arc.dst()).allMatch(port -> switches.isUp(port)
                    && nodes.containsKey(port.deviceId().toString()) && !vnfPorts.contains(port))) {
                LinkPorts wire = LinkPorts.of(arc.src(), arc.dst());
                add(wire, zones(wire, arc.indirect() || back.indirect(), segments.apply(arc.src())),
                        new AnnotationReader(arc.annotations()), new AnnotationReader(back.annotations()));
            }
        }
    }

    List<Link> links() {
        return links;
    }

    Map<String, LinkPorts> wires() {
        return wires;
    }

    private void add(LinkPorts wire, Set<String> zones, AnnotationReader there, AnnotationReader back) {
        String label = label(wire);
        Node a = nodes.get(wire.a().deviceId().toString());
        Node b = nodes.get(wire.b().deviceId().toString());
        try {
            double mbps = Stream.of(there, back).flatMap(each -> each.mbps("bandwidth").stream()).min(Double::compare)
                    .or(() -> Stream.of(wire.a(), wire.b()).map(port -> (double) switches.mbps(port))
                            .filter(speed -> speed > 0).min(Double::compare))
                    .orElseThrow(() -> new InputException("it has no bandwidth, and its ports report no speed"));
            Optional<Double> delayMs = Stream.of(there, back).flatMap(each -> each.amount("latency").stream())
                    .max(Double::compare).map(nanos -> nanos / 1e6).or(() -> distanceMs(a, b));
            if (delayMs.isEmpty()) {
                warnings.add(label + " has no latency and its switches no coordinates: 1 ms is assumed");
            }
            links.add(Link.builder(wire.id(), a.id(), b.id(), mbps, delayMs.orElse(ASSUMED_DELAY_MS))
                    .zones(zones).risks(stated(wire, risksByEnds)).build());
            wires.put(wire.id(), wire);
        } catch (InputException e) {
            warnings.add(label + " is out of use: " + e.getMessage());
        }
    }

    private String label(LinkPorts wire) {
        return "link " + switches.label(wire.a()) + " - " + switches.label(wire.b());
    }

    /** Nobody knows where a link that is no private wire runs. Every switch on a shared segment gets its frames. */
    private Set<String> zones(LinkPorts wire, boolean indirect, Set<ConnectPoint> segment) {
        Set<String> zones = stated(wire, zonesByEnds);
        if (zones.isEmpty() && (indirect || segment.size() > 2)) {
            warnings.add(label(wire) + " is " + (segment.size() > 2 ? "a shared segment" : "indirect") + ", so no "
                    + "chain with a transit or avoid rule takes it until the catalogue states its zones");
            zones.add(Link.UNSTATED);
        }
        segment.stream().filter(port -> !port.equals(wire.a()) && !port.equals(wire.b()))
                .forEach(port -> zones.addAll(Optional.ofNullable(nodes.get(port.deviceId().toString()))
                        .map(Node::zones).filter(known -> !known.isEmpty()).orElse(Set.of(Link.UNSTATED))));
        return zones;
    }

    private static Set<String> stated(LinkPorts wire, Map<Set<Object>, Set<String>> byEnds) {
        Set<String> names = new TreeSet<>();
        for (Object a : List.of(wire.a(), wire.a().deviceId())) {
            for (Object b : List.of(wire.b(), wire.b().deviceId())) {
                names.addAll(byEnds.getOrDefault(Set.of(a, b), Set.of()));
            }
        }
        return names;
    }

    private static Optional<Double> distanceMs(Node a, Node b) {
        if (Stream.of(a, b).anyMatch(node -> node.latitude().isEmpty() || node.longitude().isEmpty())) {
            return Optional.empty();
        }
        double from = Math.toRadians(a.latitude().getAsDouble());
        double to = Math.toRadians(b.latitude().getAsDouble());
        double across = Math.toRadians(a.longitude().getAsDouble() - b.longitude().getAsDouble());
        double cosine = Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(across);
        return Optional.of(EARTH_RADIUS_KM * Math.acos(Math.max(-1, Math.min(1, cosine))) / KM_PER_MS);
    }
}
