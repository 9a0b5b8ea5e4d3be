package org.sovsfc.engine.solve.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.PathSearch;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/** Improves an assignment in place, one chain at a time, by searching the capacity that is left. */
final class LocalSearch {
    private final EmbeddingProblem problem;
    private final PathSearch search;
    private final List<EmbeddingRequest> densestFirst;

    LocalSearch(EmbeddingProblem problem) {
        this.problem = problem;
        search = new PathSearch(problem.graph());
        densestFirst = new ArrayList<>(problem.requests());
        densestFirst.sort(Comparator.comparing((EmbeddingRequest request) -> !request.required())
                .thenComparingDouble(request -> request.cpu() / request.weight()));
    }

    /** Admits every chain that still fits. */
    Assignment fill(Assignment assignment, Prices prices, Deadline deadline) {
        for (EmbeddingRequest request : densestFirst) {
            if (assignment.get(request) == null
                    && (request.current() == null || !assignment.admit(request, request.current()))
                    && request.demand().hasCpuIn(assignment.ledger()) && !deadline.passed()) {
                search.cheapest(request.demand(), assignment.ledger(), prices)
                        .ifPresent(way -> assignment.admit(request, request.remember(way)));
            }
        }
        return assignment;
    }

    /** Gives each admitted chain its cheapest way beside the others, until none changes. */
    Assignment shorten(Assignment assignment, Deadline deadline) {
        for (boolean changed = true; changed;) {
            changed = false;
            for (EmbeddingRequest request : problem.requests()) {
                if (assignment.get(request) != null && !deadline.passed()) {
                    changed |= shorten(assignment, request);
                }
            }
        }
        return assignment;
    }

    private boolean shorten(Assignment assignment, EmbeddingRequest request) {
        Candidate old = assignment.get(request);
        double below = problem.cost(request, old) * (1 - 1e-9);
        assignment.set(request, null);
        Candidate best = old;
        Optional<Candidate> found = search.quick(request.demand(), assignment.ledger(), Prices.COST,
                below - (request.current() == null ? 0 : problem.movePenalty())).map(request::remember);
        for (Candidate way : Arrays.asList(found.orElse(null), request.current())) {
            if (way != null && problem.cost(request, way) < below && assignment.fits(request, way)) {
                best = way;
                below = problem.cost(request, way);
            }
        }
        assignment.set(request, best);
        return best != old;
    }
}
