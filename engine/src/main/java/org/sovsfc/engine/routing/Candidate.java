package org.sovsfc.engine.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Branch;
import org.sovsfc.engine.model.Embedding;

/** One way for one chain, with what it uses: equations 13 to 16. That of a split chain is made of its shares'. */
public final class Candidate {
    /** Copies have no cost of their own. This much makes a search prefer the shorter branch. */
    static final double BRANCH_COST = 1e-6;

    final int[] steps;
    private final Demand demand;
    private final int[] vnfs;
    private final int[] resources;
    private final double[] amounts;
    private final Standby standby;
    /** By stage, the arcs from the path to a tap that lies off it. */
    private final Map<Integer, List<Integer>> branches;
    /** Empty unless it is split. The steps and VNFs above are then those of the first. */
    private final List<Candidate> shares;
    private final int uncovered;
    private final double cost;
    private final double latencyMs;
    private int size;

    /** @param steps from the source to the target, each an arc or the complement ({@code ~}) of a VNF */
    public Candidate(Demand demand, int[] steps) {
        this(demand, steps, Map.of());
    }

    Candidate(Demand demand, int[] steps, Map<Integer, List<Integer>> branches) {
        this(demand, steps, branches.isEmpty() ? Map.of() : branches, Standby.NONE);
    }

    private Candidate(Demand demand, List<Candidate> shares) {
        this.demand = demand;
        this.shares = List.copyOf(shares);
        steps = shares.get(0).steps;
        vnfs = shares.get(0).vnfs;
        branches = shares.get(0).branches;
        standby = Standby.NONE;
        uncovered = 0;
        resources = new int[shares.stream().mapToInt(Candidate::size).sum() + demand.quotaUse().size()];
        amounts = new double[resources.length];
        shares.forEach(share -> IntStream.range(0, share.size).forEach(i -> book(share.resource(i), share.amount(i))));
        demand.quotaUse().forEach(this::book);
        cost = shares.stream().mapToDouble(Candidate::cost).sum()
                + (shares.size() - 1) * demand.graph.totalCost() * demand.rateMbps();
        latencyMs = shares.stream().mapToDouble(Candidate::latencyMs).max().orElseThrow();
    }

    /** @param shares ways for shares of the demand, in the order of their parts */
    static Candidate of(Demand demand, List<Candidate> shares) {
        return shares.size() == 1 ? shares.get(0).as(demand) : new Candidate(demand, shares);
    }

    private Candidate(Demand demand, int[] steps, Map<Integer, List<Integer>> branches, Standby standby) {
        this.branches = branches;
        shares = List.of();
        this.standby = standby;
        this.demand = demand;
        this.steps = steps;
        Graph graph = demand.graph;
        vnfs = new int[demand.stages()];
        resources = new int[(demand.replyMbps > 0 ? 2 * steps.length : steps.length + vnfs.length)
                + standby.loads().size() + demand.quotaUse().size() + demand.mostNamed()
                + (branches.isEmpty() ? 0 : branches.values().stream().mapToInt(List::size).sum())];
        amounts = new double[resources.length];
        double length = 0;
        double delayMs = demand.functionsMs;
        int stage = 0;
        for (int step : steps) {
            if (step >= 0) {
                book(step, demand.mbps);
                book(step ^ 1, demand.replyMbps);
                length += graph.cost[step];
                delayMs += graph.delayMs[step];
            } else {
                book(graph.pool(~step), demand.cpu(stage));
                book(graph.port(~step), demand.rateMbps());
                demand.namedUse(stage, ~step).forEach(this::book);
                for (int arc : branches.getOrDefault(stage, List.of())) {
                    book(arc, demand.rateMbps());
                    length += BRANCH_COST * graph.cost[arc];
                }
                vnfs[stage++] = ~step;
            }
        }
        standby.loads().forEach(load -> place(load.when().arc()));
        demand.quotaUse().forEach(this::book);
        uncovered = !demand.isProtected() ? 0
                : (steps.length - vnfs.length) * (demand.chain().symmetric() ? 2 : 1) - standby.detours().size();
        cost = (length + uncovered * graph.totalCost()) * demand.rateMbps();
        latencyMs = delayMs;
    }

    private void book(int resource, double amount) {
        if (resource != Graph.NONE && amount != 0) {
            amounts[place(resource)] += amount;
        }
    }

    private int place(int resource) {
        int at = 0;
        while (at < size && resources[at] != resource) {
            at++;
        }
        size = Math.max(size, at + 1);
        resources[at] = resource;
        return at;
    }

    /** The same path with other detours. */
    Candidate with(Standby detours) {
        return new Candidate(demand, steps, branches, detours);
    }

    /** The same way for another form of its chain, which differs in nothing that the way uses. */
    public Candidate as(Demand other) {
        return shares.isEmpty() ? new Candidate(other, steps, branches, standby) : new Candidate(other, shares);
    }

