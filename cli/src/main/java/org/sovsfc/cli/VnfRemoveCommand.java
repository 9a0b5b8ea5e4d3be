package org.sovsfc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.Documents;
import org.sovsfc.cli.view.Screen;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "vnf-remove",
        description = "Forgets a declared VNF; its chains move or are suspended",
        detailedDescription = "To lose no packet, use vnf-drain first.")
public final class VnfRemoveCommand extends ServiceCommand {
    @Argument(name = "NAME", required = true, description = "A VNF that vnf-add declared")
    @Completion(Completers.Vnfs.class)
    String name;

    @Override
    JsonNode call() {
        service.removeVnf(name);
        ObjectNode answer = Documents.object();
        answer.putArray("removed").add(name);
        return answer;
    }

    @Override
    void show(JsonNode answer, Screen screen) {
        screen.line("Removed " + name + ".");
    }
}
