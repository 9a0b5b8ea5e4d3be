package org.sovsfc.engine.routing;

import java.util.Map;

/** What a search minimises: a multiple of the embedding cost, plus a price for each unit of each resource. */
public final class Prices {
    /** The embedding cost alone. */
    public static final Prices COST = new Prices(1, null, Map.of(), UsePrices.NONE);

    final UsePrices perUse;

    private final double costWeight;
    private final double[] perUnit;
    private final Map<Standby.Contingency, Double> perStandbyMbps;

    private Prices(double costWeight, double[] perUnit, Map<Standby.Contingency, Double> perStandbyMbps,
                   UsePrices perUse) {
        this.perUse = perUse;
        this.perStandbyMbps = perStandbyMbps;
        this.costWeight = costWeight;
        this.perUnit = perUnit;
    }

    /** Nothing may be negative. The array, indexed by resource, is not copied. */
    public static Prices of(double costWeight, double[] perUnit) {
        return of(costWeight, perUnit, Map.of());
    }

    /** The same with prices for what detours put on an arc in one failure. The map is not copied either. */
    public static Prices of(double costWeight, double[] perUnit, Map<Standby.Contingency, Double> perStandbyMbps) {
        return new Prices(costWeight, perUnit, perStandbyMbps, UsePrices.NONE);
    }

    /** The same for one chain, whose uses cost extra. */
    public Prices plus(UsePrices extra) {
        return new Prices(costWeight, perUnit, perStandbyMbps, extra);
    }

    public double of(Candidate candidate) {
        double sum = costWeight * candidate.cost() + perUse.of(candidate);
        for (int i = 0; i < candidate.size(); i++) {
            sum += perUnit(candidate.resource(i)) * candidate.amount(i);
        }
        for (Standby.Load load : candidate.standby().loads()) {
            sum += perStandbyMbps(load.when()) * load.mbps();
        }
        return sum;
    }

    double perStandbyMbps(Standby.Contingency when) {
        return perStandbyMbps.getOrDefault(when, 0.0);
    }

    double perMbps(Graph graph, int arc) {
        return costWeight * graph.cost[arc] + perUnit(arc);
    }

    public double perUnit(int resource) {
        return perUnit == null || resource == Graph.NONE ? 0 : perUnit[resource];
    }

    /** The part of a way's price that all ways of its chain have. */
    double ofQuotas(Demand demand) {
        return demand.quotaUse().isEmpty() ? 0 : of(demand.quotaUse());
    }

    /** For each crossing, so without any fee. */
    double ofArc(Demand demand, int arc) {
        double cost = costWeight * demand.rateMbps() * demand.graph.cost[arc];
        return perUnit == null ? cost : cost + perUnit[arc] * demand.mbps + perUse.of(Uses.REQUESTS, arc)
                + (demand.replyMbps == 0 ? 0
                : perUnit[arc ^ 1] * demand.replyMbps + perUse.of(Uses.REPLIES, arc ^ 1));
    }

    double ofCopy(Demand demand, int arc) {
        return demand.rateMbps() * (costWeight * Candidate.BRANCH_COST * demand.graph.cost[arc] + perUnit(arc));
    }

    double ofVisit(Demand demand, int stage, int vnf) {
        double price = perUnit(demand.graph.pool(vnf)) * demand.cpu(stage)
                + perUnit(demand.graph.port(vnf)) * demand.rateMbps()
                + perUse.of(Uses.FIRST_STAGE + stage, demand.graph.pool(vnf));
        Map<Integer, Double> named = demand.namedUse(stage, vnf);
        return named.isEmpty() ? price : price + of(named);
    }

    private double of(Map<Integer, Double> amounts) {
        return amounts.entrySet().stream().mapToDouble(use -> perUnit(use.getKey()) * use.getValue()).sum();
    }
}
