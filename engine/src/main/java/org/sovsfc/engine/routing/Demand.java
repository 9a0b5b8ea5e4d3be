package org.sovsfc.engine.routing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Visit;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.policy.ZoneRule;

/** A chain compiled against one graph: the VNFs that each stage and the arcs that each segment may use. */
public final class Demand {
    /** Absorbs rounding in sums of delays and loads; well inside what the verifier tolerates. */
    static final double SLACK = 1e-7;

    /** What a search for a new way has to keep to, beside the policy. Each keeps to more than the one before. */
    enum Terms {
        POLICY_ALONE,
        /** It keeps off what is draining. */
        CONTINUING,
        /** It covers every link, if the chain requires that. */
        NEW
    }

    final Graph graph;
    final Terms terms;
    final int source;
    final int target;
    final double mbps;
    final double replyMbps;
    /** By segment, what the policy allows, and what a search may use of that. */
    final Region[] allowed;
    final Region[] regions;
    final int[][] hosts;
    /** By segment and node, the least link delay since the source and until the target in an empty network. */
    final double[][] sinceMs;
    final double[][] untilMs;
    final double functionsMs;
    /** What the budget leaves for links. Finite, so that no unreachable node is ever within it. */
    final double linkBudgetMs;
    /** Empty where no VNF of the network makes visits clash. */
    final List<Visit> visits;

    /** How many of the {@link Embedding#PARTS} of the chain it stands for. */
    final int parts;

    private final Chain chain;
    private final double[] cpu;
    private final Map<Integer, Double> quotaUse;
    /** The stages that get a copy. */
    private final BitSet passive = new BitSet(0);
    /** By stage and name, what it takes of named resources. Empty if no stage needs any. */
    private final Map<Integer, Map<String, Double>> needs;

    /** @param narrower null, or what each stage's VNF must also satisfy */
    Demand(Graph graph, Chain chain, Terms terms, BiPredicate<Integer, Vnf> narrower) {
        parts = Embedding.PARTS;
        this.terms = terms;
        this.graph = graph;
        this.chain = chain;
        source = graph.nodeIndex(chain.from());
        target = graph.nodeIndex(chain.to());
        mbps = chain.mbps();
        replyMbps = chain.replyMbps();
        quotaUse = graph.quotas().use(chain);
        visits = graph.exposing ? Visit.of(chain, graph.translating) : List.of();
        int stages = chain.stages().size();
        RegionCache shared = graph.regions;
        allowed = new Region[stages + 1];
        regions = new Region[stages + 1];
        for (int k = 0; k <= stages; k++) {
            allowed[k] = k > 0 && chain.segmentTransitIn().isEmpty() ? allowed[0]
                    : shared.region(ZoneRule.ofSegment(graph.network(), chain, k));
            regions[k] = terms == Terms.POLICY_ALONE ? allowed[k]
                    : needsFullCover() ? allowed[k].open().onRings() : allowed[k].open();
        }
        hosts = new int[stages][];
        cpu = new double[stages];
        double delayMs = 0;
        for (int k = 0; k < stages; k++) {
            int stage = k;
            hosts[k] = shared.hosts(function(k), rule(k), regions[k], regions[k + 1]);
            passive.set(k, graph.passiveFunctions.contains(function(k)));
            if (narrower != null || passive.get(k) || chain.split().isPresent()) {
                hosts[k] = shared.distinct(Arrays.stream(hosts[k]).filter(v -> suits(stage, v)
                        && (narrower == null || narrower.test(stage, graph.vnf(v)))).boxed()
                        .collect(Collectors.toList()));
            }
            FunctionType type = graph.network().functions().get(function(k));
            if (type != null) {
                cpu[k] = type.cpuPerMbps() * rateMbps();
                delayMs += passive.get(k) ? 0 : type.delayMs();
            }
        }
        needs = needs();
        functionsMs = delayMs;
        linkBudgetMs = chain.maxLatencyMs().orElse(Double.MAX_VALUE) - functionsMs + SLACK;
        sinceMs = new double[stages + 1][];
        untilMs = new double[stages + 1][];
        sinceMs[0] = shared.delaysMs(regions[0], source);
        untilMs[stages] = shared.delaysMs(regions[stages], target);
        for (int k = 0, back = stages - 1; k < stages; k++, back--) {
            sinceMs[k + 1] = passive.get(k) && hosts[k].length > 0 ? sinceMs[k]
                    : shared.delaysMs(regions[k + 1], hosts[k], sinceMs[k]);
            untilMs[back] = passive.get(back) && hosts[back].length > 0 ? untilMs[back + 1]
                    : shared.delaysMs(regions[back], hosts[back], untilMs[back + 1]);
        }
    }

