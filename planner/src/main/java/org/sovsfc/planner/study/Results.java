package org.sovsfc.planner.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.solve.Method;
import org.sovsfc.planner.console.Table;
import org.sovsfc.planner.study.Run.Kind;

/** The runs of a study, and the tables that sum them up. */
final class Results {
    private final List<Run> runs = new ArrayList<>();
    private final double baseLoad;

    Results(double baseLoad) {
        this.baseLoad = baseLoad;
    }

    void add(Run run) {
        runs.add(run);
    }

    double baseLoad() {
        return baseLoad;
    }

    List<Double> loads() {
        return runs.stream().map(Run::load).distinct().sorted().collect(Collectors.toList());
    }

    List<Method> methods() {
        return of(Kind.STATIC).map(Run::method).distinct().collect(Collectors.toList());
    }

    Sample sweep(Kind kind, double load, ToDoubleFunction<Run> measure) {
        return new Sample(of(kind).filter(run -> run.load() == load).mapToDouble(measure).toArray());
    }

    Sample method(Kind kind, Method method, ToDoubleFunction<Run> measure) {
        return new Sample(of(kind).filter(run -> run.method() == method).mapToDouble(measure).toArray());
    }

    /** The percentage points of admission that sovereignty costs in each draw. */
    Sample penalty(double load) {
        return sweep(Kind.UNCONSTRAINED, load, Run::admittedPercent)
                .minus(sweep(Kind.SOVEREIGN, load, Run::admittedPercent));
    }

    /** The paired solves that did not prove their admission optimal. */
    long unproven(double load) {
        return Stream.concat(of(Kind.UNCONSTRAINED), of(Kind.SOVEREIGN))
                .filter(run -> run.load() == load && !run.optimal()).count();
    }

    private Stream<Run> of(Kind kind) {
        return runs.stream().filter(run -> run.kind() == kind);
    }

    Table runsTable() {
        Table table = new Table("experiment", "method", "load", "seed", "chains", "admitted", "upper bound", "optimal",
                "CPU load %", "seconds");
        runs.forEach(run -> table.add(run.kind().name().toLowerCase(Locale.ROOT), run.method(), run.load(), run.seed(),
                run.chains(), run.admitted(), run.upperBound(), run.optimal(), run.cpuPercent(), run.seconds()));
        return table;
    }

    Table loadTable() {
        Table table = new Table("load", "unconstrained %", "unconstrained ci95", "sovereign %", "sovereign ci95",
                "penalty pp", "penalty ci95", "worst pp", "unconstrained CPU %", "sovereign CPU %", "unproven");
        for (double load : loads()) {
            Sample free = sweep(Kind.UNCONSTRAINED, load, Run::admittedPercent);
            Sample bound = sweep(Kind.SOVEREIGN, load, Run::admittedPercent);
            Sample penalty = penalty(load);
            table.add(load, tenths(free.mean()), tenths(free.margin()), tenths(bound.mean()), tenths(bound.margin()),
                    tenths(penalty.mean()), tenths(penalty.margin()), tenths(penalty.max()),
                    tenths(sweep(Kind.UNCONSTRAINED, load, Run::cpuPercent).mean()),
                    tenths(sweep(Kind.SOVEREIGN, load, Run::cpuPercent).mean()), unproven(load));
        }
        return table;
    }

    /** Losses and speed-ups compare equal draws, since lf-milp may have had fewer than the others. */
    Table methodTable() {
        Table table = new Table("method", "draws", "admitted %", "ci95", "mean loss pp", "worst loss pp",
                "admitted after churn %", "static s", "churn s", "static speed-up", "churn speed-up");
        for (Method method : methods()) {
            Sample admitted = method(Kind.STATIC, method, Run::admittedPercent);
            Sample loss = sweep(Kind.SOVEREIGN, baseLoad, Run::admittedPercent).minus(admitted);
            table.add(method, admitted.size(), tenths(admitted.mean()), tenths(admitted.margin()), tenths(loss.mean()),
                    tenths(loss.max()), tenths(method(Kind.CHURN, method, Run::admittedPercent).mean()),
                    method(Kind.STATIC, method, Run::seconds).median(),
                    method(Kind.CHURN, method, Run::seconds).median(),
                    tenths(speedUp(Kind.STATIC, method)), tenths(speedUp(Kind.CHURN, method)));
        }
        return table;
    }

    private double speedUp(Kind kind, Method method) {
        return method(kind, Method.LF_MILP, Run::seconds).over(method(kind, method, Run::seconds)).median();
    }

    static String tenths(double value) {
        return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.1f", value);
    }
}
