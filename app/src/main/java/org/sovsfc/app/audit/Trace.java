package org.sovsfc.app.audit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.sovsfc.api.Finding;
import org.sovsfc.api.Finding.Kind;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.audit.IngressTraffic.Duty;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.Vnf;

/**
 * Follows one kind of a chain's traffic from its ingress to wherever the tables take it, and judges what it sees.
 * Fragments and ICMP errors may be carried by another chain, so they may pass further functions and take longer.
 */
final class Trace implements Pipeline.Fates {
    private static final int MAX_STEPS = 20_000;
    private static final double ROUNDING_MS = 1e-6;

    private final PortPeers portPeers;
    private final TopologySnapshot topology;
    private final Claims claims;
    private final Tables tables;
    private final ChainAudit audit;
    private final VnfEffects vnfs;
    private final IngressTraffic traffic;
    private final Chain chain;
    private final ZoneRuleCheck zoneRules;
    private final TapCheck taps;
    private final Deque<TracedPackets> open = new ArrayDeque<>();
    private final List<TracedPackets> afterFailures = new ArrayList<>();
    private Supplier<Optional<Finding>> excuse;
    private Headers delivered = Headers.NONE;
    private TracedPackets current;

    Trace(PortPeers portPeers, Claims claims, Tables tables, ChainAudit audit, VnfEffects vnfs,
            IngressTraffic traffic) {
        this.portPeers = portPeers;
        this.topology = portPeers.topology();
        this.claims = claims;
        this.tables = tables;
        this.audit = audit;
        this.vnfs = vnfs;
        this.traffic = traffic;
        this.taps = new TapCheck(audit.chain().request(), topology.network(), topology.passiveFunctions(),
                traffic.backwards());
        this.chain = taps.inline;
        this.zoneRules = new ZoneRuleCheck(chain, topology.network());
    }

    /**
     * Returns the headers that arrive.
     *
     * @param changing what to report in place of a violation, if the rules are being changed
     */
    Headers follow(Supplier<Optional<Finding>> changing) {
        excuse = changing;
        open.add(TracedPackets.entering(traffic.port(), traffic.headers()));
        for (int steps = 0; !open.isEmpty(); steps++) {
            if (steps > MAX_STEPS) {
                throw new Headers.TooIntricate();
            }
            current = open.poll();
            if (current.failovers().isSingle() || isNew(current)) {
                enterSwitch(current);
            }
        }
        if (traffic.duty() == Duty.ARRIVE) {
            taps.missed(delivered, claims.attachedVnfs().stream().anyMatch(each -> each.vnf().nat().isPresent()))
                    .forEach((function, missed) -> violation(TracedPackets.entering(traffic.port(), missed)
                            .except(Protocols.AMBIGUOUS), Kind.FUNCTION, "arrive without a copy for " + function));
        }
        return delivered;
    }

    /** Several failures lead to one place in many ways. */
    private boolean isNew(TracedPackets packets) {
        return packets.circling() || afterFailures.stream().noneMatch(seen -> seen.passed() == packets.passed()
                && seen.doubt().equals(packets.doubt()) && seen.isLike(packets)) && afterFailures.add(packets);
    }

    @Override
    public boolean isDown(TracedPackets packets, PortNumber number) {
        ConnectPoint port = new ConnectPoint(packets.port().deviceId(), number);
        return !number.isLogical() && !topology.switches().isUp(port) || packets.failovers().down().contains(port);
    }

    @Override
    public TracedPackets failedOver(TracedPackets packets, Optional<PortNumber> watched) {
        return packets.toBuilder().failovers(portPeers.afterFailure(packets.failovers(), packets.port().deviceId(),
                watched)).build();
    }

    private void enterSwitch(TracedPackets packets) {
        DeviceId device = packets.port().deviceId();
        String name = topology.switches().label(device);
        Node node = topology.network().nodes().get(device.toString());
        boolean ingress = packets.earlier().isEmpty();
        if (packets.failovers().supposed().isPresent()) {
            audit.reachedZones(node == null ? Set.of() : node.zones());
        } else if (!ingress || !traffic.elsewhere() && !traffic.errors()) {
            audit.reachedSwitch(name, node == null ? Set.of() : node.zones());
        }
        if (node == null) {
            unreadable(packets, "reach " + name + ", which is not connected or whose annotations cannot be read");
            return;
        }
        // Nobody can choose where traffic enters: what is not to be carried only has to be stopped there.
        if (!ingress || traffic.duty() != Duty.DROP && !traffic.errors()) {
            objection(packets, segment -> zoneRules.againstPlace(node.zones(), segment))
                    .ifPresent(why -> violation(packets, Kind.ZONE, "reach switch " + name + " " + why));
        }
        if (packets.headers().overlaps(Cube.fullOfTags()) || packets.circling()) {
            violation(packets, Kind.LOOP, "go round in a loop through " + topology.switches().label(packets.port()));
        } else {
            tables.at(packets.port(), packets.headers()).ifPresentOrElse(
                    entries -> new Pipeline(entries, name, this).process(packets),
                    () -> unreadable(packets, "reach " + name + ", which has reported no rule in table 0"));
        }
    }

