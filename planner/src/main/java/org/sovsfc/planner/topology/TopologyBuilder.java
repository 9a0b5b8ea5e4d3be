package org.sovsfc.planner.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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
    private static final double FIBRE_KM_PER_MS = 200;
    private static final double UNKNOWN_DELAY_MS = 1;
    private static final double PLANE_DEGREES = 18;

    private final Map<String, Integer> indexById = new LinkedHashMap<>();
    private final List<String> labels = new ArrayList<>();
    /** Longitude or x, then latitude or y; null where the file gives none. */
    private final List<double[]> coordinates = new ArrayList<>();
    private final List<String[]> ends = new ArrayList<>();
    private final List<Integer> linkLines = new ArrayList<>();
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

    /** Takes {@code id}, and where given {@code label}, {@code longitude} and {@code latitude}. */
    void node(int line, Map<String, String> fields) {
        Limits.require(labels.size() + 1, Limits.MAX_NODES, "nodes");
        try {
            String id = required(fields, "id");
            if (indexById.put(id, labels.size()) != null) {
                throw new InputException("the id " + Text.quote(id) + " is used twice");
            }
            String label = Text.clean(fields.getOrDefault("label", "")).replaceAll("\\s+", " ");
            labels.add(label.isEmpty() ? id : Text.name(label));
            String x = fields.getOrDefault("longitude", "");
            String y = fields.getOrDefault("latitude", "");
            boolean any = planar || mayBePlanar;
            coordinates.add(x.isBlank() || y.isBlank() ? null : new double[] {
                Quantities.degrees(x, any ? Integer.MAX_VALUE : 180),
                Quantities.degrees(y, any ? Integer.MAX_VALUE : 90)});
        } catch (InputException e) {
            throw fault(line, "node: " + e.getMessage());
        }
    }

    /** Takes {@code source} and {@code target}. */
    void link(int line, Map<String, String> fields) {
        Limits.require(ends.size() + 1, Limits.MAX_LINKS, "links");
        try {
            ends.add(new String[] {required(fields, "source"), required(fields, "target")});
            linkLines.add(line);
        } catch (InputException e) {
            throw fault(line, "link: " + e.getMessage());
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
        boolean counts = Set.of("id", "label", "longitude", "latitude", "source", "target").contains(key);
        if (counts && fields.put(key, value) != null) {
            throw fault(line, key + " is given twice; keep one");
        }
    }

    static InputException fault(int line, String message) {
        return new InputException("line " + line + ": " + message);
    }

    Topology finish() {
        List<int[]> links = links();
        if (links.isEmpty()) {
            throw new InputException("the file has " + labels.size() + " nodes and no link between them");
        }
        List<String> names = names();
        MissingPositions positions = new MissingPositions(points(), links);
        note(positions.estimated(), "Nodes without coordinates were placed amid their neighbours");
        note(positions.offMap(), "Nodes in parts without any coordinates were zoned by hop count, with 1 ms a link");
        note(positions.parts() > 1 ? positions.parts() : 0, "Unconnected parts were all kept, and no chain joins two");
        List<Topology.Site> sites = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            sites.add(Topology.Site.of(names.get(i), positions.position(i), positions.onMap(i) && !planar));
        }
        List<Topology.Edge> edges = new ArrayList<>();
        for (int[] link : links) {
            double km = positions.position(link[0]).kmTo(positions.position(link[1]));
            edges.add(Topology.Edge.of(link[0], link[1],
                    positions.onMap(link[0]) ? Math.round(km / FIBRE_KM_PER_MS * 1e6) / 1e6 : UNKNOWN_DELAY_MS));
        }
        note(edges.stream().filter(edge -> edge.delayMs() == 0).count(),
                "Links between nodes at one place have no delay and no cost");
        return Topology.of(sites, edges, assumptions);
    }

    private List<int[]> links() {
        List<int[]> links = new ArrayList<>();
        Map<Map.Entry<Integer, Integer>, Integer> unanswered = new HashMap<>();
        Set<Set<Integer>> pairs = new HashSet<>();
        int loops = 0;
        for (int i = 0; i < ends.size(); i++) {
            int a = index(ends.get(i)[0], linkLines.get(i));
            int b = index(ends.get(i)[1], linkLines.get(i));
            if (a == b) {
                loops++;
            } else if (directed && unanswered.getOrDefault(Map.entry(b, a), 0) > 0) {
                unanswered.merge(Map.entry(b, a), -1, Integer::sum);
            } else {
                unanswered.merge(Map.entry(a, b), 1, Integer::sum);
                pairs.add(Set.of(a, b));
                links.add(new int[] {a, b});
            }
        }
        note(directed ? links.size() : 0, "Two-way links were made of the file's arcs, one for each opposite pair");
        note(loops, "Links from a node to itself were left out");
        note(links.size() - pairs.size(), "Extra parallel links were kept, each with the full capacity");
        return links;
    }

    private int index(String id, int line) {
        if (!indexById.containsKey(id)) {
            throw fault(line, "link: " + Suggest.unknown("node", id, indexById.keySet()));
        }
        return indexById.get(id);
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
}
