package org.sovsfc.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.Search;

/** Improves an assignment in place, one chain at a time, by searching the capacity that is left. */
final class Repair {
    private final Problem problem;
    private final Search search;
    private final List<Request> densestFirst;

    Repair(Problem problem) {
        this.problem = problem;
        search = new Search(problem.graph);
        densestFirst = new ArrayList<>(problem.requests);
        densestFirst.sort(Comparator.comparing((Request request) -> !request.required)
                .thenComparingDouble(request -> request.cpu / request.weight));
    }

    /** Admits every chain that still fits. */
    Assignment fill(Assignment assignment, Prices prices, Deadline deadline) {
        for (Request request : densestFirst) {
            if (assignment.get(request) == null
                    && (request.current == null || !assignment.admit(request, request.current))
                    && request.demand.hasCpuIn(assignment.ledger) && !deadline.passed()) {
                search.cheapest(request.demand, assignment.ledger, prices)
                        .ifPresent(way -> assignment.admit(request, request.remember(way)));
            }
        }
        return assignment;
    }

    /** Gives each admitted chain its cheapest way beside the others, until none changes. */
    Assignment shorten(Assignment assignment, Deadline deadline) {
        for (boolean changed = true; changed;) {
            changed = false;
            for (Request request : problem.requests) {
                if (assignment.get(request) != null && !deadline.passed()) {
                    changed |= shorten(assignment, request);
                }
            }
        }
        return assignment;
    }

    private boolean shorten(Assignment assignment, Request request) {
        Candidate old = assignment.get(request);
        double below = problem.cost(request, old) * (1 - 1e-9);
        assignment.set(request, null);
        Candidate best = old;
        Optional<Candidate> found = search.quick(request.demand, assignment.ledger, Prices.COST,
                below - (request.current == null ? 0 : problem.movePenalty())).map(request::remember);
        for (Candidate way : Arrays.asList(found.orElse(null), request.current)) {
            if (way != null && problem.cost(request, way) < below && assignment.fits(request, way)) {
                best = way;
                below = problem.cost(request, way);
            }
        }
        assignment.set(request, best);
        return best != old;
    }
}
