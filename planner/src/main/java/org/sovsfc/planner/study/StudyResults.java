package org.sovsfc.planner.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.study.StudyRun.Kind;

/** The runs of a study, and the tables that sum them up. */
final class StudyResults {
    private final List<StudyRun> runs = new ArrayList<>();
    private final double baseLoad;

    StudyResults(double baseLoad) {
        this.baseLoad = baseLoad;
    }

    void add(StudyRun run) {
        runs.add(run);
    }

    double baseLoad() {
        return baseLoad;
    }

    List<Double> loads() {
        return runs.stream().map(StudyRun::load).distinct().sorted().collect(Collectors.toList());
    }

    List<SolverMethod> methods() {
        return of(Kind.STATIC).map(StudyRun::method).distinct().collect(Collectors.toList());
    }

    Sample sweep(Kind kind, double load, ToDoubleFunction<StudyRun> measure) {
        return new Sample(of(kind).filter(run -> run.load() == load).mapToDouble(measure).toArray());
    }

    Sample method(Kind kind, SolverMethod method, ToDoubleFunction<StudyRun> measure) {
        return new Sample(of(kind).filter(run -> run.method() == method).mapToDouble(measure).toArray());
    }

    /** The percentage points of admission that sovereignty costs in each draw. */
    Sample penalty(double load) {
        return sweep(Kind.UNCONSTRAINED, load, StudyRun::admittedPercent)
                .minus(sweep(Kind.SOVEREIGN, load, StudyRun::admittedPercent));
    }

    /** The paired solves that did not prove their admission optimal. */
    long unproven(double load) {
        return Stream.concat(of(Kind.UNCONSTRAINED), of(Kind.SOVEREIGN))
                .filter(run -> run.load() == load && !run.optimal()).count();
    }

    private Stream<StudyRun> of(Kind kind) {
        return runs.stream().filter(run -> run.kind() == kind);
    }

    TextTable runsTable() {
        TextTable table = new TextTable("experiment", "method", "load", "seed", "chains", "admitted", "upper bound",
                "optimal", "CPU load %", "seconds");
        runs.forEach(run -> table.add(run.kind().name().toLowerCase(Locale.ROOT), run.method(), run.load(), run.seed(),
                run.chains(), run.admitted(), run.upperBound(), run.optimal(), run.cpuPercent(), run.seconds()));
        return table;
    }

    TextTable loadTable() {
        TextTable table = new TextTable("load", "unconstrained %", "unconstrained ci95", "sovereign %",
                "sovereign ci95",
                "penalty pp", "penalty ci95", "worst pp", "unconstrained CPU %", "sovereign CPU %", "unproven");
        for (double load : loads()) {
            Sample free = sweep(Kind.UNCONSTRAINED, load, StudyRun::admittedPercent);
            Sample bound = sweep(Kind.SOVEREIGN, load, StudyRun::admittedPercent);
            Sample penalty = penalty(load);
            table.add(load, tenths(free.mean()), tenths(free.margin()), tenths(bound.mean()), tenths(bound.margin()),
                    tenths(penalty.mean()), tenths(penalty.margin()), tenths(penalty.max()),
                    tenths(sweep(Kind.UNCONSTRAINED, load, StudyRun::cpuPercent).mean()),
                    tenths(sweep(Kind.SOVEREIGN, load, StudyRun::cpuPercent).mean()), unproven(load));
        }
        return table;
    }

    /** Losses and speed-ups compare equal draws, since lf-milp may have had fewer than the others. */
    TextTable methodTable() {
        TextTable table = new TextTable("method", "draws", "admitted %", "ci95", "mean loss pp", "worst loss pp",
                "admitted after churn %", "static s", "churn s", "static speed-up", "churn speed-up");
        for (SolverMethod method : methods()) {
            Sample admitted = method(Kind.STATIC, method, StudyRun::admittedPercent);
            Sample loss = sweep(Kind.SOVEREIGN, baseLoad, StudyRun::admittedPercent).minus(admitted);
            table.add(method, admitted.size(), tenths(admitted.mean()), tenths(admitted.margin()), tenths(loss.mean()),
                    tenths(loss.max()), tenths(method(Kind.CHURN, method, StudyRun::admittedPercent).mean()),
                    method(Kind.STATIC, method, StudyRun::seconds).median(),
                    method(Kind.CHURN, method, StudyRun::seconds).median(),
                    tenths(speedUp(Kind.STATIC, method)), tenths(speedUp(Kind.CHURN, method)));
        }
        return table;
    }

    private double speedUp(Kind kind, SolverMethod method) {
        return method(kind, SolverMethod.LF_MILP, StudyRun::seconds).over(method(kind, method, StudyRun::seconds))
                .median();
    }

    static String tenths(double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.1f", value);
    }
}
