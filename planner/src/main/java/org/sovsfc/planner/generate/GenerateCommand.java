package org.sovsfc.planner.generate;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Set;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.planner.console.UserFiles;
import org.sovsfc.planner.topology.Topology;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code generate}: one scenario. */
@Command(name = "generate", description = "Draws a scenario on a topology, as the paper does.")
public final class GenerateCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "TOPOLOGY", description = TopologyArgument.HELP)
    private Path file;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same scenario.")
    private long seed = 1;

    @Option(names = {"-o", "--output"}, paramLabel = "SCENARIO", description = "Where to write, if not to stdout.")
    private Path output;

    @Mixin
    private GeneratorFlags parameters;

    @Override
    public void run() {
        if (output != null) {
            UserFiles.requireWritable(output, file);
        }
        Topology topology = TopologyArgument.read(file);
        Scenario scenario = new ScenarioGenerator(topology, parameters, seed).scenario(parameters.load());
        String json = Json.rows(ScenarioJson.write(scenario));
        if (output == null) {
            spec.commandLine().getOut().print(json);
        } else {
            UserFiles.write(output, json);
        }
        Network network = scenario.network();
        PrintWriter err = spec.commandLine().getErr();
        err.println("Drew " + scenario.chains().size() + " chains on " + network.nodes().size() + " nodes and "
                + network.links().size() + " links; " + network.vnfs().size() + " nodes host VNFs.");
        parameters.assumptions(topology).forEach(assumption -> err.println("Assumed: " + assumption));
        Set<String> bare = network.zoneNames();
        if (bare.size() < parameters.zones.clusters.orElse(0)) {
            err.println("Note: the nodes lie at too few places for " + parameters.zones + " zones; there are "
                    + bare.size() + ".");
        }
        network.vnfs().values().forEach(vnf -> bare.removeAll(vnf.zones()));
        bare.stream().filter(zone -> parameters.within == null)
                .forEach(zone -> err.println("Note: zone " + zone + " has no hosting node, so its chains will fail."));
    }
}
