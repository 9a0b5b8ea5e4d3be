package org.sovsfc.app.steering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.LinkPorts;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.traffic.Prefix;

/** Follows an embedding from port to port, forwards for requests or backwards for replies. */
final class HopBuilder {
    private final TopologySnapshot topology;
    private final Chain chain;
    private final Embedding embedding;
    private final boolean backwards;
    private final List<Hop> hops = new ArrayList<>();
    private final List<TapFeed> feeds = new ArrayList<>();
    private ConnectPoint in;
    private Hop.Arrival arrival = Hop.Arrival.ENDPOINT;

    private HopBuilder(TopologySnapshot topology, Chain chain, Embedding embedding, boolean backwards) {
        this.topology = topology;
        this.chain = chain;
        this.embedding = embedding;
        this.backwards = backwards;
    }

    /** Lays out one share. */
    static Route.Way way(TopologySnapshot topology, Chain chain, Ends ends, Embedding share,
            Optional<Portion> portion) {
        HopBuilder requests = new HopBuilder(topology, chain, share, false);
        HopBuilder replies = new HopBuilder(topology, chain, share, true);
        requests.between(ends.source(), ends.destination(), portion.isPresent());
        if (ends.symmetric()) {
            replies.between(ends.destination(), ends.source(), portion.isPresent());
        }
        return Route.Way.of(requests.hops, replies.hops, share.detours().stream()
                        .map(detour -> (detour.replies() ? replies : requests).bypass(detour))
                        .collect(Collectors.toList()),
                Stream.concat(requests.feeds.stream(), replies.feeds.stream()).collect(Collectors.toList()), portion);
    }

    private void between(End start, End finish, boolean split) {
        in = start.port().orElseThrow();
        if (split) {
            ConnectPoint table = new ConnectPoint(in.deviceId(), ShareTable.PORT);
            pass(table, Optional.empty(), Optional.empty(), table, Hop.Arrival.LINK);
        }
        int stages = embedding.vnfs().size();
        for (int step = 0; step <= stages; step++) {
            int segment = backwards ? stages - step : step;
            Optional<Prefix> nat = natBefore(segment);
            List<String> links = new ArrayList<>(embedding.links().get(segment));
            if (backwards) {
                Collections.reverse(links);
            }
            for (String link : links) {
                LinkPorts wire = topology.wires().get(link).from(in.deviceId().toString());
                pass(wire.a(), nat, Optional.empty(), wire.b(), Hop.Arrival.LINK);
            }
            int stage = backwards ? segment - 1 : segment;
            if (step < stages && attachedVnf(stage).vnf().tap()) {
                feed(stage, nat);
            } else if (step < stages) {
                visit(attachedVnf(stage), nat);
            } else {
                hops.add(Hop.of(in, finish.port().orElseThrow().port(), arrival, 0, nat, macAt(finish)));
            }
        }
    }

    private void feed(int stage, Optional<Prefix> nat) {
        List<LinkPorts> wires = embedding.branch(stage).map(branch -> wires(branch.nodes(), branch.links()))
                .orElse(List.of());
        IntFunction<PortNumber> out = i -> (i < wires.size() ? wires.get(i).a() : attachedVnf(stage).port()).port();
        List<Hop> onward = IntStream.range(0, wires.size())
                .mapToObj(i -> Hop.of(wires.get(i).b(), out.apply(i + 1), Hop.Arrival.LINK, 0, nat, Optional.empty()))
                .collect(Collectors.toList());
        String function = chain.stages().get(stage).function();
        feeds.add(TapFeed.of(stage, function, backwards, hops.size(), out.apply(0), onward));
    }

    private List<LinkPorts> wires(List<String> nodes, List<String> links) {
        return IntStream.range(0, links.size()).mapToObj(i -> topology.wires().get(links.get(i)).from(nodes.get(i)))
                .collect(Collectors.toList());
    }

    /** Call it after {@link #between}. */
    private Route.Bypass bypass(Detour detour) {
        int from = index(detour.segment(), detour.start());
        int rejoin = index(detour.segment(), detour.rejoin());
        Hop joined = hops.get(rejoin);
        List<LinkPorts> wires = wires(detour.nodes(), detour.links());
        List<Hop> passes = new ArrayList<>();
        for (int i = 0; i < wires.size(); i++) {
            boolean last = i + 1 == wires.size();
            passes.add(Hop.of(wires.get(i).b(), last ? joined.out() : wires.get(i + 1).a().port(), Hop.Arrival.LINK, 0,
                    joined.nat(), joined.mac().filter(any -> last)));
        }
        return Route.Bypass.of(backwards, from, wires.get(0).a().port(), passes, rejoin);
    }

    /** Each node of each segment is one hop. */
    private int index(int segment, int node) {
        int forwards = embedding.segments().subList(0, segment).stream().mapToInt(List::size).sum() + node;
        return backwards ? hops.size() - 1 - forwards : forwards;
    }

    /** Frames for a switch port keep their address, unless a routed VNF has replaced it. */
    private Optional<MacAddress> macAt(End finish) {
        boolean readdressed = hops.stream().anyMatch(hop -> hop.mac().isPresent());
        return finish.host() || readdressed ? finish.mac() : Optional.empty();
    }

    private void visit(AttachedVnf attachedVnf, Optional<Prefix> nat) {
        if (attachedVnf.vnf().routed()) {
            pass(attachedVnf.port(), nat, attachedVnf.mac(), attachedVnf.returnPort(), Hop.Arrival.ROUTED);
        } else {
            pass(backwards ? attachedVnf.returnPort() : attachedVnf.port(), nat, Optional.empty(),
                    backwards ? attachedVnf.port() : attachedVnf.returnPort(), Hop.Arrival.TRANSPARENT);
        }
    }

    private void pass(ConnectPoint out, Optional<Prefix> nat, Optional<MacAddress> mac, ConnectPoint next,
                      Hop.Arrival nextArrival) {
        hops.add(Hop.of(in, out.port(), arrival, 0, nat, mac));
        in = next;
        arrival = nextArrival;
    }

    private Optional<Prefix> natBefore(int segment) {
        return IntStream.range(0, segment).mapToObj(this::attachedVnf).flatMap(each -> each.vnf().nat().stream())
                .reduce((earlier, later) -> later);
    }

    private AttachedVnf attachedVnf(int stage) {
        return topology.attachedVnfs().get(embedding.vnfs().get(stage));
    }
}
