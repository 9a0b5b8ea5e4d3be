package org.sovsfc.engine.solve.adaptive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/**
 * Nearly optimal prices for the known candidates, where the linear program would take too long. Each chain takes its
 * most profitable column; the price of each row follows its recent overload, in steps that shrink.
 */
final class Subgradient {
    private static final int ITERATIONS = 200;
    /** What the last step is of the first. */
    private static final double SHRINK = 0.03;
    private static final double MOMENTUM = 0.7;

    private Subgradient() {
    }

    /** A first guess: all CPU at the price that would sell it out if any chain could run anywhere. */
    static DualPrices guess(PhaseGoal goal, double perWeight) {
        EmbeddingProblem problem = goal.problem;
        DualPrices duals = goal.duals(perWeight);
        int[] pools = IntStream.range(0, problem.graph().resourceCount())
                .filter(resource -> problem.graph().kind(resource) == Graph.Kind.CPU).toArray();
        double room = Arrays.stream(pools).mapToDouble(problem::room).sum();
        List<EmbeddingRequest> densestFirst = problem.requests().stream().filter(request -> request.cpu() > 0)
                .filter(request -> request.demand().viable())
                .sorted(Comparator.comparingDouble(request -> -request.weight() / request.cpu()))
                .collect(Collectors.toList());
        for (EmbeddingRequest request : densestFirst) {
            room -= request.cpu();
            if (room < 0) {
                for (int pool : pools) {
                    duals.priceResource(pool, 0.7 * duals.perWeight * request.weight() / request.cpu());
                }
                break;
            }
        }
        return duals;
    }

    /** @param firstStep as a share of a chain's reward; the price of the weight stays as it is */
    static DualPrices improve(PhaseGoal goal, DualPrices start, double firstStep, Deadline deadline) {
        EmbeddingProblem problem = goal.problem;
        ColumnTable table = new ColumnTable(problem,
                problem.requests().stream().map(request -> request.candidates()).collect(Collectors.toList()),
                EmbeddingRequest::required);
        double[] price = new double[table.limit.length];
        Arrays.setAll(price, i -> table.price(i, start));
        double[] drift = new double[price.length];
        double[] load = new double[price.length];
        for (int i = 0; i < ITERATIONS && !deadline.passed(); i++) {
            double step = firstStep * start.perWeight * goal.weightUnit * Math.pow(SHRINK, (double) i / ITERATIONS);
            choose(table, start, price, load);
            for (int row = 0; row < price.length; row++) {
                double overload = (load[row] - table.limit[row]) / Math.max(table.limit[row], table.meanAmount[row]);
                drift[row] = MOMENTUM * drift[row] + (1 - MOMENTUM) * Math.min(2, overload);
                price[row] = Math.max(0, price[row] + step * drift[row] / table.meanAmount[row]);
            }
        }
        DualPrices duals = goal.duals(start.perWeight);
        for (int row = 0; row < price.length; row++) {
            if (row == table.movesRow) {
                duals.priceMoves(price[row]);
            } else if (table.resource[row] != Graph.NONE) {
                duals.priceResource(table.resource[row], price[row]);
            }
        }
        return duals;
    }

    /** Fills in the load if each chain took its most profitable column. */
    private static void choose(ColumnTable table, DualPrices duals, double[] price, double[] load) {
        Arrays.fill(load, 0);
        for (int i = 0; i + 1 < table.first.length; i++) {
            int best = table.first[i];
            double most = Double.NEGATIVE_INFINITY;
            for (int j = table.first[i]; j < table.first[i + 1]; j++) {
                double profit = duals.perWeight * table.weight[j] - duals.perCost * table.cost[j];
                for (int k = table.start[j]; k < table.start[j + 1] && profit > most; k++) {
                    profit -= price[table.row[k]] * table.amount[k];
                }
                if (profit > most) {
                    most = profit;
                    best = j;
                }
            }
            for (int k = table.start[best]; k < table.start[best + 1]; k++) {
                load[table.row[k]] += table.amount[k];
            }
        }
    }
}
