package org.sovsfc.engine.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.model.TenantPolicy;

/** The changes to its tenant that would admit a chain: one more zone, no zone rules, or larger quotas. */
final class TenantChanges {
    private static final int MOST_ZONES = 3;

    private final AdmissionTrial trial;
    private final Chain chain;
    private final Network network;
    private final ChainChanges edits;

    TenantChanges(AdmissionTrial trial, Chain chain) {
        this.trial = trial;
        this.chain = chain;
        network = trial.scenario.network();
        edits = new ChainChanges(trial, chain);
    }

    List<Suggestion> all() {
        List<Suggestion> found = new ArrayList<>();
        under(chain.tenantPolicy().withoutZones(), "Lift the policy of tenant " + chain.tenant() + ", which is the "
                + "cause: " + chain.tenantPolicy().describe()).ifPresent(lifted -> {
                    network.zoneNames().stream().filter(zone -> !network.groups().containsKey(zone))
                            .flatMap(zone -> allowing(zone).stream()).limit(MOST_ZONES).forEach(found::add);
                    if (found.isEmpty()) {
                        found.add(lifted.build());
                    }
                });
        largerQuotas().ifPresent(found::add);
        return found;
    }

    private Optional<Suggestion> allowing(String zone) {
        TenantPolicy now = chain.tenantPolicy();
        UnaryOperator<Set<String>> wider = listed -> edits.lacks(listed, zone) ? ChainChanges.with(listed, zone)
                : listed;
        return under(now.withZones(wider.apply(now.processIn()), wider.apply(now.transitIn()),
                edits.without(now.avoid(), zone)),
                "Allow " + zone + " in the policy of tenant " + chain.tenant() + ", which is the cause")
                .map(suggestion -> suggestion.zone(zone).build());
    }

    private Optional<Suggestion.Builder> under(TenantPolicy policy, String text) {
        return policy.equals(chain.tenantPolicy()) ? Optional.empty()
                : trial.admit(chain.toBuilder().tenantPolicy(policy).build())
                        .map(decision -> Suggestion.builder(Suggestion.Kind.TENANT, text, decision));
    }

    private Optional<Suggestion> largerQuotas() {
        Map<Quota, Double> needed = trial.admission.quotasNeeded(chain);
        if (needed.isEmpty()) {
            return Optional.empty();
        }
        needed.replaceAll((quota, amount) -> quota == Quota.CHAINS ? amount : new RoundNumbers(amount).up(amount));
        Tenant tenant = network.tenants().get(chain.tenant());
        Map<Quota, Double> quotas = new HashMap<>(tenant.quotas());
        quotas.putAll(needed);
        String text = "Raise the quota of tenant " + tenant.name() + " to " + needed.keySet().stream()
                .map(quota -> quota.key() + " " + CapacityUpgrade.exactly(needed.get(quota)))
                .collect(Collectors.joining(" and "));
        return trial.admit(chain, network.withTenant(tenant.name(), Optional.of(tenant.withQuotas(quotas))))
                .map(decision -> Suggestion.builder(Suggestion.Kind.TENANT, text, decision).build());
    }
}
