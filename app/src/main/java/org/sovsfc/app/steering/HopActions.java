package org.sovsfc.app.steering;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.onosproject.core.GroupId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.meter.MeterId;
import org.sovsfc.app.network.End;

/** How one hop of a route sends packets on. */
public final class HopActions {
    private final Hop hop;
    private final OptionalInt leaving;
    private final int lane;
    private final Optional<FailoverGroup> group;
    private final Optional<RateMeter> meter;

    public HopActions(Route route, boolean replies, int index) {
        this(route, replies, index, route.hops(replies).get(index));
    }

    /** For the packets that come to the hop's switch as another hop says, which goes on in the same way. */
    private HopActions(Route route, boolean replies, int index, Hop hop) {
        List<Hop> hops = route.hops(replies);
        End finish = replies ? route.ends().source() : route.ends().destination();
        this.hop = hop;
        leaving = index + 1 == hops.size() ? finish.vlan() : hops.get(index + 1).arrivesWith();
        lane = route.lane();
        meter = index == 0 && !hop.tagged() ? route.meter(replies) : Optional.empty();
        group = route.bypasses().stream().filter(bypass -> bypass.replies() == replies && bypass.from() == index)
                .findAny().map(bypass -> FailoverGroup.of(hop.in(), hop.out(), bypass));
    }

    private HopActions(Hop hop, Hop next) {
        this.hop = hop;
        leaving = next.arrivesWith();
        lane = 0;
        meter = Optional.empty();
        group = Optional.empty();
    }

    /** Of one hop of a bypass. */
    static HopActions of(Route route, Route.Bypass bypass, int index) {
        List<Hop> hops = bypass.hops();
        return index + 1 < hops.size() ? new HopActions(hops.get(index), hops.get(index + 1))
                : new HopActions(route, bypass.replies(), bypass.rejoin(), hops.get(index));
    }

    /** Present if the link that it sends into is covered. */
    Optional<FailoverGroup> group() {
        return group;
    }

    int lane() {
        return lane;
    }

    /** Our tag takes the place of the traffic's own, so no frame grows by more than one tag. */
    TrafficTreatment treatment(OptionalInt arriving) {
        TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
        meter.ifPresent(own -> actions.meter(MeterId.meterId(own.id())));
        if (arriving.isEmpty() && leaving.isPresent()) {
            actions.pushVlan();
        }
        if (leaving.isPresent() && !leaving.equals(arriving)) {
            actions.setVlanId(Selectors.vlan(leaving));
        } else if (leaving.isEmpty() && arriving.isPresent()) {
            actions.popVlan();
        }
        hop.mac().ifPresent(actions::setEthDst);
        return group.map(failover -> actions.group(new GroupId(failover.id())))
                .orElseGet(() -> actions.setOutput(hop.out().equals(hop.in().port()) ? PortNumber.IN_PORT : hop.out()))
                .build();
    }
}
