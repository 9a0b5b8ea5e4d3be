package org.sovsfc.planner.study;

import java.util.Set;
import java.util.TreeSet;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.planner.console.VerifiedPlan;
import org.sovsfc.planner.generate.ScenarioGenerator;
import org.sovsfc.planner.study.StudyRun.Kind;

/** Runs all experiments on one draw after another, so that a study cut short is a whole study of fewer draws. */
final class Experiments {
    private final StudyFlags design;
    private final SolverOptions options;
    private final StudyResults results;

    Experiments(StudyFlags design, SolverOptions options, StudyResults results) {
        this.design = design;
        this.options = options;
        this.results = results;
    }

    void run(ScenarioGenerator draw, long seed) {
        SolverOptions seeded = options.toBuilder().seed(seed).build();
        sweep(draw, seeded.toBuilder().admissionOnly(true).build());
        // A solve that went on to its limit for the last of the cost would only time the limit.
        SolverOptions timed = seeded.toBuilder().gap(seeded.gap().stream().filter(gap -> gap > 0).findAny()).build();
        design.methods.stream().distinct()
                .filter(method -> method != SolverMethod.LF_MILP || seed - design.seed < design.lfMilpDraws)
                .forEach(method -> compare(method, draw, timed));
    }

    /** Sections VI-A and VI-B. */
    private void sweep(ScenarioGenerator draw, SolverOptions seeded) {
        Set<Double> loads = new TreeSet<>(design.loads);
        loads.add(results.baseLoad());
        for (double load : loads) {
            Scenario scenario = draw.scenario(load);
            results.add(StudyRun.of(Kind.UNCONSTRAINED, design.method, load, seeded.seed(),
                    VerifiedPlan.by(design.method.newSolver(), scenario.withoutSovereignty(), seeded)));
            results.add(StudyRun.of(Kind.SOVEREIGN, design.method, load, seeded.seed(),
                    VerifiedPlan.by(design.method.newSolver(), scenario, seeded)));
        }
    }

    /** Section VI-C. One solver does both solves, so that it can keep its candidates. */
    private void compare(SolverMethod method, ScenarioGenerator draw, SolverOptions seeded) {
        double load = results.baseLoad();
        Solver solver = method.newSolver();
        results.add(StudyRun.of(Kind.STATIC, method, load, seeded.seed(),
                VerifiedPlan.by(solver, draw.scenario(load), seeded)));
        results.add(StudyRun.of(Kind.CHURN, method, load, seeded.seed(),
                VerifiedPlan.by(solver, draw.churned(load, design.churn), seeded)));
    }
}
