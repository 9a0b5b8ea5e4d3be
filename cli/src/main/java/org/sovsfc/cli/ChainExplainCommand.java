package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.completion.Completers;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chain-explain",
        description = "Says why a chain is not admitted, and the smallest changes that would admit it")
public final class ChainExplainCommand extends ServiceCommand {
    @Argument(name = "NAME", required = true, description = "The chain")
    @Completion(Completers.Chains.class)
    String name;

    @Override
    void run() {
        show(service.explainChain(name), (explanation, screen) -> screen.lines("", explanation.lines()));
    }
}
