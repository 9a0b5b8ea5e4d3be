package org.sovsfc.engine.solve.ortools;

import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;

/** What a back end found for a program of binary variables. */
public final class MipSolution {
    private final boolean infeasible;
    private final double bound;
    /** By variable index; null if there is no solution. */
    private final double[] values;

    MipSolution(boolean infeasible, double bound, double[] values) {
        this.infeasible = infeasible;
        this.bound = bound;
        this.values = values;
    }

    public static MipSolution of(MPSolver solver, MPSolver.ResultStatus status) {
        if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
            return new MipSolution(status == MPSolver.ResultStatus.INFEASIBLE, Double.POSITIVE_INFINITY, null);
        }
        MPObjective objective = solver.objective();
        return new MipSolution(false,
                status == MPSolver.ResultStatus.OPTIMAL ? objective.value() : objective.bestBound(),
                Arrays.stream(solver.variables()).mapToDouble(MPVariable::solutionValue).toArray());
    }

    public boolean infeasible() {
        return infeasible;
    }

    /** On the objective, to within the gap that was allowed; infinite if nothing was proved. */
    public double bound() {
        return bound;
    }

    public boolean found() {
        return values != null;
    }

    public boolean takes(MPVariable variable) {
        return values[variable.index()] > 0.5;
    }
}
