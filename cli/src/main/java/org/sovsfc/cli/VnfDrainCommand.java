package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.NetworkView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "vnf-drain",
        description = "Moves the chains off a VNF and keeps new ones away, for maintenance")
public final class VnfDrainCommand extends ServiceCommand {
    @Option(name = "--undo", description = "Puts it back in use")
    boolean undo;

    @Argument(name = "NAME", required = true, description = "The VNF")
    @Completion(Completers.Vnfs.class)
    String name;

    @Override
    void run() {
        show(service.setDraining(name, !undo), NetworkView::drained);
    }
}
