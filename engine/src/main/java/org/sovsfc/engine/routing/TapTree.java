package org.sovsfc.engine.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** For one passive stage, the cheapest way for a copy from each node to any of its taps. */
final class TapTree {
    /** By node, the price of that way and of the visit. */
    final double[] price;

    private final Graph graph;
    private final int[] tap;
    private final int[] firstArc;

    /**
     * @param visitPrice by VNF; infinite for one that cannot be used
     * @param hasRoom which arcs can take the copies
     */
    TapTree(Demand demand, int stage, double[] visitPrice, Prices prices, IntPredicate hasRoom) {
        graph = demand.graph;
        Region region = demand.regions[stage];
        price = region.start(Graph.NONE);
        tap = new int[price.length];
        Arrays.fill(tap, Graph.NONE);
        for (int v : demand.hosts[stage]) {
            if (visitPrice[v] < price[graph.vnfNode[v]]) {
                price[graph.vnfNode[v]] = visitPrice[v];
                tap[graph.vnfNode[v]] = v;
            }
        }
        double[] own = price.clone();
        // The search runs from the taps, and so against the copies.
        double[] length = new double[graph.arcCount()];
        Arrays.setAll(length, back -> hasRoom.test(back ^ 1) ? prices.ofCopy(demand, back ^ 1)
                : Double.POSITIVE_INFINITY);
        int[] via = region.spread(price, length);
        firstArc = IntStream.range(0, price.length).map(node -> price[node] < own[node] ? via[node] ^ 1 : Graph.NONE)
                .toArray();
    }

    List<Integer> arcs(int node) {
        List<Integer> arcs = new ArrayList<>();
        for (int at = node; firstArc[at] != Graph.NONE; at = graph.head[firstArc[at]]) {
            arcs.add(firstArc[at]);
        }
        return arcs;
    }

    int tap(int node) {
        return firstArc[node] == Graph.NONE ? tap[node] : tap(graph.head[firstArc[node]]);
    }
}
