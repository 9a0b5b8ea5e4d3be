package org.sovsfc.engine.solve.adaptive;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.Standby;
import org.sovsfc.engine.routing.UsePrices;
import org.sovsfc.engine.routing.Uses;
import org.sovsfc.engine.solve.cuts.PackingCut;
import org.sovsfc.engine.solve.cuts.PackingCuts;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/**
 * Prices that take the place of the shared constraints, so that each chain can be judged alone. A candidate's profit
 * is its chain's reward less its price; the best profits and a constant add up to a bound on the objective.
 */
final class DualPrices {
    final double perWeight;
    /** Zero while the objective is the weight, one while it is minus the cost. */
    final double perCost;
    final double[] perUnit;
    final Map<Standby.Contingency, Double> perStandbyMbps = new HashMap<>();
    final Prices prices;
    /** By request, the price of its place in quotas. */
    final double[] perAdmission;
    /** The price of the limit on moves. */
    double perMove;
    /** What the limits are worth at these prices. */
    double constant;
    /** The bound on the objective that they give; infinite until all chains have been searched for. */
    double bound = Double.POSITIVE_INFINITY;

    private final EmbeddingProblem problem;
    /** By request, what its part in cuts costs it; null without any. */
    private final UsePrices[] perUse;
    /** By resource, the prices of its cuts together. */
    private final double[] ofCuts;

    /** All else is free until it is given a price. */
    DualPrices(EmbeddingProblem problem, double perWeight, double perCost) {
        this.problem = problem;
        this.perWeight = perWeight;
        this.perCost = perCost;
        perUnit = new double[problem.graph().resourceCount()];
        perAdmission = new double[problem.requests().size()];
        ofCuts = new double[perUnit.length];
        perUse = new UsePrices[perAdmission.length];
        prices = Prices.of(perCost, perUnit, perStandbyMbps);
    }

    void priceResource(int resource, double price) {
        perUnit[resource] = price;
        constant += price * problem.room(resource);
    }

    void priceStandby(Standby.Contingency when, double price) {
        perStandbyMbps.put(when, price);
        constant += price * problem.fixed().unshared(when);
    }

    void priceCuts(PackingCuts cuts, Map<PackingCut, Double> perCut) {
        double[][] byResource = new double[perUnit.length][];
        Map<Integer, Map<Integer, Double>> fees = new HashMap<>();
        perCut.forEach((cut, price) -> {
            constant += price;
            ofCuts[cut.resource()] += price;
            byResource[cut.resource()] = cut.charge(price, byResource[cut.resource()]);
            cut.bonuses().forEach((use, bonus) -> fees.computeIfAbsent(cuts.owner(use), any -> new TreeMap<>()).merge(
                    Uses.crossing(use - cuts.firstUse(problem.requests().get(cuts.owner(use))), cut.resource()),
                    price * bonus, Double::sum));
        });
        problem.requests().stream().filter(request -> !perCut.isEmpty() && !request.demand().forks())
                .forEach(request -> perUse[request.index()] = new UsePrices(byResource, cuts.firstUse(request),
                        fees.getOrDefault(request.index(), Map.of())));
    }

    /** What a unit of the resource is worth, with its cuts spread over all of it. */
    double worth(int resource) {
        return perUnit[resource] + (ofCuts[resource] == 0 ? 0 : ofCuts[resource] / problem.room(resource));
    }

    /** Adds what the request pays for its part in cuts. */
    Prices withCuts(Prices plain, EmbeddingRequest request) {
        return perUse[request.index()] == null ? plain : plain.plus(perUse[request.index()]);
    }

    /** The prices of the weight and the resources, multiplied: a start for better ones, and no bound. */
    DualPrices times(double factor) {
        DualPrices scaled = new DualPrices(problem, factor * perWeight, perCost);
        Arrays.setAll(scaled.perUnit, resource -> factor * perUnit[resource]);
        return scaled;
    }

    void priceMoves(double price) {
        perMove = price;
        constant += price * problem.maxMoves();
    }

    /** The profit, before its price, of any way but the request's current one. */
    double reward(EmbeddingRequest request) {
        return reward(request, request.current() != null);
    }

    private double reward(EmbeddingRequest request, boolean move) {
        return perWeight * request.weight() - perAdmission[request.index()]
                - (move ? perMove + perCost * problem.movePenalty() : 0);
    }

    double profit(EmbeddingRequest request, Candidate candidate) {
        return reward(request, request.movesTo(candidate)) - withCuts(prices, request).of(candidate);
    }

    /** The candidate's part in the objective, with the weight at its price. */
    double value(EmbeddingRequest request, Candidate candidate) {
        return perWeight * request.weight() - perCost * problem.cost(request, candidate);
    }

    /** The best of the known candidates and, where that is allowed, of rejection. */
    double bestProfit(EmbeddingRequest request) {
        double best = request.required() ? Double.NEGATIVE_INFINITY : 0;
        for (Candidate candidate : request.candidates()) {
            best = Math.max(best, profit(request, candidate));
        }
        return best;
    }
}
