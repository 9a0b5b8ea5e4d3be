package org.sovsfc.engine.routing;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.sovsfc.engine.policy.ZoneRule;

/** What chains with the same policy share: regions, host lists and shortest-path trees. */
final class RegionCache {
    /** Past this many numbers the cache starts afresh, so that a long-lived graph does not grow for ever. */
    private static final long MOST_CELLS = 20_000_000;

    private final Graph graph;
    private final Map<ZoneRule, Region> regions = new HashMap<>();
    private final Map<HostsKey, int[]> hosts = new HashMap<>();
    private final Map<List<Integer>, int[]> distinctHosts = new HashMap<>();
    private final Map<RootKey, double[]> delaysToNode = new HashMap<>();
    private final Map<ThroughKey, double[]> delaysThroughVnfs = new HashMap<>();
    private final Map<RootKey, Tree> trees = new HashMap<>();

    RegionCache(Graph graph) {
        this.graph = graph;
    }

    Region region(ZoneRule rule) {
        long entries = regions.size() + hosts.size() + delaysToNode.size() + delaysThroughVnfs.size()
                + 3L * trees.size();
        if (entries * (graph.nodeCount() + 100) > MOST_CELLS) {
            List.of(regions, hosts, distinctHosts, delaysToNode, delaysThroughVnfs, trees).forEach(Map::clear);
        }
        return regions.computeIfAbsent(rule, key -> new Region(graph, rule));
    }

    /** The VNFs that may take a new visit between two segments. */
    int[] hosts(String function, ZoneRule rule, Region before, Region after) {
        return hosts.computeIfAbsent(new AutoValue_RegionCache_HostsKey(function, rule, before, after), key -> {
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
        return delaysToNode.computeIfAbsent(RootKey.of(region, root), key -> {
            double[] distance = region.start(root);
            region.spread(distance, graph.delayMs);
            return distance;
        });
    }

    /** The least delay from each node to one of the VNFs, and from there as given. */
    double[] delaysMs(Region region, int[] through, double[] beyondMs) {
        return delaysThroughVnfs.computeIfAbsent(new ThroughKey(region, through, beyondMs), key -> {
            double[] distance = region.start(Graph.NONE);
            for (int v : through) {
                distance[graph.vnfNode[v]] = beyondMs[graph.vnfNode[v]];
            }
            region.spread(distance, graph.delayMs);
            return Arrays.equals(distance, beyondMs) ? beyondMs : distance;
        });
    }

    Tree tree(Region region, int root) {
        return trees.computeIfAbsent(RootKey.of(region, root), key -> new Tree(graph, region, root));
    }

    @AutoValue
    abstract static class HostsKey {
        abstract String function();

        abstract ZoneRule rule();

        abstract Region before();

        abstract Region after();
    }

    @AutoValue
    abstract static class RootKey {
        abstract Region region();

        abstract int root();

        static RootKey of(Region region, int root) {
            return new AutoValue_RegionCache_RootKey(region, root);
        }
    }

    /** Compares its arrays by identity: they come from this cache, and reading them would cost as much as a search. */
    private static final class ThroughKey {
        private final Region region;
        private final int[] vnfs;
        private final double[] beyondMs;

        ThroughKey(Region region, int[] vnfs, double[] beyondMs) {
            this.region = region;
            this.vnfs = vnfs;
            this.beyondMs = beyondMs;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof ThroughKey && region == ((ThroughKey) other).region
                    && vnfs == ((ThroughKey) other).vnfs && beyondMs == ((ThroughKey) other).beyondMs;
        }

        @Override
        public int hashCode() {
            return Objects.hash(region, vnfs, beyondMs);
        }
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
