package org.sovsfc.planner.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.Text;

/** A map as its file has it. Every reader fills one, so that all formats are checked and repaired alike. */
final class TopologyBuilder {
    static final Set<String> OPTIONAL_FIELDS = Set.of("country", "mbps", "linkspeedraw", "demandvalue");
    private static final Set<String> FIELDS = Set.of("id", "label", "longitude", "latitude", "source", "target");
    private static final double FIBRE_KM_PER_MS = 200;
    private static final double UNKNOWN_DELAY_MS = 1;
    private static final double PLANE_DEGREES = 18;

    private final Map<String, Integer> indexById = new LinkedHashMap<>();
    private final List<String> labels = new ArrayList<>();
    /** Longitude or x, then latitude or y; null where the file gives none. */
    private final List<double[]> coordinates = new ArrayList<>();
    private final List<Optional<String>> countries = new ArrayList<>();
    private final List<Entry> linkEntries = new ArrayList<>();
    private final List<Entry> demandEntries = new ArrayList<>();
    private final List<String> assumptions = new ArrayList<>();
    private boolean directed;
    private boolean planar;
    private boolean mayBePlanar;

    void directed(boolean arcs) {
        directed = arcs;
    }

    /** The file says that its coordinates are those of a drawing. */
    void planar() {
        planar = true;
    }

    /** The format allows a drawing's coordinates without saying so. */
    void mayBePlanar() {
        mayBePlanar = true;
    }

    /** Takes {@code id}, and where given {@code label}, {@code country}, {@code longitude} and {@code latitude}. */
    void node(String where, Map<String, String> fields) {
        Limits.require(labels.size() + 1, Limits.MAX_NODES, "nodes");
        try {
            String id = required(fields, "id");
            if (indexById.put(id, labels.size()) != null) {
                throw new InputException("the id " + Text.quote(id) + " is used twice");
            }
            String label = Text.clean(fields.getOrDefault("label", "")).replaceAll("\\s+", " ");
            labels.add(label.isEmpty() ? id : Text.name(label));
            countries.add(Optional.of(Text.clean(fields.getOrDefault("country", ""))).filter(name -> !name.isEmpty()));
            String x = fields.getOrDefault("longitude", "");
            String y = fields.getOrDefault("latitude", "");
            boolean any = planar || mayBePlanar;
            coordinates.add(x.isBlank() || y.isBlank() ? null : new double[] {
                Quantities.degrees(x, any ? Integer.MAX_VALUE : 180),
                Quantities.degrees(y, any ? Integer.MAX_VALUE : 90)});
        } catch (InputException e) {
            throw fault(where, "node: " + e.getMessage());
        }
    }

    /** Takes {@code source} and {@code target}, and where given {@code mbps}, or {@code linkspeedraw} in bit/s. */
    void link(String where, Map<String, String> fields) {
        Limits.require(linkEntries.size() + 1, Limits.MAX_LINKS, "links");
        linkEntries.add(new Entry(where + ": link", fields));
    }

    /** Takes {@code source}, {@code target} and {@code demandvalue}. */
    void demand(String where, Map<String, String> fields) {
        if (demandEntries.size() <= Limits.MAX_CHAINS) {
            demandEntries.add(new Entry(where + ": demand", fields));
        }
    }

    private static String required(Map<String, String> fields, String key) {
        if (fields.getOrDefault(key, "").isBlank()) {
            throw new InputException("its " + key + " is missing");
        }
        return Text.name(fields.get(key));
    }

    /** Keeps a field of the node or link being read, if it is one that counts. */
    static void keep(Map<String, String> fields, int line, String key, String value) {
        if (OPTIONAL_FIELDS.contains(key)) {
            fields.putIfAbsent(key, value);
        } else if (FIELDS.contains(key) && fields.put(key, value) != null) {
            throw fault(line, key + " is given twice; keep one");
        }
    }

    static InputException fault(int line, String message) {
        return fault(line(line), message);
    }

    private static InputException fault(String where, String message) {
        return new InputException(where + ": " + message);
    }

    static String line(int number) {
        return "line " + number;
    }

