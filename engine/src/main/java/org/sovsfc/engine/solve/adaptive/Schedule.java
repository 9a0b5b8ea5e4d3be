package org.sovsfc.engine.solve.adaptive;

/** How one annealing cools. */
enum Schedule {
    /** Leaves its start far behind. */
    WARM(0.1, 0.2, 0.25),
    /** Keeps near the prices, which suits a plan that must fill all that is scarce. */
    COOL(0.03, 0.3, 0.6),
    /** Stays near its start and within the limits, and takes any gain in weight. */
    POLISH(0.02, 0.3, 0.25),
    COST(0.3, 0.04, 0.5);

    /** The first temperature, in typical chains' parts of the objective, and what the last is of it. */
    final double heat;
    final double cooling;
    /** The share of the prices that counts as energy. */
    final double guidance;

    Schedule(double heat, double cooling, double guidance) {
        this.heat = heat;
        this.cooling = cooling;
        this.guidance = guidance;
    }

    /**
     * The least penalty for each unit over a limit.
     *
     * @param chainPerUnit a typical chain's part of the objective, divided by what it takes of the limit
     */
    double leastPenalty(double price, double chainPerUnit) {
        return this == POLISH ? 3 * price + 0.3 * chainPerUnit : (1 - guidance) * price + heat * chainPerUnit;
    }
}