    private int segment(TracedPackets packets) {
        return traffic.backwards() ? chain.stages().size() - packets.passed() : packets.passed();
    }

    /** Errors belong to no segment, and may be wherever one of them may. */
    private Optional<String> objection(TracedPackets packets, IntFunction<Optional<String>> inSegment) {
        return traffic.errors() ? zoneRules.inEverySegment(inSegment) : inSegment.apply(segment(packets));
    }

    @Override
    public Headers followed(Entry entry, Headers offered) {
        if (entry.isTrap()) {
            return Headers.NONE;
        } else if (!entry.certain()) {
            return offered;
        } else if (traffic.duty() != Duty.ARRIVE && Pipeline.onlyDrops(entry)) {
            return Headers.NONE;
        } else if (current.earlier().isPresent()) {
            return offered;
        }
        boolean takesCertain = traffic.certain().mayOverlap(entry.cube());
        if (takesCertain && traffic.errors() || !claims.servesAnother(entry, traffic.claim(), traffic.port())) {
            return offered;
        }
        return takesCertain ? offered.and(traffic.certain().and(entry.cube())) : Headers.NONE;
    }

    @Override
    public void output(TracedPackets packets, PortNumber port) {
        DeviceId device = packets.port().deviceId();
        String name = topology.switches().label(device);
        if (port.equals(PortNumber.CONTROLLER)) {
            violation(packets, Kind.CONTROLLER, "go from " + name + " to the controller");
        } else if (port.equals(PortNumber.IN_PORT)) {
            leave(packets, packets.switchPort());
        } else if (port.equals(PortNumber.FLOOD) || port.equals(PortNumber.ALL)) {
            topology.switches().get(device).orElseThrow().portMbps().keySet().stream()
                    .filter(each -> !each.isLogical() && !each.equals(packets.switchPort().port()))
                    .sorted(Comparator.comparingLong(PortNumber::toLong))
                    .forEach(each -> leave(packets, new ConnectPoint(device, each)));
        } else if (port.isLogical() && !port.equals(ShareTable.PORT)) {
            unreadable(packets, "go to port " + port + " of " + name);
        } else if (port.equals(packets.switchPort().port())) {
            dropped(packets, "are lost at " + name + ", as a switch sends nothing back by the port's own number");
        } else {
            leave(packets, new ConnectPoint(device, port));
        }
    }

    private void leave(TracedPackets packets, ConnectPoint out) {
        String name = topology.switches().label(out);
        if (isDown(packets, out.port())) {
            dropped(packets, "are sent to " + name + ", which is down");
            return;
        }
        if (traffic.duty() == Duty.DROP && packets.earlier().isEmpty()) {
            violation(packets, Kind.LEAK, "are not dropped" + (traffic.elsewhere() ? ""
                    : " although the chain has no embedding") + ", but leave by " + name);
        }
        packets.rule().filter(any -> traffic.duty() == Duty.ARRIVE)
                .flatMap(rule -> RateCheck.against(rule, chain, traffic.backwards(), packets.earlier().isEmpty()))
                .ifPresent(why -> violation(packets.except(Protocols.AMBIGUOUS), Kind.RATE, why));
        Optional<AttachedVnf> attachedVnf = topology.vnfAt(out);
        List<ConnectPoint> peers = portPeers.peers(out);
        if (out.port().equals(ShareTable.PORT)) {
            goOn(packets, out, 0);
        } else if (attachedVnf.filter(each -> each.vnf().tap()).isPresent()) {
            enterTap(packets, attachedVnf.get().vnf());
        } else if (attachedVnf.isPresent()) {
            enterVnf(packets, attachedVnf.get(), out);
        } else if (peers.isEmpty()) {
            deliver(packets, out);
        } else {
            boolean meantForOne = peers.size() > 1 && peers.stream().anyMatch(peer -> isEmbedded(out, peer));
            peers.forEach(peer -> cross(meantForOne && !isEmbedded(out, peer)
                    ? packets.toBuilder().overheard(true).build() : packets, out, peer));
        }
    }

    private boolean isEmbedded(ConnectPoint out, ConnectPoint peer) {
        return portPeers.link(out, peer).filter(link -> audit.chain().placement().stream()
                .flatMap(at -> at.embedding().allLinks()).anyMatch(link.id()::equals)).isPresent();
    }

