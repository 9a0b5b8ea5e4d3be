package org.sovsfc.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.api.TenantStatus;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.TenantLines;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "tenants",
        description = "Lists the defined tenants, with their policies and what they use of their quotas")
public final class TenantsCommand extends ServiceCommand {
    @Argument(name = "NAME", description = "The one tenant to show")
    @Completion(Completers.Tenants.class)
    String name;

    @Override
    void run() {
        List<TenantStatus> tenants = name == null ? service.definedTenants() : List.of(service.tenant(name));
        show(() -> name != null ? tenants.get(0).toJson() : tenants.stream().map(TenantStatus::toJson)
                .collect(Collectors.joining(",", "{\"tenants\":[", "]}")), screen -> TenantLines.list(tenants, screen));
    }
}