    /** One share of another, with no use of quotas. It reads no cache, so any thread may make one. */
    private Demand(Demand whole, int parts) {
        this.parts = parts;
        graph = whole.graph;
        terms = whole.terms;
        source = whole.source;
        target = whole.target;
        chain = whole.chain.share(parts);
        mbps = chain.mbps();
        replyMbps = chain.replyMbps();
        allowed = whole.allowed;
        regions = whole.regions;
        hosts = whole.hosts.clone();
        sinceMs = whole.sinceMs;
        untilMs = whole.untilMs;
        functionsMs = whole.functionsMs;
        linkBudgetMs = whole.linkBudgetMs;
        visits = whole.visits;
        cpu = Arrays.stream(whole.cpu).map(units -> units * parts / Embedding.PARTS).toArray();
        quotaUse = Map.of();
        passive.or(whole.passive);
        needs = needs();
    }

    Demand share(int parts) {
        return new Demand(this, parts);
    }

    /** The same, with each stage held to the given VNF where that is still among its hosts. */
    Demand share(int parts, List<String> vnfs) {
        Demand share = share(parts);
        for (int k = 0; k < Math.min(stages(), vnfs.size()); k++) {
            int v = graph.vnfIndex(vnfs.get(k));
            share.hosts[k] = Arrays.binarySearch(hosts[k], v) < 0 ? hosts[k] : new int[] {v};
        }
        return share;
    }

    private Map<Integer, Map<String, Double>> needs() {
        Map<Integer, Map<String, Double>> all = new HashMap<>(0);
        for (int k = 0; k < stages(); k++) {
            int stage = k;
            Stream.ofNullable(graph.network().functions().get(function(k))).forEach(type -> type.needs().forEach(
                    (name, need) -> all.computeIfAbsent(stage, any -> new HashMap<>()).put(name, need.at(rateMbps()))));
        }
        return all;
    }

    /** Whether a VNF is of a kind that goes with the chain, and a copy can get to it. */
    private boolean suits(int stage, int v) {
        return isServedBy(stage, v) && (!passive.get(stage)
                || graph.regions.delaysMs(regions[stage], source)[graph.vnfNode[v]] < Double.POSITIVE_INFINITY);
    }

    public boolean isPassive(int stage) {
        return passive.get(stage);
    }

    /** Whether its packets may take more than one walk: in shares, or as copies. */
    public boolean forks() {
        return chain.split().isPresent() || !passive.isEmpty();
    }

    private String function(int stage) {
        return chain.stages().get(stage).function();
    }

    private ZoneRule rule(int stage) {
        return ZoneRule.ofStage(graph.network(), chain, stage);
    }

    public Graph graph() {
        return graph;
    }

    public Chain chain() {
        return chain;
    }

    public boolean isProtected() {
        return chain.protection() != Protection.NONE;
    }

    /** Whether a way with an uncovered link is none for it. */
    public boolean needsFullCover() {
        return terms == Terms.NEW && chain.protection() == Protection.REQUIRED;
    }

    public int source() {
        return source;
    }

    public int target() {
        return target;
    }

    public int stages() {
        return hosts.length;
    }

    /** The VNFs that the policy allows and that are not draining. The array is shared: do not change it. */
    public int[] hosts(int stage) {
        return hosts[stage];
    }

    public boolean allows(int segment, int arc) {
        return regions[segment].arcs[arc];
    }

    /** Whether some compliant way within the latency budget crosses the arc in this segment. */
    public boolean canCross(int segment, int arc) {
        return allows(segment, arc) && sinceMs[segment][graph.tail(arc)] + graph.delayMs[arc]
                + untilMs[segment][graph.head[arc]] <= linkBudgetMs;
    }

    /** Whether some compliant way within the latency budget visits this one of the stage's hosts. */
    public boolean canReach(int stage, int vnf) {
        int node = graph.vnfNode[vnf];
        return passive.get(stage) ? viable() : sinceMs[stage][node] + untilMs[stage + 1][node] <= linkBudgetMs;
    }

    /** False if no way within the latency budget visits both a stage's host and a later stage's. */
    public boolean mayReachBoth(int stage, int vnf, int laterStage, int laterVnf) {
        int node = graph.vnfNode[vnf];
        int laterNode = graph.vnfNode[laterVnf];
        double betweenMs = graph.regions.delaysMs(graph.regions.region(ZoneRule.ANYWHERE), node)[laterNode];
        return passive.get(stage) || passive.get(laterStage)
                || sinceMs[stage][node] + betweenMs + untilMs[laterStage + 1][laterNode] <= linkBudgetMs;
    }

