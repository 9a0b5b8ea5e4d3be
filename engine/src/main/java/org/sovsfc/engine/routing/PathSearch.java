package org.sovsfc.engine.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The least-price way for one chain within its latency budget and the free capacity: a resource-constrained shortest
 * path in a graph that has one copy of the network for each segment. An instance serves one thread.
 *
 * <p>A backward Dijkstra pass finds each place's least remaining price, and an A* pass over labels of price and delay
 * finds the way. A way can use one arc, pool or routed VNF several times, and then a dearer label may be the only one
 * with room left. So when a label is blocked by its own past, the pass is repeated with that resource watched in the
 * dominance test (the state-space relaxation of Righini and Salani, 2008).
 */
public final class PathSearch {
    /** The limits that a search can honour, beside policy and latency. */
    public enum Limit { CPU, NAMED, BANDWIDTH, CLASH, STANDBY }

    private static final Set<Limit> ALL = EnumSet.allOf(Limit.class);
    private static final double NEVER = Double.POSITIVE_INFINITY;
    /** The problem is NP-hard; after this many comparisons of labels the best way so far has to do. */
    private static final int MOST_COMPARISONS = 2_000_000;
    private static final int COMPARISONS_PER_WAY = 2_000;
    /** How many paths are tried for a protected chain, in a full search and in a quick one. */
    private static final int MOST_PATHS = 24;
    private static final int FEW_PATHS = 4;

    private final Graph graph;
    private final NodeHeap heap = new NodeHeap();
    private final PriorityQueue<PartialPath> open = new PriorityQueue<>();
    private double[][] remaining = new double[0][];
    private double[][] visitPrice = new double[0][];
    private PartialPath[][] settled = new PartialPath[0][];
    /** The hosts at each node that can take each stage, as linked lists. */
    private int[][] firstHost = new int[0][];
    private int[][] nextHost = new int[0][];

    private final Map<Integer, TapTree> taps = new HashMap<>();

    private Demand demand;
    private ResourceLedger ledger;
    private Prices prices;
    private OwnUse ownUse;
    private Set<Long> barred = Set.of();
    private boolean cpu;
    private boolean named;
    private boolean bandwidth;
    private boolean clash;
    /** Null unless several ways are wanted. */
    private IntPredicate scarce;
    private int comparisons;
    private double floor;
    /** The price of the chain's quotas. It is the same on every way, so labels and their limits leave it out. */
    private double toll;

    public PathSearch(Graph graph) {
        this.graph = graph;
    }

    public Optional<Candidate> cheapest(Demand chain, ResourceLedger load, Prices by) {
        return cheapest(chain, load, by, ALL);
    }

    public Optional<Candidate> cheapest(Demand chain, ResourceLedger load, Prices by, Set<Limit> honoured) {
        return run(chain, load, by, honoured, NEVER, true);
    }

    /** The cheapest way, if its price is below the given one. */
    public Optional<Candidate> cheapest(Demand chain, ResourceLedger load, Prices by, double below) {
        return run(chain, load, by, ALL, below, true);
    }

    /** One pass only: what it finds fits, but it may miss a way where the chain gets in its own way. */
    public Optional<Candidate> quick(Demand chain, ResourceLedger load, Prices by, double below) {
        return run(chain, load, by, ALL, below, false);
    }

    /**
     * Up to so many ways below a price, cheapest first, no two of which put the same load on the resources that
     * are scarce.
     */
    public List<Candidate> several(Demand chain, ResourceLedger load, Prices by, double below, int count,
                                   IntPredicate isScarce) {
        List<Candidate> ways = new ArrayList<>();
        toll = by.ofQuotas(chain);
        if (start(chain, load, by, ALL, below - toll)) {
            scarce = isScarce;
            int paths = 0;
            comparisons = MOST_COMPARISONS - COMPARISONS_PER_WAY * count;
            for (PartialPath found = settleLabels(below - toll); found != null;) {
                way(found).flatMap(path -> DetourSearch.cover(path, load, by)).ifPresent(ways::add);
                found = ++paths < count ? settleNext(below - toll) : null;
            }
        }
        return ways;
    }

