package org.sovsfc.engine.solve.greedy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.DetourSearch;
import org.sovsfc.engine.routing.PathSearch;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.CandidateCache;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/** The paper's CS-Greedy (section VI-C): in random order, each chain takes its cheapest candidate that still fits. */
public final class GreedySolver implements Solver {
    private final CandidateCache cache = new CandidateCache();

    @Override
    public Plan solve(Scenario scenario, SolverOptions options) {
        return choose(cache.problem(scenario), cache, options).plan(OptionalDouble.empty(), options.threads());
    }

    /** Moves no running chain. Every method starts from this plan, so no time limit cuts it short. */
    public static Assignment choose(EmbeddingProblem problem, CandidateCache cache, SolverOptions options) {
        List<CandidateCache.Cheapest> cheapest = cache.cheapest(problem, options);
        List<EmbeddingRequest> order = new ArrayList<>(problem.requests());
        Collections.shuffle(order, new Random(options.seed()));
        Assignment assignment = Assignment.current(problem);
        for (EmbeddingRequest request : order) {
            if (request.current() == null && request.demand().hasCpuIn(assignment.ledger())
                    && !options.cancelled().getAsBoolean()) {
                // The paper's candidates have one walk each.
                Iterator<Candidate> ways = !request.demand().forks() ? cheapest.get(request.index()).iterator()
                        : new PathSearch(problem.graph()).cheapest(request.demand(), assignment.ledger(), Prices.COST)
                                .stream().iterator();
                while (assignment.get(request) == null && ways.hasNext()) {
                    Optional.of(ways.next()).filter(assignment.ledger()::fits)
                            .flatMap(way -> DetourSearch.cover(way, assignment.ledger(), Prices.COST))
                            .ifPresent(way -> assignment.admit(request, way));
                }
            }
        }
        return assignment;
    }
}
