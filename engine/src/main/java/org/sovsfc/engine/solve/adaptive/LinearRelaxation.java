package org.sovsfc.engine.solve.adaptive;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Standby;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.ortools.Backend;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.CpuQuota;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/**
 * Equations 17 to 20 as a linear program over the candidates added so far. Clashes are left out,
 * and so is standby capacity until it is asked for.
 */
final class LinearRelaxation implements AutoCloseable {
    private final PhaseGoal goal;
    private final EmbeddingProblem problem;
    private final MPSolver solver = Backend.GLOP.create();
    private final MPObjective objective = solver.objective();
    private final MPConstraint[] requestRows;
    private final MPConstraint[] resourceRows;
    private final MPConstraint movesRow;
    private final MPConstraint weightRow;
    private final Map<CpuQuota, MPConstraint> quotaRows = new LinkedHashMap<>();
    private final Map<Candidate, Column> known = new IdentityHashMap<>();
    private final List<Column> columns = new ArrayList<>();
    private final CutRows cutRows;
    /** Whether the last solution has been cut off, so that the dual simplex method goes on from it. */
    private boolean cutOff;
    private double value;

    /** By arc, the variable for what its reserve grows by. Null while standby capacity is left out. */
    private Map<Integer, MPVariable> reserves;
    private final Map<Standby.Contingency, MPConstraint> standbyRows = new LinkedHashMap<>();

    LinearRelaxation(PhaseGoal goal, Assignment feasible) {
        this.goal = goal;
        problem = goal.problem;
        requestRows = new MPConstraint[problem.requests().size()];
        resourceRows = new MPConstraint[problem.graph().resourceCount()];
        movesRow = problem.limitsMoves() ? atMost(problem.maxMoves()) : null;
        weightRow = goal.cost ? atMost(1e-9 - goal.keptWeight / goal.weightUnit) : null;
        objective.setMaximization();
        cutRows = new CutRows(problem, solver);
        // All rows come first: GLOP starts afresh when it gets rows and columns at once.
        Arrays.setAll(resourceRows, resource -> Double.isFinite(problem.room(resource))
                ? atMost(problem.room(resource) / unit(resource)) : null);
        for (EmbeddingRequest request : problem.requests()) {
            requestRows[request.index()] = request.required() ? solver.makeConstraint(1, 1) : atMost(1);
            if (feasible.get(request) != null) {
                add(request, feasible.get(request));
            }
        }
    }

    private MPConstraint atMost(double limit) {
        return solver.makeConstraint(-MPSolver.infinity(), limit);
    }

    /** Adds a candidate that the request remembers, and says whether it was new here. */
    boolean add(EmbeddingRequest request, Candidate candidate) {
        if (known.containsKey(candidate)) {
            return false;
        }
        MPVariable column = solver.makeNumVar(0, MPSolver.infinity(), "");
        Column added = new Column(request, candidate, column);
        known.put(candidate, added);
        columns.add(added);
        cutRows.score(added);

        requestRows[request.index()].setCoefficient(column, 1);
        for (int i = 0; i < candidate.size(); i++) {
            int resource = candidate.resource(i);
            if (resourceRows[resource] != null) {
                resourceRows[resource].setCoefficient(column, candidate.amount(i) / unit(resource));
            }
        }
        if (reserves != null) {
            bookStandby(candidate, column);
        }
        quotaRows.forEach((quota, row) -> {
            if (quota.members().contains(request)) {
                row.setCoefficient(column, 1);
            }
        });
        if (movesRow != null && request.movesTo(candidate)) {
            movesRow.setCoefficient(column, 1);
        }
        if (goal.cost) {
            weightRow.setCoefficient(column, -request.weight() / goal.weightUnit);
        }
        objective.setCoefficient(column,
                (goal.cost ? -problem.cost(request, candidate) : request.weight()) / goal.unit);
        return true;
    }

    /** Adds the standby capacity of all candidates, now and later, and says whether that changed anything. */
    boolean includeStandby() {
        if (reserves != null) {
            return false;
        }
        reserves = new HashMap<>();
        columns.forEach(column -> bookStandby(column.way, column.variable));
        return !standbyRows.isEmpty();
    }

