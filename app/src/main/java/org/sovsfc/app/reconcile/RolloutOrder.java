package org.sovsfc.app.reconcile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;

/** Desired rules as they are handed to the reconciler, with the chain's earlier routes, which are to be taken out. */
public final class RolloutOrder {
    final DesiredRules desired;
    final List<Route> leaving;
    /** By serial, the request that each of them last served. */
    final Map<Integer, Chain> served;
    /** The serials of those that are known to be closed on every switch. */
    final Set<Integer> closed;
    /** The route before this one, if a packet that goes partly by each still keeps the zone rules of one of them. */
    final Optional<Integer> compatibleSerial;

    public RolloutOrder(DesiredRules desired, StoredChain chain, Optional<Integer> compatibleSerial) {
        this.desired = desired;
        this.leaving = chain.leaving();
        this.served = leaving.stream().collect(Collectors.toUnmodifiableMap(Route::serial, chain::servedBy));
        this.closed = chain.closed();
        this.compatibleSerial = compatibleSerial;
    }
}
