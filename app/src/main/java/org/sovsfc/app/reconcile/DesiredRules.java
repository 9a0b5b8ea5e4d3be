package org.sovsfc.app.reconcile;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;

/** What the switches are to do for one chain. */
@AutoValue
public abstract class DesiredRules {
    public abstract String id();

    /** The traffic to drop unless the route takes it. */
    public abstract Optional<Ends> fenced();

    public abstract Perimeter perimeter();

    public abstract Optional<Route> route();

    /** The zone rules that the route was chosen under. */
    public abstract Optional<Chain> zoneRules();

    /** Whether even the fences go, once the last route has. */
    public abstract boolean withdrawing();

    public static DesiredRules of(StoredChain chain, Perimeter perimeter) {
        return new AutoValue_DesiredRules(chain.id(), chain.fenced(), perimeter, chain.route(),
                chain.placement().map(Placement::zoneRules), chain.withdrawing());
    }
}
