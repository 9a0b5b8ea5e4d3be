package org.sovsfc.app.report;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.TenantDefinition;
import org.sovsfc.api.TenantStatus;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Quota;

/** The defined tenants, with what their chains take. */
public final class TenantReporter {
    private TenantReporter() { }

    public static List<TenantStatus> all(StateSnapshot snapshot) {
        Network network = snapshot.topology().network();
        Map<String, List<StoredChain>> chains = snapshot.chains().stream().filter(chain -> !chain.withdrawing())
                .collect(Collectors.groupingBy(chain -> chain.request().tenant()));
        return network.tenants().values().stream().map(tenant -> {
            List<StoredChain> own = chains.getOrDefault(tenant.name(), List.of());
            ToDoubleFunction<Quota> used = quota -> own.stream().filter(chain -> !chain.waiting())
                    .mapToDouble(chain -> quota.use(network, chain.request())).sum();
            return TenantStatus.of(TenantDefinition.wrap(tenant), own.size(), (int) used.applyAsDouble(Quota.CHAINS),
                    used.applyAsDouble(Quota.MBPS), used.applyAsDouble(Quota.CPU));
        }).collect(Collectors.toList());
    }

    public static TenantStatus named(String name, List<TenantStatus> tenants) {
        return tenants.stream().filter(tenant -> tenant.definition().name().equals(name)).findAny()
                .orElseThrow(() -> new ChainException(ChainException.Kind.NOT_FOUND, Suggest.unknown("tenant", name,
                        tenants.stream().map(tenant -> tenant.definition().name()).collect(Collectors.toList()))));
    }
}
