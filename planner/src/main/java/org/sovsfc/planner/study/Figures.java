package org.sovsfc.planner.study;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.planner.study.StudyRun.Kind;

/** The paper's figures 4 to 7, drawn from our runs. */
final class Figures {
    private static final int VIOLIN_POINTS = 40;
    private static final double VIOLIN_WIDTH = 0.2;
    private static final List<Kind> PAIR = List.of(Kind.UNCONSTRAINED, Kind.SOVEREIGN);

    private final StudyResults results;

    Figures(StudyResults results) {
        this.results = results;
    }

    Chart pairedDraws() {
        List<Sample> samples = map(PAIR, kind -> results.sweep(kind, results.baseLoad(), StudyRun::admittedPercent));
        Chart chart = violins("Admission, draw by draw", map(PAIR, Figures::name), map(PAIR, Figures::name), samples);
        Sample penalty = results.penalty(results.baseLoad());
        int worst = penalty.argMax();
        chart.line("worst", 0, samples.get(0).get(worst), 1, samples.get(1).get(worst));
        chart.explain("worst", "largest loss: " + StudyResults.tenths(penalty.max()) + " pp");
        return chart;
    }

    Chart methodAdmission() {
        List<SolverMethod> methods = results.methods();
        return violins("Admission by method", map(methods, SolverMethod::toString), map(methods, method -> "static"),
                map(methods, method -> results.method(Kind.STATIC, method, StudyRun::admittedPercent)));
    }

    private static Chart violins(String title, List<String> names, List<String> styles, List<Sample> samples) {
        Chart chart = categories(title, names)
                .yAxis("chains admitted (%)", samples.stream().mapToDouble(Sample::min).min().orElse(0), 100);
        for (int draw = 0; draw < samples.stream().mapToInt(Sample::size).max().orElse(0); draw++) {
            int index = draw;
            chart.line("pair", IntStream.range(0, samples.size()).filter(x -> index < samples.get(x).size()).boxed()
                    .flatMapToDouble(x -> DoubleStream.of(x, samples.get(x).get(index))).toArray());
        }
        for (int x = 0; x < samples.size(); x++) {
            Sample sample = samples.get(x);
            if (sample.deviation() > 1e-9) {
                chart.line("violin " + styles.get(x), outline(x, sample));
            }
            for (int draw = 0; draw < sample.size(); draw++) {
                chart.dot("faint " + styles.get(x), x, sample.get(draw));
            }
            chart.line("mean", x - VIOLIN_WIDTH, sample.mean(), x + VIOLIN_WIDTH, sample.mean());
            chart.label("mean", x + VIOLIN_WIDTH, sample.mean(), StudyResults.tenths(sample.mean()));
        }
        chart.explain("mean", "mean");
        chart.explain("pair", "one draw");
        return chart;
    }

    /** A Gaussian kernel density with Silverman's bandwidth, mirrored about {@code x}. */
    private static double[] outline(int x, Sample sample) {
        double bandwidth = 1.06 * sample.deviation() * Math.pow(sample.size(), -0.2);
        double[] ys = IntStream.range(0, VIOLIN_POINTS)
                .mapToDouble(i -> sample.min() + i * (sample.max() - sample.min()) / (VIOLIN_POINTS - 1)).toArray();
        double[] density = Arrays.stream(ys).map(y -> IntStream.range(0, sample.size())
                .mapToDouble(i -> Math.exp(-Math.pow((y - sample.get(i)) / bandwidth, 2) / 2)).sum()).toArray();
        double scale = VIOLIN_WIDTH / new Sample(density).max();
        DoubleStream.Builder xy = DoubleStream.builder();
        for (int i = 0; i < VIOLIN_POINTS; i++) {
            xy.add(x + density[i] * scale).add(ys[i]);
        }
        for (int i = VIOLIN_POINTS - 1; i >= 0; i--) {
            xy.add(x - density[i] * scale).add(ys[i]);
        }
        return xy.build().toArray();
    }

