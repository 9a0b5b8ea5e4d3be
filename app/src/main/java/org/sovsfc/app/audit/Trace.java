package org.sovsfc.app.audit;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.audit.Finding.Kind;
import org.sovsfc.app.network.Appliance;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.Site;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Prefix;

/** Follows one kind of a chain's traffic from its ingress to wherever the tables take it, and judges what it sees. */
final class Trace implements Pipeline.Fates {
    private static final int MAX_STEPS = 20_000;
    private static final int MAX_TAGS = 4;
    private static final double ROUNDING_MS = 1e-6;

    /** What has to become of the traffic. */
    enum Duty {
        ARRIVE, ARRIVE_OR_DROP, DROP
    }

    private final Plant plant;
    private final Site site;
    private final Tables tables;
    private final ChainAudit audit;
    private final Chain chain;
    private final Promises promises;
    private final Deque<Packets> open = new ArrayDeque<>();
    /** For each stage, the requests that went into each VNF. */
    private final Map<Integer, Map<String, Headers>> requestsSeen = new HashMap<>();
    private Headers delivered;
    private Packets current;
    private String noun;
    private Duty duty;
    private End finish;
    private boolean replies;

    Trace(Plant plant, Tables tables, ChainAudit audit) {
        this.plant = plant;
        this.site = plant.site();
        this.tables = tables;
        this.audit = audit;
        this.chain = audit.chain().request();
        this.promises = new Promises(chain, site.network());
    }

    /** Follows requests, or after them replies, and returns the headers that arrive. */
    Headers follow(Packets entering, boolean asReplies, String called, Duty owed) {
        Ends ends = audit.chain().ends().orElseThrow();
        replies = asReplies;
        noun = called;
        duty = owed;
        finish = replies ? ends.source() : ends.destination();
        delivered = Headers.NONE;
        if (!entering.headers().isEmpty()) {
            open.add(entering);
        }
        for (int steps = 0; !open.isEmpty(); steps++) {
            if (steps > MAX_STEPS) {
                throw new Headers.TooIntricate();
            }
            current = open.poll();
            enterSwitch(current);
        }
        return delivered;
    }

    /** Whether the requests have passed a NAT. */
    boolean translated() {
        return requestsSeen.values().stream().flatMap(vnfs -> vnfs.keySet().stream())
                .anyMatch(name -> site.appliances().get(name).vnf().nat().isPresent());
    }

    private void enterSwitch(Packets packets) {
        DeviceId device = packets.port().deviceId();
        String name = site.switches().label(device);
        Node node = site.network().nodes().get(device.toString());
        audit.reachedSwitch(name, node == null ? Set.of() : node.zones());
        if (node == null) {
            unreadable(packets, "reach " + name + ", which is not connected or whose annotations cannot be read");
            return;
        }
        // Nobody can choose where traffic enters: a chain without an embedding only has to stop it there.
        if (duty != Duty.DROP || packets.earlier().isPresent()) {
            promises.againstPlace(node.zones(), segment(packets))
                    .ifPresent(why -> violation(packets, Kind.ZONE, "reach switch " + name + " " + why));
        }
        if (packets.tags().size() > MAX_TAGS || packets.circling()) {
            violation(packets, Kind.LOOP, "go round in a loop through " + site.switches().label(packets.port()));
        } else if (!tables.reported(device)) {
            unreadable(packets, "reach " + name + ", which has reported no rule in table 0");
        } else {
            new Pipeline(tables.at(packets.port()), name, this).process(packets);
        }
    }

    private int segment(Packets packets) {
        int passed = Math.min(packets.passed(), chain.stages().size());
        return replies ? chain.stages().size() - passed : passed;
    }