    /** No way of the last search has a lower price than this, even if that search gave up. */
    public double floor() {
        return floor + toll;
    }

    private boolean start(Demand chain, ResourceLedger load, Prices by, Set<Limit> honoured, double below) {
        demand = chain;
        ledger = load;
        prices = by;
        cpu = honoured.contains(Limit.CPU);
        named = honoured.contains(Limit.NAMED) && chain.mostNamed() > 0;
        bandwidth = honoured.contains(Limit.BANDWIDTH);
        clash = honoured.contains(Limit.CLASH) && graph.exposing;
        floor = below;
        scarce = null;
        taps.clear();
        ownUse = new OwnUse(chain, load, honoured);
        comparisons = 0;
        return demand.viable() && demand.lackingQuotas(load).isEmpty() && priceRemainders(below);
    }

    private Optional<Candidate> run(Demand chain, ResourceLedger load, Prices by, Set<Limit> honoured,
                                    double below, boolean exact) {
        toll = by.ofQuotas(chain);
        if (chain.chain().split().isPresent()) {
            return split(chain, load, by, honoured, below);
        }
        Optional<Candidate> path = path(chain, load, by, honoured, below - toll, exact);
        if (path.isEmpty() || !chain.isProtected() || !honoured.contains(Limit.STANDBY)) {
            return path;
        }
        // Detours only add to a price.
        double least = floor;
        Optional<Candidate> way = new ProtectedSearch(load, by, steps -> {
            barred = steps;
            return path(chain, load, by, honoured, below - toll, exact);
        }).from(path.get(), exact ? MOST_PATHS : FEW_PATHS);
        barred = Set.of();
        floor = least;
        return way.filter(found -> by.of(found) < below);
    }

    /** No split costs less than the whole chain would where nothing is full. */
    private Optional<Candidate> split(Demand chain, ResourceLedger load, Prices by, Set<Limit> honoured, double below) {
        boolean possible = path(chain, load, by, Set.of(), below - toll, true).isPresent();
        double least = floor;
        Optional<Candidate> way = !possible ? Optional.empty()
                : path(chain, load, by, honoured).or(() -> new SplitSearch(this, chain, load, by, honoured).find());
        floor = least;
        return way.filter(found -> by.of(found) < below);
    }

    Optional<Candidate> path(Demand chain, ResourceLedger load, Prices by, Set<Limit> honoured) {
        return path(chain, load, by, honoured, NEVER, true);
    }

    private Optional<Candidate> path(Demand chain, ResourceLedger load, Prices by, Set<Limit> honoured,
                                     double below, boolean exact) {
        if (!start(chain, load, by, honoured, below)) {
            return Optional.empty();
        }
        PartialPath best = null;
        boolean proven;
        do {
            PartialPath found = settleLabels(best == null ? below : best.price - 1e-12 * best.price);
            best = found == null ? best : found;
            proven = !ownUse.watchMore() && comparisons < MOST_COMPARISONS;
        } while (exact && !proven && comparisons < MOST_COMPARISONS);
        Optional<Candidate> way = best == null ? Optional.empty() : way(best);
        // A node has one tap, so a way that gets in its own way there may have had another.
        proven &= taps.isEmpty() || !ownUse.watchesAny() && way.isPresent() == (best != null);
        floor = !proven ? remaining[0][demand.source] : best == null ? below : best.price;
        return way;
    }

    /** Absent if its copies leave its path too little room. */
    private Optional<Candidate> way(PartialPath end) {
        Map<Integer, List<Integer>> branches = taps.isEmpty() ? Map.of() : end.branches(taps);
        return Optional.of(new Candidate(demand, end.steps(), branches)).filter(way -> branches.isEmpty() || !bandwidth
                || IntStream.of(ledger.shortages(way)).noneMatch(resource -> resource < graph.arcCount()));
    }

