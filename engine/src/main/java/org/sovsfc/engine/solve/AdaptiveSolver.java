package org.sovsfc.engine.solve;

import java.util.OptionalDouble;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;

/** CS-MILP whose candidates are generated from the prices of its linear relaxation. */
public final class AdaptiveSolver implements Solver {
    private final Memory memory = new Memory();

    @Override
    public Plan solve(Scenario scenario, Options options) {
        Deadline deadline = Deadline.of(options);
        Optimisation run = run(memory.problem(scenario), options, deadline);
        return run.incumbent.best().plan(OptionalDouble.of(run.incumbent.bound()));
    }

    public Outcome solve(Problem problem, Options options) {
        Optimisation run = run(problem, options, Deadline.of(options));
        return new Outcome(run.incumbent.best().byId(), run.incumbent.bound(), run.prices);
    }

    private Optimisation run(Problem problem, Options options, Deadline deadline) {
        Optimisation run = new Optimisation(GreedySolver.choose(problem, memory, options), options, deadline);
        run.admit();
        if (!options.admissionOnly()) {
            run.economise();
        }
        return run;
    }
}
