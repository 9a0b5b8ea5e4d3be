package org.sovsfc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.view.Documents;
import org.sovsfc.cli.view.NetworkView;
import org.sovsfc.cli.view.Screen;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "vnfs", description = "Lists the VNFs, with their load and any warnings")
public final class VnfsCommand extends ServiceCommand {
    @Override
    JsonNode call() {
        return Documents.parse(service.vnfs());
    }

    @Override
    void show(JsonNode answer, Screen screen) {
        NetworkView.vnfs(answer, screen);
    }
}
