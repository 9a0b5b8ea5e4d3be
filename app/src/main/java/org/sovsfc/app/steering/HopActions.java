package org.sovsfc.app.steering;

import java.util.List;
import java.util.OptionalInt;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.sovsfc.app.network.End;

/** How one hop of a route sends packets on. */
public final class HopActions {
    private final Hop hop;
    private final OptionalInt leaving;
    private final int lane;

    public HopActions(Route route, boolean replies, int index) {
        List<Hop> hops = route.hops(replies);
        End finish = replies ? route.ends().source() : route.ends().destination();
        hop = hops.get(index);
        leaving = index + 1 == hops.size() ? finish.vlan() : hops.get(index + 1).arrivesWith();
        lane = route.lane();
    }

    int lane() {
        return lane;
    }

    /** Our tag takes the place of the traffic's own, so no frame grows by more than one tag. */
    TrafficTreatment treatment(OptionalInt arriving) {
        TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
        if (arriving.isEmpty() && leaving.isPresent()) {
            actions.pushVlan();
        }
        if (leaving.isPresent() && !leaving.equals(arriving)) {
            actions.setVlanId(Selectors.vlan(leaving));
        } else if (leaving.isEmpty() && arriving.isPresent()) {
            actions.popVlan();
        }
        hop.mac().ifPresent(actions::setEthDst);
        return actions.setOutput(hop.out().equals(hop.in().port()) ? PortNumber.IN_PORT : hop.out()).build();
    }
}
