package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.view.NetworkView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-links",
        description = "Lists the links with their bookings and their stated and measured delay, and what is drained")
public final class ChainsLinksCommand extends ServiceCommand {
    @Override
    void run() {
        show(service.networkReport(), NetworkView::links);
    }
}