    private void cross(TracedPackets packets, ConnectPoint out, ConnectPoint peer) {
        String name = "the link " + topology.switches().label(out) + " - " + topology.switches().label(peer);
        Optional<Link> link = portPeers.link(out, peer);
        link.ifPresentOrElse(known -> {
            audit.reachedZones(known.zones());
            objection(packets, segment -> zoneRules.againstLink(known.zones(), segment))
                    .ifPresent(why -> violation(packets, Kind.ZONE, "cross " + name + " " + why));
        }, () -> unreadable(packets, "cross " + name + ", which is out of use"));
        goOn(packets, peer, link.map(Link::delayMs).orElse(0.0));
    }

    private void goOn(TracedPackets packets, ConnectPoint next, double delayMs) {
        if (!packets.headers().isEmpty()) {
            open.add(packets.toBuilder().port(next).delayMs(packets.delayMs() + delayMs).earlier(current).build());
        }
    }

    /** Fragments and errors may come by another chain, and so to its taps. */
    private void enterTap(TracedPackets packets, Vnf tap) {
        audit.reachedVnf(tap);
        TracedPackets plain = packets.except(Protocols.AMBIGUOUS);
        objection(packets, segment -> zoneRules.againstOtherVnf(tap.zones(), segment))
                .ifPresent(why -> violation(packets, Kind.ZONE, "are copied to " + tap.id() + " " + why));
        taps.reached(tap, packets.passed(), plain.headers()).ifPresentOrElse(objection -> objection.ifPresent(why ->
                        violation(plain, Kind.ZONE, "are copied to " + tap.id() + " " + why)),
                () -> violation(plain, Kind.FUNCTION, "are copied to " + tap.id() + ", which is not due"));
    }

    private void enterVnf(TracedPackets packets, AttachedVnf attachedVnf, ConnectPoint out) {
        Vnf vnf = attachedVnf.vnf();
        audit.reachedVnf(vnf);
        int stage = traffic.backwards() ? segment(packets) - 1 : segment(packets);
        Optional<String> due = Optional.of(stage).filter(i -> !traffic.errors() && i >= 0 && i < chain.stages().size())
                .map(i -> chain.stages().get(i).function());
        if (due.filter(vnf.functions()::contains).isEmpty()) {
            violation(packets.except(Protocols.AMBIGUOUS), Kind.FUNCTION,
                    "pass " + vnf.id() + " when " + due.orElse("no function") + " is due");
            passOtherVnf(packets, attachedVnf, out);
            return;
        }
        TracedPackets served = packets;
        Optional<String> objection = zoneRules.againstVnf(vnf.zones(), stage);
        if (objection.isPresent()) {
            served = packets.except(Protocols.AMBIGUOUS);
            violation(served, Kind.ZONE, "reach VNF " + vnf.id() + " " + objection.get());
            passOtherVnf(packets.only(packets.headers().and(Protocols.AMBIGUOUS)), attachedVnf, out);
        }
        TracedPackets plain = served.except(Protocols.AMBIGUOUS);
        if (traffic.backwards()) {
            violation(plain.only(vnfs.unexpected(stage, vnf, plain.headers())), Kind.FUNCTION,
                    "pass " + vnf.id() + ", which the requests do not");
        }
        if (!vnf.routed() && attachedVnf.ports().size() > 1 && out.equals(attachedVnf.port()) == traffic.backwards()) {
            violation(plain, Kind.FUNCTION, "enter " + vnf.id() + " from the wrong side");
        }
        vnfs.saw(vnf, stage, traffic.backwards(), plain.headers());
        passVnf(served.toBuilder().passed(packets.passed() + 1).build(), attachedVnf, out, Optional.of(stage),
                Optional.ofNullable(topology.network().functions().get(due.get())).map(FunctionType::delayMs)
                        .orElse(0.0));
    }

    private void passOtherVnf(TracedPackets packets, AttachedVnf attachedVnf, ConnectPoint out) {
        objection(packets, segment -> zoneRules.againstOtherVnf(attachedVnf.vnf().zones(), segment))
                .ifPresent(why -> violation(packets, Kind.ZONE, "reach VNF " + attachedVnf.name() + " " + why));
        passVnf(packets, attachedVnf, out, Optional.empty(), 0);
    }

    private void passVnf(TracedPackets packets, AttachedVnf attachedVnf, ConnectPoint out, Optional<Integer> stage,
                         double delayMs) {
        Vnf vnf = attachedVnf.vnf();
        Headers headers = packets.headers();
        if (vnf.routed()) {
            long mac = attachedVnf.mac().orElseThrow().toLong();
            Cube taken = Cube.untagged().with(Field.ETH_DST, mac);
            dropped(packets.only(headers.minus(taken)),
                    "are lost at the routed VNF " + vnf.id() + ", as they are tagged or not addressed to it");
            // It addresses them to its gateway, which is no host.
            headers = headers.and(taken).set(Cube.ALL.with(Field.ETH_SRC, mac).with(Field.ETH_DST, 0));
        }
        goOn(packets.only(vnfs.leaving(vnf, stage, headers, traffic)),
                vnf.routed() || out.equals(attachedVnf.port()) ? attachedVnf.returnPort() : attachedVnf.port(),
                delayMs);
    }

