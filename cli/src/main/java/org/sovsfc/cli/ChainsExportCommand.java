package org.sovsfc.cli;

import java.nio.file.Path;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.sovsfc.cli.view.JsonText;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-export",
        description = "Writes the live network and its chains as a scenario",
        detailedDescription = "To save it on your own machine:\n"
                + "ssh -p 8101 onos@CONTROLLER chains-export > live.json")
public final class ChainsExportCommand extends ServiceCommand {
    @Option(name = "--force", description = "Replaces FILE if it exists")
    boolean force;

    @Argument(name = "FILE", description = "A file on the controller, for admins only; without it, the screen")
    @Completion(FileCompleter.class)
    String file;

    @Override
    void run() {
        String scenario = service.scenario();
        if (file == null) {
            show(() -> scenario, screen -> screen.text(JsonText.indented(scenario)));
            return;
        }
        Path written = ControllerFiles.write(session, file, JsonText.indented(scenario) + "\n", force);
        show(JsonText.object().put("file", written.toString())::toString,
                screen -> screen.text("Wrote " + written + " on the controller."));
    }
}
