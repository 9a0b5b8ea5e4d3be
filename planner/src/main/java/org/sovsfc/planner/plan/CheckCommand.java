package org.sovsfc.planner.plan;

import java.nio.file.Path;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.planner.console.UserFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code check}: lets other tools, the lab among them, do without a tolerant reader of their own. */
@Command(name = "check", description = "Lists a scenario's faults, or prints it with plain values and exact names.")
public final class CheckCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = "A scenario file, or - for stdin.")
    private Path file;

    @Override
    public void run() {
        spec.commandLine().getOut().print(Json.rows(ScenarioJson.write(UserFiles.read(file, ScenarioJson::read))));
    }
}
