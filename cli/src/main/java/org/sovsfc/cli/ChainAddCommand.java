package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.completion.Completers;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chain-add",
        description = "Requests a chain, and prints where it runs or why it cannot",
        detailedDescription = "Options go before NAME. Without --mbps it books " + ChainAddCommand.DEFAULT_MBPS
                + " Mbps. A rejected chain is stored and retried. Example:\n"
                + "chain-add --mbps 50 --process-in de --transit-in eu payroll h-paris h-warsaw FW,DPI")
public final class ChainAddCommand extends ChainFieldsCommand {
    static final String DEFAULT_MBPS = "1";

    @Argument(index = 0, name = "NAME", description = "A name for the chain")
    @Completion(Completers.NewName.class)
    String name;

    @Argument(index = 1, name = "FROM", description = "A host (name, IP address or id), or SWITCH/PORT")
    @Completion(Completers.Hosts.class)
    String from;

    @Argument(index = 2, name = "TO", description = "A host, or SWITCH/PORT")
    @Completion(Completers.Hosts.class)
    String to;

    @Argument(index = 3, name = "FUNCTIONS", description = "In order, such as FW,DPI; DPI@de+fr restricts one stage")
    @Completion(Completers.Functions.class)
    String functions;

    @Override
    void run() {
        if (object == null && functions == null) {
            throw invalid("chain-add needs NAME FROM TO FUNCTIONS after its options, or --json. See: chain-add --help");
        }
        if (object == null && mbps == null) {
            mbps = DEFAULT_MBPS;
        }
        show(service.add(request(name, from, to, functions), options()));
    }
}
