package org.sovsfc.engine.solve;

import java.util.OptionalDouble;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;

/** The paper's LF-MILP (section IV-B): exact, and slow. It starts from greedy's plan. */
final class LinkFlowSolver implements Solver {
    @Override
    public Plan solve(Scenario scenario, Options options) {
        Deadline deadline = Deadline.of(options);
        Memory memory = new Memory();
        Problem problem = memory.problem(scenario);
        Incumbent incumbent = new Incumbent(GreedySolver.choose(problem, memory, options), options, deadline);
        incumbent.bound(problem.viableWeight());
        try (Program program = new Program(problem, Backend.HIGHS)) {
            // HiGHS takes several times as long to take a program in as it took to build, and cannot be stopped.
            if (program.allowAll(true, deadline.share(0.2))) {
                incumbent.bound(program.solveBothPhases(incumbent, options, deadline));
            }
        }
        return incumbent.best().plan(OptionalDouble.of(incumbent.bound()), options.threads());
    }
}
