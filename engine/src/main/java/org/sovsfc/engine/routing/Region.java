package org.sovsfc.engine.routing;

import java.util.Arrays;
import org.sovsfc.engine.policy.ZoneRule;

/** The switches and arcs that one zone rule admits. It holds both arcs of a link or neither. */
final class Region {
    final boolean[] nodes;
    final boolean[] arcs;
    private final Graph graph;

    Region(Graph graph, ZoneRule rule) {
        this.graph = graph;
        nodes = new boolean[graph.nodeCount()];
        arcs = new boolean[graph.arcCount()];
        for (int node = 0; node < nodes.length; node++) {
            nodes[node] = rule.admitsNode(graph.node(node));
        }
        for (int arc = 0; arc < arcs.length; arc++) {
            arcs[arc] = nodes[graph.tail(arc)] && nodes[graph.head(arc)] && rule.admitsLink(graph.link(arc).zones());
        }
    }

    /**
     * Dijkstra's algorithm from every node whose distance is finite, in place.
     *
     * @return the arc by which each node was reached
     */
    int[] spread(double[] distance, double[] length) {
        int[] via = new int[distance.length];
        NodeHeap heap = new NodeHeap();
        for (int node = 0; node < distance.length; node++) {
            if (distance[node] < Double.POSITIVE_INFINITY) {
                heap.push(distance[node], node);
            }
        }
        while (!heap.isEmpty()) {
            double reached = heap.leastKey();
            int node = heap.pop();
            if (reached > distance[node]) {
                continue;
            }
            for (int arc : graph.out[node]) {
                int next = graph.head[arc];
                if (arcs[arc] && reached + length[arc] < distance[next]) {
                    distance[next] = reached + length[arc];
                    via[next] = arc;
                    heap.push(distance[next], next);
                }
            }
        }
        return via;
    }

    /** Distances before {@link #spread}: infinite, but for the root if it is in the region. */
    double[] start(int root) {
        double[] distance = new double[nodes.length];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        if (root != Graph.NONE && nodes[root]) {
            distance[root] = 0;
        }
        return distance;
    }
}
