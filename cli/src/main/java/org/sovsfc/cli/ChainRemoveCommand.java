package org.sovsfc.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.ChainView;
import org.sovsfc.cli.view.JsonText;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chain-remove",
        description = "Withdraws chains, and frees their rules and capacity")
public final class ChainRemoveCommand extends ServiceCommand {
    @Option(name = "--tenant", description = "Every chain of this tenant")
    @Completion(Completers.Tenants.class)
    String tenant;

    @Option(name = "--all", description = "Every chain")
    boolean all;

    @Argument(name = "NAME", multiValued = true, description = "The chains; if one is unknown, none is removed")
    @Completion(Completers.Chains.class)
    List<String> names;

    @Override
    void run() {
        requireOne("chain names, --tenant, --all", names != null, tenant != null, all);
        List<String> ids = names != null ? names.stream().distinct().collect(Collectors.toList())
                : service.chainNames(ChainFilter.ALL.withTenant(tenant));
        if (ids.isEmpty() && tenant != null) {
            throw new ChainException(ChainException.Kind.NOT_FOUND,
                    "tenant \"" + tenant + "\" has no chains. See: chains");
        }
        await(service.async().remove(ids), ProgressLines.REMOVING);
        show(() -> JsonText.removed(ids), screen -> screen.line("Removed " + ChainView.count(ids.size()) + "."));
    }
}
