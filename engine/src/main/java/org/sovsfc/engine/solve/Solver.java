package org.sovsfc.engine.solve;

import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;

/** One method of planning. An instance serves one thread at a time, and may keep work for its next solve. */
public interface Solver {
    /** Admits the most weight that it can, and then at the least cost. It ignores where chains run now. */
    Plan solve(Scenario scenario, SolverOptions options);
}
