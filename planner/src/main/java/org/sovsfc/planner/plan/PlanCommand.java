package org.sovsfc.planner.plan;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.explain.Explainer;
import org.sovsfc.engine.explain.Explanation;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ResultJson;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.questions.AnswerJson;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.planner.console.SolverFlags;
import org.sovsfc.planner.console.UserFiles;
import org.sovsfc.planner.console.VerifiedPlan;
import org.sovsfc.planner.report.PlanReport;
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
    private SolverMethod method = SolverMethod.ADAPTIVE;

    @Option(names = "--ignore-sovereignty", description = "Plan as if no chain had a zone rule.")
    private boolean ignoreSovereignty;

    @Option(names = "--protect", description = "Plan as if every chain asked for protection.")
    private boolean protect;

    @Option(names = "--explain", description = "For each rejected chain, find the smallest changes that admit it.")
    private boolean explain;

    @Option(names = "--why", paramLabel = "CHAIN", description = "The same for one chain; may be repeated.")
    private List<String> why;

    @Option(names = {"-o", "--output"}, paramLabel = "RESULT", description = "Write the result file.")
    private Path output;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page with the plan on a map.")
    private Path report;

    @Option(names = {"-j", "--json"}, description = "Print the result instead of the summary.")
    private boolean json;

    @Mixin
    private SolverFlags solver;

    @Option(names = "--seed", paramLabel = "N", description = "Decides greedy's order and other random choices.")
    private long seed = SolverOptions.DEFAULT.seed();

    @Override
    public void run() {
        Stream.of(output, report).filter(Objects::nonNull).forEach(each -> UserFiles.requireWritable(each, file));
        if (output != null && report != null
                && output.toAbsolutePath().normalize().equals(report.toAbsolutePath().normalize())) {
            throw new InputException(report + ": is the result file too; name another file");
        }
        Scenario read = PlannerInput.read(file, spec.commandLine().getErr());
        Scenario ruled = ignoreSovereignty ? read.withoutSovereignty() : read;
        Scenario scenario = !protect ? ruled : Scenario.of(ruled.network(), ruled.chains().stream()
                .map(chain -> chain.toBuilder().protection(Protection.REQUIRED).build()).collect(Collectors.toList()));
        List<String> ids = scenario.chains().stream().map(Chain::id).collect(Collectors.toList());
        List<String> asked = why == null ? List.of() : why;
        asked.stream().filter(id -> !ids.contains(id)).findFirst().ifPresent(id -> {
            throw new InputException("--why: " + Suggest.unknown("chain", id, ids));
        });
        PrintWriter out = spec.commandLine().getOut();
        try (ProgressReporter watch = new ProgressReporter(spec.commandLine().getErr())) {
            SolverOptions options = solver.builder().seed(seed).cancelled(watch::interrupted).build();
            VerifiedPlan solved = VerifiedPlan.by(method.newSolver(), scenario,
                    options.toBuilder().progress(watch::saw).build());
            watch.solved();
            JsonObject result = ResultJson.write(scenario, solved.plan(), solved.seconds());
            Scenario planned = Scenario.of(scenario.network(), scenario.chains(), solved.plan().admitted());
            List<Explanation> explanations = explain ? Explainer.explainAll(planned, options)
                    : asked.stream().map(id -> Explainer.explain(planned, id, options)).collect(Collectors.toList());
            if (!explanations.isEmpty()) {
                result.add("explanations", Json.array(explanations, AnswerJson::write));
            }
            if (output != null) {
                UserFiles.write(output, Json.rows(result));
            }
            PlanSummary summary = new PlanSummary(solved);
            if (report != null) {
                UserFiles.write(report, new PlanReport(solved).html(file.getFileName().toString(),
                        summary.outcome(method), summary.zones(), explanations));
            }
            out.print(json ? Json.rows(result) : summary.text(method, explanations));
            out.flush();
        }
    }
}
