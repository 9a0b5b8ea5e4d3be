package org.sovsfc.engine.solve;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Diagnosis;
import org.sovsfc.engine.routing.Ledger;

/** A choice of at most one candidate for each request, with its totals. */
final class Assignment {
    final Problem problem;
    final Ledger ledger;
    private final Candidate[] chosen;
    private double weight;
    private double cost;
    private int admitted;
    private int moves;

    /** Admits nothing. */
    Assignment(Problem problem) {
        this.problem = problem;
        ledger = problem.fixed.copy();
        chosen = new Candidate[problem.requests.size()];
    }

    /** Leaves every running chain where it is. */
    static Assignment current(Problem problem) {
        Assignment assignment = new Assignment(problem);
        problem.requests.forEach(request -> assignment.set(request, request.current));
        return assignment;
    }

    Assignment copy() {
        Assignment copy = new Assignment(problem);
        problem.requests.forEach(request -> copy.set(request, get(request)));
        return copy;
    }

    /** Null if the request is not admitted. */
    Candidate get(Request request) {
        return chosen[request.index];
    }

    /** Takes a candidate that the request remembers, or null to drop it. */
    void set(Request request, Candidate candidate) {
        Candidate old = chosen[request.index];
        if (old != null) {
            ledger.remove(old);
            count(request, old, -1);
        }
        chosen[request.index] = candidate;
        if (candidate != null) {
            ledger.add(candidate);
            count(request, candidate, 1);
        }
    }

    private void count(Request request, Candidate candidate, int sign) {
        weight += sign * request.weight;
        cost += sign * problem.cost(request, candidate);
        admitted += sign;
        moves += request.movesTo(candidate) ? sign : 0;
    }

    /** Whether a request that is not admitted could take the candidate. */
    boolean fits(Request request, Candidate candidate) {
        return ledger.fits(candidate) && (moves < problem.maxMoves || !request.movesTo(candidate));
    }

    /** Admits the request on the candidate if that fits. */
    boolean admit(Request request, Candidate candidate) {
        boolean fits = fits(request, candidate);
        if (fits) {
            set(request, request.remember(candidate));
        }
        return fits;
    }

    /** Whether every chain that must stay admitted is. */
    boolean complete() {
        return moves <= problem.maxMoves
                && problem.requests.stream().noneMatch(request -> request.required && get(request) == null);
    }

    boolean betterThan(double otherWeight, double otherCost) {
        double noise = 1e-10 * otherWeight;
        return weight > otherWeight + noise || weight >= otherWeight - noise && cost < otherCost * (1 - 1e-9);
    }

    double weight() {
        return weight;
    }

    /** Penalties for moves included. */
    double cost() {
        return cost;
    }

    int admitted() {
        return admitted;
    }

    Map<String, Candidate> byId() {
        Map<String, Candidate> byId = new LinkedHashMap<>();
        for (Request request : problem.requests) {
            if (get(request) != null) {
                byId.put(request.demand.chain().id(), get(request));
            }
        }
        return byId;
    }

    /** Gives each chain that is not admitted its reason. */
    Plan plan(OptionalDouble upperBound, int threads) {
        Rejection[] reasons = new Rejection[chosen.length];
        // These compile chains, which only one thread at a time may do.
        problem.requests.forEach(request -> reasons[request.index] =
                get(request) == null ? Diagnosis.hopeless(request.demand).orElse(null) : null);
        int workers = Workers.worthwhile(problem, threads);
        Workers.run(workers, worker -> {
            Diagnosis diagnosis = new Diagnosis(problem.graph);
            for (int i = worker; i < chosen.length; i += workers) {
                if (chosen[i] == null && reasons[i] == null) {
                    reasons[i] = diagnosis.of(problem.requests.get(i).demand, ledger);
                }
            }
        });
        Map<String, Embedding> embeddings = new LinkedHashMap<>();
        Map<String, Rejection> rejections = new LinkedHashMap<>();
        for (Request request : problem.requests) {
            String id = request.demand.chain().id();
            if (get(request) != null) {
                embeddings.put(id, get(request).embedding());
            } else {
                rejections.put(id, reasons[request.index]);
            }
        }
        return Plan.of(embeddings, rejections, upperBound);
    }
}
