package org.sovsfc.engine.solve;

import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Prices;

/**
 * Prices that take the place of the shared constraints, so that each chain can be judged alone. A candidate's profit
 * is its reward less its price; the best profits and a constant add up to a bound on the objective.
 */
final class Duals {
    final double perWeight;
    final double perCost;
    /** The penalty for a move included. */
    final double perMove;
    final double[] perUnit;
    /** What the limits are worth at these prices. */
    final double constant;
    final Prices prices;

    Duals(double perWeight, double perCost, double perMove, double[] perUnit, double constant) {
        this.perWeight = perWeight;
        this.perCost = perCost;
        this.perMove = perMove;
        this.perUnit = perUnit;
        this.constant = constant;
        prices = Prices.of(perCost, perUnit);
    }

    double profit(Request request, Candidate candidate) {
        return perWeight * request.weight - (request.movesTo(candidate) ? perMove : 0) - prices.of(candidate);
    }

    /** The best of the known candidates and, where that is allowed, of rejection. */
    double bestProfit(Request request) {
        double best = request.required ? Double.NEGATIVE_INFINITY : 0;
        for (Candidate candidate : request.candidates) {
            best = Math.max(best, profit(request, candidate));
        }
        return best;
    }
}
