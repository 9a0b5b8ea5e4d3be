package org.sovsfc.engine.solve.adaptive;

import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.milp.IntegerProgram;
import org.sovsfc.engine.solve.ortools.Backend;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.Incumbent;

/** What the two phases of one adaptive solve share. */
final class AdaptiveRun {
    /** The link-flow program is quick up to this many segments times arcs. */
    private static final int MOST_FLOWS = 1500;
    private static final int MOST_CHAINS_FOR_PROGRAMS = 250;

    final EmbeddingProblem problem;
    final Incumbent incumbent;
    final ColumnPricing pricing;
    final LocalSearch repair;
    final Random seeds;
    final int threads;

    private final OptionalDouble gap;

    AdaptiveRun(Incumbent incumbent, SolverOptions options) {
        this.incumbent = incumbent;
        problem = incumbent.best().problem();
        threads = options.threads();
        gap = options.gap();
        pricing = new ColumnPricing(problem, threads);
        repair = new LocalSearch(problem);
        seeds = new Random(options.seed());
    }

    /** Whether to go on after the usual effort. */
    boolean persists() {
        return gap.isPresent();
    }

    boolean heavyEnough() {
        return incumbent.within(gap.orElse(0));
    }

    double enoughWeight() {
        return (1 - gap.orElse(0)) * incumbent.bound();
    }

    /** Whether integer programs over candidates or placements are worth their time. */
    boolean small() {
        return problem.requests().size() <= MOST_CHAINS_FOR_PROGRAMS;
    }

    /** Whether even the link-flow program is. */
    boolean tiny() {
        return problem.requests().stream().mapToLong(request -> request.demand().stages() + 1).sum()
                * problem.graph().arcCount() <= MOST_FLOWS;
    }

    /** Builds the program over all ways, or over all placements, and uses it if time remains. */
    void overAll(boolean routes, Deadline deadline, Consumer<IntegerProgram> use) {
        try (IntegerProgram program = new IntegerProgram(problem, Backend.SAT)) {
            if (program.allowAll(routes, deadline)) {
                use.accept(program);
            }
        }
    }

    /** A limit in CP-SAT's own count of work, of which one unit takes about a second. */
    static String work(double units) {
        return "max_deterministic_time:" + units;
    }
}