    /** The CPU units that the stage takes, replies included. */
    public double cpu(int stage) {
        return cpu[stage];
    }

    /** What one VNF must have free for the stage, even if the chain is split as far as it may be. */
    public double leastCpu(int stage) {
        return cpu[stage] / chain.mostShares();
    }

    /** By resource, what the stage takes of named resources at a VNF. */
    public Map<Integer, Double> namedUse(int stage, int vnf) {
        return needs.isEmpty() || !needs.containsKey(stage) ? Map.of() : graph.named().use(vnf, needs.get(stage));
    }

    /** No way of it takes more different named resources. */
    int mostNamed() {
        return needs.isEmpty() ? 0 : needs.values().stream().mapToInt(Map::size).sum();
    }

    /** By resource, what it takes of its tenant's quotas, whichever way it goes. */
    public Map<Integer, Double> quotaUse() {
        return quotaUse;
    }

    /** Those of them that have too little left. */
    public List<Integer> lackingQuotas(ResourceLedger ledger) {
        return quotaUse.isEmpty() ? List.of() : quotaUse.keySet().stream()
                .filter(quota -> !ledger.hasRoom(quota, quotaUse.get(quota))).collect(Collectors.toList());
    }

    /** Whether each stage, taken alone, finds enough CPU free at some VNF within reach. */
    public boolean hasCpuIn(ResourceLedger ledger) {
        return stageWithoutCpu(ledger) == Graph.NONE;
    }

    int stageWithoutCpu(ResourceLedger ledger) {
        for (int k = 0; k < stages(); k++) {
            boolean found = false;
            for (int i = 0; i < hosts[k].length && !found; i++) {
                int pool = graph.pool(hosts[k][i]);
                found = (pool == Graph.NONE || ledger.hasRoom(pool, leastCpu(k))) && canReach(k, hosts[k][i]);
            }
            if (!found) {
                return k;
            }
        }
        return Graph.NONE;
    }

    /** What the latency budget leaves for links. */
    public double linkBudgetMs() {
        return linkBudgetMs;
    }

    /** Requests and replies together. */
    public double rateMbps() {
        return mbps + replyMbps;
    }

    /** The latency of the fastest compliant way in an empty network; infinite if there is none. */
    public double leastLatencyMs() {
        return source == Graph.NONE ? Double.POSITIVE_INFINITY : untilMs[0][source] + functionsMs;
    }

    /** Whether it has a compliant way within its budget, capacity aside. */
    public boolean viable() {
        return source != Graph.NONE && untilMs[0][source] <= linkBudgetMs;
    }

    /** The same chain, held to those of its allowed VNFs that pass the test for their stage. */
    public Demand only(BiPredicate<Integer, Vnf> test) {
        return new Demand(graph, chain, terms, test);
    }

    Demand under(Terms other) {
        return other == terms ? this : new Demand(graph, chain, other, null);
    }

    /** Whether the stage's visit would be ambiguous at the VNF even with no other there. */
    public boolean clashesAlone(int stage, int vnf) {
        return graph.exposing && visits.get(stage).clashesAloneAt(graph.vnf(vnf));
    }

    /** Whether the stage's visit can clash with any other at the VNF. */
    public boolean exposed(int stage, int vnf) {
        return graph.exposing && visits.get(stage).exposedAt(graph.vnf(vnf));
    }

    /** Whether this stage and one of another chain, or another of this chain, must not both use the VNF. */
    public boolean clashes(int stage, Demand other, int otherStage, int vnf) {
        return graph.exposing && visits.get(stage).clashesWith(other.visits.get(otherStage), graph.vnf(vnf));
    }

    /**
     * The embedding as a candidate, unless a part is gone or it breaks policy or latency. What is draining counts, and
     * links may be uncovered.
     */
    public Optional<Candidate> candidate(Embedding embedding) {
        return EmbeddingReader.read(this, embedding);
    }

    /** Whether the VNF may go on serving the stage, even if it is draining. */
    boolean isServedBy(int stage, int v) {
        return graph.regions.serves(v, function(stage), rule(stage), allowed[stage], allowed[stage + 1])
                && graph.vnf(v).tap() == passive.get(stage) && (graph.vnf(v).keepsHeaders() || chain.split().isEmpty())
                && (!passive.get(stage) || !isProtected() && chain.segmentTransitIn().isEmpty());
    }
}