    Topology finish() {
        List<int[]> links = links();
        if (labels.isEmpty()) {
            throw new InputException("the file has no nodes");
        }
        List<String> names = names();
        MissingPositions positions = new MissingPositions(points(), links);
        note(positions.estimated(), "Nodes without coordinates were placed amid their neighbours");
        note(positions.offMap(), "Nodes in parts without any coordinates were zoned by hop count, with 1 ms a link");
        note(positions.parts() > 1 ? positions.parts() : 0, "Unconnected parts were all kept, and no chain joins two");
        List<Topology.Site> sites = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            sites.add(Topology.Site.of(names.get(i), positions.position(i), positions.onMap(i) && !planar,
                    coordinates.get(i) != null && !planar, countries.get(i)));
        }
        List<Topology.Edge> edges = new ArrayList<>();
        for (int[] link : links) {
            double km = positions.position(link[0]).kmTo(positions.position(link[1]));
            edges.add(Topology.Edge.of(link[0], link[1],
                    positions.onMap(link[0]) ? Math.round(km / FIBRE_KM_PER_MS * 1e6) / 1e6 : UNKNOWN_DELAY_MS,
                    linkEntries.get(link[2]).mbps()));
        }
        note(edges.stream().filter(edge -> edge.delayMs() == 0).count(),
                "Links between nodes at one place have no delay and no cost");
        try {
            Limits.require(demandEntries.size(), Limits.MAX_CHAINS, "demands");
            return Topology.of(sites, edges, assumptions,
                    demandEntries.stream().map(Entry::demand).collect(Collectors.toList()), Optional.empty());
        } catch (InputException e) {
            return Topology.of(sites, edges, assumptions, List.of(), Optional.of(e.getMessage()));
        }
    }

    /** Each as the indices of its two nodes and of its entry. */
    private List<int[]> links() {
        List<int[]> links = new ArrayList<>();
        Map<Map.Entry<Integer, Integer>, Integer> unanswered = new HashMap<>();
        Set<Set<Integer>> pairs = new HashSet<>();
        int loops = 0;
        for (int i = 0; i < linkEntries.size(); i++) {
            int a = linkEntries.get(i).node("source");
            int b = linkEntries.get(i).node("target");
            if (a == b) {
                loops++;
            } else if (directed && unanswered.getOrDefault(Map.entry(b, a), 0) > 0) {
                unanswered.merge(Map.entry(b, a), -1, Integer::sum);
            } else {
                unanswered.merge(Map.entry(a, b), 1, Integer::sum);
                pairs.add(Set.of(a, b));
                links.add(new int[] {a, b, i});
            }
        }
        note(directed ? links.size() : 0, "Two-way links were made of the file's arcs, one for each opposite pair");
        note(loops, "Links from a node to itself were left out");
        note(links.size() - pairs.size(), "Extra parallel links were kept, each with the full capacity");
        return links;
    }

    /** Names differ in more than letter case, because the lab folds them. */
    private List<String> names() {
        Map<String, Long> uses = labels.stream().collect(Collectors.groupingBy(TopologyBuilder::fold,
                Collectors.counting()));
        Set<String> taken = new HashSet<>(uses.keySet());
        List<String> names = new ArrayList<>();
        indexById.forEach((id, index) -> {
            String name = labels.get(index);
            if (uses.get(fold(name)) > 1) {
                do {
                    name += "#" + id;
                } while (!taken.add(fold(name)));
            }
            names.add(Text.name(name));
        });
        note(taken.size() - uses.size(), "Nodes that share a label were named LABEL#ID");
        return names;
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private Point[] points() {
        List<double[]> given = coordinates.stream().filter(Objects::nonNull).collect(Collectors.toList());
        planar |= given.stream().anyMatch(xy -> Math.abs(xy[0]) > 180 || Math.abs(xy[1]) > 90);
        Function<double[], Point> place = planar ? onEquator(given) : xy -> Point.of(xy[1], xy[0]);
        note(planar ? given.size() : 0, "Coordinates that are not degrees were scaled to a map 2,000 km across");
        return coordinates.stream().map(xy -> xy == null ? null : place.apply(xy)).toArray(Point[]::new);
    }

    private static Function<double[], Point> onEquator(List<double[]> drawing) {
        var xs = drawing.stream().mapToDouble(xy -> xy[0]).summaryStatistics();
        var ys = drawing.stream().mapToDouble(xy -> xy[1]).summaryStatistics();
        double scale = PLANE_DEGREES / Math.max(1e-9, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
        return xy -> Point.of((xy[1] - ys.getAverage()) * scale, (xy[0] - xs.getAverage()) * scale);
    }

    private void note(long count, String assumption) {
        if (count > 0) {
            assumptions.add(assumption + " (" + count + ").");
        }
    }

    /** A link or demand, which may name nodes that come later in the file. */
    private final class Entry {
        private final String where;
        private final Map<String, String> fields;

        Entry(String where, Map<String, String> fields) {
            this.where = where;
            this.fields = Map.copyOf(fields);
        }

        int node(String end) {
            return read(end, id -> Optional.ofNullable(indexById.get(id))
                    .orElseThrow(() -> new InputException(Suggest.unknown("node", id, indexById.keySet()))));
        }

        Topology.Demand demand() {
            double value = read("demandvalue", Quantities::number);
            if (value < 0) {
                throw fault(where, "its value is below zero");
            }
            return Topology.Demand.of(node("source"), node("target"), value);
        }

        /** A speed that is no number above zero is as good as none. */
        OptionalDouble mbps() {
            try {
                double mbps = fields.containsKey("mbps") ? read("mbps", Quantities::mbps)
                        : Double.parseDouble(fields.getOrDefault("linkspeedraw", "0")) / 1e6;
                return mbps > 0 && mbps <= Limits.MAX_NUMBER ? OptionalDouble.of(mbps) : OptionalDouble.empty();
            } catch (InputException | NumberFormatException e) {
                return OptionalDouble.empty();
            }
        }

        private <T> T read(String key, Function<String, T> reader) {
            try {
                return reader.apply(required(fields, key));
            } catch (InputException e) {
                throw fault(where, e.getMessage());
            }
        }
    }
}
