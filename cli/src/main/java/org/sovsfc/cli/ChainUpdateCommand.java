package org.sovsfc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.Documents;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chain-update",
        description = "Changes a chain without a gap; if the new form does not fit, the old one stays",
        detailedDescription = "Options go before NAME, and what they leave out is kept. Example:\n"
                + "chain-update --mbps 100 --clear avoid,max-latency payroll")
public final class ChainUpdateCommand extends ChainFieldsCommand {
    private static final Map<String, String> FIELD_OF_OPTION = new TreeMap<>(Map.ofEntries(
            Map.entry("max-latency", "maxLatencyMs"), Map.entry("process-in", "processIn"),
            Map.entry("transit-in", "transitIn"), Map.entry("avoid", "avoid"), Map.entry("segments", "segments"),
            Map.entry("match", "match"), Map.entry("symmetric", "symmetric"), Map.entry("return-mbps", "returnMbps"),
            Map.entry("weight", "weight"), Map.entry("tenant", "tenant"), Map.entry("fail-open", "failOpen"),
            Map.entry("from-scope", "fromScope"), Map.entry("to-scope", "toScope")));

    @Option(name = "--from", description = "A new source")
    @Completion(Completers.Hosts.class)
    String from;

    @Option(name = "--to", description = "A new destination")
    @Completion(Completers.Hosts.class)
    String to;

    @Option(name = "--functions", description = "New functions, such as FW,DPI@de+fr")
    @Completion(Completers.Functions.class)
    String functions;

    @Option(name = "--clear", multiValued = true,
            description = "Rules and flags to drop, by the names of their options, such as avoid,symmetric")
    @Completion(value = StringsCompleter.class, values = {"max-latency", "process-in", "transit-in", "avoid",
        "segments", "match", "symmetric", "return-mbps", "weight", "tenant", "fail-open", "from-scope", "to-scope"})
    List<String> clear;

    @Argument(name = "NAME", required = true, description = "The chain")
    @Completion(Completers.Chains.class)
    String name;

    @Override
    JsonNode call() {
        ChainRequest changes = request(null, from, to, functions);
        JsonNode given = Documents.parse(changes.toJson());
        for (String option : clear == null ? new String[0] : String.join(",", clear).split(",", -1)) {
            String field = FIELD_OF_OPTION.get(option.strip());
            if (field == null) {
                throw invalid("cannot clear \"" + option + "\"; choose from "
                        + String.join(", ", FIELD_OF_OPTION.keySet()));
            }
            if (given.has(field)) {
                throw invalid(option + " is both set and cleared; leave one out");
            }
            changes = changes.with(field, null);
        }
        if (given.size() == 0 && clear == null) {
            throw invalid("nothing to change; give options before the name. See: chain-update --help");
        }
        return Documents.parse(service.update(name, changes, options()).toJson());
    }
}
