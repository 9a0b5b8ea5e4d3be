package org.sovsfc.engine.solve.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.RejectionDiagnosis;
import org.sovsfc.engine.routing.ResourceLedger;

/** A choice of at most one candidate for each request, with its totals. */
public final class Assignment {
    private final EmbeddingProblem problem;
    private final ResourceLedger ledger;
    private final Candidate[] chosen;
    private double weight;
    private double cost;
    private int admitted;
    private int moves;

    /** Admits nothing. */
    public Assignment(EmbeddingProblem problem) {
        this.problem = problem;
        ledger = problem.fixed().copy();
        chosen = new Candidate[problem.requests().size()];
    }

    /** Leaves every running chain where it is. */
    public static Assignment current(EmbeddingProblem problem) {
        Assignment assignment = new Assignment(problem);
        problem.requests().forEach(request -> assignment.set(request, request.current()));
        return assignment;
    }

    public Assignment copy() {
        Assignment copy = new Assignment(problem);
        problem.requests().forEach(request -> copy.set(request, get(request)));
        return copy;
    }

    public EmbeddingProblem problem() {
        return problem;
    }

    public ResourceLedger ledger() {
        return ledger;
    }

    /** Null if the request is not admitted. */
    public Candidate get(EmbeddingRequest request) {
        return chosen[request.index()];
    }

    /** Takes a candidate that the request remembers, or null to drop it. */
    public void set(EmbeddingRequest request, Candidate candidate) {
        Candidate old = chosen[request.index()];
        if (old != null) {
            ledger.remove(old);
            count(request, old, -1);
        }
        chosen[request.index()] = candidate;
        if (candidate != null) {
            ledger.add(candidate);
            count(request, candidate, 1);
        }
    }

    private void count(EmbeddingRequest request, Candidate candidate, int sign) {
        weight += sign * request.weight();
        cost += sign * problem.cost(request, candidate);
        admitted += sign;
        moves += request.movesTo(candidate) ? sign : 0;
    }

    /** Whether a request that is not admitted could take the candidate. */
    public boolean fits(EmbeddingRequest request, Candidate candidate) {
        return ledger.fits(candidate) && (moves < problem.maxMoves() || !request.movesTo(candidate));
    }

    /** Admits the request on the candidate if that fits. */
    public boolean admit(EmbeddingRequest request, Candidate candidate) {
        boolean fits = fits(request, candidate);
        if (fits) {
            set(request, request.remember(candidate));
        }
        return fits;
    }

    /** Whether every chain that must stay admitted is. */
    boolean complete() {
        return moves <= problem.maxMoves()
                && problem.requests().stream().noneMatch(request -> request.required() && get(request) == null);
    }

    boolean betterThan(double otherWeight, double otherCost) {
        double noise = 1e-10 * otherWeight;
        return weight > otherWeight + noise || weight >= otherWeight - noise && cost < otherCost * (1 - 1e-9);
    }

    public double weight() {
        return weight;
    }

    /** Penalties for moves included. */
    public double cost() {
        return cost;
    }

    public int admitted() {
        return admitted;
    }

    public Map<String, Candidate> byId() {
        Map<String, Candidate> byId = new LinkedHashMap<>();
        for (EmbeddingRequest request : problem.requests()) {
            if (get(request) != null) {
                byId.put(request.demand().chain().id(), get(request));
            }
        }
        return byId;
    }

    /** Gives each chain that is not admitted its reason. */
    public Plan plan(OptionalDouble upperBound, int threads) {
        Rejection[] reasons = new Rejection[chosen.length];
        // These compile chains, which only one thread at a time may do.
        problem.requests().forEach(request -> reasons[request.index()] =
                get(request) == null ? RejectionDiagnosis.hopeless(request.demand()).orElse(null) : null);
        int workers = WorkerThreads.worthwhile(problem, threads);
        WorkerThreads.run(workers, worker -> {
            RejectionDiagnosis diagnosis = new RejectionDiagnosis(problem.graph());
            for (int i = worker; i < chosen.length; i += workers) {
                if (chosen[i] == null && reasons[i] == null) {
                    reasons[i] = diagnosis.of(problem.requests().get(i).demand(), ledger);
                }
            }
        });
        Map<String, Embedding> embeddings = new LinkedHashMap<>();
        Map<String, Rejection> rejections = new LinkedHashMap<>();
        for (EmbeddingRequest request : problem.requests()) {
            String id = request.demand().chain().id();
            if (get(request) != null) {
                embeddings.put(id, get(request).embedding());
            } else {
                rejections.put(id, reasons[request.index()]);
            }
        }
        return Plan.of(embeddings, rejections, upperBound);
    }
}
