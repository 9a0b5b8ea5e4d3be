package org.sovsfc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.Documents;
import org.sovsfc.cli.view.Screen;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-whatif",
        description = "Shows the effect of a loss, of lifting sovereignty or of more capacity; changes nothing",
        detailedDescription = "Losses can be repeated and combined. Example:\n"
                + "chains-whatif --link Paris-Frankfurt --vnf fw-berlin")
public final class ChainsWhatIfCommand extends ServiceCommand {
    @Option(name = "--link", multiValued = true, description = "Loses a link, given as A-B or by its id")
    @Completion(Completers.Links.class)
    List<String> links;

    @Option(name = "--switch", multiValued = true, description = "Loses a switch")
    @Completion(Completers.Switches.class)
    List<String> switches;

    @Option(name = "--vnf", multiValued = true, description = "Loses a VNF")
    @Completion(Completers.Vnfs.class)
    List<String> vnfs;

    @Option(name = "--zone", multiValued = true, description = "Loses everything in a zone")
    @Completion(Completers.Zones.class)
    List<String> zones;

    @Option(name = "--single-failures", description = "Lists the failures that leave a chain with no compliant way")
    boolean singleFailures;

    @Option(name = "--sovereignty", description = "Compares with the same chains free of their zone rules")
    boolean sovereignty;

    @Option(name = "--capacity", description = "Says where more CPU or bandwidth would admit the most")
    boolean capacity;

    @Override
    JsonNode call() {
        ObjectNode lost = Documents.object();
        add(lost, "links", links);
        add(lost, "nodes", switches);
        add(lost, "vnfs", vnfs);
        add(lost, "zones", zones == null ? null : List.of(String.join(",", zones).split(",")));
        requireOne("losses (--link, --switch, --vnf, --zone), --single-failures, --sovereignty, --capacity",
                lost.size() > 0, singleFailures, sovereignty, capacity);
        JsonNode question = lost.size() > 0 ? Documents.object().set("lose", lost) : Documents.object()
                .put("ask", singleFailures ? "single-failures" : sovereignty ? "sovereignty" : "capacity");
        return Documents.parse(service.whatIf(question.toString()));
    }

    @Override
    void show(JsonNode answer, Screen screen) {
        screen.lines("", answer.path("lines"));
    }

    private static void add(ObjectNode lost, String kind, List<String> names) {
        if (names != null) {
            names.forEach(lost.putArray(kind)::add);
        }
    }
}
