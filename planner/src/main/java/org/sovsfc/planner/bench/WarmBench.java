package org.sovsfc.planner.bench;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.console.VerifiedPlan;

/** Adaptive against two-phase lf-milp in one warm JVM, from scratch and under churn. */
final class WarmBench {
    private static final int REPEATS = 3;
    private static final int EPOCHS = 20;

    private final double lfMilpSeconds;
    private final PrintWriter err;

    WarmBench(double lfMilpSeconds, PrintWriter err) {
        this.lfMilpSeconds = lfMilpSeconds;
        this.err = err;
    }

    String run(List<BenchScenario> cases) {
        err.println("warming up");
        cases.forEach(WarmBench::churn);
        TextTable table = new TextTable("scenario", "admitted", "lf-milp admitted", "cost over lf-milp", "lf-milp s",
                "adaptive ms", "times as fast", "churn ms", "median", "optimal", "times as fast");
        double[] totals = new double[3];
        boolean anyStopped = false;
        for (BenchScenario one : cases) {
            err.println(one.name + ": adaptive and lf-milp");
            List<VerifiedPlan> fresh = IntStream.range(0, REPEATS)
                    .mapToObj(i -> VerifiedPlan.by(SolverMethod.ADAPTIVE.newSolver(), one.scenario,
                            SolverOptions.DEFAULT))
                    .collect(Collectors.toList());
            List<VerifiedPlan> churned = churn(one);
            VerifiedPlan exact = VerifiedPlan.by(SolverMethod.LF_MILP.newSolver(), one.scenario,
                    SolverOptions.builder().timeLimitSeconds(lfMilpSeconds).build());
            boolean stopped = exact.seconds() >= lfMilpSeconds;
            anyStopped |= stopped;
            double[] seconds = {Math.min(exact.seconds(), lfMilpSeconds), median(fresh),
                churned.stream().mapToDouble(VerifiedPlan::seconds).average().orElseThrow()};
            Arrays.setAll(totals, i -> totals[i] + seconds[i]);
            long optimal = churned.stream().filter(solved -> solved.plan().optimal(solved.scenario())).count();
            table.add(one.name, fresh.get(0).plan().admitted().size(), exact.plan().admitted().size(),
                    excess(fresh.get(0), exact), atLeast(stopped, "%.1f", seconds[0]), Math.round(1e3 * seconds[1]),
                    atLeast(stopped, "%.0f", seconds[0] / seconds[1]), Math.round(1e3 * seconds[2]),
                    Math.round(1e3 * median(churned)), optimal + "/" + EPOCHS,
                    atLeast(stopped, "%.0f", seconds[0] / seconds[2]));
        }
        table.add("together", "", "", "", atLeast(anyStopped, "%.1f", totals[0]), Math.round(1e3 * totals[1]),
                atLeast(anyStopped, "%.0f", totals[0] / totals[1]), Math.round(1e3 * totals[2]), "", "",
                atLeast(anyStopped, "%.0f", totals[0] / totals[2]));
        return "warm JVM: adaptive from scratch (median of " + REPEATS + "), and after replacing 1% of the chains (mean"
                + " of " + EPOCHS + " times in a row)\nTargets: 50 and 300 times as fast as lf-milp, which keeps"
                + " nothing between solves. \">\": its limit stopped it.\n" + table.text();
    }

    private static List<VerifiedPlan> churn(BenchScenario one) {
        Solver solver = SolverMethod.ADAPTIVE.newSolver();
        solver.solve(one.scenario, SolverOptions.DEFAULT);
        return one.churned(EPOCHS).stream().map(scenario -> VerifiedPlan.by(solver, scenario, SolverOptions.DEFAULT))
                .collect(Collectors.toList());
    }

    private static double median(List<VerifiedPlan> solves) {
        return solves.stream().mapToDouble(VerifiedPlan::seconds).sorted().toArray()[solves.size() / 2];
    }

    private static String excess(VerifiedPlan adaptive, VerifiedPlan exact) {
        return adaptive.plan().admitted().size() != exact.plan().admitted().size() ? ""
                : BenchScenario.excess(adaptive.plan().cost(exact.scenario()), exact.plan().cost(exact.scenario()));
    }

    private static String atLeast(boolean stopped, String format, double number) {
        return (stopped ? ">" : "") + String.format(Locale.ROOT, format, number);
    }
}
