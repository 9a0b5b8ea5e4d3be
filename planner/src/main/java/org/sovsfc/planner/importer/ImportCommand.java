package org.sovsfc.planner.importer;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.InputException;
import org.sovsfc.planner.console.UserFiles;
import org.sovsfc.planner.topology.TopologyFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code import}: a real network as a scenario. */
@Command(name = "import", description = "Makes a scenario of a real network, with its countries as zones.")
public final class ImportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = TopologyFile.FORMATS + ".")
    private Path file;

    @Option(names = {"-o", "--output"}, paramLabel = "SCENARIO", description = "Where to write, if not to stdout.")
    private Path output;

    @Mixin
    private ImportFlags flags;

    @Override
    public void run() {
        Stream.of("--functions", "--scale", "--process-in", "--transit-in", "--avoid")
                .filter(option -> !flags.demands && spec.commandLine().getParseResult().hasMatchedOption(option))
                .forEach(option -> {
                    throw new InputException(option + " is about chains; add --demands");
                });
        if (output != null) {
            UserFiles.requireWritable(output, file);
        }
        ImportedScenario imported = UserFiles.read(file,
                bytes -> new ImportedScenario(TopologyFile.readWithOrWithoutLinks(bytes), flags));
        JsonObject document = new JsonObject();
        document.addProperty("description", "Imported. " + String.join(" ", imported.notes()));
        ScenarioJson.write(imported.scenario()).asMap().forEach(document::add);
        String json = Json.rows(document);
        // The reader knows best what is wrong with a function or a zone that the options named.
        Scenario scenario = ScenarioJson.read(json);
        if (output == null) {
            spec.commandLine().getOut().print(json);
        } else {
            UserFiles.write(output, json);
        }
        PrintWriter err = spec.commandLine().getErr();
        err.println("Imported " + scenario.network().nodes().size() + " nodes, " + scenario.network().links().size()
                + " links and " + scenario.chains().size() + " chains.");
        imported.notes().forEach(note -> err.println("Assumed: " + note));
    }
}