    private void bookStandby(Candidate candidate, MPVariable column) {
        for (Standby.Load load : candidate.standby().loads()) {
            int arc = load.when().arc();
            if (resourceRows[arc] != null) {
                standbyRows.computeIfAbsent(load.when(), when -> {
                    MPVariable reserve = reserves.computeIfAbsent(arc,
                            any -> solver.makeNumVar(0, MPSolver.infinity(), ""));
                    resourceRows[arc].setCoefficient(reserve, 1);
                    MPConstraint row = atMost(problem.fixed().unshared(when) / unit(arc));
                    row.setCoefficient(reserve, -1);
                    return row;
                }).setCoefficient(column, load.mbps() / unit(arc));
            }
        }
    }

    /** Scales a row so that its coefficients are near one. */
    private double unit(int resource) {
        return PhaseGoal.positive(problem.graph().capacity(resource) / 10);
    }

    /** Adds the quotas that the last solve exceeds, and says whether there are any. */
    boolean addQuotas() {
        double[] admitted = new double[requestRows.length];
        columns.forEach(column -> admitted[column.request.index()] += column.value);
        int before = quotaRows.size();
        for (CpuQuota quota : problem.quotas()) {
            if (!quotaRows.containsKey(quota) && quota.members().stream()
                    .mapToDouble(member -> admitted[member.index()]).sum() > quota.most() + 1e-3) {
                MPConstraint row = atMost(quota.most());
                quotaRows.put(quota, row);
                cutOff = true;
                columns.stream().filter(column -> quota.members().contains(column.request))
                        .forEach(column -> row.setCoefficient(column.variable, 1));
            }
        }
        return quotaRows.size() > before;
    }

    /** Adds the cuts that the last solve breaks, and says whether there are any. */
    boolean addCuts() {
        cutOff = cutRows.addBroken(columns);
        return cutOff;
    }

    /** The objective after the last solve. */
    double value() {
        return value;
    }

    /** The optimal prices; none if time ran out or the arithmetic failed. */
    Optional<DualPrices> solve(Deadline deadline) {
        MPSolver.ResultStatus status = Backend.GLOP.solve(solver, " use_dual_simplex:" + cutOff, 0, deadline);
        cutOff = false;
        if (deadline.passed() || status != MPSolver.ResultStatus.OPTIMAL) {
            return Optional.empty();
        }
        columns.forEach(column -> column.value = column.variable.solutionValue());
        value = objective.value() * goal.unit;

        DualPrices duals = goal.duals(price(weightRow) / goal.weightUnit);
        duals.priceMoves(price(movesRow));
        // The bound holds only if no reserve could be bought for less than its failures pay, whatever the rounding.
        double[] paid = new double[resourceRows.length];
        standbyRows.forEach((when, row) -> {
            duals.priceStandby(when, price(row) / unit(when.arc()));
            paid[when.arc()] += price(row);
        });
        for (int resource = 0; resource < resourceRows.length; resource++) {
            if (resourceRows[resource] != null) {
                duals.priceResource(resource, Math.max(paid[resource], price(resourceRows[resource])) / unit(resource));
            }
        }
        quotaRows.forEach((quota, row) -> {
            double price = price(row);
            duals.constant += price * quota.most();
            quota.members().forEach(member -> duals.perAdmission[member.index()] += price);
        });
        cutRows.price(duals, this::price);
        return Optional.of(duals);
    }

    private double price(MPConstraint row) {
        return row == null ? 0 : Math.max(0, row.dualValue()) * goal.unit;
    }

    /** Whether a candidate with this profit would improve on the last solve. */
    boolean improvedBy(EmbeddingRequest request, double profit) {
        return profit / goal.unit > requestRows[request.index()].dualValue() + 1e-7;
    }

    /** The candidates of which the last solve takes more than half, as far as they fit. */
    Assignment rounded() {
        Assignment assignment = new Assignment(problem);
        columns.stream().filter(column -> column.value > 0.501)
                .forEach(column -> assignment.admit(column.request, column.way));
        return assignment;
    }

    @Override
    public void close() {
        solver.delete();
    }
}