    /** Fills in the remaining prices, and says whether the source has one. */
    private boolean priceRemainders(double below) {
        int last = demand.stages();
        if (remaining.length <= last) {
            remaining = new double[last + 1][graph.nodeCount()];
            settled = new PartialPath[last + 1][graph.nodeCount()];
            firstHost = new int[last][graph.nodeCount()];
            nextHost = new int[last][graph.vnfCount()];
            visitPrice = new double[last][graph.vnfCount()];
        }
        // What the stages before a segment cost at least: it cuts the passes short when prices are high.
        double[] before = new double[last + 1];
        for (int k = 0; k < last; k++) {
            before[k + 1] = before[k] + priceVisits(k);
            if (before[k + 1] >= below) {
                return false;
            }
        }
        for (int k = last; k >= 0; k--) {
            double[] price = remaining[k];
            double limit = below - before[k];
            Arrays.fill(price, NEVER);
            if (k == last) {
                price[demand.target] = 0;
                heap.push(0, demand.target);
            } else if (demand.isPassive(k)) {
                seedCopies(k, limit);
            } else {
                seedHosts(k, limit);
            }
            spread(k, limit);
        }
        return remaining[0][demand.source] < below;
    }

    /** Prices the stage on each of its hosts, and returns the least. */
    private double priceVisits(int stage) {
        double least = NEVER;
        for (int v : demand.hosts[stage]) {
            boolean usable = demand.canReach(stage, v) && !isBarred(stage, ~v)
                    && (!cpu || hasRoom(graph.pool(v), demand.cpu(stage)))
                    && (!named || demand.namedUse(stage, v).entrySet().stream()
                            .allMatch(use -> hasRoom(use.getKey(), use.getValue())))
                    && (!bandwidth || hasRoom(graph.port(v), demand.rateMbps()))
                    && (!clash || !demand.clashesAlone(stage, v) && ledger.clashing(demand, stage, v).isEmpty());
            visitPrice[stage][v] = usable ? prices.ofVisit(demand, stage, v) : NEVER;
            least = Math.min(least, visitPrice[stage][v]);
        }
        return least;
    }

    private void seedHosts(int stage, double limit) {
        Arrays.fill(firstHost[stage], Graph.NONE);
        for (int v : demand.hosts[stage]) {
            int node = graph.vnfNode[v];
            double price = visitPrice[stage][v] + remaining[stage + 1][node];
            if (price < limit) {
                nextHost[stage][v] = firstHost[stage][node];
                firstHost[stage][node] = v;
                if (price < remaining[stage][node]) {
                    remaining[stage][node] = price;
                    heap.push(price, node);
                }
            }
        }
    }

    private void seedCopies(int stage, double limit) {
        Arrays.fill(firstHost[stage], Graph.NONE);
        taps.put(stage, new TapTree(demand, stage, visitPrice[stage], prices,
                arc -> !bandwidth || hasRoom(arc, demand.rateMbps())));
        for (int node = 0; node < graph.nodeCount(); node++) {
            double price = taps.get(stage).price[node] + remaining[stage + 1][node];
            if (price < limit) {
                remaining[stage][node] = price;
                heap.push(price, node);
            }
        }
    }

    private void spread(int segment, double limit) {
        double[] price = remaining[segment];
        while (!heap.isEmpty()) {
            double reached = heap.leastKey();
            int node = heap.pop();
            if (reached > price[node]) {
                continue;
            }
            for (int back : graph.out[node]) {
                int from = graph.head[back];
                if (price[from] > reached && canCross(segment, back ^ 1)) {
                    double through = reached + prices.ofArc(demand, back ^ 1);
                    if (through < price[from] && through < limit) {
                        price[from] = through;
                        heap.push(through, from);
                    }
                }
            }
        }
    }

