package org.sovsfc.planner.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A made-up backbone: nodes strewn over an area the size of Europe, and linked where no third node lies in the circle
 * that has the link as its diameter. That is the Gabriel graph, which is connected and has no crossing links.
 */
public final class RandomTopology {
    public static final int MOST_NODES = 2000;

    private static final double SOUTH = 38;
    private static final double NORTH = 60;
    private static final double WEST = -9;
    private static final double EAST = 25;
    /** A degree of longitude in degrees of latitude, halfway up. */
    private static final double EAST_WEST_SCALE = 0.66;

    private RandomTopology() {
    }

    /** The number of nodes is also the seed, so each size has one map. */
    public static Topology of(int nodes) {
        SplittableRandom random = new SplittableRandom(nodes);
        TopologyBuilder builder = new TopologyBuilder();
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < nodes; i++) {
            Point point = Point.of(degrees(random, SOUTH, NORTH), degrees(random, WEST, EAST));
            points.add(point);
            builder.node("", Map.of("id", name(i), "latitude", Double.toString(point.latitude()),
                    "longitude", Double.toString(point.longitude())));
        }
        for (int i = 0; i < nodes; i++) {
            for (int other : laterNeighbours(points, i)) {
                builder.link("", Map.of("source", name(i), "target", name(other)));
            }
        }
        return builder.finish();
    }

    private static double degrees(SplittableRandom random, double least, double most) {
        return Math.rint(1000 * (least + (most - least) * random.nextDouble())) / 1000;
    }

    private static String name(int node) {
        return "n" + (node + 1);
    }

    /** Only a nearer node can lie in the circle, and one of the nearest nearly always does. */
    private static List<Integer> laterNeighbours(List<Point> points, int node) {
        double[] from = points.stream().mapToDouble(point -> squaredDistance(points.get(node), point)).toArray();
        List<Integer> nearestFirst = IntStream.range(0, points.size()).filter(other -> other != node).boxed()
                .sorted(Comparator.comparingDouble(other -> from[other])).collect(Collectors.toList());
        return nearestFirst.stream().filter(end -> end > node && nearestFirst.stream()
                .takeWhile(third -> from[third] < from[end])
                .noneMatch(third -> from[third] + squaredDistance(points.get(third), points.get(end)) < from[end]))
                .collect(Collectors.toList());
    }

    private static double squaredDistance(Point a, Point b) {
        double north = a.latitude() - b.latitude();
        double east = EAST_WEST_SCALE * (a.longitude() - b.longitude());
        return north * north + east * east;
    }
}
