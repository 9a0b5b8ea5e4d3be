package org.sovsfc.engine.routing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sovsfc.engine.traffic.Flow;

/** What a set of candidates uses of one graph. It books whatever it is given: ask {@link #fits} first. */
public final class ResourceLedger {
    private final Graph graph;
    private final double[] used;
    private final int[] users;
    private final SpareCapacity spare;
    /** By VNF, the candidates with a visit there that could clash, under the flows that leave it. */
    private final Map<Integer, FlowIndex<Candidate>> exposed;
    /** Null, or by resource the most that counts as free. */
    private final double[] most;

    public ResourceLedger(Graph graph) {
        this(graph, new double[graph.resourceCount()], new int[graph.resourceCount()], new SpareCapacity(graph),
                new HashMap<>(), null);
    }

    private ResourceLedger(Graph graph, double[] used, int[] users, SpareCapacity spare,
                           Map<Integer, FlowIndex<Candidate>> exposed, double[] most) {
        this.spare = spare;
        this.graph = graph;
        this.used = used;
        this.users = users;
        this.exposed = exposed;
        this.most = most;
    }

    public Graph graph() {
        return graph;
    }

    public ResourceLedger copy() {
        ResourceLedger copy = new ResourceLedger(graph, used.clone(), users.clone(), new SpareCapacity(spare),
                new HashMap<>(), most);
        exposed.forEach((vnf, visitors) -> copy.exposed.put(vnf, visitors.copy()));
        return copy;
    }

    /** A view of this ledger in which no resource has more free than is given for it. */
    public ResourceLedger cappedAt(double[] mostFree) {
        return new ResourceLedger(graph, used, users, spare, exposed, mostFree);
    }

    public void add(Candidate candidate) {
        spare.count(candidate.standby(), 1);
        for (int i = 0; i < candidate.size(); i++) {
            used[candidate.resource(i)] += candidate.amount(i);
            users[candidate.resource(i)]++;
        }
        for (int k = 0; graph.exposing && k < candidate.demand().stages(); k++) {
            if (candidate.demand().exposed(k, candidate.vnf(k))) {
                FlowIndex<Candidate> visitors = exposed.computeIfAbsent(candidate.vnf(k), vnf -> new FlowIndex<>());
                flows(candidate.demand(), k, candidate.vnf(k)).forEach(flow -> visitors.add(flow, candidate));
            }
        }
    }

    public void remove(Candidate candidate) {
        spare.count(candidate.standby(), -1);
        for (int i = 0; i < candidate.size(); i++) {
            int resource = candidate.resource(i);
            // Exactly zero once unused, so that rounding does not pile up.
            used[resource] = --users[resource] == 0 ? 0 : used[resource] - candidate.amount(i);
        }
        for (int k = 0; graph.exposing && k < candidate.demand().stages(); k++) {
            if (candidate.demand().exposed(k, candidate.vnf(k))) {
                FlowIndex<Candidate> visitors = exposed.get(candidate.vnf(k));
                flows(candidate.demand(), k, candidate.vnf(k)).forEach(flow -> visitors.remove(flow, candidate));
            }
        }
    }

    private List<Flow> flows(Demand demand, int stage, int vnf) {
        return demand.visits.get(stage).flowsAt(graph.vnf(vnf));
    }

    /** Leaves no room, for good, on a resource that nothing uses. */
    public void close(int resource) {
        used[resource] = Double.POSITIVE_INFINITY;
    }

    public boolean isClosed(int resource) {
        return used[resource] == Double.POSITIVE_INFINITY;
    }

    /** Standby capacity included. */
    public double used(int resource) {
        return used[resource] + spare.reserved(resource);
    }

    /** The part of that which is kept for detours. */
    public double reserved(int resource) {
        return spare.reserved(resource);
    }

    /** What a failure can still send over an arc within its reserve, which is kept for other failures. */
    public double unshared(Standby.Contingency when) {
        return spare.unshared(when);
    }

    /** How much of the resource the candidates would take together, beyond the standby capacity that they can share. */
    public double need(int resource, Collection<Candidate> candidates) {
        Map<Standby.Contingency, Double> standby = new HashMap<>();
        double path = 0;
        for (Candidate candidate : candidates) {
            path += candidate.use(resource);
            candidate.standby().loads().stream().filter(load -> load.when().arc() == resource)
                    .forEach(load -> standby.merge(load.when(), load.mbps(), Double::sum));
        }
        return path + standby.entrySet().stream().mapToDouble(load -> load.getValue() - unshared(load.getKey()))
                .reduce(0, Math::max);
    }

    public double free(int resource) {
        double free = graph.capacity[resource] - used(resource);
        return most == null ? free : Math.min(free, most[resource]);
    }

    public boolean hasRoom(int resource, double amount) {
        return amount <= free(resource) + Demand.SLACK;
    }

    /** Whether there is room for the candidate, and it clashes with nothing. */
    public boolean fits(Candidate candidate) {
        for (int i = 0; i < candidate.size(); i++) {
            if (!hasRoom(candidate.resource(i), candidate.amount(i))) {
                return false;
            }
        }
        for (Standby.Load load : candidate.standby().loads()) {
            if (!hasRoom(load.when().arc(), candidate.use(load.when().arc()) + load.mbps() - unshared(load.when()))) {
                return false;
            }
        }
        return !graph.exposing || !candidate.clashesWith(candidate) && clashing(candidate).isEmpty();
    }

    /** The resources that have no room for the candidate. */
    public int[] shortages(Candidate candidate) {
        return IntStream.range(0, candidate.size()).map(candidate::resource)
                .filter(resource -> !hasRoom(resource, need(resource, List.of(candidate)))).toArray();
    }

    /** The booked candidates of other chains that this one clashes with. */
    public List<Candidate> clashing(Candidate candidate) {
        Set<Candidate> found = new LinkedHashSet<>();
        for (int k = 0; graph.exposing && k < candidate.demand().stages(); k++) {
            found.addAll(clashing(candidate.demand(), k, candidate.vnf(k)));
        }
        return new ArrayList<>(found);
    }

    /** The booked candidates of other chains that a visit to the VNF would clash with. */
    public List<Candidate> clashing(Demand demand, int stage, int vnf) {
        if (!demand.exposed(stage, vnf) || !exposed.containsKey(vnf)) {
            return List.of();
        }
        Set<Candidate> near = new LinkedHashSet<>();
        flows(demand, stage, vnf).forEach(flow -> exposed.get(vnf).collect(flow, near));
        List<Candidate> found = new ArrayList<>();
        for (Candidate other : near) {
            Demand theirs = other.demand();
            for (int j = 0; j < theirs.stages() && !theirs.chain().id().equals(demand.chain().id()); j++) {
                if (other.vnf(j) == vnf && demand.clashes(stage, theirs, j, vnf)) {
                    found.add(other);
                }
            }
        }
        return found;
    }
}
