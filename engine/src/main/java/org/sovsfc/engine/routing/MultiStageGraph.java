package org.sovsfc.engine.routing;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import org.sovsfc.engine.policy.ZoneRule;

/**
 * The paper's candidates for one chain, cheapest first (equation 12 and figure 2): each stage has its q nearest hosts,
 * each segment takes its cheapest path, and ways over the latency budget are left out. Capacity plays no part.
 */
public final class MultiStageGraph implements Iterator<Candidate> {
    /** Bounds the time spent on a long chain whose cheap ways are nearly all too slow. */
    private static final int MOST_PREFIXES = 200_000;

    private final Demand demand;
    private final Graph graph;
    /** By layer (source, stages, target) and place in it: the VNF, its node and its tree for the next segment. */
    private final int[][] vnfs;
    private final int[][] nodes;
    private final RegionCache.Tree[][] trees;
    private final double[][] costToGo;
    private final double[][] delayToGoMs;
    private final PriorityQueue<PartialWay> open = new PriorityQueue<>();
    private int wanted;
    private int prefixes;

    /**
     * @param candidates the paper's K
     * @param hostsPerStage the paper's q
     */
    public MultiStageGraph(Demand demand, int candidates, int hostsPerStage) {
        this.demand = demand;
        graph = demand.graph;
        wanted = candidates;
        int last = demand.stages() + 1;
        vnfs = new int[last + 1][];
        nodes = new int[last + 1][];
        trees = new RegionCache.Tree[last][];
        costToGo = new double[last + 1][1];
        delayToGoMs = new double[last + 1][1];
        if (!demand.viable()) {
            return;
        }
        nodes[0] = new int[] {demand.source};
        nodes[last] = new int[] {demand.target};
        for (int k = 1; k < last; k++) {
            boolean again = k > 1 && demand.hosts[k - 1] == demand.hosts[k - 2];
            int[] nearest = again ? vnfs[k - 1] : nearest(demand.hosts[k - 1], hostsPerStage);
            vnfs[k] = nearest;
            nodes[k] = new int[nearest.length];
            Arrays.setAll(nodes[k], i -> graph.vnfNode[nearest[i]]);
        }
        for (int k = last - 1; k >= 0; k--) {
            measure(k);
        }
        open.add(new PartialWay(null, 0, 0, 0, 0));
    }

    private int[] nearest(int[] hosts, int count) {
        if (hosts.length <= count) {
            return hosts;
        }
        Region anywhere = graph.regions.region(ZoneRule.ANYWHERE);
        double[] since = graph.regions.tree(anywhere, demand.source).cost;
        double[] until = graph.regions.tree(anywhere, demand.target).cost;
        NodeHeap byScore = new NodeHeap();
        for (int v : hosts) {
            byScore.push(since[graph.vnfNode[v]] + until[graph.vnfNode[v]], v);
        }
        int[] nearest = new int[count];
        Arrays.setAll(nearest, i -> byScore.pop());
        return nearest;
    }

    private void measure(int layer) {
        int size = nodes[layer].length;
        trees[layer] = new RegionCache.Tree[size];
        costToGo[layer] = new double[size];
        delayToGoMs[layer] = new double[size];
        for (int i = 0; i < size; i++) {
            RegionCache.Tree tree = graph.regions.tree(demand.regions[layer], nodes[layer][i]);
            double cost = Double.POSITIVE_INFINITY;
            double delayMs = Double.POSITIVE_INFINITY;
            for (int j = 0; j < nodes[layer + 1].length; j++) {
                cost = Math.min(cost, tree.cost[nodes[layer + 1][j]] + costToGo[layer + 1][j]);
                delayMs = Math.min(delayMs, tree.delayMs(nodes[layer + 1][j]) + delayToGoMs[layer + 1][j]);
            }
            trees[layer][i] = tree;
            costToGo[layer][i] = cost;
            delayToGoMs[layer][i] = delayMs;
        }
    }

    @Override
    public boolean hasNext() {
        while (wanted > 0 && !open.isEmpty() && prefixes < MOST_PREFIXES) {
            if (open.peek().layer == trees.length) {
                return true;
            }
            PartialWay prefix = open.poll();
            int layer = prefix.layer + 1;
            RegionCache.Tree tree = trees[prefix.layer][prefix.place];
            for (int j = 0; j < nodes[layer].length; j++) {
                double delayMs = prefix.delayMs + tree.delayMs(nodes[layer][j]);
                if (delayMs + delayToGoMs[layer][j] <= demand.linkBudgetMs && !ambiguous(prefix, j)) {
                    open.add(new PartialWay(prefix, layer, j, prefix.cost + tree.cost[nodes[layer][j]], delayMs));
                }
            }
        }
        return false;
    }

    private boolean ambiguous(PartialWay prefix, int place) {
        int stage = prefix.layer;
        if (!graph.exposing || stage == demand.stages()) {
            return false;
        }
        int v = vnfs[stage + 1][place];
        for (PartialWay past = prefix; past.layer > 0; past = past.parent) {
            if (vnfs[past.layer][past.place] == v && demand.clashes(stage, demand, past.layer - 1, v)) {
                return true;
            }
        }
        return demand.clashesAlone(stage, v);
    }

    @Override
    public Candidate next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        wanted--;
        int[] steps = new int[32];
        int count = 0;
        for (PartialWay end = open.poll(); end.parent != null; end = end.parent) {
            PartialWay start = end.parent;
            int root = nodes[start.layer][start.place];
            int[] via = trees[start.layer][start.place].via;
            for (int at = nodes[end.layer][end.place]; at != root; at = graph.tail(via[at])) {
                steps = put(steps, count++, via[at]);
            }
            if (start.layer > 0) {
                steps = put(steps, count++, ~vnfs[start.layer][start.place]);
            }
        }
        int[] forwards = new int[count];
        for (int i = 0; i < count; i++) {
            forwards[i] = steps[count - 1 - i];
        }
        return new Candidate(demand, forwards);
    }

    private static int[] put(int[] steps, int at, int step) {
        int[] roomy = at < steps.length ? steps : Arrays.copyOf(steps, 2 * at);
        roomy[at] = step;
        return roomy;
    }

    /** A choice of hosts for the first stages. Among equals the longest comes first, which reaches an end soonest. */
    private final class PartialWay implements Comparable<PartialWay> {
        private final PartialWay parent;
        private final int layer;
        private final int place;
        private final double cost;
        private final double delayMs;
        /** In single precision, so that rounding does not part equal ways. */
        private final float leastCost;

        PartialWay(PartialWay parent, int layer, int place, double cost, double delayMs) {
            this.parent = parent;
            this.layer = layer;
            this.place = place;
            this.cost = cost;
            this.delayMs = delayMs;
            leastCost = (float) (cost + costToGo[layer][place]);
            prefixes++;
        }

        @Override
        public int compareTo(PartialWay other) {
            return leastCost != other.leastCost ? Float.compare(leastCost, other.leastCost) : other.layer - layer;
        }
    }
}
