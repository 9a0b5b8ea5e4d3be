package org.sovsfc.app.steering;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onlab.packet.Ip4Address;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.engine.traffic.Flow;

/**
 * Compiles routes to flow rules at the {@link Priorities}. All are in table 0, but for the {@link ShareTable}'s.
 *
 * <p>A move adds a gate in the other lane and then removes the old one. It does not change a rule's actions, because
 * ONOS deletes and re-adds a rule whose actions differ from those in a statistics reply that was under way.
 */
public final class RuleCompiler {
    /** The ethertype of the health probes for transparent VNFs: one that IEEE leaves to local use. */
    public static final short PROBE_ETHERTYPE = (short) 0x88b5;
    /** Where health probes for routed VNFs are addressed, in the range that RFC 2544 keeps for tests. */
    public static final Ip4Address PROBE_ADDRESS = Ip4Address.valueOf("198.19.255.254");

    private final Priorities priorities;

    public RuleCompiler(int priority) {
        this.priorities = new Priorities(priority);
    }

    public RouteRules compile(Route route) {
        List<Compilation> ways = route.ways().stream().map(route::along).map(Compilation::new)
                .collect(Collectors.toList());
        return RouteRules.of(route.serial(), all(ways, way -> way.body), ways.get(0).gates, fences(route.ends()),
                all(ways, way -> way.exits), all(ways, way -> way.returns),
                ways.stream().map(way -> way.requestHops).collect(Collectors.toList()),
                all(ways, way -> way.groups), ways.get(0).bypassStarts);
    }

    private static <T> List<T> all(List<Compilation> ways, Function<Compilation, List<T>> part) {
        return ways.stream().flatMap(way -> part.apply(way).stream()).distinct().collect(Collectors.toList());
    }

    /** The rules that drop a chain's traffic, by its known addresses, where its ends are believed to be. */
    public List<Rule> fences(Ends ends) {
        List<Rule> rules = new ArrayList<>();
        BigInteger breadth = breadth(ends);
        for (Ends.Entry entry : ends.entries()) {
            entry.end().port().map(port -> at(port, entry.end().vlan(), Hop.Arrival.ENDPOINT)).ifPresent(port ->
                    entry.flows().stream().map(Traffic::of)
                            .forEach(traffic -> rules.addAll(port.fence(traffic, traffic.addressBits(), breadth))));
        }
        return rules;
    }

    /** The {@link Rule#breadth()} of a chain's rules. */
    public static BigInteger breadth(Ends ends) {
        return Selectors.breadth(ends.requests());
    }

    public PortRules at(ConnectPoint port, OptionalInt vlan, Hop.Arrival arrival) {
        return new PortRules(priorities, port, vlan, arrival);
    }

    /** Drops traffic at any port of a switch, unless another rule of ours takes it. */
    public List<Rule> guard(DeviceId device, Traffic traffic) {
        return guard(device, priorities, DefaultTrafficSelector::builder, traffic);
    }

    static List<Rule> guard(DeviceId device, Priorities priorities, Supplier<TrafficSelector.Builder> where,
                            Traffic traffic) {
        return Stream.concat(Stream.of(traffic), traffic.fragments().stream())
                .flatMap(each -> Selectors.each(where, each))
                .map(selector -> Rule.drop(device, priorities.guard(), selector)).collect(Collectors.toList());
    }

    /** A fence that takes nothing from any gate. */
    public Rule lowered(Rule fence) {
        return Rule.of(fence.device(), priorities.guard(), fence.selector(), fence.treatment());
    }

    /** The rules that a VNF has whether or not a chain uses it. */
    public List<Rule> guards(AttachedVnf attachedVnf) {
        boolean routed = attachedVnf.vnf().routed();
        List<Rule> rules = attachedVnf.ports().stream().map(port -> vnfGuard(port, routed))
                .collect(Collectors.toCollection(ArrayList::new));
        if (attachedVnf.vnf().tap()) {
            return rules;
        }
        TrafficSelector.Builder probes = Selectors.at(attachedVnf.returnPort());
        if (routed) {
            probes.matchEthType(Ethernet.TYPE_IPV4).matchIPDst(PROBE_ADDRESS.toIpPrefix());
        } else {
            probes.matchEthType(PROBE_ETHERTYPE);
        }
        rules.add(Rule.of(attachedVnf.port().deviceId(), Priorities.PROBES, probes.build(),
                DefaultTrafficTreatment.builder().setOutput(PortNumber.CONTROLLER).build()));
        return rules;
    }

    /** Whether it is of the kind that {@link #guards} makes. */
    public static boolean guardsAVnf(Rule rule) {
        return rule.priority() == Priorities.PROBES || rule.closesAPort();
    }

    /** A routed VNF has to ask for its next hop, so ONOS's punts stay above its guard. */
    private Rule vnfGuard(ConnectPoint port, boolean routed) {
        return Rule.drop(port.deviceId(), routed ? priorities.guard() : Priorities.ECHOES, Selectors.at(port));
    }

    /** The rules of a route that has one way. */
    private final class Compilation {
        private final Route route;
        private final BigInteger breadth;
        private final List<Rule> body = new ArrayList<>();
        private final List<Rule> gates = new ArrayList<>();
        private final List<RouteRules.Exit> exits = new ArrayList<>();
        private final List<VnfReturn> returns = new ArrayList<>();
        private final List<FailoverGroup> groups = new ArrayList<>(0);
        private final List<Rule> bypassStarts = new ArrayList<>(0);
        private final List<List<Rule>> requestHops;

