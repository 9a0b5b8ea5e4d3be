package org.sovsfc.app.reconcile;

import java.util.List;
import org.sovsfc.app.steering.Route;

/** An intent as it is handed to the reconciler, with the chain's earlier routes, which are to be taken out. */
public final class Order {
    final Intent intent;
    final List<Route> leaving;

    public Order(Intent intent, List<Route> leaving) {
        this.intent = intent;
        this.leaving = leaving;
    }
}