    private boolean canCross(int segment, int arc) {
        return demand.canCross(segment, arc) && !isBarred(segment, arc)
                && (!bandwidth || hasRoom(arc, demand.mbps) && hasRoom(arc ^ 1, demand.replyMbps));
    }

    private boolean isBarred(int segment, int step) {
        return !barred.isEmpty() && barred.contains(ProtectedSearch.step(segment, step));
    }

    private boolean hasRoom(int resource, double amount) {
        return resource == Graph.NONE || amount == 0 || ledger.hasRoom(resource, amount);
    }

    private PartialPath settleLabels(double below) {
        for (int k = 0; k <= demand.stages(); k++) {
            Arrays.fill(settled[k], null);
        }
        open.clear();
        open.add(new PartialPath(null, 0, 0, demand.source, 0, 0));
        return settleNext(below);
    }

    private PartialPath settleNext(double below) {
        int last = demand.stages();
        while (!open.isEmpty() && comparisons < MOST_COMPARISONS) {
            PartialPath label = open.poll();
            int k = label.segment;
            if (dominated(label)) {
                continue;
            }
            label.rival = settled[k][label.node];
            settled[k][label.node] = label;
            if (k == last && label.node == demand.target) {
                return label;
            }
            for (int arc : graph.out[label.node]) {
                if (remaining[k][graph.head[arc]] < NEVER && canCross(k, arc)) {
                    offer(across(label, arc), below);
                }
            }
            if (demand.isPassive(k) && taps.get(k).price[label.node] < NEVER) {
                offer(new PartialPath(label, ~taps.get(k).tap(label.node), k + 1, label.node,
                        label.price + taps.get(k).price[label.node], label.delayMs), below);
            }
            for (int v = k < last ? firstHost[k][label.node] : Graph.NONE; v != Graph.NONE; v = nextHost[k][v]) {
                offer(new PartialPath(label, ~v, k + 1, label.node, label.price + visitPrice[k][v], label.delayMs),
                        below);
            }
        }
        return null;
    }

    private PartialPath across(PartialPath label, int arc) {
        long due = prices.perUse.bit(arc) & ~label.paid;
        PartialPath next = new PartialPath(label, arc, label.segment, graph.head[arc],
                label.price + prices.ofArc(demand, arc) + prices.perUse.fees(due), label.delayMs + graph.delayMs[arc]);
        next.paid |= due;
        return next;
    }

    private boolean dominated(PartialPath label) {
        boolean finished = scarce != null && label.segment == demand.stages() && label.node == demand.target;
        for (PartialPath rival = settled[label.segment][label.node]; rival != null; rival = rival.rival) {
            comparisons++;
            if (rival.signature == label.signature && (finished || rival.dominates(label, prices.perUse))) {
                return true;
            }
        }
        return false;
    }

    /** A VNF may also be limited by more than its CPU. */
    private boolean isScarce(int vnf) {
        return graph.exposing || named || graph.port(vnf) != Graph.NONE && scarce.test(graph.port(vnf))
                || graph.pool(vnf) != Graph.NONE && scarce.test(graph.pool(vnf));
    }

    private void offer(PartialPath label, double below) {
        if (scarce != null) {
            if (label.loops()) {
                return;
            }
            if (label.step >= 0 ? scarce.test(label.step) || demand.replyMbps > 0 && scarce.test(label.step ^ 1)
                    : isScarce(~label.step)) {
                label.sign(label.step >= 0 ? 1 : demand.cpu(label.segment - 1));
            }
        }
        label.leastPrice = label.price + remaining[label.segment][label.node];
        label.leastDelayMs = label.delayMs + demand.untilMs[label.segment][label.node];
        if (label.leastPrice < below && label.leastDelayMs <= demand.linkBudgetMs && !dominated(label)
                && ownUse.fits(label)) {
            open.add(label);
        }
    }
}
