package org.sovsfc.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.TenantRequest;
import org.sovsfc.cli.completion.Completers;
import org.sovsfc.cli.view.TenantLines;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "tenant-set",
        description = "Defines or changes a tenant; its chains move without loss to keep its policy, or are suspended",
        detailedDescription = "Options go before NAME, and what they leave out is kept. Example:\n"
                + "tenant-set --transit-in eu --max-mbps 100 acme")
public final class TenantSetCommand extends ServiceCommand {
    /** By option. */
    private static final Map<String, String> FIELDS = new TreeMap<>(Map.of("process-in", "processIn", "transit-in",
            "transitIn", "avoid", "avoid", "fail-open", "failOpen", "max-mbps", "maxMbps", "max-cpu", "maxCpu",
            "max-chains", "maxChains", "endpoints", "endpoints", "police", "police"));

    @Option(name = "--process-in", description = "Zones for the VNFs of all its chains, such as de,fr")
    @Completion(Completers.Zones.class)
    String processIn;

    @Option(name = "--transit-in", description = "Zones for everything that their traffic passes")
    @Completion(Completers.Zones.class)
    String transitIn;

    @Option(name = "--avoid", description = "Zones that their traffic must never touch")
    @Completion(Completers.Zones.class)
    String avoid;

    @Option(name = "--fail-open", aliases = "--allow-fail-open", description = "Allows its chains to fail open")
    boolean failOpen;

    @Option(name = "--police", description = "Has a meter hold each of its chains to its rate")
    boolean police;

    @Option(name = "--max-mbps", description = "What its admitted chains may book together, replies included")
    String maxMbps;

    @Option(name = "--max-cpu", description = "The CPU units that they may book together")
    String maxCpu;

    @Option(name = "--max-chains", description = "How many of its chains may be admitted")
    String maxChains;

    @Option(name = "--endpoints", description = "The hosts and ports between which its own logins may request chains")
    @Completion(Completers.Endpoints.class)
    String endpoints;

    @Option(name = "--clear", multiValued = true,
            description = "Rules and quotas to drop, by the names of their options, such as avoid,max-mbps")
    @Completion(value = StringsCompleter.class, values = {"process-in", "transit-in", "avoid", "fail-open", "max-mbps",
        "max-cpu", "max-chains", "endpoints", "police"})
    List<String> clear;

    @Option(name = "--json", description = "A tenant object, in single quotes; other options override its fields")
    String object;

    @Option(name = "--dry-run", description = "Shows which chains would move or stop, and changes nothing")
    boolean dryRun;

    @Argument(name = "NAME", required = true, description = "The tenant")
    @Completion(Completers.Tenants.class)
    String name;

    @Override
    void run() {
        TenantRequest.Builder changes = TenantRequest.fromJson(object == null ? "{}" : object).toBuilder()
                .set("name", name);
        Map<String, String> given = new HashMap<>();
        given.put("processIn", processIn);
        given.put("transitIn", transitIn);
        given.put("avoid", avoid);
        given.put("failOpen", failOpen ? "true" : null);
        given.put("police", police ? "true" : null);
        given.put("maxMbps", maxMbps);
        given.put("maxCpu", maxCpu);
        given.put("maxChains", maxChains);
        given.put("endpoints", endpoints);
        given.values().removeIf(Objects::isNull);
        given.forEach(changes::set);
        cleared(clear, FIELDS, given.keySet()).forEach(changes::clear);
        show(dryRun ? service.updateTenant(changes.build(), RequestOption.DRY_RUN)
                : service.updateTenant(changes.build()), TenantLines::changed);
    }
}
