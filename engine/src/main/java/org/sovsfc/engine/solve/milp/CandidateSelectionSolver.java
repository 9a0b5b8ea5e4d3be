package org.sovsfc.engine.solve.milp;

import java.util.List;
import java.util.OptionalDouble;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.DetourSearch;
import org.sovsfc.engine.routing.PathSearch;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.greedy.GreedySolver;
import org.sovsfc.engine.solve.ortools.Backend;
import org.sovsfc.engine.solve.problem.CandidateCache;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;
import org.sovsfc.engine.solve.problem.Incumbent;

/** The paper's CS-MILP (section IV-C): the best choice among each chain's K cheapest candidates. */
public final class CandidateSelectionSolver implements Solver {
    private final CandidateCache cache = new CandidateCache();

    @Override
    public Plan solve(Scenario scenario, SolverOptions options) {
        Deadline deadline = Deadline.of(options);
        EmbeddingProblem problem = cache.problem(scenario);
        Incumbent incumbent = new Incumbent(GreedySolver.choose(problem, cache, options), options, deadline);
        List<CandidateCache.Cheapest> cheapest = cache.cheapest(problem, options);
        try (IntegerProgram program = new IntegerProgram(problem, Backend.SAT)) {
            Deadline building = deadline.share(0.5);
            for (EmbeddingRequest request : problem.requests()) {
                program.allow(request, incumbent.best().get(request));
                if (request.demand().forks()) {
                    new PathSearch(problem.graph()).several(request.demand(), problem.fixed(), Prices.COST,
                            Double.POSITIVE_INFINITY, options.candidates(),
                            resource -> resource >= problem.graph().arcCount())
                            .forEach(way -> program.allow(request, request.remember(way)));
                } else if (!building.passed()) {
                    cheapest.get(request.index()).all().stream()
                            .flatMap(way -> DetourSearch.cover(way, problem.fixed(), Prices.COST).stream())
                            .forEach(way -> program.allow(request, request.remember(way)));
                }
            }
            program.solveBothPhases(incumbent, options, deadline);
        }
        return incumbent.best().plan(OptionalDouble.empty(), options.threads());
    }
}
