package org.sovsfc.engine.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Tenant;

/** The tenants' quotas, numbered as the last resources of a graph. */
public final class QuotaResources {
    final int first;

    private final Network network;
    private final List<Map.Entry<Tenant, Quota>> all = new ArrayList<>();
    private final Map<String, List<Integer>> byTenant = new HashMap<>();

    QuotaResources(Network network, int first) {
        this.network = network;
        this.first = first;
        for (Tenant tenant : network.tenants().values()) {
            for (Quota quota : tenant.quotas().keySet()) {
                byTenant.computeIfAbsent(tenant.name(), name -> new ArrayList<>()).add(first + all.size());
                all.add(Map.entry(tenant, quota));
            }
        }
    }

    DoubleStream capacities() {
        return all.stream().mapToDouble(each -> each.getKey().quotas().get(each.getValue()));
    }

    /** By resource, what every way of the chain takes. */
    Map<Integer, Double> use(Chain chain) {
        if (!byTenant.containsKey(chain.tenant())) {
            return Map.of();
        }
        Map<Integer, Double> use = new LinkedHashMap<>();
        byTenant.get(chain.tenant()).forEach(resource -> use.put(resource, kind(resource).use(network, chain)));
        use.values().removeIf(amount -> amount == 0);
        return use;
    }

    Tenant tenant(int resource) {
        return all.get(resource - first).getKey();
    }

    public Quota kind(int resource) {
        return all.get(resource - first).getValue();
    }
}
