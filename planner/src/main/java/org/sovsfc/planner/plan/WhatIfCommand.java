package org.sovsfc.planner.plan;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.questions.AnswerJson;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.whatif.NetworkElement;
import org.sovsfc.engine.whatif.NetworkElement.Kind;
import org.sovsfc.engine.whatif.WhatIf;
import org.sovsfc.engine.whatif.WhatIfAnswer;
import org.sovsfc.planner.console.SolverFlags;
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
    private List<String> links = new ArrayList<>();

    @Option(names = {"--switch", "--node"}, paramLabel = "NODE", description = "Lose a switch.")
    private List<String> nodes = new ArrayList<>();

    @Option(names = "--vnf", paramLabel = "VNF", description = "Lose a VNF.")
    private List<String> vnfs = new ArrayList<>();

    @Option(names = "--zone", paramLabel = "ZONE", description = "Lose everything in a zone.")
    private List<String> zones = new ArrayList<>();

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
        boolean lose = !Stream.of(links, nodes, vnfs, zones).allMatch(List::isEmpty);
        if (Stream.of(lose, singleFailures, sovereignty, capacity).filter(asked -> asked).count() != 1) {
            throw new InputException("ask one question: what is lost (--link, --switch, --vnf, --zone), "
                    + "--single-failures, --sovereignty or --capacity");
        }
        Scenario scenario = PlannerInput.read(file, spec.commandLine().getErr());
        SolverOptions options = solver.builder().build();
        List<NetworkElement> lost = new ArrayList<>();
        BiConsumer<Kind, List<String>> loss = (kind, names) ->
                names.forEach(name -> lost.add(NetworkElement.named(scenario.network(), kind, name)));
        loss.accept(Kind.LINK, links);
        loss.accept(Kind.NODE, nodes);
        loss.accept(Kind.VNF, vnfs);
        loss.accept(Kind.ZONE, zones);
        WhatIfAnswer answer = WhatIf.of(lose ? WhatIf.Kind.LOSE : singleFailures ? WhatIf.Kind.SINGLE_FAILURES
                : sovereignty ? WhatIf.Kind.SOVEREIGNTY : WhatIf.Kind.CAPACITY, lost).run(scenario, options);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.print(Json.rows(AnswerJson.write(answer)));
        } else {
            answer.lines().forEach(out::println);
        }
    }
}
