package org.sovsfc.app.reconcile;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sovsfc.app.steering.Route;

/** Desired rules as they are handed to the reconciler, with the chain's earlier routes, which are to be taken out. */
public final class RolloutOrder {
    final DesiredRules desired;
    final List<Route> leaving;
    /** The serials of those that are known to be closed on every switch. */
    final Set<Integer> closed;
    /** The route before this one, if a packet that goes partly by each still keeps the zone rules of one of them. */
    final Optional<Integer> compatibleSerial;

    public RolloutOrder(DesiredRules desired, List<Route> leaving, Set<Integer> closed,
                        Optional<Integer> compatibleSerial) {
        this.desired = desired;
        this.leaving = leaving;
        this.closed = closed;
        this.compatibleSerial = compatibleSerial;
    }
}
