package org.sovsfc.app.steering;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.PortRange;

/** Makes the rules that know packets by their headers at one port: fences that drop them, and gates above those. */
public final class PortRules {
    /** The ICMP messages that quote a packet. */
    public static final List<Integer> ERRORS_V4 = List.of(3, 5, 11, 12);
    public static final List<Integer> ERRORS_V6 = List.of(1, 2, 3, 4);
    /** A redirect means nothing beyond the link that it was sent on. */
    private static final int REDIRECT = 5;
    private static final List<Integer> NEIGHBOUR_DISCOVERY = List.of(135, 136);
    /** What a switch takes for the ethertype when a frame has more tags than it reads. */
    private static final List<Integer> TAG_TYPES = List.of(0x8100, 0x88a8, 0x9100);
    /** IEEE 802.1Q counts a frame with this tag as untagged. */
    private static final OptionalInt PRIORITY_TAG = OptionalInt.of(0);

    private final Priorities priorities;
    private final ConnectPoint port;
    private final OptionalInt vlan;
    private final Hop.Arrival arrival;

    PortRules(Priorities priorities, ConnectPoint port, OptionalInt vlan, Hop.Arrival arrival) {
        this.priorities = priorities;
        this.port = port;
        this.vlan = vlan;
        this.arrival = arrival;
    }

    /**
     * Drops traffic and its fragments. Without a VLAN of its own a fence matches any, so that tagging is no way round.
     *
     * @param addressBits how narrow its addresses are to count as
     */
    public List<Rule> fence(Traffic traffic, int addressBits, BigInteger breadth) {
        return fence(traffic, addressBits, breadth, this::fenced);
    }

    /** The same where chains may pass with their tags: it takes other VLANs only if no other rule does. */
    public List<Rule> fenceInPassing(Traffic traffic, int addressBits, BigInteger breadth) {
        List<Rule> rules = new ArrayList<>(fence(traffic, addressBits, breadth, () -> on(vlan)));
        if (vlan.isEmpty()) {
            rules.addAll(guard(traffic));
        }
        return rules;
    }

    private List<Rule> fence(Traffic traffic, int addressBits, BigInteger breadth,
                             Supplier<TrafficSelector.Builder> where) {
        Function<Flow, Rule> drop = block -> Rule.of(port.deviceId(),
                fencePriority(Selectors.precision(block) - traffic.addressBits() + addressBits),
                Selectors.match(where.get(), traffic.with(block)).build(), DefaultTrafficTreatment.emptyTreatment());
        return Stream.concat(Selectors.blocks(traffic.flow()).stream().map(drop).map(rule -> rule.withBreadth(breadth)),
                Selectors.fragments(traffic.flow()).stream().map(drop).map(Rule::shared)).collect(Collectors.toList());
    }

    /** Drops traffic and its fragments unless any other rule of ours takes them. */
    public List<Rule> guard(Traffic traffic) {
        return RuleCompiler.guard(port.deviceId(), priorities, () -> Selectors.at(port), traffic);
    }

    /** Drops the frames whose headers the switch cannot read for their many tags. */
    public List<Rule> stackGuard(Optional<MacAddress> sender) {
        return TAG_TYPES.stream().map(type -> {
            TrafficSelector.Builder selector = Selectors.at(port).matchEthType(type.shortValue());
            sender.ifPresent(selector::matchEthSrc);
            return Rule.drop(port.deviceId(), priorities.guard(), selector);
        }).collect(Collectors.toList());
    }

    /** Drops the errors among some ICMP traffic, above the gates of any one chain. */
    public List<Rule> errorFence(Traffic icmp) {
        return sharedFence(icmp, errorTypes(icmp));
    }

    /** Keeps the solicitations that were flooded to a VNF out of a gate for some traffic. */
    public List<Rule> discoveryFence(Traffic traffic) {
        return traffic.flow().src().ipv6() && traffic.overlaps(traffic.icmp())
                ? sharedFence(Traffic.of(traffic.icmp().flow()), NEIGHBOUR_DISCOVERY) : List.of();
    }

    private List<Rule> sharedFence(Traffic icmp, List<Integer> types) {
        return types.stream().map(type -> Rule.drop(port.deviceId(), fencePriority(Priorities.SHARED),
                Selectors.match(fenced(), ofType(icmp, type)))).collect(Collectors.toList());
    }

    /** Lets traffic into a route at one of its hops. */
    public List<Rule> gate(Traffic traffic, int addressBits, BigInteger breadth, HopActions hopActions) {
        return gate(traffic, addressBits, breadth, hopActions, vlan);
    }

    /** The same for traffic that is untagged but for a priority. */
    List<Rule> priorityTagGate(Traffic traffic, BigInteger breadth, HopActions hopActions) {
        return vlan.isPresent() ? List.of() : gate(traffic, traffic.addressBits(), breadth, hopActions, PRIORITY_TAG);
    }

    private List<Rule> gate(Traffic traffic, int addressBits, BigInteger breadth, HopActions hopActions,
            OptionalInt tag) {
        TrafficTreatment treatment = hopActions.treatment(tag);
        return Selectors.blocks(traffic.flow()).stream().map(block -> Rule.of(port.deviceId(), Priorities.gate(
                        fencePriority(Selectors.precision(block) - traffic.addressBits() + addressBits),
                                hopActions.lane()),
                Selectors.match(on(tag), traffic.with(block)).build(), treatment).withBreadth(breadth))
                .collect(Collectors.toList());
    }

    /** Lets the errors among some ICMP traffic into a route, whichever chain they are about. */
    public List<Rule> errorGate(Traffic icmp, HopActions hopActions) {
        return errorTypes(icmp).stream().filter(type -> type != REDIRECT)
                .map(type -> sharedGate(ofType(icmp, type), hopActions)).collect(Collectors.toList());
    }

    /** Lets one block of traffic into a route, above the fences of all the chains that may own it. */
    public Rule sharedGate(Traffic block, HopActions hopActions) {
        return Rule.of(port.deviceId(), Priorities.gate(fencePriority(Priorities.SHARED), hopActions.lane()),
                Selectors.match(on(vlan), block).build(), hopActions.treatment(vlan));
    }

    private int fencePriority(int precision) {
        return arrival == Hop.Arrival.TRANSPARENT ? Priorities.vnfFence(precision) : priorities.fence(precision, vlan);
    }

    /** A transparent VNF returns the chains' packets with their tags, and those are not for a fence. */
    private TrafficSelector.Builder fenced() {
        return vlan.isPresent() || arrival == Hop.Arrival.TRANSPARENT ? on(vlan) : Selectors.at(port);
    }

    private TrafficSelector.Builder on(OptionalInt tag) {
        return Selectors.at(port).matchVlanId(Selectors.vlan(tag));
    }

    private static List<Integer> errorTypes(Traffic icmp) {
        return icmp.flow().src().ipv6() ? ERRORS_V6 : ERRORS_V4;
    }

    private static Traffic ofType(Traffic icmp, int type) {
        Flow flow = icmp.flow();
        return icmp.with(Flow.of(flow.src(), flow.dst(), flow.proto(), PortRange.of(type, type), PortRange.ANY));
    }
}
