package org.sovsfc.planner.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.planner.topology.Point;

/** Clusters places into zones: Lloyd's method from k-means++ starts, the best of several. */
final class KMeans {
    private static final int STARTS = 10;
    private static final int MAX_ROUNDS = 100;

    private KMeans() {
    }

    /** The cluster of each point, numbered in order of first appearance; fewer than k where places coincide. */
    static int[] clusters(List<Point> points, int k, Random random) {
        int[] best = null;
        double least = Double.POSITIVE_INFINITY;
        for (int start = 0; start < STARTS; start++) {
            List<Point> centres = firstCentres(points, k, random);
            int[] clusters = settle(points, centres);
            double spread = IntStream.range(0, clusters.length)
                    .mapToDouble(i -> Math.pow(points.get(i).kmTo(centres.get(clusters[i])), 2)).sum();
            if (spread < least) {
                least = spread;
                best = clusters;
            }
        }
        List<Integer> order = Arrays.stream(best).distinct().boxed().collect(Collectors.toList());
        return Arrays.stream(best).map(order::indexOf).toArray();
    }

    private static List<Point> firstCentres(List<Point> points, int k, Random random) {
        List<Point> centres = new ArrayList<>();
        double[] weights = new double[points.size()];
        Arrays.fill(weights, 1e12);
        while (centres.size() < k) {
            double left = random.nextDouble() * Arrays.stream(weights).sum();
            int chosen = 0;
            while (chosen < weights.length - 1 && left >= weights[chosen]) {
                left -= weights[chosen++];
            }
            Point centre = points.get(chosen);
            centres.add(centre);
            Arrays.setAll(weights, i -> Math.min(weights[i], Math.pow(points.get(i).kmTo(centre), 2)));
        }
        return centres;
    }

    /** Moves the centres until no point changes its cluster. */
    private static int[] settle(List<Point> points, List<Point> centres) {
        int[] clusters = {};
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int[] nearest = points.stream().mapToInt(point -> nearest(point, centres)).toArray();
            if (Arrays.equals(nearest, clusters)) {
                break;
            }
            clusters = nearest;
            IntStream.range(0, nearest.length).boxed()
                    .collect(Collectors.groupingBy(i -> nearest[i],
                            Collectors.mapping(points::get, Collectors.toList())))
                    .forEach((cluster, members) -> centres.set(cluster, Point.mean(members)));
        }
        return clusters;
    }

    private static int nearest(Point point, List<Point> centres) {
        double[] km = centres.stream().mapToDouble(point::kmTo).toArray();
        return IntStream.range(0, km.length).reduce((a, b) -> km[b] < km[a] ? b : a).orElseThrow();
    }
}
