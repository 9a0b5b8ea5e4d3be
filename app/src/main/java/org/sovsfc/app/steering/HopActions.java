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
import org.sovsfc.app.network.ShareTable;

/** How one hop of a route sends packets on. */
public final class HopActions {
    private final Hop hop;
    private final OptionalInt leaving;
    private final int lane;
    private final Optional<FailoverGroup> group;
    private final Optional<RateMeter> meter;
    private final List<TapFeed> feeds;
    /** The port by which packets came into the switch. */
    private final PortNumber arrivedBy;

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
        feeds = route.feedsAt(replies, index);
        arrivedBy = (hop.in().port().equals(ShareTable.PORT) ? hops.get(0) : hop).in().port();
        meter = index == 0 && !hop.tagged() ? route.meter(replies) : Optional.empty();
        group = route.bypasses().stream().filter(bypass -> bypass.replies() == replies && bypass.from() == index)
                .findAny().map(bypass -> FailoverGroup.of(hop.in(), hop.out(), bypass));
    }

    /** For a hop that only passes packets on, with that tag. */
    HopActions(Hop hop, OptionalInt leaving) {
        this.hop = hop;
        this.leaving = leaving;
        feeds = List.of();
        arrivedBy = hop.in().port();
        lane = 0;
        meter = Optional.empty();
        group = Optional.empty();
    }

    /** Of one hop of a bypass. */
    static HopActions of(Route route, Route.Bypass bypass, int index) {
        List<Hop> hops = bypass.hops();
        return index + 1 < hops.size() ? new HopActions(hops.get(index), hops.get(index + 1).arrivesWith())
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
        OptionalInt tag = arriving;
        for (TapFeed feed : feeds) {
            retag(actions, tag, feed.tagAt(0)).setOutput(port(feed.out()));
            tag = feed.tagAt(0);
        }
        retag(actions, tag, leaving);
        hop.mac().ifPresent(actions::setEthDst);
        return group.map(failover -> actions.group(new GroupId(failover.id())))
                .orElseGet(() -> actions.setOutput(port(hop.out()))).build();
    }

    private static TrafficTreatment.Builder retag(TrafficTreatment.Builder actions, OptionalInt from, OptionalInt to) {
        if (from.isEmpty() && to.isPresent()) {
            actions.pushVlan();
        }
        return from.equals(to) ? actions : to.isPresent() ? actions.setVlanId(Selectors.vlan(to)) : actions.popVlan();
    }

    private PortNumber port(PortNumber out) {
        return out.equals(arrivedBy) ? PortNumber.IN_PORT : out;
    }
}
