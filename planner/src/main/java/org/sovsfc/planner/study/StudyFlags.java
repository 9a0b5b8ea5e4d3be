package org.sovsfc.planner.study;

import java.util.List;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.planner.console.NumberOption;
import picocli.CommandLine.Option;

/** How much of each experiment to run, as options. */
final class StudyFlags {
    @Option(names = "--draws", paramLabel = "N", converter = NumberOption.Count.class,
            description = "Scenarios drawn for each point.")
    int draws = 50;

    @Option(names = "--seed", paramLabel = "N", description = "The first draw's seed; the next ones count up.")
    long seed = 1;

    @Option(names = "--loads", paramLabel = "X", split = ",", converter = NumberOption.Positive.class,
            description = "Chains per node in the load sweep; --load is always among them.")
    List<Double> loads = List.of(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);

    @Option(names = "--method", paramLabel = "METHOD", description = "Solves the paired draws of the sweep.")
    SolverMethod method = SolverMethod.ADAPTIVE;

    @Option(names = "--methods", paramLabel = "METHOD", split = ",", description = "The methods to compare.")
    List<SolverMethod> methods = List.of(SolverMethod.values());

    @Option(names = "--lf-milp-draws", paramLabel = "N", converter = NumberOption.Count.class,
            description = "In the comparison, the slow lf-milp gets only the first N draws.")
    int lfMilpDraws = 3;

    @Option(names = "--churn", paramLabel = "SHARE", converter = NumberOption.Fraction.class,
            description = "Share of the chains replaced before the second solve; at least one chain is.")
    double churn = 0.01;
}
