package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.view.NetworkView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "zones",
        description = "Lists the zones and groups, with their load and any warnings")
public final class ZonesCommand extends ServiceCommand {
    @Override
    void run() {
        show(service.zoneReport(), NetworkView::zones);
    }
}
