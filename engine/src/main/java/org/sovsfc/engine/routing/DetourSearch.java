package org.sovsfc.engine.routing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Detour;

/**
 * Gives a path its detours, one link after another. Each takes the way on which the least standby capacity has to be
 * added, so it follows those of other links and other chains where it can share theirs.
 */
public final class DetourSearch {
    /** What capacity that is shared counts for, so that a detour does not go a long way round to share a little. */
    private static final double SHARED_PART = 0.3;

    private final Candidate path;
    private final Demand demand;
    private final Graph graph;
    private final ResourceLedger ledger;
    private final Prices prices;
    private final Standby.Builder standby;
    /** By arc, what the detours so far add to its reserve. */
    private final double[] added;
    /** By failure, the time that they add for requests and for replies. */
    private final double[][] addedMs;
    private final List<Integer> uncovered = new ArrayList<>();
    /** The arcs by which replies retrace the latest detour of the requests, so that it can become a path for both. */
    private final BitSet retracing = new BitSet();

    private DetourSearch(Candidate path, ResourceLedger ledger, Prices prices, boolean fastest) {
        this.path = path;
        this.ledger = ledger;
        this.prices = prices;
        demand = path.demand();
        graph = demand.graph;
        standby = new Standby.Builder(demand);
        added = new double[graph.arcCount()];
        addedMs = new double[2][graph.failureCount];
        int[] steps = path.steps();
        for (int first = 0, segment = 0; first <= steps.length; segment++) {
            int end = first;
            while (end < steps.length && steps[end] >= 0) {
                end++;
            }
            int[] arcs = Arrays.copyOfRange(steps, first, end);
            for (int i = 0; i < arcs.length; i++) {
                boolean there = cover(segment, arcs, i, false, fastest);
                boolean back = !demand.chain().symmetric() || cover(segment, arcs, i, true, fastest);
                if (!there || !back) {
                    uncovered.add(first + i);
                }
            }
            first = end + 1;
        }
    }

    /** The way with the detours that fit beside the ledger's chains; absent if its chain needs more than those. */
    public static Optional<Candidate> cover(Candidate way, ResourceLedger ledger, Prices prices) {
        return !way.demand().isProtected() ? Optional.of(way)
                : Optional.of(of(way, ledger, prices).way()).filter(Candidate::isCoveredEnough);
    }

    /** Where one failure needs several detours, the first may leave the others no time. Then speed goes first. */
    static DetourSearch of(Candidate way, ResourceLedger ledger, Prices prices) {
        DetourSearch sparing = new DetourSearch(way, ledger, prices, false);
        if (sparing.uncovered.isEmpty() || way.demand().chain().maxLatencyMs().isEmpty()) {
            return sparing;
        }
        DetourSearch fast = new DetourSearch(way, ledger, prices, true);
        return fast.uncovered.size() < sparing.uncovered.size() ? fast : sparing;
    }

    Candidate way() {
        return path.with(standby.build());
    }

    /** The indices of the steps that lack a detour. */
    List<Integer> uncovered() {
        return uncovered;
    }

    private boolean cover(int segment, int[] arcs, int position, boolean replies, boolean fastest) {
        if (!replies) {
            retracing.clear();
            Arrays.stream(arcs, position + 1, arcs.length).forEach(retracing::set);
        }
        Bypass bypass = new Bypass(segment, arcs, position, replies);
        return !fastest && bypass.find(false) || (fastest || demand.chain().maxLatencyMs().isPresent())
                && bypass.find(true);
    }

    /** The search round one link in one direction. */
    private final class Bypass {
        private final int segment;
        private final int[] arcs;
        private final int position;
        private final boolean replies;
        private final int covered;
        private final double mbps;
        private final int[] failures;
        /** By node of the path beyond the link, its index in the segment, and how long the path takes to there. */
        private final Map<Integer, Integer> rejoins = new HashMap<>();
        private final Map<Integer, Double> pathMs = new HashMap<>();