    /** Each with a demand of its own rates. A way that is not split is its only share. */
    public List<Candidate> shares() {
        return shares.isEmpty() ? List.of(this) : shares;
    }

    public Standby standby() {
        return standby;
    }

    /** How many detours a protected chain lacks on it. */
    public int uncovered() {
        return uncovered;
    }

    public boolean isCoveredEnough() {
        return uncovered == 0 || !demand.needsFullCover();
    }

    /** Whether its path or a detour uses something that is draining. */
    public boolean drains() {
        Graph graph = demand.graph;
        return shares.stream().anyMatch(Candidate::drains)
                || Arrays.stream(vnfs).anyMatch(v -> graph.vnf(v).draining()) || graph.draining
                && (graph.node(demand.source).draining() || Arrays.stream(resources, 0, size)
                        .anyMatch(resource -> resource < graph.arcCount() && graph.drains(resource)));
    }

    public Demand demand() {
        return demand;
    }

    /** An uncovered link or a further share counts as much as all links together, so that no saving is worth one. */
    public double cost() {
        return cost;
    }

    public double latencyMs() {
        return latencyMs;
    }

    public int vnf(int stage) {
        return vnfs[stage];
    }

    /** Whether a search could have found it as things are now. */
    public boolean isOpen() {
        for (int k = 0; k < vnfs.length; k++) {
            if (Arrays.binarySearch(demand.hosts[k], vnfs[k]) < 0) {
                return false;
            }
        }
        return shares.stream().allMatch(Candidate::isOpen) && isCoveredEnough() && !(demand.graph.draining && drains());
    }

    /** A copy of the steps that it was made from. */
    public int[] steps() {
        return steps.clone();
    }

    /** How many different resources it uses. An arc that only its detours take is among them, with no amount. */
    public int size() {
        return size;
    }

    public int resource(int index) {
        return resources[index];
    }

    public double amount(int index) {
        return amounts[index];
    }

    /** How much of the resource it uses. */
    public double use(int resource) {
        for (int i = 0; i < size; i++) {
            if (resources[i] == resource) {
                return amounts[i];
            }
        }
        return 0;
    }

    /** Whether a visit clashes with one of the other's. Against itself: whether its own visits are ambiguous. */
    public boolean clashesWith(Candidate other) {
        for (int k = 0; demand.graph.exposing && k < vnfs.length; k++) {
            if (other == this && demand.clashesAlone(k, vnfs[k])) {
                return true;
            }
            for (int j = 0; j < other.vnfs.length; j++) {
                if (vnfs[k] == other.vnfs[j] && demand.clashes(k, other.demand, j, vnfs[k])) {
                    return true;
                }
            }
        }
        return false;
    }

    public Embedding embedding() {
        if (!shares.isEmpty()) {
            return Embedding.ofShares(shares.stream().map(Candidate::embedding).collect(Collectors.toList()));
        }
        Graph graph = demand.graph;
        List<String> visited = new ArrayList<>();
        List<List<String>> segments = new ArrayList<>();
        List<List<String>> links = new ArrayList<>();
        int at = demand.source;
        for (int i = 0; i <= steps.length; i++) {
            List<String> nodes = new ArrayList<>(List.of(graph.node(at).id()));
            List<String> crossed = new ArrayList<>();
            for (; i < steps.length && steps[i] >= 0; i++) {
                at = graph.head[steps[i]];
                nodes.add(graph.node(at).id());
                crossed.add(graph.link(steps[i]).id());
            }
            segments.add(List.copyOf(nodes));
            links.add(List.copyOf(crossed));
            if (i < steps.length) {
                visited.add(graph.vnf(~steps[i]).id());
            }
        }
        return Embedding.of(visited, segments, links).withDetours(standby.detours()).asShare(demand.parts)
                .withBranches(branches.keySet().stream().map(this::branch).collect(Collectors.toList()));
    }

    private Branch branch(int stage) {
        Graph graph = demand.graph;
        List<Integer> arcs = branches.get(stage);
        return Branch.of(stage, Stream.concat(Stream.of(graph.tail(arcs.get(0))), arcs.stream().map(graph::head))
                        .map(node -> graph.node(node).id()).collect(Collectors.toList()),
                arcs.stream().map(arc -> graph.link(arc).id()).collect(Collectors.toList()));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Candidate && Arrays.equals(steps, ((Candidate) other).steps)
                && standby.detours().equals(((Candidate) other).standby.detours())
                && branches.equals(((Candidate) other).branches) && shares.equals(((Candidate) other).shares)
                && demand.parts == ((Candidate) other).demand.parts
                && demand.chain().id().equals(((Candidate) other).demand.chain().id());
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(steps) + demand.chain().id().hashCode();
    }
}
