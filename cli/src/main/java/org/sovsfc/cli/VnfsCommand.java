package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.view.NetworkView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "vnfs", description = "Lists the VNFs, with their load and any warnings")
public final class VnfsCommand extends ServiceCommand {
    @Override
    void run() {
        show(service.vnfReport(), NetworkView::vnfs);
    }
}
