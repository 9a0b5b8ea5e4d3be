package org.sovsfc.cli;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.JsonText;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "vnf-remove",
        description = "Forgets a declared VNF; its chains move or are suspended",
        detailedDescription = "To lose no packet, use vnf-drain first.")
public final class VnfRemoveCommand extends ServiceCommand {
    @Argument(name = "NAME", required = true, description = "A VNF that vnf-add declared")
    @Completion(Completers.Vnfs.class)
    String name;

    @Override
    void run() {
        service.removeVnf(name);
        show(() -> JsonText.removed(List.of(name)), screen -> screen.line("Removed " + name + "."));
    }
}