        Compilation(Route route) {
            this.route = route;
            this.breadth = breadth(route.ends());
            this.requestHops = add(false);
            add(true);
            route.bypasses().forEach(this::add);
            route.feeds().forEach(this::add);
        }

        private void add(TapFeed feed) {
            Hop before = route.hops(feed.replies()).get(feed.from());
            PortNumber out = feed.out();
            for (int i = 0; i < feed.hops().size(); i++) {
                Hop hop = feed.hops().get(i);
                guardTag(before, hop);
                byTag(hop, new HopActions(hop, feed.tagAt(i + 1)));
                before = hop;
                out = hop.out();
            }
            body.add(vnfGuard(new ConnectPoint(before.in().deviceId(), out), false));
        }

        private void add(Route.Bypass bypass) {
            Hop before = route.hops(bypass.replies()).get(bypass.from());
            new HopActions(route, bypass.replies(), bypass.from()).group().ifPresent(groups::add);
            for (int i = 0; i < bypass.hops().size(); i++) {
                Hop hop = bypass.hops().get(i);
                HopActions hopActions = HopActions.of(route, bypass, i);
                hopActions.group().ifPresent(groups::add);
                guardTag(before, hop);
                List<Rule> rules = byTag(hop, hopActions);
                bypassStarts.addAll(i == 0 ? rules : List.of());
                before = hop;
            }
        }

        private List<List<Rule>> add(boolean replies) {
            List<Hop> hops = route.hops(replies);
            List<String> functions = new ArrayList<>(route.functions());
            if (replies) {
                Collections.reverse(functions);
            }
            List<List<Rule>> byHop = new ArrayList<>();
            Iterator<String> inline = functions.iterator();
            List<String> passed = new ArrayList<>();
            for (int i = 0; i < hops.size(); i++) {
                Hop hop = hops.get(i);
                if (hop.fromVnf()) {
                    passed.add(inline.next());
                    // Both ports stay closed even if ONOS forgets the VNF while the route is there.
                    body.add(vnfGuard(hop.in(), !hop.tagged()));
                    body.add(vnfGuard(new ConnectPoint(hops.get(i - 1).in().deviceId(), hops.get(i - 1).out()),
                            !hop.tagged()));
                }
                if (i + 1 < hops.size() && hops.get(i + 1).arrival() == Hop.Arrival.LINK) {
                    guardTag(hop, hops.get(i + 1));
                }
                if (hop.arrival() == Hop.Arrival.TRANSPARENT) {
                    returns.add(VnfReturn.of(route, replies, i));
                    byHop.add(returns.get(returns.size() - 1).rules());
                } else {
                    HopActions hopActions = new HopActions(route, replies, i);
                    byHop.add(hop.in().port().equals(ShareTable.PORT) ? byPortion(hop, replies, hopActions)
                            : hop.tagged() ? byTag(hop, hopActions)
                            : byHeaders(hop, replies, List.copyOf(passed), hopActions));
                }
                route.feedsAt(replies, i).forEach(feed -> passed.add(feed.function()));
            }
            return byHop;
        }

        /** The first share takes all that the others leave. */
        private List<Rule> byPortion(Hop hop, boolean replies, HopActions hopActions) {
            Portion portion = route.ways().get(0).portion().orElseThrow();
            if (portion.first() == 0) {
                return byTag(hop, hopActions);
            }
            List<Rule> rules = portion.matches(() -> Selectors.at(hop.in())
                            .matchVlanId(Selectors.vlan(hop.arrivesWith())), route.ends().requests(), replies).stream()
                    .map(match -> Rule.of(hop.in().deviceId(), priorities.tag() + 1, match.build(),
                            hopActions.treatment(hop.arrivesWith()))).collect(Collectors.toList());
            body.addAll(rules);
            return rules;
        }

        private List<Rule> byTag(Hop hop, HopActions hopActions) {
            Rule rule = Rule.shared(Rule.of(hop.in().deviceId(), priorities.tag(),
                    Selectors.at(hop.in()).matchVlanId(Selectors.vlan(hop.arrivesWith())).build(),
                    hopActions.treatment(hop.arrivesWith())));
            body.add(rule);
            guardTag(hop, hop);
            return List.of(rule);
        }

        /**
         * Keeps another app from forwarding a tag, out of a route or from a host into one, even at a switch that has
         * refused the guards of the whole range.
         */
        private void guardTag(Hop at, Hop tagged) {
            body.add(Rule.drop(at.in().deviceId(), priorities.guard(),
                    DefaultTrafficSelector.builder().matchVlanId(Selectors.vlan(tagged.arrivesWith()))));
        }

        private List<Rule> byHeaders(Hop hop, boolean replies, List<String> passed, HopActions hopActions) {
            End start = replies ? route.ends().destination() : route.ends().source();
            PortRules port = at(hop.in(), hop.fromVnf() ? OptionalInt.empty() : start.vlan(), hop.arrival());
            List<Flow> flows = route.flowsAt(hop, replies);
            List<Rule> rules = new ArrayList<>();
            flows.stream().map(Traffic::of).forEach(traffic -> {
                rules.addAll(port.gate(traffic, traffic.addressBits(), breadth, hopActions));
                if (!hop.fromVnf() && !route.compact()) {
                    rules.addAll(port.priorityTagGate(traffic, breadth, hopActions));
                }
                if (hop.fromVnf() || hop.nat().isPresent()) {
                    body.addAll(port.fence(traffic, traffic.addressBits(), breadth));
                }
            });
            if (hop.fromVnf()) {
                exits.add(RouteRules.Exit.of(hop.in(), flows, passed, rules));
            } else {
                gates.addAll(rules);
            }
            return rules;
        }
    }
}
