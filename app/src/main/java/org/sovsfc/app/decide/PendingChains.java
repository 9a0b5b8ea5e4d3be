package org.sovsfc.app.decide;

import java.util.HashSet;
import java.util.Set;

/** The names and the traffic of chains that have passed their checks, and are not stored yet. */
final class PendingChains {
    private final Set<String> names = new HashSet<>();
    private final ClaimIndex claims = new ClaimIndex();

    void add(ResolvedChain resolved) {
        names.add(resolved.id());
        resolved.chain.ends().ifPresent(ends -> claims.add(resolved.id(), ends));
    }

    void remove(ResolvedChain resolved) {
        names.remove(resolved.id());
        resolved.chain.ends().ifPresent(ends -> claims.remove(resolved.id(), ends));
    }

    boolean has(String name) {
        return names.contains(name);
    }

    int size() {
        return names.size();
    }

    ClaimIndex claims() {
        return claims;
    }
}
