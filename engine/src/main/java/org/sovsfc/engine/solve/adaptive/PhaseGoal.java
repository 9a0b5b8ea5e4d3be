package org.sovsfc.engine.solve.adaptive;

import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;

/** The objective of one phase: the most weight, or the least cost at the weight of a given assignment. */
final class PhaseGoal {
    final EmbeddingProblem problem;
    final boolean cost;
    /** The weight to keep or to reach; zero if any will do. */
    final double keptWeight;
    /** A typical chain's weight, and its part in the objective. */
    final double weightUnit;
    final double unit;

    private PhaseGoal(Assignment start, boolean cost, double keptWeight) {
        problem = start.problem();
        this.cost = cost;
        this.keptWeight = keptWeight;
        weightUnit = positive(problem.requests().stream().mapToDouble(request -> request.weight()).average().orElse(0));
        unit = cost ? positive(start.cost() / start.admitted()) : weightUnit;
    }

    static PhaseGoal mostWeight(Assignment start) {
        return new PhaseGoal(start, false, 0);
    }

    /** The most weight, for a search that does all it can to have at least so much. */
    static PhaseGoal atLeast(Assignment start, double weight) {
        return new PhaseGoal(start, false, weight);
    }

    static PhaseGoal leastCost(Assignment start) {
        return new PhaseGoal(start, true, start.weight());
    }

    static double positive(double unit) {
        return unit > 0 ? unit : 1;
    }

    /** Prices with none yet on any resource. That of the weight counts only while the weight is a constraint. */
    DualPrices duals(double perWeight) {
        DualPrices duals = cost ? new DualPrices(problem, perWeight, 1) : new DualPrices(problem, 1, 0);
        duals.constant = cost ? -duals.perWeight * keptWeight : 0;
        return duals;
    }
}
