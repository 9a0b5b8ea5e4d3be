package org.sovsfc.engine.routing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.sovsfc.engine.policy.ZoneRule;

/** The switches and arcs that one zone rule admits. It holds both arcs of a link or neither. */
final class Region {
    final boolean[] nodes;
    final boolean[] arcs;
    private final Graph graph;
    private Region open;
    private Region onRings;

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

    private Region(Region wider) {
        graph = wider.graph;
        nodes = wider.nodes.clone();
        arcs = wider.arcs.clone();
    }

    /** What is not draining of it. */
    Region open() {
        if (graph.draining && open == null) {
            open = new Region(this);
            IntStream.range(0, nodes.length).forEach(node -> open.nodes[node] &= !graph.node(node).draining());
            IntStream.range(0, arcs.length).forEach(arc -> open.arcs[arc] &= !graph.drains(arc));
        }
        return graph.draining ? open : this;
    }

    /** The same without the links that have no way round. Each link outside a spanning tree closes a ring. */
    Region onRings() {
        if (onRings == null) {
            onRings = new Region(this);
            Arrays.fill(onRings.arcs, false);
            int[] depth = new int[nodes.length];
            int[] via = spanningTrees(depth);
            for (int arc = 0; arc < arcs.length; arc += 2) {
                int a = graph.tail(arc);
                int b = graph.head[arc];
                if (arcs[arc] && via[b] != arc && via[a] != arc + 1) {
                    onRings.admit(arc);
                    while (a != b) {
                        int deeper = depth[a] > depth[b] ? a : b;
                        onRings.admit(via[deeper]);
                        b = deeper == a ? b : a;
                        a = graph.tail(via[deeper]);
                    }
                }
            }
        }
        return onRings;
    }

    private void admit(int arc) {
        arcs[arc] = true;
        arcs[arc ^ 1] = true;
    }

    /** Returns the arc by which each node is reached, and fills in its depth, counted from 1. */
    private int[] spanningTrees(int[] depth) {
        int[] via = new int[nodes.length];
        Arrays.fill(via, Graph.NONE);
        Deque<Integer> next = new ArrayDeque<>();
        for (int root = 0; root < nodes.length; root++) {
            if (depth[root] == 0) {
                depth[root] = 1;
                next.add(root);
            }
            while (!next.isEmpty()) {
                int node = next.poll();
                for (int arc : graph.out[node]) {
                    if (arcs[arc] && depth[graph.head[arc]] == 0) {
                        depth[graph.head[arc]] = depth[node] + 1;
                        via[graph.head[arc]] = arc;
                        next.add(graph.head[arc]);
                    }
                }
            }
        }
        return via;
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
