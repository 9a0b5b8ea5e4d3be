package org.sovsfc.planner.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.sovsfc.planner.topology.Topology;

/** Shortest-path delays between the sites of a topology, by Dijkstra's method. */
final class ShortestDelays {
    private final List<List<Topology.Edge>> edgesAt = new ArrayList<>();

    ShortestDelays(Topology topology) {
        topology.sites().forEach(site -> edgesAt.add(new ArrayList<>()));
        for (Topology.Edge edge : topology.edges()) {
            edgesAt.get(edge.a()).add(edge);
            edgesAt.get(edge.b()).add(edge);
        }
    }

    /** The delay to every site; infinite where there is no way. */
    double[] msFrom(int source) {
        double[] delays = new double[edgesAt.size()];
        Arrays.fill(delays, Double.POSITIVE_INFINITY);
        PriorityQueue<Map.Entry<Integer, Double>> open = new PriorityQueue<>(Map.Entry.comparingByValue());
        open.add(Map.entry(source, 0.0));
        while (!open.isEmpty()) {
            Map.Entry<Integer, Double> nearest = open.poll();
            int site = nearest.getKey();
            if (nearest.getValue() < delays[site]) {
                delays[site] = nearest.getValue();
                edgesAt.get(site).forEach(edge ->
                        open.add(Map.entry(edge.a() + edge.b() - site, delays[site] + edge.delayMs())));
            }
        }
        return delays;
    }
}
