package org.sovsfc.engine.solve;

import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;

/** What a back end found for a program of binary variables. */
final class Answer {
    final boolean infeasible;
    /** On an objective that was maximised with no gap allowed; infinite if nothing was proved. */
    final double upperBound;
    /** By variable index; null if there is no solution. */
    private final double[] values;

    Answer(boolean infeasible, double upperBound, double[] values) {
        this.infeasible = infeasible;
        this.upperBound = upperBound;
        this.values = values;
    }

    static Answer of(MPSolver solver, MPSolver.ResultStatus status) {
        if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
            return new Answer(status == MPSolver.ResultStatus.INFEASIBLE, Double.POSITIVE_INFINITY, null);
        }
        MPObjective objective = solver.objective();
        return new Answer(false, status == MPSolver.ResultStatus.OPTIMAL ? objective.value() : objective.bestBound(),
                Arrays.stream(solver.variables()).mapToDouble(MPVariable::solutionValue).toArray());
    }

    boolean found() {
        return values != null;
    }

    boolean takes(MPVariable variable) {
        return values[variable.index()] > 0.5;
    }
}
