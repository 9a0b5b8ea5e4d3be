package org.sovsfc.planner.plan;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.whatif.WhatIf;
import org.sovsfc.planner.console.SolverFlags;
import org.sovsfc.planner.console.UserFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code whatif}: the options of the controller's {@code chains-whatif}, asked of a file. */
@Command(name = "whatif", description = "Shows the effect of a loss, of lifting sovereignty, or of more capacity.")
public final class WhatIfCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = "The output of chains-export, or a scenario to plan first.")
    private Path file;

    @Option(names = "--link", paramLabel = "A-B", description = "Lose a link, given by its ends or its id.")
    private List<String> links;

    @Option(names = {"--switch", "--node"}, paramLabel = "NODE", description = "Lose a switch.")
    private List<String> nodes;

    @Option(names = "--vnf", paramLabel = "VNF", description = "Lose a VNF.")
    private List<String> vnfs;

    @Option(names = "--zone", paramLabel = "ZONE", description = "Lose everything in a zone.")
    private List<String> zones;

    @Option(names = "--single-failures", description = "List the failures that leave a chain no compliant way.")
    private boolean singleFailures;

    @Option(names = "--sovereignty", description = "Compare with the same chains free of their zone rules.")
    private boolean sovereignty;

    @Option(names = "--capacity", description = "Say where more CPU or bandwidth would admit the most.")
    private boolean capacity;

    @Option(names = {"-j", "--json"}, description = "Print the answer as JSON.")
    private boolean json;

    @Mixin
    private SolverFlags solver;

    @Override
    public void run() {
        JsonObject question = question();
        JsonObject answer = WhatIf.run(UserFiles.read(file, ScenarioJson::read), question, solver.builder().build());
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.print(Json.rows(answer));
        } else {
            answer.getAsJsonArray("lines").forEach(line -> out.println(line.getAsString()));
        }
    }

    private JsonObject question() {
        JsonObject lose = new JsonObject();
        BiConsumer<String, List<String>> loss = (kind, names) -> {
            if (names != null) {
                lose.add(kind, Json.strings(names));
            }
        };
        loss.accept("links", links);
        loss.accept("nodes", nodes);
        loss.accept("vnfs", vnfs);
        loss.accept("zones", zones);
        if (Stream.of(!lose.isEmpty(), singleFailures, sovereignty, capacity).filter(asked -> asked).count() != 1) {
            throw new InputException("ask one question: what is lost (--link, --switch, --vnf, --zone), "
                    + "--single-failures, --sovereignty or --capacity");
        }
        JsonObject question = new JsonObject();
        if (!lose.isEmpty()) {
            question.add("lose", lose);
        } else if (singleFailures) {
            question.addProperty("ask", "single-failures");
        } else {
            question.addProperty("ask", sovereignty ? "sovereignty" : "capacity");
        }
        return question;
    }
}
