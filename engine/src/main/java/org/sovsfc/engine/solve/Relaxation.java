package org.sovsfc.engine.solve;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sovsfc.engine.routing.Candidate;

/**
 * Equations 17 to 20 as a linear program over the candidates added so far. It maximises the weight, or, given a
 * weight to keep, minus the cost. Clashes are left out. Rows are made on first use and scaled to a limit of one.
 */
final class Relaxation implements AutoCloseable {
    private final Problem problem;
    private final MPSolver solver = Backend.GLOP.create();
    private final MPObjective objective = solver.objective();
    private final MPConstraint[] requestRows;
    private final MPConstraint[] resourceRows;
    private final MPConstraint movesRow;
    private final MPConstraint weightRow;
    private final Map<Candidate, MPVariable> columns = new IdentityHashMap<>();
    private final double weightUnit;
    private final double costUnit;
    private final OptionalDouble keptWeight;

    Relaxation(Assignment feasible, OptionalDouble keptWeight) {
        problem = feasible.problem;
        this.keptWeight = keptWeight;
        requestRows = new MPConstraint[problem.requests.size()];
        resourceRows = new MPConstraint[problem.graph.resourceCount()];
        weightUnit = positive(feasible.weight() / feasible.admitted());
        costUnit = positive(feasible.cost() / feasible.admitted());
        movesRow = problem.maxMoves < requestRows.length ? solver.makeConstraint(-MPSolver.infinity(), problem.maxMoves)
                : null;
        weightRow = keptWeight.isEmpty() ? null
                : solver.makeConstraint(keptWeight.getAsDouble() / weightUnit - 1e-9, MPSolver.infinity());
        objective.setMaximization();
        for (Request request : problem.requests) {
            if (feasible.get(request) != null) {
                add(request, feasible.get(request));
            }
        }
    }

    private static double positive(double unit) {
        return unit > 0 ? unit : 1;
    }

    /** Adds a candidate that the request remembers, and says whether it was new here. */
    boolean add(Request request, Candidate candidate) {
        if (columns.containsKey(candidate)) {
            return false;
        }
        MPVariable column = solver.makeNumVar(0, MPSolver.infinity(), "");
        columns.put(candidate, column);
        if (requestRows[request.index] == null) {
            requestRows[request.index] = solver.makeConstraint(request.required ? 1 : -MPSolver.infinity(), 1);
        }
        requestRows[request.index].setCoefficient(column, 1);
        for (int i = 0; i < candidate.size(); i++) {
            int resource = candidate.resource(i);
            double capacity = problem.graph.capacity(resource);
            if (capacity < Double.POSITIVE_INFINITY) {
                if (resourceRows[resource] == null) {
                    resourceRows[resource] =
                            solver.makeConstraint(-MPSolver.infinity(), free(resource) / unit(resource));
                }
                resourceRows[resource].setCoefficient(column, candidate.amount(i) / unit(resource));
            }
        }
        if (movesRow != null && request.movesTo(candidate)) {
            movesRow.setCoefficient(column, 1);
        }
        if (weightRow == null) {
            objective.setCoefficient(column, request.weight / weightUnit);
        } else {
            weightRow.setCoefficient(column, request.weight / weightUnit);
            objective.setCoefficient(column, -problem.cost(request, candidate) / costUnit);
        }
        return true;
    }

    private double unit(int resource) {
        return positive(problem.graph.capacity(resource) / 10);
    }

    private double free(int resource) {
        return Math.max(0, problem.fixed.free(resource));
    }

    /** The optimal prices; none if time ran out or the arithmetic failed. */
    Optional<Duals> solve(Deadline deadline) {
        if (Backend.GLOP.solve(solver, System.getProperty("glop", ""), 0, deadline) != MPSolver.ResultStatus.OPTIMAL) {
            return Optional.empty();
        }
        double scale = scale();
        double[] perUnit = new double[resourceRows.length];
        double constant = 0;
        for (int resource = 0; resource < perUnit.length; resource++) {
            if (resourceRows[resource] != null) {
                perUnit[resource] = Math.max(0, resourceRows[resource].dualValue()) * scale / unit(resource);
                constant += perUnit[resource] * free(resource);
            }
        }
        double perMove = movesRow == null ? 0 : Math.max(0, movesRow.dualValue()) * scale;
        constant += perMove * problem.maxMoves;
        if (weightRow == null) {
            return Optional.of(new Duals(1, 0, perMove, perUnit, constant));
        }
        double perWeight = Math.max(0, -weightRow.dualValue()) * scale / weightUnit;
        return Optional.of(new Duals(perWeight, 1, perMove + problem.movePenalty(), perUnit,
                constant - perWeight * keptWeight.getAsDouble()));
    }

    /** The size of one chain's part in the objective. */
    double scale() {
        return weightRow == null ? weightUnit : costUnit;
    }

    /** The objective of the last solve. */
    double value() {
        return objective.value() * scale();
    }

    /** How much of the candidate the last solve takes. */
    double share(Candidate candidate) {
        MPVariable column = columns.get(candidate);
        return column == null ? 0 : column.solutionValue();
    }

    /** The profit that a further candidate must beat to improve on the last solve. */
    double profitToBeat(Request request) {
        return requestRows[request.index] == null ? 0 : requestRows[request.index].dualValue() * scale();
    }

    long iterations() {
        return solver.iterations();
    }

    int size() {
        return columns.size();
    }

    @Override
    public void close() {
        solver.delete();
    }
}
