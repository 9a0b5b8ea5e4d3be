package org.sovsfc.engine.solve.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/** Column generation for one goal: prices from the known candidates, new candidates from the prices, and again. */
final class ColumnGeneration implements AutoCloseable {
    /** With more chains than this, the simplex method takes longer than all the rest. */
    private static final int MOST_CHAINS_FOR_SIMPLEX = 800;
    private static final int SUBGRADIENT_ROUNDS = 8;
    private static final int DOUBLINGS = 2;
    /** Without the simplex method, the price of a chain's weight is this many times its cost. */
    private static final double COSTS_PER_WEIGHT = 8;
    private static final int CUT_ROUNDS = 4;
    /** Cuts slow the program down, and go on only while so many rounds close this share of the gap. */
    private static final double LEAST_PROGRESS = 0.01;

    /**
     * The last prices that say what is scarce. For the weight, those are from before the quotas: a quota's price is
     * the same for all its chains, and leaves none on the CPU.
     */
    DualPrices duals;
    /** The best bound on the objective. */
    double bound = Double.POSITIVE_INFINITY;

    private final PhaseGoal goal;
    private final ColumnPricing pricing;
    private final DoublePredicate enough;
    private LinearRelaxation relaxation;
    /** Whether the program has been solved as it stands, and there is reason to go on. */
    private boolean open;
    private double beforeCuts = Double.MAX_VALUE;

    /** @param enough is told of each bound, and may stop the generation */
    ColumnGeneration(PhaseGoal goal, ColumnPricing pricing, DoublePredicate enough) {
        this.goal = goal;
        this.pricing = pricing;
        this.enough = enough;
        duals = goal.duals(COSTS_PER_WEIGHT * goal.unit / goal.weightUnit);
    }

    void run(Assignment feasible, Deadline deadline) {
        if (goal.problem.requests().size() > MOST_CHAINS_FOR_SIMPLEX) {
            bySubgradient(deadline);
        } else if (!deadline.passed()) {
            relaxation = new LinearRelaxation(goal, feasible);
            bySimplex(Integer.MAX_VALUE, deadline);
        }
    }

    /** The last solution of the linear program, rounded. */
    Optional<Assignment> rounded() {
        return Optional.ofNullable(relaxation).map(LinearRelaxation::rounded);
    }

    /**
     * Whether the last cuts did enough for the bound to try more.
     *
     * @param reached the objective of the best plan
     */
    boolean mayTighten(double reached) {
        return open && relaxation.value() <= beforeCuts - LEAST_PROGRESS * (beforeCuts - reached);
    }

    /** Lowers the bound by a few rounds of cuts. */
    void tighten(Deadline deadline) {
        beforeCuts = relaxation.value();
        for (int round = 0; round < CUT_ROUNDS && open && relaxation.addCuts(); round++) {
            bySimplex(1, deadline);
        }
        if (open && relaxation.value() < beforeCuts) {
            bySimplex(CUT_ROUNDS, deadline);
        }
    }

    private void bySimplex(int additions, Deadline deadline) {
        for (int round = 0; ; round++) {
            Optional<DualPrices> optimal = relaxation.solve(deadline);
            open = optimal.isPresent() && price(optimal.get(), deadline);
            // The search's bound knows no detours, so it is best before they have prices.
            if (!open || round == additions
                    || !addColumns(optimal.get()) && !relaxation.addQuotas() && !relaxation.includeStandby()) {
                return;
            }
        }
    }

    private boolean addColumns(DualPrices optimal) {
        // All reading comes first: a change to the program discards its solution.
        List<EmbeddingRequest> improving = goal.problem.requests().stream().filter(request -> {
            Candidate way = pricing.best[request.index()];
            return way != null && relaxation.improvedBy(request, optimal.profit(request, way));
        }).collect(Collectors.toList());
        boolean added = false;
        for (EmbeddingRequest request : improving) {
            added |= relaxation.add(request, pricing.best[request.index()]);
        }
        return added;
    }

    /**
     * For the cost, it starts from a low price of the weight. The full one guides the annealing well, but gives no
     * bound worth having, since it multiplies the other prices' errors.
     */
    private void bySubgradient(Deadline deadline) {
        int doublings = goal.cost ? DOUBLINGS : 0;
        boolean goOn = price(Subgradient.guess(goal, duals.perWeight / (1 << doublings)), deadline);
        for (int round = 0; round < SUBGRADIENT_ROUNDS && goOn; round++) {
            DualPrices start = round % 2 == 0 && round > 0 && round <= 2 * doublings ? duals.times(2) : duals;
            goOn = price(Subgradient.improve(goal, start, 0.05 * Math.pow(0.7, round), deadline), deadline);
        }
    }

    /** Searches under the prices, and says whether to go on. */
    private boolean price(DualPrices next, Deadline deadline) {
        if (goal.cost || Arrays.stream(next.perAdmission).allMatch(price -> price == 0)) {
            duals = next;
        }
        double found = pricing.bound(next, deadline);
        bound = Math.min(bound, found);
        return found < Double.POSITIVE_INFINITY && !enough.test(bound);
    }

    @Override
    public void close() {
        if (relaxation != null) {
            relaxation.close();
        }
    }
}