    Chart admissionByLoad() {
        return pairByLoad("Admission by load", "chains admitted (%)", StudyRun::admittedPercent);
    }

    Chart cpuByLoad() {
        return pairByLoad("CPU load of the hosting nodes", "CPU in use (%)", StudyRun::cpuPercent);
    }

    private Chart pairByLoad(String title, String unit, ToDoubleFunction<StudyRun> measure) {
        Chart chart = loads(title).yAxis(unit, 0, 100);
        PAIR.forEach(kind -> series(chart, name(kind), load -> results.sweep(kind, load, measure)));
        return chart;
    }

    Chart penaltyByLoad() {
        var ends = results.loads().stream().map(results::penalty).flatMapToDouble(Figures::interval)
                .summaryStatistics();
        Chart chart = loads("The sovereignty penalty")
                .yAxis("admission lost (pp)", Math.min(0, ends.getMin()), Math.max(1, ends.getMax()));
        series(chart, "penalty", results::penalty);
        return chart;
    }

    private void series(Chart chart, String name, DoubleFunction<Sample> atLoad) {
        chart.line(name, results.loads().stream()
                .flatMapToDouble(load -> DoubleStream.of(load, atLoad.apply(load).mean())).toArray());
        for (double load : results.loads()) {
            chart.line("bar " + name, interval(atLoad.apply(load)).flatMap(y -> DoubleStream.of(load, y)).toArray());
            chart.dot(name, load, atLoad.apply(load).mean());
        }
        chart.explain(name, name);
    }

    /** The confidence interval's ends, within what a difference of percentages can be. */
    private static DoubleStream interval(Sample sample) {
        double margin = sample.size() > 1 ? sample.margin() : 0;
        return DoubleStream.of(Math.max(sample.mean() - margin, Math.min(0, sample.min())),
                Math.min(sample.mean() + margin, 100));
    }

    Chart runTimes() {
        List<SolverMethod> methods = results.methods();
        List<Kind> kinds = List.of(Kind.STATIC, Kind.CHURN);
        ToDoubleFunction<StudyRun> seconds = run -> Math.max(run.seconds(), 1e-5);
        var all = methods.stream().flatMap(method -> kinds.stream().map(kind -> results.method(kind, method, seconds)))
                .flatMapToDouble(sample -> DoubleStream.of(sample.min(), sample.max())).summaryStatistics();
        Chart chart = categories("Run time by method", map(methods, SolverMethod::toString))
                .logAxis("seconds (log scale)", all.getMin(), all.getMax());
        for (Kind kind : kinds) {
            for (int column = 0; column < methods.size(); column++) {
                double x = column + (kind == Kind.STATIC ? -0.17 : 0.17);
                Sample sample = results.method(kind, methods.get(column), seconds);
                for (int draw = 0; draw < sample.size(); draw++) {
                    chart.dot("faint " + name(kind), x + ((draw + 2) % 5 - 2) * 0.03, sample.get(draw));
                }
                chart.line("mean", x - 0.13, sample.median(), x + 0.13, sample.median());
            }
            chart.explain(name(kind), kind == Kind.STATIC ? "from scratch" : "after churn");
        }
        chart.explain("mean", "median");
        return chart;
    }

    private static Chart categories(String title, List<String> names) {
        NavigableMap<Double, String> ticks = new TreeMap<>();
        names.forEach(name -> ticks.put((double) ticks.size(), name));
        return new Chart(title).xAxis("", ticks, 0.6);
    }

    private Chart loads(String title) {
        NavigableMap<Double, String> ticks = new TreeMap<>();
        results.loads().forEach(load -> ticks.put(load, Quantities.show(load)));
        return new Chart(title).xAxis("chains per node", ticks, ticks.lastKey() / 20);
    }

    private static String name(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return items.stream().map(function).collect(Collectors.toList());
    }
}