    @Override
    public void output(Packets packets, PortNumber port) {
        DeviceId device = packets.port().deviceId();
        String name = site.switches().label(device);
        if (port.equals(PortNumber.CONTROLLER)) {
            violation(packets.only(packets.headers().minus(Headers.NEIGHBOUR_DISCOVERY)), Kind.CONTROLLER,
                    "go from " + name + " to the controller");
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
        if (duty == Duty.DROP && packets.earlier().isEmpty()) {
            violation(packets, Kind.LEAK, "are not dropped although the chain has no embedding, but leave by " + name);
        }
        site.applianceAt(out).ifPresentOrElse(appliance -> enterVnf(packets, appliance, out),
                () -> plant.peer(out).ifPresentOrElse(peer -> cross(packets, out, peer), () -> deliver(packets, out)));
    }

    private void cross(Packets packets, ConnectPoint out, ConnectPoint peer) {
        String name = "the link " + site.switches().label(out) + " - " + site.switches().label(peer);
        Optional<Link> link = plant.link(out);
        link.ifPresentOrElse(known -> {
            audit.reachedZones(known.zones());
            promises.againstLink(known.zones(), segment(packets))
                    .ifPresent(why -> violation(packets, Kind.ZONE, "cross " + name + " " + why));
        }, () -> unreadable(packets, "cross " + name + ", which is out of use"));
        goOn(packets, peer, link.map(Link::delayMs).orElse(0.0));
    }

    private void goOn(Packets packets, ConnectPoint next, double delayMs) {
        if (!packets.headers().isEmpty()) {
            open.add(packets.toBuilder().port(next).delayMs(packets.delayMs() + delayMs).earlier(current).build());
        }
    }

    private void enterVnf(Packets arriving, Appliance appliance, ConnectPoint out) {
        Vnf vnf = appliance.vnf();
        audit.reachedVnf(vnf);
        int stage = replies ? chain.stages().size() - 1 - arriving.passed() : arriving.passed();
        double delayMs = judgeVnf(arriving, vnf, stage);
        Packets packets = arriving;
        boolean frontDoor = out.equals(appliance.port());
        if (vnf.routed()) {
            long mac = appliance.mac().orElseThrow().toLong();
            Cube own = Cube.ALL.with(Field.ETH_DST, mac);
            Headers taken = packets.tags().isEmpty() ? packets.headers().and(own) : Headers.NONE;
            dropped(packets.only(packets.headers().minus(taken)),
                    "are lost at the routed VNF " + vnf.id() + ", as they are tagged or not addressed to it");
            // It addresses them to its gateway, which is no host.
            packets = packets.only(taken).rewritten(cube -> cube.with(Field.ETH_SRC, mac).with(Field.ETH_DST, 0));
        } else if (appliance.ports().size() > 1 && frontDoor == replies) {
            violation(packets, Kind.FUNCTION, "enter " + vnf.id() + " from the wrong side");
        }
        if (!replies) {
            requestsSeen.computeIfAbsent(stage, key -> new HashMap<>()).merge(vnf.id(), packets.headers(), Headers::or);
        }
        Headers headers = packets.headers();
        Headers leaving = vnf.nat().map(nat -> replies ? restored(headers, nat, vnf, stage)
                : headers.rewritten(cube -> cube.isIpv6() != nat.ipv6() ? cube
                        : cube.withAddress(Field.SRC, nat.address(), nat.length()).without(Field.SPORT)))
                .orElse(headers);
        goOn(packets.toBuilder().headers(leaving).passed(packets.passed() + 1).build(),
                vnf.routed() || frontDoor ? appliance.returnPort() : appliance.port(), delayMs);
    }

    /** Returns the delay of the function that is due. */
    private double judgeVnf(Packets packets, Vnf vnf, int stage) {
        if (stage < 0 || stage >= chain.stages().size()) {
            violation(packets, Kind.FUNCTION, "pass " + vnf.id() + " when no function is due");
            return 0;
        }
        String due = chain.stages().get(stage).function();
        if (!vnf.functions().contains(due)) {
            violation(packets, Kind.FUNCTION, "pass " + vnf.id() + " when " + due + " is due");
        } else if (replies && requestsSeen.containsKey(stage) && !requestsSeen.get(stage).containsKey(vnf.id())) {
            violation(packets, Kind.FUNCTION, "pass " + vnf.id() + ", which the requests do not");
        }
        promises.againstVnf(vnf.zones(), stage)
                .ifPresent(why -> violation(packets, Kind.ZONE, "reach VNF " + vnf.id() + " " + why));
        return Optional.ofNullable(site.network().functions().get(due)).map(FunctionType::delayMs).orElse(0.0);
    }

    /** A NAT gives replies back the address and port of the requests that it has seen. */
    private Headers restored(Headers headers, Prefix nat, Vnf vnf, int stage) {
        Cube its = Cube.ALL.with(Field.ETH_TYPE, nat.ipv6() ? Ethernet.TYPE_IPV6 : Ethernet.TYPE_IPV4)
                .withAddress(Field.DST, nat.address(), nat.length());
        Headers seen = requestsSeen.getOrDefault(stage, Map.of()).getOrDefault(vnf.id(), Headers.NONE);
        return headers.and(its).rewritten(cube -> cube.without(Field.DST).without(Field.DST_LOW).without(Field.DPORT))
                .and(seen.rewritten(Cube::reversed)).or(headers.minus(its));
    }

    private void deliver(Packets packets, ConnectPoint out) {
        String name = site.switches().label(out);
        if (!finish.port().equals(Optional.of(out))) {
            violation(packets, Kind.MISDELIVERED, "leave the network at " + name + ", which is not their destination");
            return;
        }
        if (packets.passed() < chain.stages().size()) {
            int segment = segment(packets);
            violation(packets, Kind.FUNCTION, "arrive without having passed " + chain.stages()
                    .subList(replies ? 0 : segment, replies ? segment : chain.stages().size()).stream()
                    .map(Stage::function).collect(Collectors.joining(", ")));
        }
        if (!packets.tags().equals(Packets.tags(finish.vlan())) || finish.host() && finish.mac()
                .filter(mac -> !packets.headers().overlaps(Cube.ALL.with(Field.ETH_DST, mac.toLong()))).isPresent()) {
            violation(packets, Kind.MISDELIVERED, "arrive at " + name + " with the wrong VLAN tag or MAC address");
        }
        double budgetMs = chain.maxLatencyMs().orElse(Double.POSITIVE_INFINITY);
        if (packets.delayMs() > budgetMs + ROUNDING_MS) {
            violation(packets, Kind.LATENCY, "take " + Quantities.show(packets.delayMs()) + " ms; the budget is "
                    + Quantities.show(budgetMs) + " ms");
        }
        delivered = delivered.or(packets.headers());
    }

    /** Fragments may be dropped: nobody can tell whether they belong to a narrower chain that matches on ports. */
    @Override
    public void dropped(Packets packets, String how) {
        if (duty == Duty.ARRIVE) {
            report(packets.only(packets.headers().minus(Headers.FRAGMENTS).minus(Headers.NEIGHBOUR_DISCOVERY)),
                    Kind.DROPPED, how);
        }
    }

    @Override
    public void unreadable(Packets packets, String what) {
        if (!packets.headers().minus(Headers.NEIGHBOUR_DISCOVERY).isEmpty()) {
            audit.found(Finding.of(Kind.UNREADABLE, sentence(packets, what)));
        }
    }

    private void violation(Packets packets, Kind kind, String what) {
        report(packets, kind, what + packets.rule().map(rule -> ", sent by " + rule + " at "
                + site.switches().label(rule.device())).orElse(""));
    }

    private void report(Packets packets, Kind kind, String what) {
        if (!packets.headers().isEmpty()) {
            audit.found(packets.doubt().orElseGet(() -> Finding.of(kind, sentence(packets, what))));
        }
    }

    private String sentence(Packets packets, String what) {
        return noun + " (" + packets.headers() + ") " + what;
    }
}
