package org.sovsfc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.view.Documents;
import org.sovsfc.cli.view.NetworkView;
import org.sovsfc.cli.view.Screen;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "zones",
        description = "Lists the zones and groups, with their load and any warnings")
public final class ZonesCommand extends ServiceCommand {
    @Override
    JsonNode call() {
        return Documents.parse(service.zones());
    }

    @Override
    void show(JsonNode answer, Screen screen) {
        NetworkView.zones(answer, screen);
    }
}
