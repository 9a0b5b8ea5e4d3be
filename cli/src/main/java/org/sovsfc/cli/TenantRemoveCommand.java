package org.sovsfc.cli;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.JsonText;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "tenant-remove",
        description = "Forgets the policy, quotas and endpoints of a tenant that has no chains")
public final class TenantRemoveCommand extends ServiceCommand {
    @Argument(name = "NAME", required = true, description = "The tenant")
    @Completion(Completers.Tenants.class)
    String name;

    @Override
    void run() {
        service.removeTenant(name);
        show(() -> JsonText.removed(List.of(name)), screen -> screen.line("Removed " + name + "."));
    }
}
