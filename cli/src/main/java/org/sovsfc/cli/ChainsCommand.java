package org.sovsfc.cli;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.ChainView;
import org.sovsfc.cli.view.JsonText;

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

    @Option(name = "--search", description = "Only chains with each of these words in their name, tenant, state, "
            + "reason, ends, functions, zones, VNFs or switches")
    String search;

    @Option(name = "--limit", description = "At most this many chains")
    String limit;

    @Option(name = "--cursor", description = "Goes on where a list with --limit ended")
    String cursor;

    @Argument(name = "NAME", description = "The one chain to show")
    @Completion(Completers.Chains.class)
    String name;

    @Override
    void run() {
        if (name == null) {
            list(ChainFilter.ALL.withTenant(tenant).withSearch(search)
                    .withState(state == null ? null : choice("--state", state, ChainState.values())));
            return;
        }
        if (tenant != null || state != null) {
            throw invalid("--tenant and --state filter the list; leave them out to show one chain");
        }
        if (paged()) {
            throw invalid("--search, --limit and --cursor shorten the list; leave them out to show one chain");
        }
        ChainStatus chain = service.chain(name).orElseThrow(() ->
                new ChainException(ChainException.Kind.NOT_FOUND, "unknown chain \"" + name + "\". See: chains"));
        show(chain::toJson, screen -> ChainView.one(chain, false, screen));
    }

    private boolean paged() {
        return search != null || limit != null || cursor != null;
    }

    private void list(ChainFilter filter) {
        if (!paged()) {
            List<ChainStatus> chains = service.findChains(filter);
            show(() -> JsonText.chains(chains), screen -> ChainView.list(chains, screen));
            return;
        }
        show(service.chainPage(filter, limit == null ? OptionalInt.empty() : OptionalInt.of(limit(limit)),
                Optional.ofNullable(cursor)), ChainView::page);
    }
}
