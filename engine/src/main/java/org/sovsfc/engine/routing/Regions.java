package org.sovsfc.engine.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sovsfc.engine.policy.ZoneRule;

/** What chains with the same policy share: regions, host lists and shortest-path trees. Arrays are keys by identity. */
final class Regions {
    /** Past this many numbers the cache starts afresh, so that a long-lived graph does not grow for ever. */
    private static final long MOST_CELLS = 20_000_000;

    private final Graph graph;
    private final Map<ZoneRule, Region> regions = new HashMap<>();
    private final Map<List<Object>, int[]> hosts = new HashMap<>();
    private final Map<List<Integer>, int[]> distinctHosts = new HashMap<>();
    private final Map<List<Object>, double[]> delays = new HashMap<>();
    private final Map<List<Object>, Tree> trees = new HashMap<>();

    Regions(Graph graph) {
        this.graph = graph;
    }

    Region region(ZoneRule rule) {
        long entries = regions.size() + hosts.size() + delays.size() + 3L * trees.size();
        if (entries * (graph.nodeCount() + 100) > MOST_CELLS) {
            List.of(regions, hosts, distinctHosts, delays, trees).forEach(Map::clear);
        }
        return regions.computeIfAbsent(rule, key -> new Region(graph, rule));
    }

    /** The VNFs that may take a new visit between two segments. */
    int[] hosts(String function, ZoneRule rule, Region before, Region after) {
        return hosts.computeIfAbsent(List.of(function, rule, before, after), key -> {
            List<Integer> allowed = new ArrayList<>();
            for (int v = 0; v < graph.vnfCount(); v++) {
                if (!graph.vnf(v).draining() && serves(v, function, rule, before, after)) {
                    allowed.add(v);
                }
            }
            return distinct(allowed);
        });
    }

    /** The one array for these VNFs. */
    int[] distinct(List<Integer> vnfs) {
        return distinctHosts.computeIfAbsent(vnfs, list -> list.stream().mapToInt(v -> v).toArray());
    }

    boolean serves(int v, String function, ZoneRule rule, Region before, Region after) {
        return graph.vnf(v).functions().contains(function) && graph.network().functions().containsKey(function)
                && (graph.pool(v) == Graph.NONE || graph.capacity(graph.pool(v)) > 0)
                && rule.admitsPlace(graph.vnf(v).zones())
                && before.nodes[graph.vnfNode[v]] && after.nodes[graph.vnfNode[v]];
    }

    /** The least delay between each node and the root. */
    double[] delaysMs(Region region, int root) {
        return delays.computeIfAbsent(List.of(region, root), key -> {
            double[] distance = region.start(root);
            region.spread(distance, graph.delayMs);
            return distance;
        });
    }

    /** The least delay from each node to one of the VNFs, and from there as given. */
    double[] delaysMs(Region region, int[] through, double[] beyondMs) {
        return delays.computeIfAbsent(List.of(region, through, beyondMs), key -> {
            double[] distance = region.start(Graph.NONE);
            for (int v : through) {
                distance[graph.vnfNode[v]] = beyondMs[graph.vnfNode[v]];
            }
            region.spread(distance, graph.delayMs);
            return Arrays.equals(distance, beyondMs) ? beyondMs : distance;
        });
    }

    Tree tree(Region region, int root) {
        return trees.computeIfAbsent(List.of(region, root), key -> new Tree(graph, region, root));
    }

    /** The cheapest paths from one root. */
    static final class Tree {
        final double[] cost;
        final int[] via;
        private final double[] delayMs;
        private final Graph graph;

        Tree(Graph graph, Region region, int root) {
            this.graph = graph;
            cost = region.start(root);
            via = region.spread(cost, graph.cost);
            delayMs = region.start(root);
        }

        double delayMs(int node) {
            if (delayMs[node] == Double.POSITIVE_INFINITY && cost[node] < Double.POSITIVE_INFINITY) {
                double sum = 0;
                int at = node;
                for (; delayMs[at] == Double.POSITIVE_INFINITY; at = graph.tail(via[at])) {
                    sum += graph.delayMs[via[at]];
                }
                delayMs[node] = delayMs[at] + sum;
            }
            return delayMs[node];
        }
    }
}
