package org.sovsfc.cli.view;

import static org.sovsfc.cli.view.Phrases.number;
import static org.sovsfc.cli.view.Phrases.parts;
import static org.sovsfc.cli.view.Phrases.phrase;

import java.util.List;
import java.util.OptionalDouble;
import org.sovsfc.api.TenantDefinition;
import org.sovsfc.api.TenantResult;
import org.sovsfc.api.TenantStatus;

/** Shows tenants. */
public final class TenantLines {
    private TenantLines() { }

    public static void list(List<TenantStatus> tenants, Screen screen) {
        new Columns<>(tenants).column("NAME", tenant -> tenant.definition().name())
                .column("POLICY", tenant -> policy(tenant.definition()))
                .column("MBPS", tenant -> share(tenant.usedMbps(), tenant.definition().maxMbps()))
                .column("CPU", tenant -> share(tenant.usedCpu(), tenant.definition().maxCpu()))
                .column("ADMITTED", tenant -> share(tenant.admitted(), maxChains(tenant.definition())))
                .column("WAITING", tenant -> tenant.chains() - tenant.admitted())
                .column("ENDPOINTS", tenant -> tenant.definition().endpoints()).print("", screen);
        if (tenants.isEmpty()) {
            screen.line("No tenant is defined. See: tenant-set --help");
        }
    }

    public static void changed(TenantResult result, Screen screen) {
        TenantDefinition tenant = result.tenant();
        screen.line(result.dryRun() ? "Dry run: nothing was changed. Tenant " + tenant.name() + " would be:"
                : "Tenant " + tenant.name() + " is set.");
        screen.field("Policy", policy(tenant));
        screen.field("Quotas", quotas(tenant));
        screen.field("Endpoints", String.join(", ", tenant.endpoints()));
        screen.field("Moved", ChainView.named(result.moved()));
        screen.field("Admitted", result.admitted().isEmpty() ? "" : ChainView.named(result.admitted()));
        screen.field("Suspended", result.suspended().isEmpty() ? "none" : ChainView.count(result.suspended().size()));
        result.suspended().forEach(chain -> screen.line("    " + chain.id() + " (" + chain.reason() + "): "
                + chain.detail()));
    }

    static String policy(TenantDefinition tenant) {
        return parts("; ", phrase("process in ", tenant.processIn()), phrase("transit in ", tenant.transitIn()),
                phrase("avoid ", tenant.avoid()), tenant.failOpen() ? "may fail open" : "fails closed",
                tenant.police() ? "policed" : "");
    }

    static String quotas(TenantDefinition tenant) {
        return parts(", ", phrase("", tenant.maxMbps(), " Mbps"), phrase("", tenant.maxCpu(), " CPU units"),
                phrase("", maxChains(tenant), " chains"));
    }

    private static OptionalDouble maxChains(TenantDefinition tenant) {
        return tenant.maxChains().stream().asDoubleStream().findAny();
    }

    private static String share(double used, OptionalDouble most) {
        return number(used) + phrase(" of ", most, "");
    }
}
