package org.sovsfc.app.decide;

import java.util.Optional;
import java.util.stream.Stream;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.tenancy.LoginRules;
import org.sovsfc.app.tenancy.OwnNames;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.traffic.Overlap;

/** Holds the request of a tenant's login against the other chains, where nothing can change in between. */
final class LoginCheck {
    /** A chain that waits counts against no quota, and still takes rules and memory. */
    private static final int MOST_WAITING = 100;

    private final String tenant;
    private final Registry registry;
    private final PendingChains burst;

    LoginCheck(String tenant, Registry registry, PendingChains burst) {
        this.tenant = tenant;
        this.registry = registry;
        this.burst = burst;
    }

    /** The name was chosen for it a moment ago, and may have been taken since. */
    void checkName(String id) {
        OwnNames names = new OwnNames(tenant);
        if (isAnothers(id) || tenantOf(id).isEmpty() && names.candidates(names.shown(id)).stream()
                .anyMatch(other -> tenantOf(other).equals(Optional.of(tenant)))) {
            throw new ChainException(ChainException.Kind.CONFLICT, "the chains changed meanwhile; try again");
        }
    }

    void checkRequest(Chain request) {
        Optional<Chain> before = registry.get(request.id()).map(StoredChain::request);
        LoginRules.check(tenant, request, before, registry.topology());
        if (before.isEmpty() && burst.countOf(tenant) + registry.waiting().stream()
                .filter(chain -> chain.request().tenant().equals(tenant)).count() >= MOST_WAITING) {
            throw new ChainException(ChainException.Kind.LIMIT, MOST_WAITING + " chains of tenant " + tenant
                    + " are waiting already; remove some, or try again later");
        }
    }

    /** A narrower chain would take traffic out of the other's policy. */
    void checkTraffic(String id, Ends ends, Stream<ClaimIndex> claims) {
        boolean asBefore = registry.get(id).flatMap(StoredChain::ends).equals(Optional.of(ends));
        if (claims.flatMap(index -> index.overlaps(id, ends, way -> way.clashes()
                || way == Overlap.NARROWER && !asBefore).keySet().stream()).anyMatch(this::isAnothers)) {
            throw new ChainException(ChainException.Kind.CONFLICT, "the operator has reserved some of this traffic; "
                    + "choose another match");
        }
    }

    private boolean isAnothers(String id) {
        return tenantOf(id).filter(owner -> !owner.equals(tenant)).isPresent();
    }

    private Optional<String> tenantOf(String id) {
        return registry.get(id).map(chain -> chain.request().tenant()).or(() -> Stream.concat(Stream.of(burst),
                registry.pendingLoads().stream()).flatMap(pending -> pending.tenantOf(id).stream()).findAny());
    }
}
