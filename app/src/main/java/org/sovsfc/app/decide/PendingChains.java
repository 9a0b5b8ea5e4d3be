package org.sovsfc.app.decide;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The names and the traffic of chains that have passed their checks, and are not stored yet. */
final class PendingChains {
    /** By the names of the chains. */
    private final Map<String, String> tenants = new HashMap<>();
    private final ClaimIndex claims = new ClaimIndex();

    void add(ResolvedChain resolved) {
        tenants.put(resolved.id(), resolved.chain.request().tenant());
        resolved.chain.ends().ifPresent(ends -> claims.add(resolved.id(), ends));
    }

    void remove(ResolvedChain resolved) {
        tenants.remove(resolved.id());
        resolved.chain.ends().ifPresent(ends -> claims.remove(resolved.id(), ends));
    }

    boolean has(String name) {
        return tenants.containsKey(name);
    }

    Optional<String> tenantOf(String name) {
        return Optional.ofNullable(tenants.get(name));
    }

    long countOf(String tenant) {
        return tenants.values().stream().filter(tenant::equals).count();
    }

    int size() {
        return tenants.size();
    }

    ClaimIndex claims() {
        return claims;
    }
}
