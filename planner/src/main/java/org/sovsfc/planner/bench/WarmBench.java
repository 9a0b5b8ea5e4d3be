package org.sovsfc.planner.bench;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.console.VerifiedPlan;

/** Adaptive against two-phase lf-milp in one warm JVM, from scratch and under churn. */
final class WarmBench {
    private static final int EPOCHS = 20;

    private final int repeats;
    private final double lfMilpSeconds;
    private final PrintWriter err;

    WarmBench(int repeats, double lfMilpSeconds, PrintWriter err) {
        this.repeats = repeats;
        this.lfMilpSeconds = lfMilpSeconds;
        this.err = err;
    }

    String run(List<BenchScenario> cases) {
        err.println("warming up");
        cases.forEach(one -> solveInTurn(SolverMethod.ADAPTIVE.newSolver(), one.churned(EPOCHS)));
        List<Comparison> all = cases.stream().map(Comparison::new).collect(Collectors.toList());
        TextTable plans = new TextTable("scenario", "admitted", "lf-milp admitted", "cost over lf-milp",
                "optimal under churn");
        all.forEach(one -> one.addPlans(plans));
        return "warm JVM: one solve by lf-milp, which keeps nothing between solves, against adaptive from scratch and\n"
                + "under churn (the mean of " + EPOCHS + " solves in a row, each after 1% of the chains were"
                + " replaced).\nMedian (least-most) of " + repeats + ". \">\": its limit stopped lf-milp.\n"
                + plans.text() + "\nelapsed time\n" + times(all, Timing::seconds)
                + "\nCPU time\n" + times(all, Timing::cpuSeconds);
    }

    private static String times(List<Comparison> all, ToDoubleFunction<Timing> clock) {
        TextTable table = new TextTable("scenario", "lf-milp s", "adaptive ms", "times as fast", "churn ms",
                "times as fast");
        for (Comparison one : all) {
            String over = one.stopped() ? ">" : "";
            double exactMs = 1e3 * clock.applyAsDouble(one.exact);
            Spread fresh = new Spread(one.fresh, timing -> 1e3 * clock.applyAsDouble(timing));
            Spread churned = new Spread(one.churned, timing -> 1e3 * clock.applyAsDouble(timing) / EPOCHS);
            table.add(one.name, over + String.format(Locale.ROOT, "%.1f", exactMs / 1e3),
                    fresh.show(0), ratio(over, exactMs, fresh), churned.show(0), ratio(over, exactMs, churned));
        }
        return table.text();
    }

    /** Empty where the work took less than one tick of the CPU clock. */
    private static String ratio(String over, double exactMs, Spread adaptiveMs) {
        return adaptiveMs.median() > 0 ? over + Math.round(exactMs / adaptiveMs.median()) : "";
    }

    private static List<VerifiedPlan> solveInTurn(Solver solver, List<Scenario> scenarios) {
        return scenarios.stream().map(scenario -> VerifiedPlan.by(solver, scenario, SolverOptions.DEFAULT))
                .collect(Collectors.toList());
    }

    /** All solves of one scenario. */
    private final class Comparison {
        final String name;
        final List<Timing> fresh = new ArrayList<>();
        final List<Timing> churned = new ArrayList<>();
        final Timing exact;

        Comparison(BenchScenario one) {
            name = one.name;
            err.println(name + ": adaptive and lf-milp");
            List<Scenario> epochs = one.churned(EPOCHS);
            for (int i = 0; i < repeats; i++) {
                Solver solver = SolverMethod.ADAPTIVE.newSolver();
                fresh.add(new Timing(() -> solveInTurn(solver, List.of(one.scenario))));
                churned.add(new Timing(() -> solveInTurn(solver, epochs)));
            }
            exact = new Timing(() -> List.of(VerifiedPlan.by(SolverMethod.LF_MILP.newSolver(), one.scenario,
                    SolverOptions.builder().timeLimitSeconds(lfMilpSeconds).build())));
        }

        boolean stopped() {
            return exact.seconds() >= lfMilpSeconds;
        }

        void addPlans(TextTable table) {
            VerifiedPlan adaptive = fresh.get(0).plans.get(0);
            VerifiedPlan reference = exact.plans.get(0);
            int admitted = adaptive.plan().admitted().size();
            String excess = admitted != reference.plan().admitted().size() ? "" : BenchScenario.excess(
                    adaptive.plan().cost(adaptive.scenario()), reference.plan().cost(reference.scenario()));
            Stream<VerifiedPlan> churn = churned.get(0).plans.stream();
            table.add(name, admitted, reference.plan().admitted().size(), excess,
                    churn.filter(solved -> solved.plan().optimal(solved.scenario())).count() + "/" + EPOCHS);
        }
    }

    /** Some solves, and what they took together. The CPU time is the whole JVM's, so it includes their verification. */
    private static final class Timing {
        final List<VerifiedPlan> plans;
        private final Duration cpu;

        Timing(Supplier<List<VerifiedPlan>> solves) {
            Duration before = cpuSoFar();
            plans = solves.get();
            cpu = cpuSoFar().minus(before);
        }

        private static Duration cpuSoFar() {
            return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        }

        double seconds() {
            return plans.stream().mapToDouble(VerifiedPlan::seconds).sum();
        }

        double cpuSeconds() {
            return cpu.toNanos() / 1e9;
        }
    }
}
