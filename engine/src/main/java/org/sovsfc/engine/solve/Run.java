package org.sovsfc.engine.solve;

import java.util.Random;
import java.util.function.Consumer;

/** What the two phases of one adaptive solve share. */
final class Run {
    /** The link-flow program is quick up to this many segments times arcs. */
    private static final int MOST_FLOWS = 1500;
    private static final int MOST_CHAINS_FOR_PROGRAMS = 250;

    final Problem problem;
    final Incumbent incumbent;
    final Pricing pricing;
    final Repair repair;
    final Random seeds;
    final int threads;

    Run(Incumbent incumbent, Options options) {
        this.incumbent = incumbent;
        problem = incumbent.best().problem;
        threads = options.threads();
        pricing = new Pricing(problem, threads);
        repair = new Repair(problem);
        seeds = new Random(options.seed());
    }

    /** Whether integer programs over candidates or placements are worth their time. */
    boolean small() {
        return problem.requests.size() <= MOST_CHAINS_FOR_PROGRAMS;
    }

    /** Whether even the link-flow program is. */
    boolean tiny() {
        return problem.requests.stream().mapToLong(request -> request.demand.stages() + 1).sum()
                * problem.graph.arcCount() <= MOST_FLOWS;
    }

    /** Builds the program over all ways, or over all placements, and uses it if time remains. */
    void overAll(boolean routes, Deadline deadline, Consumer<Program> use) {
        try (Program program = new Program(problem, Backend.SAT)) {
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
