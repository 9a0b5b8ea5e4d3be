package org.sovsfc.engine.solve.problem;

import java.util.ArrayList;
import java.util.List;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.ResourceLedger;

/** What to choose embeddings for: first the most weight (equation 1), then the least cost at that weight (2, 20). */
public final class EmbeddingProblem {
    private final Graph graph;
    private final ResourceLedger fixed;
    private final List<EmbeddingRequest> requests = new ArrayList<>();
    private int maxMoves = Integer.MAX_VALUE;
    private double movePenalty;
    private List<CpuQuota> quotas;

    /** @param fixed the load that is not up for change; it is only read */
    public EmbeddingProblem(ResourceLedger fixed) {
        this.fixed = fixed;
        graph = fixed.graph();
    }

    /** Adds a chain that may be rejected. */
    public EmbeddingProblem offer(Demand demand) {
        return add(demand, null, false);
    }

    /** Adds a running chain that may be moved or dropped. */
    public EmbeddingProblem offer(Demand demand, Candidate current) {
        return add(demand, current, false);
    }

    /** Adds a running chain that may be moved and must stay admitted. All running chains must fit together. */
    public EmbeddingProblem keep(Demand demand, Candidate current) {
        return add(demand, current, true);
    }

    private EmbeddingProblem add(Demand demand, Candidate current, boolean required) {
        requests.add(new EmbeddingRequest(requests.size(), demand, current, required));
        return this;
    }

    /** Adds this much cost for each chain that moves. */
    public EmbeddingProblem movePenalty(double cost) {
        movePenalty = cost;
        return this;
    }

    /** Makes a move dearer than any way of the chains added so far. */
    public EmbeddingProblem fewestMoves() {
        return movePenalty(1 + requests.stream().mapToDouble(EmbeddingRequest::mostCost).max().orElse(0));
    }

    public int maxMoves() {
        return maxMoves;
    }

    public EmbeddingProblem maxMoves(int moves) {
        maxMoves = moves;
        return this;
    }

    public Graph graph() {
        return graph;
    }

    public ResourceLedger fixed() {
        return fixed;
    }

    public List<EmbeddingRequest> requests() {
        return requests;
    }

    /** The weight of the chains that have a way at all, capacity aside. */
    public double viableWeight() {
        return requests.stream().filter(request -> request.current() != null || request.demand().viable())
                .mapToDouble(request -> request.weight()).sum();
    }

    public boolean limitsMoves() {
        return maxMoves < requests.size();
    }

    /** What the fixed load leaves of a resource. */
    public double room(int resource) {
        return Math.max(0, fixed.free(resource));
    }

    public List<CpuQuota> quotas() {
        if (quotas == null) {
            quotas = CpuQuota.of(this);
        }
        return quotas;
    }

    public double movePenalty() {
        return movePenalty;
    }

    public double cost(EmbeddingRequest request, Candidate candidate) {
        return candidate.cost() + (request.movesTo(candidate) ? movePenalty : 0);
    }
}
