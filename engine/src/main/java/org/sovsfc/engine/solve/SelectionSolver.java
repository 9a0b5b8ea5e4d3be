package org.sovsfc.engine.solve;

import java.util.List;
import java.util.OptionalDouble;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;

/** The paper's CS-MILP (section IV-C): the best choice among each chain's K cheapest candidates. */
final class SelectionSolver implements Solver {
    private final Memory memory = new Memory();

    @Override
    public Plan solve(Scenario scenario, Options options) {
        Deadline deadline = Deadline.of(options);
        Problem problem = memory.problem(scenario);
        Incumbent incumbent = new Incumbent(GreedySolver.choose(problem, memory, options), options, deadline);
        List<Memory.Cheapest> cheapest = memory.cheapest(problem, options);
        try (Program program = new Program(problem, Backend.SAT)) {
            Deadline building = deadline.share(0.5);
            for (Request request : problem.requests) {
                program.allow(request, incumbent.best().get(request));
                if (!building.passed()) {
                    cheapest.get(request.index).all().forEach(way -> program.allow(request, request.remember(way)));
                }
            }
            program.solveBothPhases(incumbent, options, deadline);
        }
        return incumbent.best().plan(OptionalDouble.empty(), options.threads());
    }
}
