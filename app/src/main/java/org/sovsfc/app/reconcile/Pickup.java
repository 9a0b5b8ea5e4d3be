package org.sovsfc.app.reconcile;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.RouteRules;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Overlap;

/**
 * A place where a route knows packets only by headers that other routes' packets may have too: behind a routed VNF,
 * and where replies to a NAT come in. Two routes of one chain can share equal pickups.
 */
@AutoValue
abstract class Pickup {
    abstract ConnectPoint port();

    abstract List<Flow> flows();

    /** The functions that the packets have passed by then. */
    abstract List<String> passed();

    static List<Pickup> of(Route route, RouteRules rules) {
        List<Pickup> pickups = new ArrayList<>();
        rules.exits().forEach(exit -> pickups.add(new AutoValue_Pickup(exit.port(), exit.flows(), exit.passed())));
        route.replies().stream().limit(1).forEach(gate -> gate.nat().ifPresent(nat -> pickups.add(new AutoValue_Pickup(
                gate.in(), route.ends().requests().stream().map(flow -> flow.translated(nat).reversed())
                        .collect(Collectors.toList()), List.of()))));
        return pickups;
    }

    boolean behindVnf() {
        return !passed().isEmpty();
    }

    boolean overlaps(Pickup other) {
        return port().equals(other.port()) && Overlap.of(flows(), other.flows()) != Overlap.DISJOINT;
    }
}
