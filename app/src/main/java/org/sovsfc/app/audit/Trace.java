package org.sovsfc.app.audit;

import java.util.ArrayDeque;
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
import org.sovsfc.app.audit.Traffic.Duty;
import org.sovsfc.app.network.Appliance;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.Site;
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
    private static final int MAX_NAMES = 3;
    private static final double ROUNDING_MS = 1e-6;

    private final Plant plant;
    private final Site site;
    private final Claims claims;
    private final Tables tables;
    private final ChainAudit audit;
    private final VnfEffects vnfs;
    private final Traffic traffic;
    private final Chain chain;
    private final Promises promises;
    private final Deque<Packets> open = new ArrayDeque<>();
    private Supplier<Optional<Finding>> excuse;
    private Headers delivered = Headers.NONE;
    private Packets current;

    Trace(Plant plant, Claims claims, Tables tables, ChainAudit audit, VnfEffects vnfs, Traffic traffic) {
        this.plant = plant;
        this.site = plant.site();
        this.claims = claims;
        this.tables = tables;
        this.audit = audit;
        this.vnfs = vnfs;
        this.traffic = traffic;
        this.chain = audit.chain().request();
        this.promises = new Promises(chain, site.network());
    }

    /**
     * Returns the headers that arrive.
     *
     * @param changing what to report in place of a violation, if the rules are being changed
     */
    Headers follow(Supplier<Optional<Finding>> changing) {
        excuse = changing;
        open.add(Packets.entering(traffic.port(), traffic.headers()));
        for (int steps = 0; !open.isEmpty(); steps++) {
            if (steps > MAX_STEPS) {
                throw new Headers.TooIntricate();
            }
            current = open.poll();
            enterSwitch(current);
        }
        return delivered;
    }

    private void enterSwitch(Packets packets) {
        DeviceId device = packets.port().deviceId();
        String name = site.switches().label(device);
        Node node = site.network().nodes().get(device.toString());
        boolean ingress = packets.earlier().isEmpty();
        if (!ingress || !traffic.elsewhere() && !traffic.errors()) {
            audit.reachedSwitch(name, node == null ? Set.of() : node.zones());
        }
        if (node == null) {
            unreadable(packets, "reach " + name + ", which is not connected or whose annotations cannot be read");
            return;
        }
        // Nobody can choose where traffic enters: what is not to be carried only has to be stopped there.
        if (!ingress || traffic.duty() != Duty.DROP && !traffic.errors()) {
            objection(packets, segment -> promises.againstPlace(node.zones(), segment))
                    .ifPresent(why -> violation(packets, Kind.ZONE, "reach switch " + name + " " + why));
        }
        if (packets.headers().overlaps(Cube.fullOfTags()) || packets.circling()) {
            violation(packets, Kind.LOOP, "go round in a loop through " + site.switches().label(packets.port()));
        } else if (!tables.reported(device)) {
            unreadable(packets, "reach " + name + ", which has reported no rule in table 0");
        } else {
            new Pipeline(tables.at(packets.port(), packets.headers()), name, this).process(packets);
        }
    }

    private int segment(Packets packets) {
        return traffic.backwards() ? chain.stages().size() - packets.passed() : packets.passed();
    }

    /** Errors belong to no segment, and may be wherever one of them may. */
    private Optional<String> objection(Packets packets, IntFunction<Optional<String>> inSegment) {
        return traffic.errors() ? promises.inEverySegment(inSegment) : inSegment.apply(segment(packets));
    }

    @Override
    public Headers followed(Entry entry, Headers offered) {
        if (current.earlier().isPresent() || !entry.certain()) {
            return offered;
        }
        boolean takesCertain = traffic.certain().mayOverlap(entry.cube());
        if (takesCertain && traffic.errors() || !claims.servesAnother(entry, traffic.claim(), traffic.port())) {
            return offered;
        }
        return takesCertain ? offered.and(traffic.certain().and(entry.cube())) : Headers.NONE;
    }

    @Override
    public void output(Packets packets, PortNumber port) {
        DeviceId device = packets.port().deviceId();
        String name = site.switches().label(device);
        if (port.equals(PortNumber.CONTROLLER)) {
            violation(packets, Kind.CONTROLLER, "go from " + name + " to the controller");
        } else if (port.equals(PortNumber.IN_PORT)) {
            leave(packets, packets.port());
        } else if (port.equals(PortNumber.FLOOD) || port.equals(PortNumber.ALL)) {
            site.switches().get(device).orElseThrow().portMbps().keySet().stream()
                    .filter(each -> !each.isLogical() && !each.equals(packets.port().port()))
                    .sorted(Comparator.comparingLong(PortNumber::toLong))
                    .forEach(each -> leave(packets, new ConnectPoint(device, each)));
        } else if (port.isLogical()) {
            unreadable(packets, "go to port " + port + " of " + name);
        } else if (port.equals(packets.port().port())) {
            dropped(packets, "are lost at " + name + ", as a switch sends nothing back by the port's own number");
        } else {
            leave(packets, new ConnectPoint(device, port));
        }
    }

    private void leave(Packets packets, ConnectPoint out) {
        String name = site.switches().label(out);
        if (!site.switches().isUp(out)) {
            dropped(packets, "are sent to " + name + ", which is down");
            return;
        }
        if (traffic.duty() == Duty.DROP && packets.earlier().isEmpty()) {
            violation(packets, Kind.LEAK, "are not dropped" + (traffic.elsewhere() ? ""
                    : " although the chain has no embedding") + ", but leave by " + name);
        }
        Optional<Appliance> appliance = site.applianceAt(out);
        List<ConnectPoint> peers = plant.peers(out);
        if (appliance.isPresent()) {
            enterVnf(packets, appliance.get(), out);
        } else if (peers.isEmpty()) {
            deliver(packets, out);
        } else {
            boolean meantForOne = peers.size() > 1 && peers.stream().anyMatch(peer -> isEmbedded(out, peer));
            peers.forEach(peer -> cross(meantForOne && !isEmbedded(out, peer)
                    ? packets.toBuilder().overheard(true).build() : packets, out, peer));
        }
    }

    private boolean isEmbedded(ConnectPoint out, ConnectPoint peer) {
        return plant.link(out, peer).filter(link -> audit.chain().placement().stream()
                .flatMap(at -> at.embedding().links().stream()).anyMatch(ids -> ids.contains(link.id()))).isPresent();
    }

    private void cross(Packets packets, ConnectPoint out, ConnectPoint peer) {
        String name = "the link " + site.switches().label(out) + " - " + site.switches().label(peer);
        Optional<Link> link = plant.link(out, peer);
        link.ifPresentOrElse(known -> {
            audit.reachedZones(known.zones());
            objection(packets, segment -> promises.againstLink(known.zones(), segment))
                    .ifPresent(why -> violation(packets, Kind.ZONE, "cross " + name + " " + why));
        }, () -> unreadable(packets, "cross " + name + ", which is out of use"));
        goOn(packets, peer, link.map(Link::delayMs).orElse(0.0));
    }

    private void goOn(Packets packets, ConnectPoint next, double delayMs) {
        if (!packets.headers().isEmpty()) {
            open.add(packets.toBuilder().port(next).delayMs(packets.delayMs() + delayMs).earlier(current).build());
        }
    }

    private void enterVnf(Packets packets, Appliance appliance, ConnectPoint out) {
        Vnf vnf = appliance.vnf();
        audit.reachedVnf(vnf);
        int stage = traffic.backwards() ? segment(packets) - 1 : segment(packets);
        Optional<String> due = Optional.of(stage).filter(i -> !traffic.errors() && i >= 0 && i < chain.stages().size())
                .map(i -> chain.stages().get(i).function());
        if (due.filter(vnf.functions()::contains).isEmpty()) {
            violation(packets.except(Protocols.AMBIGUOUS), Kind.FUNCTION,
                    "pass " + vnf.id() + " when " + due.orElse("no function") + " is due");
            passOtherVnf(packets, appliance, out);
            return;
        }
        Packets served = packets;
        Optional<String> objection = promises.againstVnf(vnf.zones(), stage);
        if (objection.isPresent()) {
            served = packets.except(Protocols.AMBIGUOUS);
            violation(served, Kind.ZONE, "reach VNF " + vnf.id() + " " + objection.get());
            passOtherVnf(packets.only(packets.headers().and(Protocols.AMBIGUOUS)), appliance, out);
        }
        Packets plain = served.except(Protocols.AMBIGUOUS);
        if (traffic.backwards() && !vnfs.servedAt(stage, vnf)) {
            violation(plain, Kind.FUNCTION, "pass " + vnf.id() + ", which the requests do not");
        }
        if (!vnf.routed() && appliance.ports().size() > 1 && out.equals(appliance.port()) == traffic.backwards()) {
            violation(plain, Kind.FUNCTION, "enter " + vnf.id() + " from the wrong side");
        }
        vnfs.saw(vnf, stage, traffic.backwards(), plain.headers());
        passVnf(served.toBuilder().passed(packets.passed() + 1).build(), appliance, out, Optional.of(stage),
                Optional.ofNullable(site.network().functions().get(due.get())).map(FunctionType::delayMs).orElse(0.0));
    }

    private void passOtherVnf(Packets packets, Appliance appliance, ConnectPoint out) {
        objection(packets, segment -> promises.againstOtherVnf(appliance.vnf().zones(), segment))
                .ifPresent(why -> violation(packets, Kind.ZONE, "reach VNF " + appliance.name() + " " + why));
        passVnf(packets, appliance, out, Optional.empty(), 0);
    }

    private void passVnf(Packets packets, Appliance appliance, ConnectPoint out, Optional<Integer> stage,
                         double delayMs) {
        Vnf vnf = appliance.vnf();
        Headers headers = packets.headers();
        if (vnf.routed()) {
            long mac = appliance.mac().orElseThrow().toLong();
            Cube taken = Cube.untagged().with(Field.ETH_DST, mac);
            dropped(packets.only(headers.minus(taken)),
                    "are lost at the routed VNF " + vnf.id() + ", as they are tagged or not addressed to it");
            // It addresses them to its gateway, which is no host.
            headers = headers.and(taken).set(Cube.ALL.with(Field.ETH_SRC, mac).with(Field.ETH_DST, 0));
        }
        Headers answers = traffic.backwards() ? headers.and(VnfEffects.addressedTo(vnf)) : Headers.NONE;
        Headers others = traffic.backwards() ? headers.minus(VnfEffects.addressedTo(vnf)) : headers;
        // Errors that are not addressed to a NAT have come as the requests of a chain in the opposite direction.
        Headers leaving = vnfs.restored(vnf, stage, answers)
                .or(traffic.backwards() && !traffic.errors() ? others : VnfEffects.translated(vnf, others));
        goOn(packets.only(leaving), vnf.routed() || out.equals(appliance.port()) ? appliance.returnPort()
                : appliance.port(), delayMs);
    }

    private void deliver(Packets packets, ConnectPoint out) {
        String name = site.switches().label(out);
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
        Packets plain = packets.except(Protocols.AMBIGUOUS);
        boolean misaddressed = finish.host() && finish.mac()
                .filter(mac -> !plain.headers().overlaps(Cube.ALL.with(Field.ETH_DST, mac.toLong()))).isPresent();
        violation(misaddressed ? plain : plain.only(plain.headers().minus(Cube.onVlan(finish.vlan()))),
                Kind.MISDELIVERED, "arrive at " + name + " with the wrong VLAN tag or MAC address");
        double budgetMs = chain.maxLatencyMs().orElse(Double.POSITIVE_INFINITY);
        if (packets.delayMs() > budgetMs + ROUNDING_MS) {
            violation(plain, Kind.LATENCY, "take " + Quantities.show(packets.delayMs()) + " ms; the budget is "
                    + Quantities.show(budgetMs) + " ms");
        }
        delivered = delivered.or(packets.headers());
    }

    @Override
    public void droppedByRule(Packets packets, String how) {
        if (!mustArrive(packets)) {
            return;
        }
        Set<String> neighbours = claims.fencing(packets.rule().orElseThrow(), traffic.claim(), packets.port());
        Packets lost = packets.except(Protocols.CONTROL);
        if (neighbours.isEmpty()) {
            dropped(packets, how);
        } else if (!lost.headers().isEmpty()) {
            String noun = Protocols.FRAGMENTS.contains(lost.headers()) ? "fragments"
                    : Protocols.ERRORS.contains(lost.headers()) ? "ICMP errors" : traffic.noun();
            audit.found(Finding.of(Kind.FENCED, noun + " (" + lost.headers() + ") are dropped at "
                    + site.switches().label(packets.port().deviceId()) + ", as they may belong to "
                    + neighbours.stream().limit(MAX_NAMES).collect(Collectors.joining(" or "))
                    + (neighbours.size() > MAX_NAMES ? " or " + (neighbours.size() - MAX_NAMES) + " more" : "")));
        }
    }

    @Override
    public void dropped(Packets packets, String how) {
        if (mustArrive(packets)) {
            report(packets.except(Protocols.AMBIGUOUS), Kind.DROPPED, () -> how);
        }
    }

    private boolean mustArrive(Packets packets) {
        return traffic.duty() == Duty.ARRIVE && !packets.overheard();
    }

    @Override
    public void unreadable(Packets packets, String what) {
        if (!packets.headers().minus(Protocols.CONTROL).isEmpty()) {
            audit.found(Finding.of(Kind.UNREADABLE, sentence(packets, what)));
        }
    }

    private void violation(Packets packets, Kind kind, String what) {
        report(packets, kind, () -> what + packets.rule().map(rule -> ", sent by " + rule + " at "
                + site.switches().label(rule.device())).orElse(""));
    }

    private void report(Packets packets, Kind kind, Supplier<String> what) {
        Packets concerned = packets.except(Protocols.CONTROL);
        if (!concerned.headers().isEmpty()) {
            audit.found(excuse.get().or(packets::doubt)
                    .orElseGet(() -> Finding.of(kind, sentence(concerned, what.get()))));
        }
    }

    private String sentence(Packets packets, String what) {
        boolean readable = packets.headers().overlaps(Protocols.IP);
        return traffic.noun() + (readable ? " (" + packets.headers() + ")" : "") + (traffic.elsewhere() ? " from "
                + site.switches().label(traffic.port()) + ", where their sender may also be," : "") + " " + what;
    }
}
