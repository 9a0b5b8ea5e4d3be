package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.sovsfc.app.network.End;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

/**
 * The rules that take one direction of a route back from a transparent VNF. Where both directions come back by one port
 * with one tag, the frame's destination tells them apart. So a reset that the VNF sends with the request's tag goes to
 * the client.
 */
@AutoValue
public abstract class VnfReturn {
    public abstract ConnectPoint port();

    public abstract int tag();

    public abstract List<Rule> rules();

    static VnfReturn of(Route route, boolean replies, int index) {
        Hop hop = route.hops(replies).get(index);
        TrafficTreatment treatment = new HopActions(route, replies, index).treatment(hop.arrivesWith());
        Supplier<TrafficSelector.Builder> tagged = () -> Selectors.at(hop.in())
                .matchVlanId(Selectors.vlan(hop.arrivesWith()));
        int lane = route.sharesTags() ? 0 : route.lane();
        List<Rule> rules = new ArrayList<>();
        BiConsumer<Priorities.Clue, TrafficSelector.Builder> add = (clue, selector) -> rules.add(Rule.shared(Rule.of(
                hop.in().deviceId(), Priorities.vnfReturn(clue, lane), selector.build(), treatment)));
        if (route.hops(!replies).stream().noneMatch(other -> other.in().equals(hop.in()) && other.tag() == hop.tag())) {
            add.accept(Priorities.Clue.NONE, tagged.get());
        } else {
            destinations(route, hop, replies).forEach(prefix -> add.accept(
                    prefix.isAddress() ? Priorities.Clue.ADDRESS : Priorities.Clue.PREFIX, Selectors.match(tagged.get(),
                            Flow.of(prefix.any(), prefix, OptionalInt.empty(), PortRange.ANY, PortRange.ANY))));
            receiver(route, replies).ifPresent(mac -> add.accept(Priorities.Clue.MAC, tagged.get().matchEthDst(mac)));
        }
        return new AutoValue_VnfReturn(hop.in(), hop.tag(), rules);
    }

    /** A host may be sent to at an address that ONOS does not know. */
    private static Optional<MacAddress> receiver(Route route, boolean replies) {
        End end = replies ? route.ends().source() : route.ends().destination();
        return end.mac().filter(mac -> end.host() && route.blindToAddresses()
                && !route.ends().source().mac().equals(route.ends().destination().mac()));
    }

    private static List<Prefix> destinations(Route route, Hop hop, boolean replies) {
        return route.flowsAt(hop, replies).stream().map(Flow::dst).distinct().collect(Collectors.toList());
    }

    /**
     * Whether a symmetric route's directions can be told apart behind a stage's VNF without their tags. A single
     * address may lie inside the other end's prefix, unless a NAT could then turn a packet round and round.
     */
    static boolean canShareTag(Route route, int stage) {
        Hop request = route.requests().get(route.returnFrom(stage, false));
        Hop reply = route.replies().get(route.returnFrom(stage, true));
        boolean translated = route.hops().anyMatch(hop -> hop.nat().isPresent());
        return !request.in().equals(reply.in()) || destinations(route, request, false).stream().allMatch(there ->
                destinations(route, reply, true).stream().allMatch(back ->
                        !there.overlaps(back) || !translated && there.isAddress() != back.isAddress()));
    }

    /** Whether the two take the same frames, as where a chain's next route has kept the tag. */
    public boolean competesWith(VnfReturn other) {
        return tag() == other.tag() && port().equals(other.port());
    }
}
