package org.sovsfc.planner.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.console.UserFiles;

/** The measurements that take in the whole process: starting Java, reading, solving, verifying and writing. */
final class ProcessBench {
    private static final int MOST_CHAINS_FOR_TEN_SECONDS = 1000;
    private static final int CROWDING = 10;

    private final Path script;
    private final Path results;
    private final int repeats;
    private final PrintWriter err;

    ProcessBench(Path script, Path results, int repeats, PrintWriter err) {
        this.script = script;
        this.results = results;
        this.repeats = repeats;
        this.err = err;
    }

    String small(List<BenchScenario> cases) throws IOException, InterruptedException {
        TextTable table = new TextTable("scenario", "chains", "admitted", "reference", "optimal", "cost",
                "over reference", "process s", "CPU s");
        for (BenchScenario one : cases) {
            err.println(one.name + ": plan");
            List<PlanProcess> runs = repeat(one.name, one.file);
            Spread admitted = summary(runs, "admitted");
            Spread cost = summary(runs, "cost");
            table.add(one.name, one.size(), admitted.show(0), one.referenceAdmitted,
                    runs.stream().allMatch(run -> run.summary.get("optimal").getAsBoolean()), cost.show(0),
                    admitted.median() != one.referenceAdmitted ? ""
                            : BenchScenario.excess(cost.median(), one.referenceCost),
                    new Spread(runs, run -> run.seconds).show(2), new Spread(runs, run -> run.cpuSeconds).show(2));
        }
        return "plan with default options, median (least-most) of " + repeats + " processes\n" + table.text();
    }

    /** @param cases smallest first; the last is also run with many times its chains */
    String large(List<BenchScenario> cases) throws IOException, InterruptedException {
        TextTable table = new TextTable("scenario", "chains", "limit s", "greedy", "admitted", "reference", "bound",
                "solve s", "process s", "CPU s", "peak MB");
        for (BenchScenario one : cases) {
            measure(table, one.name, one.file, one.size() <= MOST_CHAINS_FOR_TEN_SECONDS ? 10 : 60,
                    one.referenceAdmitted);
        }
        BenchScenario largest = cases.get(cases.size() - 1);
        if (CROWDING * largest.size() <= Limits.MAX_CHAINS) {
            String name = largest.name + "-x" + CROWDING;
            Path file = results.resolve(name + ".json");
            UserFiles.write(file, Json.rows(ScenarioJson.write(largest.repeated(CROWDING))));
            measure(table, name, file, 60, Double.NaN);
        }
        return "plan with a time limit, median (least-most) of " + repeats + " processes\n" + table.text();
    }

    private void measure(TextTable table, String name, Path file, int seconds, double reference)
            throws IOException, InterruptedException {
        err.println(name + ": plan for " + seconds + " s");
        PlanProcess greedy = new PlanProcess(script, file, results.resolve(name + ".greedy.json"), "--method=greedy");
        List<PlanProcess> runs = repeat(name, file, "--time-limit=" + seconds);
        table.add(name, greedy.number("chains"), seconds, greedy.number("admitted"), summary(runs, "admitted").show(0),
                reference, summary(runs, "upperBound").show(0), summary(runs, "seconds").show(1),
                new Spread(runs, run -> run.seconds).show(1), new Spread(runs, run -> run.cpuSeconds).show(1),
                new Spread(runs, run -> run.peakMegabytes).show(0));
    }

    private List<PlanProcess> repeat(String name, Path file, String... options)
            throws IOException, InterruptedException {
        List<PlanProcess> runs = new ArrayList<>();
        while (runs.size() < repeats) {
            runs.add(new PlanProcess(script, file, results.resolve(name + ".result.json"), options));
        }
        return runs;
    }

    private static Spread summary(List<PlanProcess> runs, String field) {
        return new Spread(runs, run -> run.number(field));
    }
}
