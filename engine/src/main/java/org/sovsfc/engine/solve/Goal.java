package org.sovsfc.engine.solve;

/** The objective of one phase: the most weight, or the least cost at the weight of a given assignment. */
final class Goal {
    final Problem problem;
    final boolean cost;
    /** The weight to keep; zero in the first phase. */
    final double keptWeight;
    /** A typical chain's weight, and its part in the objective. */
    final double weightUnit;
    final double unit;

    private Goal(Assignment start, boolean cost) {
        problem = start.problem;
        this.cost = cost;
        keptWeight = cost ? start.weight() : 0;
        weightUnit = positive(problem.requests.stream().mapToDouble(request -> request.weight).average().orElse(0));
        unit = cost ? positive(start.cost() / start.admitted()) : weightUnit;
    }

    static Goal mostWeight(Assignment start) {
        return new Goal(start, false);
    }

    static Goal leastCost(Assignment start) {
        return new Goal(start, true);
    }

    static double positive(double unit) {
        return unit > 0 ? unit : 1;
    }

    /** Prices with none yet on any resource. That of the weight counts only while the weight is a constraint. */
    Duals duals(double perWeight) {
        Duals duals = cost ? new Duals(problem, perWeight, 1) : new Duals(problem, 1, 0);
        duals.constant = -duals.perWeight * keptWeight;
        return duals;
    }
}