    private void deliver(TracedPackets packets, ConnectPoint out) {
        String name = topology.switches().label(out);
        End finish = traffic.finish();
        if (!finish.port().equals(Optional.of(out))) {
            // An error that is addressed to the side that it came from tells nobody anything new.
            violation(traffic.errors() && out.equals(traffic.port()) ? packets.only(Headers.NONE) : packets,
                    Kind.MISDELIVERED, "leave the network at " + name + ", which is not their destination");
            return;
        }
        if (!traffic.errors() && packets.passed() < chain.stages().size()) {
            int segment = segment(packets);
            List<Stage> skipped = traffic.backwards() ? chain.stages().subList(0, segment)
                    : chain.stages().subList(segment, chain.stages().size());
            violation(packets, Kind.FUNCTION, "arrive without having passed "
                    + skipped.stream().map(Stage::function).collect(Collectors.joining(", ")));
        }
        TracedPackets plain = packets.except(Protocols.AMBIGUOUS);
        boolean misaddressed = finish.host() && finish.mac()
                .filter(mac -> !plain.headers().overlaps(Cube.ALL.with(Field.ETH_DST, mac.toLong()))).isPresent();
        violation(misaddressed ? plain : plain.only(plain.headers().minus(Cube.onVlan(finish.vlan()))),
                Kind.MISDELIVERED, "arrive at " + name + " with the wrong VLAN tag or MAC address");
        double budgetMs = chain.maxLatencyMs().orElse(Double.POSITIVE_INFINITY);
        if (packets.delayMs() > budgetMs + ROUNDING_MS && packets.failovers().isSingle()) {
            violation(plain, Kind.LATENCY, "take " + Quantities.show(packets.delayMs()) + " ms; the budget is "
                    + Quantities.show(budgetMs) + " ms");
        }
        delivered = delivered.or(packets.headers());
    }

    @Override
    public void droppedByRule(TracedPackets packets, String how) {
        if (!mustArrive(packets)) {
            return;
        }
        Set<String> neighbours = claims.fencing(packets.rule().orElseThrow(), traffic.claim(), packets.port());
        TracedPackets lost = packets.except(Protocols.CONTROL);
        if (neighbours.isEmpty()) {
            dropped(packets, how);
        } else if (!lost.headers().isEmpty()) {
            audit.found(traffic.fenced(lost.headers(), topology.switches().label(packets.port().deviceId()),
                    neighbours));
        }
    }

    @Override
    public void dropped(TracedPackets packets, String how) {
        if (mustArrive(packets) && packets.failovers().supposed().isPresent()) {
            boolean promised = audit.chain().placement().filter(at -> !at.embedding().detours().isEmpty()).isPresent();
            report(promised ? packets.except(Protocols.AMBIGUOUS) : packets.only(Headers.NONE), Kind.STANDBY,
                    () -> how);
        } else if (mustArrive(packets)) {
            report(packets.except(Protocols.AMBIGUOUS), Kind.DROPPED, () -> how);
        }
    }

    private boolean mustArrive(TracedPackets packets) {
        return traffic.duty() == Duty.ARRIVE && !packets.overheard()
                && (packets.failovers().isSingle() || packets.failovers().supposed().isEmpty());
    }

    @Override
    public void unreadable(TracedPackets packets, String what) {
        if (!packets.headers().minus(Protocols.CONTROL).isEmpty()) {
            audit.found(Finding.of(Kind.UNREADABLE, sentence(packets, what)));
        }
    }

    private void violation(TracedPackets packets, Kind kind, String what) {
        report(packets, kind, () -> what + packets.rule().map(rule -> ", sent by " + rule + " at "
                + topology.switches().label(rule.device())).orElse(""));
    }

    private void report(TracedPackets packets, Kind kind, Supplier<String> what) {
        TracedPackets concerned = packets.except(Protocols.CONTROL);
        if (!concerned.headers().isEmpty()) {
            audit.found(excuse.get().or(packets::doubt)
                    .orElseGet(() -> Finding.of(kind, sentence(concerned, what.get()))));
        }
    }

    private String sentence(TracedPackets packets, String what) {
        boolean readable = packets.headers().overlaps(Protocols.IP);
        return traffic.noun() + (readable ? " (" + packets.headers() + ")" : "") + (traffic.elsewhere() ? " from "
                + topology.switches().label(traffic.port()) + ", where their sender may also be," : "")
                + " " + what + packets.failovers().condition();
    }
}
