package org.sovsfc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.sovsfc.cli.view.Documents;
import org.sovsfc.cli.view.Screen;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-export",
        description = "Writes the live network and its chains as a scenario",
        detailedDescription = "To save it on your own machine:\n"
                + "ssh -p 8101 onos@CONTROLLER chains-export > live.json")
public final class ChainsExportCommand extends ServiceCommand {
    @Reference
    Session session;

    @Option(name = "--force", description = "Replaces FILE if it exists")
    boolean force;

    @Argument(name = "FILE", description = "A file on the controller, for admins only; without it, the screen")
    @Completion(FileCompleter.class)
    String file;

    @Override
    JsonNode call() {
        String scenario = service.scenario();
        return file == null ? Documents.parse(scenario) : Documents.object().put("file", ControllerFiles
                .write(session, file, Documents.pretty(Documents.parse(scenario)) + "\n", force).toString());
    }

    @Override
    void show(JsonNode answer, Screen screen) {
        screen.text(file == null ? Documents.pretty(answer)
                : "Wrote " + answer.path("file").asText() + " on the controller.");
    }
}
