package org.sovsfc.engine.solve.methods;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.adaptive.AdaptiveSolver;
import org.sovsfc.engine.solve.greedy.GreedySolver;
import org.sovsfc.engine.solve.milp.CandidateSelectionSolver;
import org.sovsfc.engine.solve.milp.LinkFlowSolver;

/** The methods, under the names that users type. */
public enum SolverMethod {
    ADAPTIVE, CS_MILP, LF_MILP, GREEDY;

    public static SolverMethod parse(String typed) {
        String name = typed.strip().toLowerCase(Locale.ROOT).replace('_', '-');
        return Arrays.stream(values()).filter(method -> method.toString().equals(name)).findAny().orElseThrow(
                () -> new InputException("unknown method \"" + typed + "\"; the methods are "
                        + Arrays.stream(values()).map(SolverMethod::toString).collect(Collectors.joining(", "))));
    }

    public Solver newSolver() {
        switch (this) {
            case ADAPTIVE:
                return new AdaptiveSolver();
            case CS_MILP:
                return new CandidateSelectionSolver();
            case LF_MILP:
                return new LinkFlowSolver();
            default:
                return new GreedySolver();
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
