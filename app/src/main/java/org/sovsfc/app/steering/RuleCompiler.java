package org.sovsfc.app.steering;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.packet.PacketPriority;
import org.sovsfc.app.network.Appliance;
import org.sovsfc.app.network.End;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Prefix;

/**
 * Compiles routes to flow rules, all in table 0. From the configured priority upwards lie:
 *
 * <ol>
 * <li>guards, which drop what carries a tag of ours or leaves a VNF, and matched nothing better;
 * <li>rules that match a tag;
 * <li>three priorities for each precision of header match, so that the narrower wins: a fence, and a gate in either
 *     of two lanes.
 * </ol>
 *
 * <p>A move adds a gate in the other lane and then removes the old one. It does not change a rule's actions, because
 * ONOS deletes and re-adds a rule whose actions differ from those in a statistics reply that was under way.
 */
public final class RuleCompiler {
    /** The ethertype of the health probes for transparent VNFs: one that IEEE leaves to local use. */
    public static final short PROBE_ETHERTYPE = (short) 0x88b5;
    /** Where health probes for routed VNFs are addressed, in the range that RFC 2544 keeps for tests. */
    public static final Ip4Address PROBE_ADDRESS = Ip4Address.valueOf("198.19.255.254");

    private static final int ABOVE_CONTROL = PacketPriority.CONTROL.priorityValue() + 1;

    private final int base;

    public RuleCompiler(int priority) {
        this.base = priority;
    }

    public RouteRules compile(Route route) {
        Compilation rules = new Compilation(route);
        List<List<Rule>> requestHops = rules.add(route.requests(), false);
        rules.add(route.replies(), true);
        return RouteRules.of(route.serial(), List.copyOf(rules.body), rules.gates,
                fences(route.ends(), List.of(), List.of()), rules.exits, requestHops);
    }

    /**
     * The rules that drop a chain's traffic where it enters.
     *
     * @param nats the prefixes that the chain has been translated to, to which replies may still be sent
     * @param switches further switches at which its hosts may turn up
     */
    public List<Rule> fences(Ends ends, Collection<Prefix> nats, Collection<DeviceId> switches) {
        List<Rule> rules = new ArrayList<>();
        BigInteger breadth = Selectors.breadth(ends.requests());
        for (Ends.Entry entry : ends.entries()) {
            End end = entry.end();
            for (Flow flow : entry.flows()) {
                end.port().ifPresent(port -> rules.addAll(fence(port, end.vlan(), flow, breadth)));
                if (end.host()) {
                    switches.forEach(device -> rules.addAll(guard(device, DefaultTrafficSelector::builder, flow)));
                }
            }
        }
        ends.destination().port().filter(port -> ends.symmetric()).ifPresent(port -> nats.forEach(nat ->
                ends.requests().forEach(flow -> rules.addAll(
                        guard(port.deviceId(), () -> Selectors.at(port), flow.translated(nat).reversed())))));
        return rules;
    }

    /** The rules that a VNF has whether or not a chain uses it. */
    public List<Rule> guards(Appliance appliance) {
        List<Rule> rules = new ArrayList<>();
        boolean routed = appliance.vnf().routed();
        for (ConnectPoint port : appliance.ports()) {
            rules.add(Rule.drop(port.deviceId(), base, Selectors.at(port)));
            if (!routed) {
                // It hands back whatever is flooded to it, which ONOS would take for a link or for a host that moved.
                rules.add(Rule.drop(port.deviceId(), ABOVE_CONTROL, Selectors.at(port).matchVlanId(VlanId.NONE)));
                rules.add(Rule.drop(port.deviceId(), ABOVE_CONTROL,
                        Selectors.at(port).matchEthType(Ethernet.TYPE_ARP)));
            }
        }
        TrafficSelector.Builder probes = Selectors.at(appliance.returnPort());
        if (routed) {
            probes.matchEthType(Ethernet.TYPE_IPV4).matchIPDst(PROBE_ADDRESS.toIpPrefix());
        } else {
            probes.matchEthType(PROBE_ETHERTYPE);
        }
        rules.add(Rule.of(appliance.port().deviceId(), ABOVE_CONTROL + 1, probes.build(),
                DefaultTrafficTreatment.builder().setOutput(PortNumber.CONTROLLER).build()));
        return rules;
    }

    private List<Rule> guard(DeviceId device, Supplier<TrafficSelector.Builder> where, Flow flow) {
        return Stream.concat(Selectors.blocks(flow).stream(), Selectors.fragments(flow).stream())
                .map(block -> Rule.drop(device, base, Selectors.match(where.get(), block)))
                .collect(Collectors.toList());
    }

