package org.sovsfc.planner.topology;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives a position to the nodes that have none. */
final class MissingPositions {
    private static final int SMOOTHING_ROUNDS = 50;
    private static final double LAYOUT_DEGREES = 10;

    private final Point[] positions;
    private final List<List<Integer>> neighbours = new ArrayList<>();
    private final BitSet offMap = new BitSet();
    private int estimated;
    private int parts;

    /** A null in {@code given} is a node without coordinates. */
    MissingPositions(Point[] given, List<int[]> links) {
        positions = given.clone();
        Arrays.stream(given).forEach(point -> neighbours.add(new ArrayList<>()));
        for (int[] link : links) {
            neighbours.get(link[0]).add(link[1]);
            neighbours.get(link[1]).add(link[0]);
        }
        List<Point> known = Arrays.stream(given).filter(Objects::nonNull).collect(Collectors.toList());
        Point centre = Point.mean(known);
        BitSet seen = new BitSet();
        for (int first = 0; first < given.length; first = seen.nextClearBit(first)) {
            Set<Integer> part = hopsFrom(List.of(first)).keySet();
            part.forEach(seen::set);
            parts++;
            List<Integer> anchors = part.stream().filter(node -> given[node] != null).collect(Collectors.toList());
            if (anchors.isEmpty()) {
                layOut(part, centre);
            } else {
                interpolate(anchors);
            }
        }
    }

    /** Puts each node at the mean of its neighbours, which spreads a run of junctions evenly between two cities. */
    private void interpolate(List<Integer> anchors) {
        List<Integer> open = hopsFrom(anchors).keySet().stream().skip(anchors.size()).collect(Collectors.toList());
        estimated += open.size();
        for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
            for (int node : open) {
                positions[node] = Point.mean(neighbours.get(node).stream().distinct().map(other -> positions[other])
                        .filter(Objects::nonNull).collect(Collectors.toList()));
            }
        }
    }

    /** Uses the hop counts from two far-apart nodes as axes, so that near nodes still land in one zone. */
    private void layOut(Set<Integer> part, Point centre) {
        Map<Integer, Integer> east = hopsFrom(List.of(last(part)));
        Map<Integer, Integer> north = hopsFrom(List.of(last(hopsFrom(List.of(last(part), last(east.keySet())))
                .keySet())));
        double step = LAYOUT_DEGREES / part.size();
        for (int node : part) {
            positions[node] = Point.of(centre.latitude() + step * north.get(node),
                    centre.longitude() + step * east.get(node));
            offMap.set(node);
        }
    }

    private static int last(Set<Integer> nodes) {
        return nodes.stream().reduce((earlier, later) -> later).orElseThrow();
    }

    /** Breadth first: the nearest come first. */
    private Map<Integer, Integer> hopsFrom(List<Integer> starts) {
        Map<Integer, Integer> hops = new LinkedHashMap<>();
        starts.forEach(start -> hops.put(start, 0));
        Deque<Integer> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            int node = open.poll();
            for (int next : neighbours.get(node)) {
                if (hops.putIfAbsent(next, hops.get(node) + 1) == null) {
                    open.add(next);
                }
            }
        }
        return hops;
    }

    Point position(int node) {
        return positions[node];
    }

    boolean onMap(int node) {
        return !offMap.get(node);
    }

    int estimated() {
        return estimated;
    }

    int offMap() {
        return offMap.cardinality();
    }

    int parts() {
        return parts;
    }
}