        Bypass(int segment, int[] arcs, int position, boolean replies) {
            this.segment = segment;
            this.arcs = arcs;
            this.position = position;
            this.replies = replies;
            covered = replies ? arcs[position] ^ 1 : arcs[position];
            mbps = replies ? demand.replyMbps : demand.mbps;
            failures = graph.failuresOf[covered / 2];
            double delayMs = 0;
            for (int i = position; i >= 0 && i < arcs.length; i += replies ? -1 : 1) {
                int node = replies ? graph.tail(arcs[i]) : graph.head[arcs[i]];
                delayMs += graph.delayMs[arcs[i]];
                rejoins.put(node, replies ? i : i + 1);
                pathMs.put(node, delayMs);
            }
        }

        /** Dijkstra's algorithm, by price or by delay, to the first node beyond the link that is reached in time. */
        boolean find(boolean byDelay) {
            double[] spentMs = addedMs[replies ? 1 : 0];
            double leftMs = demand.linkBudgetMs + demand.functionsMs - path.latencyMs()
                    - Arrays.stream(failures).mapToDouble(failure -> spentMs[failure]).max().orElseThrow();
            Region region = demand.regions[segment];
            double[] distance = region.start(graph.tail(covered));
            double[] delayMs = new double[distance.length];
            int[] via = new int[distance.length];
            NodeHeap heap = new NodeHeap();
            heap.push(0, graph.tail(covered));
            while (!heap.isEmpty()) {
                double reached = heap.leastKey();
                int node = heap.pop();
                if (reached > distance[node]) {
                    continue;
                } else if (rejoins.containsKey(node)) {
                    double extraMs = Math.max(0, delayMs[node] - pathMs.get(node));
                    if (extraMs <= leftMs) {
                        Arrays.stream(failures).forEach(failure -> spentMs[failure] += extraMs);
                        take(node, via);
                        return true;
                    }
                    continue;
                }
                for (int arc : graph.out[node]) {
                    int next = graph.head[arc];
                    if (region.arcs[arc] && distance[next] > reached && !graph.failTogether(covered, arc)) {
                        double growth = growth(arc, mbps);
                        double through = reached + (byDelay ? graph.delayMs[arc] : price(arc, growth));
                        if (through < distance[next] && ledger.hasRoom(arc, path.use(arc) + growth)
                                && (replies ? retracing.get(arc) : canBeRetraced(arc))) {
                            distance[next] = through;
                            delayMs[next] = delayMs[node] + graph.delayMs[arc];
                            via[next] = arc;
                            heap.push(through, next);
                        }
                    }
                }
            }
            return false;
        }

        /** Where the requests turn back along their path, the replies have rejoined it already. */
        private boolean canBeRetraced(int arc) {
            int back = arc ^ 1;
            return !demand.chain().symmetric() || Arrays.stream(arcs, 0, position).anyMatch(own -> own == back)
                    || ledger.hasRoom(back, path.use(back) + growth(back, demand.replyMbps));
        }

        /** What the chain would add to the arc's reserve in all, with one more detour over it. */
        private double growth(int arc, double rate) {
            double growth = added[arc];
            for (int failure : failures) {
                Standby.Contingency when = Standby.Contingency.of(arc, failure);
                growth = Math.max(growth, standby.mbps(when) + rate - ledger.unshared(when));
            }
            return growth;
        }

        private double price(int arc, double growth) {
            double price = prices.perMbps(graph, arc) * ((mbps == 0 ? 1 : growth - added[arc]) + SHARED_PART * mbps);
            for (int failure : failures) {
                price += prices.perStandbyMbps(Standby.Contingency.of(arc, failure)) * mbps;
            }
            return price;
        }

        private void take(int end, int[] via) {
            Deque<Integer> taken = new ArrayDeque<>();
            for (int at = end; at != graph.tail(covered); at = graph.tail(via[at])) {
                taken.push(via[at]);
                retracing.set(via[at] ^ 1);
                added[via[at]] = growth(via[at], mbps);
            }
            List<String> nodes = Stream.concat(Stream.of(graph.tail(covered)), taken.stream().map(graph::head))
                    .map(node -> graph.node(node).id()).collect(Collectors.toList());
            standby.add(Detour.of(segment, position, replies, nodes,
                    taken.stream().map(arc -> graph.link(arc).id()).collect(Collectors.toList()), rejoins.get(end)),
                    covered, taken.stream().mapToInt(arc -> arc).toArray());
        }
    }
}
