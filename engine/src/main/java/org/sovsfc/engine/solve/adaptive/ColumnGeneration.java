package org.sovsfc.engine.solve.adaptive;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.CpuQuota;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/** Column generation for one goal: prices from the known candidates, new candidates from the prices, and again. */
final class ColumnGeneration {
    /** With more chains than this, the simplex method takes longer than all the rest. */
    private static final int MOST_CHAINS_FOR_SIMPLEX = 800;
    private static final int SUBGRADIENT_ROUNDS = 8;
    /** Without the simplex method, the price of a chain's weight is this many times its cost. */
    private static final double COSTS_PER_WEIGHT = 8;

    /** The last prices, and the best bound on the objective. */
    DualPrices duals;
    double bound = Double.POSITIVE_INFINITY;
    /** The last solution of the linear program, rounded; null without one. */
    Assignment rounded;

    private final PhaseGoal goal;
    private final ColumnPricing pricing;
    private final Deadline deadline;
    private final DoublePredicate enough;

    /** @param enough is told of each bound, and may stop the generation */
    ColumnGeneration(PhaseGoal goal, ColumnPricing pricing, Deadline deadline, DoublePredicate enough) {
        this.goal = goal;
        this.pricing = pricing;
        this.deadline = deadline;
        this.enough = enough;
        duals = goal.duals(COSTS_PER_WEIGHT * goal.unit / goal.weightUnit);
    }

    ColumnGeneration run(Assignment feasible) {
        if (goal.problem.requests().size() > MOST_CHAINS_FOR_SIMPLEX) {
            bySubgradient();
        } else if (!deadline.passed()) {
            try (LinearRelaxation relaxation = new LinearRelaxation(goal, feasible)) {
                bySimplex(relaxation);
            }
        }
        return this;
    }

    private void bySimplex(LinearRelaxation relaxation) {
        List<CpuQuota> quotas = goal.problem.quotas();
        for (boolean changed = true; changed;) {
            Optional<DualPrices> optimal = relaxation.solve(deadline);
            if (optimal.isEmpty() || !price(optimal.get())) {
                return;
            }
            // All reading comes first: a change to the program discards its solution.
            List<EmbeddingRequest> improving = goal.problem.requests().stream().filter(request -> {
                Candidate way = pricing.best[request.index()];
                return way != null && relaxation.improvedBy(request, duals.profit(request, way));
            }).collect(Collectors.toList());
            List<CpuQuota> exceeded = relaxation.exceeded(quotas);
            rounded = relaxation.rounded();
            exceeded.forEach(relaxation::add);
            changed = !exceeded.isEmpty();
            for (EmbeddingRequest request : improving) {
                changed |= relaxation.add(request, pricing.best[request.index()]);
            }
            // The search's bound knows no detours, so it is best before they have prices.
            changed = changed || relaxation.includeStandby();
        }
    }

    private void bySubgradient() {
        boolean goOn = price(Subgradient.guess(goal, duals.perWeight));
        for (int round = 0; round < SUBGRADIENT_ROUNDS && goOn; round++) {
            goOn = price(Subgradient.improve(goal, duals, 0.05 * Math.pow(0.7, round), deadline));
        }
    }

    /** Searches under the prices, and says whether to go on. */
    private boolean price(DualPrices next) {
        duals = next;
        double found = pricing.bound(duals, deadline);
        bound = Math.min(bound, found);
        return found < Double.POSITIVE_INFINITY && !enough.test(bound);
    }
}
