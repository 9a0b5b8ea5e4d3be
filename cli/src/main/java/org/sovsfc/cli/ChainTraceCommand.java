package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.ChainView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chain-trace",
        description = "Sends a probe along a chain's installed rules, and shows what it passed or where it died")
public final class ChainTraceCommand extends ServiceCommand {
    @Argument(name = "NAME", required = true, description = "The chain")
    @Completion(Completers.Chains.class)
    String name;

    @Override
    void run() {
        show(service.trace(name), ChainView::traced);
    }
}
