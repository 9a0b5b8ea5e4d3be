package org.sovsfc.engine.solve.milp;

import java.util.OptionalDouble;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.greedy.GreedySolver;
import org.sovsfc.engine.solve.ortools.Backend;
import org.sovsfc.engine.solve.problem.CandidateCache;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.Incumbent;

/** The paper's LF-MILP (section IV-B): exact, and slow. It starts from greedy's plan. */
public final class LinkFlowSolver implements Solver {
    @Override
    public Plan solve(Scenario scenario, SolverOptions options) {
        Deadline deadline = Deadline.of(options);
        CandidateCache cache = new CandidateCache();
        EmbeddingProblem problem = cache.problem(scenario);
        Incumbent incumbent = new Incumbent(GreedySolver.choose(problem, cache, options), options, deadline);
        incumbent.bound(problem.viableWeight());
        try (IntegerProgram program = new IntegerProgram(problem, Backend.HIGHS)) {
            // HiGHS takes several times as long to take a program in as it took to build, and cannot be stopped.
            if (program.allowAll(true, deadline.share(0.2))) {
                incumbent.bound(program.solveBothPhases(incumbent, options, deadline));
            }
        }
        return incumbent.best().plan(OptionalDouble.of(incumbent.bound()), options.threads());
    }
}
