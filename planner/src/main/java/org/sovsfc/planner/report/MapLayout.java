package org.sovsfc.planner.report;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.planner.geography.Borders;
import org.sovsfc.planner.topology.Point;

/** Where a network's nodes and the land beneath them are drawn. */
final class MapLayout {
    static final int WIDTH = 1000;

    private static final int MOST_HEIGHT = 760;
    private static final int MARGIN = 60;
    /** Borders are drawn to this many units of the map. */
    private static final double GRAIN = 1.5;
    private static final int SETTLING_ROUNDS = 50;

    private final Map<String, Point2D> places = new LinkedHashMap<>();
    private final boolean geographic;
    private final double squeeze;
    private final Rectangle2D extent;
    private final double scale;

    MapLayout(Network network) {
        List<Node> located = network.nodes().values().stream().filter(MapLayout::isLocated)
                .collect(Collectors.toList());
        geographic = !located.isEmpty();
        squeeze = Math.max(0.2, Math.cos(Math.toRadians(
                located.stream().mapToDouble(node -> node.latitude().getAsDouble()).average().orElse(0))));
        located.forEach(node -> places.put(node.id(),
                flat(Point.of(node.latitude().getAsDouble(), node.longitude().getAsDouble()))));
        placeOthers(network);
        extent = extentOf(places.values());
        scale = Math.min((WIDTH - 2 * MARGIN) / Math.max(extent.getWidth(), 0.01),
                (MOST_HEIGHT - 2 * MARGIN) / Math.max(extent.getHeight(), 0.01));
    }

    static boolean isLocated(Node node) {
        return node.latitude().isPresent() && node.longitude().isPresent();
    }

    private Point2D flat(Point point) {
        return new Point2D.Double(point.longitude() * squeeze, -point.latitude());
    }

    private static Rectangle2D extentOf(Collection<Point2D> points) {
        Point2D first = points.stream().findFirst().orElse(new Point2D.Double());
        Rectangle2D box = new Rectangle2D.Double(first.getX(), first.getY(), 0, 0);
        points.forEach(box::add);
        return box;
    }

    /** On a circle; where some nodes have coordinates, the others then move near their neighbours. */
    private void placeOthers(Network network) {
        List<String> others = network.nodes().keySet().stream().filter(id -> !places.containsKey(id))
                .collect(Collectors.toList());
        Rectangle2D known = extentOf(places.values());
        double radius = Math.max(0.1, Math.max(known.getWidth(), known.getHeight()) / 40);
        Map<String, List<String>> neighbours = new HashMap<>();
        network.links().values().forEach(link -> {
            neighbours.computeIfAbsent(link.a(), any -> new ArrayList<>()).add(link.b());
            neighbours.computeIfAbsent(link.b(), any -> new ArrayList<>()).add(link.a());
        });
        for (int round = 0; round < (geographic ? SETTLING_ROUNDS : 1); round++) {
            for (int i = 0; i < others.size(); i++) {
                Rectangle2D near = round == 0 || !neighbours.containsKey(others.get(i)) ? known : extentOf(
                        neighbours.get(others.get(i)).stream().map(places::get).collect(Collectors.toList()));
                double angle = 2 * Math.PI * i / others.size();
                places.put(others.get(i), new Point2D.Double(near.getCenterX() + radius * Math.sin(angle),
                        near.getCenterY() - radius * Math.cos(angle)));
            }
        }
    }

    int height() {
        return (int) (extent.getHeight() * scale) + 2 * MARGIN;
    }

    Point2D of(String node) {
        return onMap(places.get(node));
    }

    private Point2D onMap(Point2D flat) {
        return new Point2D.Double(WIDTH / 2.0 + (flat.getX() - extent.getCenterX()) * scale,
                height() / 2.0 + (flat.getY() - extent.getCenterY()) * scale);
    }

    /** By country, SVG path data for its land within the frame. */
    Map<String, String> land() {
        Map<String, String> land = new TreeMap<>();
        if (geographic) {
            Borders.rings().forEach((country, rings) ->
                    land.put(country, rings.stream().map(this::path).collect(Collectors.joining())));
            land.values().removeIf(String::isEmpty);
        }
        return land;
    }

    /** What lies outside the frame is pressed against it from without, where most points then coincide. */
    private String path(List<Point> ring) {
        List<Point2D> kept = new ArrayList<>();
        Rectangle2D frame = new Rectangle2D.Double(-GRAIN, -GRAIN, WIDTH + 2 * GRAIN, height() + 2 * GRAIN);
        for (Point point : ring) {
            Point2D at = onMap(flat(point));
            at.setLocation(Math.max(-2 * GRAIN, Math.min(WIDTH + 2 * GRAIN, at.getX())),
                    Math.max(-2 * GRAIN, Math.min(height() + 2 * GRAIN, at.getY())));
            if (kept.isEmpty() || kept.get(kept.size() - 1).distance(at) >= GRAIN) {
                kept.add(at);
            }
        }
        return kept.size() < 3 || !extentOf(kept).intersects(frame) ? "" : kept.stream()
                .map(at -> Math.round(at.getX()) + " " + Math.round(at.getY()))
                .collect(Collectors.joining(" ", "M", "Z"));
    }
}
