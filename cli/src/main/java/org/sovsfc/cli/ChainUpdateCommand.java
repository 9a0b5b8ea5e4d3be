package org.sovsfc.cli;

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

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chain-update",
        description = "Changes a chain without a gap; if the new form does not fit, the old one stays",
        detailedDescription = "Options go before NAME, and what they leave out is kept. Example:\n"
                + "chain-update --mbps 100 --clear avoid,max-latency payroll")
public final class ChainUpdateCommand extends ChainFieldsCommand {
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
    @Completion(Clearable.class)
    List<String> clear;

    @Argument(name = "NAME", required = true, description = "The chain")
    @Completion(Completers.Chains.class)
    String name;

    @Override
    void run() {
        ChainRequest given = request(null, from, to, functions);
        ChainRequest.Builder changes = given.toBuilder();
        cleared(clear, Clearable.fields(), given.fieldNames()).forEach(changes::clear);
        if (given.fieldNames().isEmpty() && clear == null) {
            throw invalid("nothing to change; give options before the name. See: chain-update --help");
        }
        show(service.update(name, changes.build(), options()));
    }

    /** What {@code --clear} takes. */
    @Service
    public static final class Clearable extends StringsCompleter {
        public Clearable() {
            super(fields().keySet());
        }

        /** By option. Every chain has a rate, and segments have no option but {@code --json}. */
        static Map<String, String> fields() {
            Map<String, String> fields = new TreeMap<>(Map.of("segments", "segments"));
            FIELDS.forEach((option, field) -> fields.put(option, field.getName()));
            fields.remove("mbps");
            return fields;
        }
    }
}
