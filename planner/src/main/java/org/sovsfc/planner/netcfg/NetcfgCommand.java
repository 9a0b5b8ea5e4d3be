package org.sovsfc.planner.netcfg;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Network;
import org.sovsfc.planner.console.UserFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code netcfg}: a scenario as the network configuration for one's own ONOS. */
@Command(name = "netcfg", description = "Writes a scenario's network as an ONOS network configuration.")
public final class NetcfgCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = "A scenario file, or - for stdin.")
    private Path file;

    @Option(names = "--live", paramLabel = "EXPORT",
            description = "Your controller's chains-export, which has the real switches and ports.")
    private Path live;

    @Option(names = "--device", paramLabel = "NODE=ID", split = ",",
            description = "A node's switch, where its name does not find it.")
    private Map<String, String> devices;

    @Option(names = {"-o", "--output"}, paramLabel = "FILE", description = "Where to write, if not to stdout.")
    private Path output;

    @Override
    public void run() {
        Stream.of(file, live).filter(input -> input != null && output != null)
                .forEach(input -> UserFiles.requireWritable(output, input));
        Network network = UserFiles.read(file, ScenarioJson::read).network();
        Wiring wiring = new Wiring(network, Optional.ofNullable(live)
                .map(export -> UserFiles.read(export, ScenarioJson::read).network()),
                devices == null ? Map.of() : devices);
        String json = Json.pretty(new OnosConfiguration(network, wiring).json());
        if (output == null) {
            spec.commandLine().getOut().print(json);
        } else {
            UserFiles.write(output, json);
        }
        wiring.notes().forEach(spec.commandLine().getErr()::println);
    }
}
