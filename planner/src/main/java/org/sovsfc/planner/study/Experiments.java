package org.sovsfc.planner.study;

import java.util.Set;
import java.util.TreeSet;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.Method;
import org.sovsfc.engine.solve.Options;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.planner.console.Solved;
import org.sovsfc.planner.generate.Draw;
import org.sovsfc.planner.study.Run.Kind;

/** Runs all experiments on one draw after another, so that a study cut short is a whole study of fewer draws. */
final class Experiments {
    private final Design design;
    private final Options options;
    private final Results results;

    Experiments(Design design, Options options, Results results) {
        this.design = design;
        this.options = options;
        this.results = results;
    }

    void run(Draw draw, long seed) {
        Options seeded = options.toBuilder().seed(seed).build();
        sweep(draw, seeded.toBuilder().admissionOnly(true).build());
        design.methods.stream().distinct()
                .filter(method -> method != Method.LF_MILP || seed - design.seed < design.lfMilpDraws)
                .forEach(method -> compare(method, draw, seeded));
    }

    /** Sections VI-A and VI-B. */
    private void sweep(Draw draw, Options seeded) {
        Set<Double> loads = new TreeSet<>(design.loads);
        loads.add(results.baseLoad());
        for (double load : loads) {
            Scenario scenario = draw.scenario(load);
            results.add(Run.of(Kind.UNCONSTRAINED, design.method, load, seeded.seed(),
                    Solved.by(design.method.newSolver(), scenario.withoutSovereignty(), seeded)));
            results.add(Run.of(Kind.SOVEREIGN, design.method, load, seeded.seed(),
                    Solved.by(design.method.newSolver(), scenario, seeded)));
        }
    }

    /** Section VI-C. One solver does both solves, so that it can keep its candidates. */
    private void compare(Method method, Draw draw, Options seeded) {
        double load = results.baseLoad();
        Solver solver = method.newSolver();
        results.add(Run.of(Kind.STATIC, method, load, seeded.seed(), Solved.by(solver, draw.scenario(load), seeded)));
        results.add(Run.of(Kind.CHURN, method, load, seeded.seed(),
                Solved.by(solver, draw.churned(load, design.churn), seeded)));
    }
}
