package org.sovsfc.engine.solve;

import java.util.ArrayList;
import java.util.List;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Ledger;

/** What to choose embeddings for: first the most weight (equation 1), then the least cost at that weight (2, 20). */
public final class Problem {
    final Graph graph;
    final Ledger fixed;
    final List<Request> requests = new ArrayList<>();
    int maxMoves = Integer.MAX_VALUE;
    private double movePenalty;
    private List<Quota> quotas;

    /** @param fixed the load that is not up for change; it is only read */
    public Problem(Ledger fixed) {
        this.fixed = fixed;
        graph = fixed.graph();
    }

    /** Adds a chain that may be rejected. */
    public Problem offer(Demand demand) {
        return add(demand, null, false);
    }

    /** Adds a running chain that may be moved or dropped. */
    public Problem offer(Demand demand, Candidate current) {
        return add(demand, current, false);
    }

    /** Adds a running chain that may be moved and must stay admitted. All running chains must fit together. */
    public Problem keep(Demand demand, Candidate current) {
        return add(demand, current, true);
    }

    private Problem add(Demand demand, Candidate current, boolean required) {
        requests.add(new Request(requests.size(), demand, current, required));
        return this;
    }

    /** Adds this much cost for each chain that moves. */
    public Problem movePenalty(double cost) {
        movePenalty = cost;
        return this;
    }

    /** Makes a move dearer than any way of the chains added so far. */
    public Problem fewestMoves() {
        return movePenalty(1 + requests.stream().mapToDouble(Request::mostCost).max().orElse(0));
    }

    public Problem maxMoves(int moves) {
        maxMoves = moves;
        return this;
    }

    /** The weight of the chains that have a way at all, capacity aside. */
    double viableWeight() {
        return requests.stream().filter(request -> request.current != null || request.demand.viable())
                .mapToDouble(request -> request.weight).sum();
    }

    boolean limitsMoves() {
        return maxMoves < requests.size();
    }

    /** What the fixed load leaves of a resource. */
    double room(int resource) {
        return Math.max(0, fixed.free(resource));
    }

    List<Quota> quotas() {
        if (quotas == null) {
            quotas = Quota.of(this);
        }
        return quotas;
    }

    double movePenalty() {
        return movePenalty;
    }

    double cost(Request request, Candidate candidate) {
        return candidate.cost() + (request.movesTo(candidate) ? movePenalty : 0);
    }
}
