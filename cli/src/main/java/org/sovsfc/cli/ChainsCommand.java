package org.sovsfc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainState;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.ChainView;
import org.sovsfc.cli.view.Documents;
import org.sovsfc.cli.view.Screen;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains",
        description = "Lists the chains, or shows one with its counters and history")
public final class ChainsCommand extends ServiceCommand {
    @Option(name = "--tenant", description = "Only this tenant's chains")
    @Completion(Completers.Tenants.class)
    String tenant;

    @Option(name = "--state", description = "Only chains in this state")
    @Completion(value = StringsCompleter.class,
            values = {"installing", "active", "rejected", "suspended", "withdrawing"})
    String state;

    @Argument(name = "NAME", description = "The one chain to show")
    @Completion(Completers.Chains.class)
    String name;

    @Override
    JsonNode call() {
        if (name == null) {
            ChainState wanted = state == null ? null : choice("--state", state, ChainState.values());
            return Documents.chains(service.chains().stream()
                    .filter(chain -> tenant == null || chain.tenant().equals(tenant))
                    .filter(chain -> wanted == null || chain.state() == wanted));
        }
        if (tenant != null || state != null) {
            throw invalid("--tenant and --state filter the list; leave them out to show one chain");
        }
        return Documents.parse(service.chain(name).orElseThrow(() -> new ChainException(
                ChainException.Kind.NOT_FOUND, "unknown chain \"" + name + "\". See: chains")).toJson());
    }

    @Override
    void show(JsonNode answer, Screen screen) {
        if (name == null) {
            ChainView.list(answer.path("chains"), screen);
        } else {
            ChainView.one(answer, false, screen);
        }
    }
}
