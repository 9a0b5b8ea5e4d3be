package org.sovsfc.planner.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.planner.console.SolverFlags;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.console.UserFiles;
import org.sovsfc.planner.generate.GeneratorFlags;
import org.sovsfc.planner.generate.ScenarioGenerator;
import org.sovsfc.planner.generate.TopologyArgument;
import org.sovsfc.planner.topology.Topology;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code study}: the paper's experiments on one topology. */
@Command(name = "study", description = "Runs the paper's experiments on a topology; writes CSV and an HTML report.")
public final class StudyCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "TOPOLOGY", description = TopologyArgument.HELP)
    private Path file;

    @Option(names = {"-o", "--output"}, paramLabel = "FOLDER", description = "Where to write.")
    private Path folder = Path.of("study");

    @Mixin
    private StudyFlags design;

    @Mixin
    private SolverFlags solver;

    @Mixin
    private GeneratorFlags parameters;

    @Override
    public void run() {
        if (design.methods.isEmpty()) {
            throw new InputException("--methods needs at least one method");
        }
        Topology topology = TopologyArgument.read(file);
        // Drawing the largest scenario finds unusable parameters before anything is written.
        new ScenarioGenerator(topology, parameters, design.seed)
                .scenario(design.loads.stream().reduce(parameters.load(), Math::max));
        UserFiles.createFolder(folder);
        UserFiles.requireWritable(folder.resolve("report.html"), file);
        PrintWriter err = spec.commandLine().getErr();
        parameters.assumptions(topology).forEach(assumption -> err.println("Assumed: " + assumption));
        err.println("Running " + design.draws + " draws. The files in " + folder + " are updated after each.");
        StudyResults results = new StudyResults(parameters.load());
        SolverOptions options = solver.builder().build();
        Experiments experiments = new Experiments(design, options, results);
        long start = System.nanoTime();
        for (int done = 1; done <= design.draws; done++) {
            long seed = design.seed + done - 1;
            experiments.run(new ScenarioGenerator(topology, parameters, seed), seed);
            write(topology, results);
            err.printf(Locale.ROOT, "%5.0f s  draw %d of %d%n", (System.nanoTime() - start) / 1e9, done, design.draws);
        }
        spec.commandLine().getOut().println(String.join("\n", results.loadTable().text(),
                results.methodTable().text(), StudyReport.finding(results),
                "Report: " + folder.resolve("report.html")));
    }

    private void write(Topology topology, StudyResults results) {
        TextTable settings = settings(topology);
        Map.of("runs.csv", results.runsTable(), "loads.csv", results.loadTable(), "methods.csv", results.methodTable(),
                "settings.csv", settings).forEach((name, table) -> UserFiles.write(folder.resolve(name), table.csv()));
        UserFiles.write(folder.resolve("report.html"),
                StudyReport.html(file.getFileName().toString(), results, settings, parameters.assumptions(topology)));
    }

    private TextTable settings(Topology topology) {
        TextTable table = new TextTable("setting", "value", "meaning");
        table.add("topology", file.getFileName(),
                topology.sites().size() + " nodes and " + topology.edges().size() + " links.");
        for (OptionSpec option : spec.options()) {
            Object value = option.getValue();
            if (!option.usageHelp() && !option.versionHelp() && !(value instanceof Path)) {
                Stream<?> values = value instanceof List ? ((List<?>) value).stream() : Stream.ofNullable(value);
                table.add(option.longestName().substring(2),
                        values.map(TextTable::show).collect(Collectors.joining(", ")),
                        option.description()[0].replace("%%", "%"));
            }
        }
        return table;
    }
}
