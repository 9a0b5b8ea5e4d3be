package org.sovsfc.engine.solve.adaptive;

import java.util.function.Predicate;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/**
 * Rules out choices that no plan of a sought objective can make. A plan falls short of the bound that some prices give
 * by at least what its chains lose against their most profitable choices, so no one choice may lose more than that.
 */
final class LossLimit {
    private final DualPrices duals;
    private final double mostLoss;

    LossLimit(DualPrices duals, double sought) {
        this.duals = duals;
        mostLoss = Math.max(0, duals.bound - sought) + 1e-8 * Math.abs(duals.bound);
    }

    double mostLoss() {
        return mostLoss;
    }

    /** Tests the request's ways, and null for its rejection. */
    Predicate<Candidate> allows(EmbeddingRequest request) {
        double least = duals.bestProfit(request) - mostLoss;
        return way -> (way == null ? 0 : duals.profit(request, way)) >= least;
    }
}
