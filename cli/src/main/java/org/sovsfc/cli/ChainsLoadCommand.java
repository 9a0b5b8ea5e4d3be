package org.sovsfc.cli;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.cli.view.ChainView;
import org.sovsfc.cli.view.JsonText;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-load",
        description = "Admits the chains of a scenario, a JSON list or a CSV file jointly",
        detailedDescription = "One bad chain fails the whole load. To load a file from your own machine:\n"
                + "ssh -p 8101 onos@CONTROLLER chains-load - < chains.csv")
public final class ChainsLoadCommand extends AdmissionCommand {
    @Option(name = "-", aliases = "--stdin", description = "Reads standard input instead of a file")
    boolean stdin;

    @Argument(name = "FILE", description = "A file on the controller")
    @Completion(FileCompleter.class)
    String file;

    @Override
    void run() {
        requireOne("a file on the controller, - for standard input", file != null, stdin);
        byte[] content = stdin ? ControllerFiles.readInput() : ControllerFiles.read(session, file);
        List<ChainStatus> chains = await(service.async().load(content, options()), ProgressLines.LOADING);
        show(() -> JsonText.chains(chains), screen -> {
            ChainView.list(chains, screen);
            if (dryRun) {
                screen.line("Dry run: nothing was changed.");
            }
        });
    }
}
