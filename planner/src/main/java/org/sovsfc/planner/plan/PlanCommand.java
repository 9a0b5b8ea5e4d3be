package org.sovsfc.planner.plan;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ResultJson;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.Method;
import org.sovsfc.engine.solve.Options;
import org.sovsfc.planner.console.Solved;
import org.sovsfc.planner.console.SolverOptions;
import org.sovsfc.planner.console.UserFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code plan}: solves a scenario. */
@Command(name = "plan", description = "Admits as many of a scenario's chains as can be, at the least cost.")
public final class PlanCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = "A scenario file, or - for stdin.")
    private Path file;

    @Option(names = "--method", paramLabel = "METHOD", description = "One of ${COMPLETION-CANDIDATES}.")
    private Method method = Method.ADAPTIVE;

    @Option(names = "--ignore-sovereignty", description = "Plan as if no chain had a zone rule.")
    private boolean ignoreSovereignty;

    @Option(names = {"-o", "--output"}, paramLabel = "RESULT", description = "Write the result file.")
    private Path output;

    @Option(names = {"-j", "--json"}, description = "Print the result instead of the summary.")
    private boolean json;

    @Mixin
    private SolverOptions solver;

    @Option(names = "--seed", paramLabel = "N", description = "Decides greedy's order and other random choices.")
    private long seed = Options.DEFAULT.seed();

    @Override
    public void run() {
        if (output != null) {
            UserFiles.requireWritable(output, file);
        }
        Scenario read = UserFiles.read(file, ScenarioJson::read);
        Scenario scenario = ignoreSovereignty ? read.withoutSovereignty() : read;
        PrintWriter out = spec.commandLine().getOut();
        try (Watch watch = new Watch(spec.commandLine().getErr())) {
            Options options = solver.builder().seed(seed).cancelled(watch::interrupted).build();
            Solved solved = Solved.by(method.newSolver(), scenario, options.toBuilder().progress(watch::saw).build());
            watch.solved();
            JsonObject result = ResultJson.write(scenario, solved.plan(), solved.seconds());
            if (output != null) {
                UserFiles.write(output, Json.rows(result));
            }
            out.print(json ? Json.rows(result) : new Summary(solved).text(method));
            out.flush();
        }
    }
}