    /** Without a VLAN of its own, a fence matches any, so that tagging is no way around the chain. */
    private List<Rule> fence(ConnectPoint port, OptionalInt vlan, Flow flow, BigInteger breadth) {
        Function<Flow, Rule> drop = block -> {
            TrafficSelector.Builder selector = Selectors.match(Selectors.at(port), block);
            return Rule.drop(port.deviceId(), fencePriority(block, vlan),
                    vlan.isPresent() ? selector.matchVlanId(Selectors.vlan(vlan)) : selector);
        };
        return Stream.concat(Selectors.blocks(flow).stream().map(drop).map(rule -> rule.withBreadth(breadth)),
                Selectors.fragments(flow).stream().map(drop)).collect(Collectors.toList());
    }

    private int fencePriority(Flow block, OptionalInt vlan) {
        return base + 2 + 3 * (Selectors.precision(block) + (vlan.isPresent() ? Selectors.PRECISIONS : 0));
    }

    private final class Compilation {
        private final Route route;
        private final BigInteger breadth;
        private final Set<Rule> body = new LinkedHashSet<>();
        private final List<Rule> gates = new ArrayList<>();
        private final List<RouteRules.Exit> exits = new ArrayList<>();

        Compilation(Route route) {
            this.route = route;
            this.breadth = Selectors.breadth(route.ends().requests());
        }

        List<List<Rule>> add(List<Hop> hops, boolean replies) {
            End start = replies ? route.ends().destination() : route.ends().source();
            End finish = replies ? route.ends().source() : route.ends().destination();
            List<String> functions = new ArrayList<>(route.functions());
            if (replies) {
                Collections.reverse(functions);
            }
            List<List<Rule>> byHop = new ArrayList<>();
            int passed = 0;
            for (int i = 0; i < hops.size(); i++) {
                Hop hop = hops.get(i);
                OptionalInt arriving = i == 0 ? start.vlan() : tagOf(hop);
                OptionalInt leaving = i + 1 == hops.size() ? finish.vlan() : tagOf(hops.get(i + 1));
                TrafficTreatment treatment = treatment(hop, arriving, leaving);
                if (hop.fromVnf()) {
                    passed++;
                    body.add(Rule.drop(hop.in().deviceId(), base, Selectors.at(hop.in())));
                }
                if (i + 1 < hops.size() && leaving.isPresent()) {
                    guardTag(hop, leaving);
                }
                byHop.add(hop.tagged() ? byTag(hop, treatment)
                        : byHeaders(hop, arriving, replies, functions.subList(0, passed), treatment));
            }
            return byHop;
        }

        private List<Rule> byTag(Hop hop, TrafficTreatment treatment) {
            Rule rule = Rule.of(hop.in().deviceId(), base + 1,
                    Selectors.at(hop.in()).matchVlanId(Selectors.vlan(tagOf(hop))).build(), treatment);
            body.add(rule);
            guardTag(hop, tagOf(hop));
            return List.of(rule);
        }

        /** Keeps another app from forwarding the tag: neither out of a route, nor from a host into one. */
        private void guardTag(Hop hop, OptionalInt tag) {
            body.add(Rule.drop(hop.in().deviceId(), base,
                    DefaultTrafficSelector.builder().matchVlanId(Selectors.vlan(tag))));
        }

        private List<Rule> byHeaders(Hop hop, OptionalInt vlan, boolean replies, List<String> passed,
                                     TrafficTreatment treatment) {
            List<Flow> flows = route.ends().requests().stream()
                    .map(flow -> hop.nat().map(flow::translated).orElse(flow))
                    .map(flow -> replies ? flow.reversed() : flow).distinct().collect(Collectors.toList());
            List<Rule> rules = flows.stream().flatMap(flow -> Selectors.blocks(flow).stream())
                    .map(block -> Rule.of(hop.in().deviceId(), fencePriority(block, vlan) + 1 + route.lane(),
                            Selectors.match(Selectors.at(hop.in()), block).matchVlanId(Selectors.vlan(vlan)).build(),
                            treatment).withBreadth(breadth))
                    .collect(Collectors.toList());
            if (hop.fromVnf()) {
                exits.add(RouteRules.Exit.of(hop.in(), flows, passed, rules));
            } else {
                gates.addAll(rules);
            }
            if (hop.fromVnf() || hop.nat().isPresent()) {
                flows.forEach(flow -> body.addAll(fence(hop.in(), vlan, flow, breadth)));
            }
            return rules;
        }

        private OptionalInt tagOf(Hop hop) {
            return hop.tagged() ? OptionalInt.of(hop.tag()) : OptionalInt.empty();
        }

        /** Our tag takes the place of the traffic's own, so no frame grows by more than one tag. */
        private TrafficTreatment treatment(Hop hop, OptionalInt arriving, OptionalInt leaving) {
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
}
