package org.sovsfc.engine.solve.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.ClashGroups;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;
import org.sovsfc.engine.solve.problem.StandbyLimits;

/**
 * A selection problem in flat arrays, for the loops that read it millions of times. A column is a candidate or a
 * chain's rejection. A row is a limit that the columns could exceed: a resource, the moves, a clash, or an arc in
 * one failure.
 */
final class ColumnTable {
    final EmbeddingProblem problem;
    /** The columns of request i run from first[i] to first[i + 1]. */
    final int[] first;
    /** By column; the candidate of a rejection is null. */
    final Candidate[] candidate;
    final int[] owner;
    final double[] weight;
    final double[] cost;
    /** The entries of column j run from start[j] to start[j + 1]. */
    final int[] start;
    final int[] row;
    final double[] amount;
    /** By row; the resource is {@link Graph#NONE} for a row that is none. */
    final double[] limit;
    final int[] resource;
    final double[] meanAmount;
    final int movesRow;

    /** @param needed the requests that cannot be rejected if they have a candidate */
    ColumnTable(EmbeddingProblem problem, List<? extends Collection<Candidate>> lists,
                Predicate<EmbeddingRequest> needed) {
        this.problem = problem;
        first = new int[lists.size() + 1];
        List<Candidate> columns = new ArrayList<>();
        for (EmbeddingRequest request : problem.requests()) {
            if (!needed.test(request) || lists.get(request.index()).isEmpty()) {
                columns.add(null);
            }
            columns.addAll(lists.get(request.index()));
            first[request.index() + 1] = columns.size();
        }
        candidate = columns.toArray(new Candidate[0]);
        owner = new int[candidate.length];
        weight = new double[candidate.length];
        cost = new double[candidate.length];
        problem.requests().forEach(this::describeColumns);

        int[] contested = contested(lists);
        int[] rowOf = new int[problem.graph().resourceCount()];
        Arrays.fill(rowOf, Graph.NONE);
        List<Double> limits = new ArrayList<>();
        for (int contestedResource : contested) {
            rowOf[contestedResource] = limits.size();
            limits.add(problem.room(contestedResource));
        }
        movesRow = problem.limitsMoves() ? limits.size() : Graph.NONE;
        Map<Integer, Map<Integer, Double>> countedIn = otherRows(limits);
        limit = limits.stream().mapToDouble(most -> most).toArray();
        resource = Arrays.copyOf(contested, limit.length);
        Arrays.fill(resource, contested.length, limit.length, Graph.NONE);

        int entries = columns.stream().mapToInt(way -> way == null ? 0 : way.size()).sum()
                + countedIn.values().stream().mapToInt(Map::size).sum();
        start = new int[candidate.length + 1];
        row = new int[entries];
        amount = new double[entries];
        meanAmount = new double[limit.length];
        fillEntries(rowOf, countedIn);
    }

    private void describeColumns(EmbeddingRequest request) {
        for (int j = first[request.index()]; j < first[request.index() + 1]; j++) {
            owner[j] = request.index();
            weight[j] = candidate[j] == null ? 0 : request.weight();
            cost[j] = candidate[j] == null ? 0 : problem.cost(request, candidate[j]);
        }
    }

    /** The resources that would overflow if every chain took its worst candidate for them. */
    private int[] contested(List<? extends Collection<Candidate>> lists) {
        double[] total = new double[problem.graph().resourceCount()];
        double[] most = new double[total.length];
        int[] user = new int[total.length];
        for (int i = 0; i < lists.size(); i++) {
            for (Candidate way : lists.get(i)) {
                for (int k = 0; k < way.size(); k++) {
                    int used = way.resource(k);
                    double before = user[used] == i ? most[used] : 0;
                    user[used] = i;
                    most[used] = Math.max(before, way.amount(k));
                    total[used] += most[used] - before;
                }
            }
        }
        return IntStream.range(0, total.length).filter(used -> total[used] > problem.room(used)).toArray();
    }

    /** Adds the limits on moves, clashes and standby capacity, and returns by column and row what counts in them. */
    private Map<Integer, Map<Integer, Double>> otherRows(List<Double> limits) {
        Map<Integer, Map<Integer, Double>> countedIn = new HashMap<>();
        BiConsumer<Map<Integer, Double>, Double> addRow = (amounts, most) -> {
            amounts.forEach((j, each) -> countedIn.computeIfAbsent(j, key -> new LinkedHashMap<>())
                    .put(limits.size(), each));
            limits.add(most);
        };
        BiConsumer<List<Integer>, Integer> atMost = (columns, most) -> addRow.accept(
                columns.stream().collect(Collectors.toMap(j -> j, j -> 1.0, Double::sum)), (double) most);
        if (problem.limitsMoves()) {
            atMost.accept(IntStream.range(0, owner.length).filter(j -> request(j).movesTo(candidate[j])).boxed()
                    .collect(Collectors.toList()), problem.maxMoves());
        }
        ClashGroups<Integer> clashes = new ClashGroups<>();
        StandbyLimits<Integer> standby = new StandbyLimits<>(problem);
        for (int j = 0; j < candidate.length; j++) {
            if (candidate[j] != null) {
                standby.note(j, request(j), candidate[j]);
            }
            for (int k = 0; candidate[j] != null && k < request(j).demand().stages(); k++) {
                clashes.note(j, request(j), k, candidate[j].vnf(k));
            }
        }
        clashes.drain(columns -> atMost.accept(columns, 1));
        standby.drain(addRow);
        return countedIn;
    }

    private void fillEntries(int[] rowOf, Map<Integer, Map<Integer, Double>> countedIn) {
        int next = 0;
        for (int j = 0; j < candidate.length; j++) {
            for (int k = 0; candidate[j] != null && k < candidate[j].size(); k++) {
                if (rowOf[candidate[j].resource(k)] != Graph.NONE && candidate[j].amount(k) > 0) {
                    row[next] = rowOf[candidate[j].resource(k)];
                    amount[next++] = candidate[j].amount(k);
                }
            }
            for (Map.Entry<Integer, Double> counting : countedIn.getOrDefault(j, Map.of()).entrySet()) {
                row[next] = counting.getKey();
                amount[next++] = counting.getValue();
            }
            start[j + 1] = next;
        }
        int[] count = new int[limit.length];
        for (int k = 0; k < next; k++) {
            meanAmount[row[k]] += (amount[k] - meanAmount[row[k]]) / ++count[row[k]];
        }
        Arrays.setAll(meanAmount, i -> PhaseGoal.positive(meanAmount[i]));
    }

    EmbeddingRequest request(int column) {
        return problem.requests().get(owner[column]);
    }

    double price(int ofRow, DualPrices duals) {
        return ofRow == movesRow ? duals.perMove : resource[ofRow] == Graph.NONE ? 0 : duals.worth(resource[ofRow]);
    }

    /** By request, the column that the assignment takes. */
    int[] columnsOf(Assignment assignment) {
        int[] columns = Arrays.copyOf(first, first.length - 1);
        for (int j = 0; j < candidate.length; j++) {
            if (candidate[j] == assignment.get(request(j))) {
                columns[owner[j]] = j;
            }
        }
        return columns;
    }

    /** The columns as far as they fit: first those of the chains that must stay, then the heaviest. */
    Assignment assignment(int[] columns) {
        Assignment assignment = new Assignment(problem);
        Arrays.stream(columns).filter(j -> candidate[j] != null).boxed()
                .sorted(Comparator.comparing((Integer j) -> !request(j).required())
                        .thenComparingDouble(j -> -weight[j]))
                .forEach(j -> assignment.admit(request(j), candidate[j]));
        return assignment;
    }
}
