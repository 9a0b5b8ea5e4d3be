package org.sovsfc.planner.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.console.UserFiles;

/** The measurements that take in the whole process: starting Java, reading, solving, verifying and writing. */
final class ProcessBench {
    private static final int REPEATS = 3;
    private static final int MOST_CHAINS_FOR_TEN_SECONDS = 1000;
    private static final int CROWDING = 10;

    private final Path script;
    private final Path results;
    private final PrintWriter err;

    ProcessBench(Path script, Path results, PrintWriter err) {
        this.script = script;
        this.results = results;
        this.err = err;
    }

    String small(List<BenchScenario> cases) throws IOException, InterruptedException {
        TextTable table = new TextTable("scenario", "chains", "admitted", "reference", "optimal", "cost",
                "over reference",
                "process s");
        for (BenchScenario one : cases) {
            err.println(one.name + ": plan");
            List<PlanProcess> runs = new ArrayList<>();
            while (runs.size() < REPEATS) {
                runs.add(new PlanProcess(script, one.file, results.resolve(one.name + ".result.json")));
            }
            runs.sort(Comparator.comparingDouble(run -> run.seconds));
            PlanProcess run = runs.get(REPEATS / 2);
            String excess = run.number("admitted") != one.referenceAdmitted ? ""
                    : BenchScenario.excess(run.number("cost"), one.referenceCost);
            table.add(one.name, one.size(), run.number("admitted"), one.referenceAdmitted, run.summary.get("optimal"),
                    Math.round(run.number("cost")), excess, String.format(Locale.ROOT, "%.2f", run.seconds));
        }
        return "plan with default options, median of " + REPEATS + " processes\n"
                + "Targets: the reference admitted, optimal, cost at most 0.5% over, about 2 s.\n" + table.text();
    }

    /** @param cases smallest first; the last is also run with many times its chains */
    String large(List<BenchScenario> cases) throws IOException, InterruptedException {
        TextTable table = new TextTable("scenario", "chains", "limit s", "greedy", "admitted", "reference", "bound",
                "solve s",
                "process s", "peak MB");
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
        return "plan with a time limit, one process each\n"
                + "Targets: the reference admitted, under 2000 MB; with ten times the chains, more than greedy, under"
                + " 4000 MB.\n" + table.text();
    }

    private void measure(TextTable table, String name, Path file, int seconds, double reference)
            throws IOException, InterruptedException {
        err.println(name + ": plan for " + seconds + " s");
        PlanProcess greedy = new PlanProcess(script, file, results.resolve(name + ".greedy.json"), "--method=greedy");
        PlanProcess run = new PlanProcess(script, file, results.resolve(name + ".result.json"),
                "--time-limit=" + seconds);
        table.add(name, run.number("chains"), seconds, greedy.number("admitted"), run.number("admitted"), reference,
                run.number("upperBound"), String.format(Locale.ROOT, "%.1f", run.number("seconds")),
                String.format(Locale.ROOT, "%.1f", run.seconds), Math.round(run.peakMegabytes));
    }
}
