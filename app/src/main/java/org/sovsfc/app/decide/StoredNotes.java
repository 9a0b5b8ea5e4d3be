package org.sovsfc.app.decide;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.app.network.Drain;
import org.sovsfc.app.network.NetworkNotes;
import org.sovsfc.app.network.PortNames;
import org.sovsfc.app.store.ChainStore;
import org.sovsfc.app.store.SharedMap;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Tenant;

/** What is stored beside the chains: VNFs, drains, names of ports and tenants. Changes are staged in the store. */
final class StoredNotes {
    private final Map<String, VnfDeclaration> declared = new HashMap<>();
    private final Set<String> draining = new HashSet<>();
    private final Map<String, PortNames> portNames = new HashMap<>();
    private final Map<String, Drain> drains = new TreeMap<>();
    private final Map<String, Tenant> tenants = new TreeMap<>();
    private ChainStore store;

    /** Opens the store, takes its notes, and hands over its chains. */
    ChainStore open(SharedMap map, Consumer<StoredChain> chains) {
        store = new ChainStore(map, new ChainStore.Reader() {
            @Override
            public void chain(StoredChain chain) {
                chains.accept(chain);
            }

            @Override
            public void declared(VnfDeclaration vnf) {
                declared.put(vnf.name(), vnf);
            }

            @Override
            public void draining(String vnf) {
                draining.add(vnf);
            }

            @Override
            public void drained(Drain drain) {
                drains.put(drain.key(), drain);
            }

            @Override
            public void portNames(String owner, PortNames names) {
                portNames.put(owner, names);
            }

            @Override
            public void tenant(Tenant tenant) {
                tenants.put(tenant.name(), tenant);
            }
        });
        return store;
    }

    NetworkNotes with(Set<String> unhealthyVnfs, Set<String> silentLinks) {
        return NetworkNotes.of(declared, draining, unhealthyVnfs).withPortNames(portNames)
                .with(drains.values(), silentLinks).withTenants(tenants.values());
    }

    Collection<Tenant> tenants() {
        return tenants.values();
    }

    void setTenant(String name, Optional<Tenant> tenant) {
        tenants.compute(name, (key, old) -> tenant.orElse(null));
        store.setTenant(name, tenant);
    }

    void setPortNames(String owner, Optional<PortNames> names) {
        if (!names.equals(Optional.ofNullable(portNames.get(owner)))) {
            portNames.compute(owner, (key, old) -> names.orElse(null));
            store.setPortNames(owner, names);
        }
    }

    void setDeclared(String name, Optional<VnfDeclaration> vnf) {
        declared.compute(name, (key, old) -> vnf.orElse(null));
        store.setDeclared(name, vnf);
        setPortNames(name, Optional.empty());
    }

    void setDraining(String name, boolean drain) {
        if (drain ? draining.add(name) : draining.remove(name)) {
            store.setDraining(name, drain);
        }
    }

    void setDrained(Drain drain, boolean drained) {
        drains.compute(drain.key(), (key, old) -> drained ? drain : null);
        store.setDrained(drain, drained);
    }
}
