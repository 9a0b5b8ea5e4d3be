package org.sovsfc.engine.solve.adaptive;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sovsfc.engine.routing.Uses;
import org.sovsfc.engine.solve.cuts.PackingCut;
import org.sovsfc.engine.solve.cuts.PackingCuts;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;

/** The {@link PackingCut}s of a linear relaxation. */
final class CutRows {
    private final PackingCuts cuts;
    private final MPSolver solver;
    /** By resource. */
    private final Map<Integer, Map<PackingCut, MPConstraint>> rows = new TreeMap<>();

    CutRows(EmbeddingProblem problem, MPSolver solver) {
        this.solver = solver;
        cuts = new PackingCuts(problem);
    }

    /** Adds the cuts that the columns' values break, one at most for each resource, and says whether there are any. */
    boolean addBroken(List<Column> columns) {
        List<PackingCut> broken = broken(columns.stream().filter(column -> column.value > 1e-6)
                .collect(Collectors.toList()));
        add(broken, columns);
        return !broken.isEmpty();
    }

    private List<PackingCut> broken(List<Column> plan) {
        Map<Integer, Map<Integer, Double>> made = new TreeMap<>();
        for (Column column : plan) {
            uses(column, any -> true).forEach((resource, uses) -> uses.keySet().forEach(use ->
                    made.computeIfAbsent(resource, any -> new TreeMap<>()).merge(use, column.value, Double::sum)));
        }
        List<PackingCut> found = new ArrayList<>();
        made.forEach((resource, uses) -> cuts.find(resource, uses).ifPresent(found::add));
        return found;
    }

    /** By resource and use, how often the column makes it. */
    private Map<Integer, Map<Integer, Integer>> uses(Column column, IntPredicate wanted) {
        Map<Integer, Map<Integer, Integer>> uses = new HashMap<>();
        Uses.forEach(column.way, (use, resource) -> {
            if (wanted.test(resource)) {
                uses.computeIfAbsent(resource, any -> new TreeMap<>())
                        .merge(cuts.firstUse(column.request) + use, 1, Integer::sum);
            }
        });
        return uses;
    }

    private void add(List<PackingCut> found, List<Column> columns) {
        Map<Integer, Map<PackingCut, MPConstraint>> added = new TreeMap<>();
        found.forEach(cut -> added.computeIfAbsent(cut.resource(), any -> new LinkedHashMap<>())
                .put(cut, solver.makeConstraint(-MPSolver.infinity(), 1)));
        columns.forEach(column -> score(column, added));
        added.forEach((resource, own) -> rows.computeIfAbsent(resource, any -> new LinkedHashMap<>()).putAll(own));
    }

    void score(Column column) {
        if (!rows.isEmpty()) {
            score(column, rows);
        }
    }

    private void score(Column column, Map<Integer, Map<PackingCut, MPConstraint>> in) {
        uses(column, in::containsKey).forEach((resource, uses) -> in.get(resource).forEach((cut, row) -> {
            double score = uses.keySet().stream().mapToDouble(use -> cut.score(use, uses.get(use))).sum();
            if (score > 0) {
                row.setCoefficient(column.variable, score);
            }
        }));
    }

    void price(DualPrices duals, ToDoubleFunction<MPConstraint> price) {
        Map<PackingCut, Double> prices = new LinkedHashMap<>();
        rows.values().forEach(own -> own.forEach((cut, row) -> prices.put(cut, price.applyAsDouble(row))));
        prices.values().removeIf(each -> each <= 0);
        duals.priceCuts(cuts, prices);
    }
}
