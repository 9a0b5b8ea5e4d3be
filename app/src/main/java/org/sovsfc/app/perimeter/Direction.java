package org.sovsfc.app.perimeter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.End;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.Traffic;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.store.Whereabouts;
import org.sovsfc.engine.traffic.Overlap;
import org.sovsfc.engine.traffic.Prefix;

/** One direction of a chain's traffic. A one-way chain has both, too: errors about its packets come the other way. */
final class Direction {
    final boolean replies;
    final End sender;
    /** Whether the chain claims this direction. */
    final boolean claimed;

    private final StoredChain chain;
    private final Ends ends;
    private final Optional<Route> route;
    private final End receiver;
    private final Optional<MacAddress> sourceMac;
    private final Optional<MacAddress> destinationMac;

    private Direction(StoredChain chain, Ends ends, Optional<Route> route, boolean replies) {
        this.chain = chain;
        this.ends = ends;
        this.route = route;
        this.replies = replies;
        sender = replies ? ends.destination() : ends.source();
        receiver = replies ? ends.source() : ends.destination();
        claimed = !replies || ends.symmetric();
        sourceMac = ends.sourceMac(chain.request());
        destinationMac = ends.destinationMac(chain.request());
    }

    /** None if nothing of the chain is to be dropped. */
    static List<Direction> of(StoredChain chain) {
        return chain.fenced().map(ends -> of(chain, ends, chain.route())).orElse(List.of());
    }

    static List<Direction> of(StoredChain chain, Ends ends, Optional<Route> route) {
        return List.of(new Direction(chain, ends, route, false), new Direction(chain, ends, route, true));
    }

    Whereabouts whereabouts() {
        return replies ? chain.destinationWhereabouts() : chain.sourceWhereabouts();
    }

    Optional<MacAddress> senderMac() {
        return replies ? destinationMac : sourceMac;
    }

    List<Traffic> byAddress() {
        return oriented(ends.requests().stream().map(Traffic::of));
    }

    /**
     * What its hosts send each other under addresses that ONOS may not know. A frame for another subnet goes to a
     * gateway's MAC address, so the sender's alone must do where the receiver's IP address is known.
     */
    List<Traffic> byMac() {
        Stream<Traffic> byOne = senderMac().isPresent() != replies ? between(sourceMac, Optional.empty())
                : between(Optional.empty(), destinationMac);
        return oriented(Stream.concat(byOne, between(sourceMac, destinationMac))
                .filter(traffic -> traffic.from().isPresent() || traffic.to().isPresent()));
    }

    private Stream<Traffic> between(Optional<MacAddress> from, Optional<MacAddress> to) {
        return ends.requests(from.isPresent(), to.isPresent()).stream().map(flow -> Traffic.of(from, to, flow));
    }

    /** The replies to the requests as they leave a NAT. */
    List<Traffic> toNat(Prefix nat) {
        return ends.requests().stream().map(flow -> Traffic.of(flow.translated(nat).reversed()))
                .distinct().collect(Collectors.toList());
    }

    private List<Traffic> oriented(Stream<Traffic> requests) {
        return requests.map(each -> replies ? each.reversed() : each).distinct().collect(Collectors.toList());
    }

    boolean covers(ConnectPoint port, OptionalInt vlan, Traffic packet, boolean isError) {
        boolean fromSender = sender.port().equals(Optional.of(port)) || sender.addresses().contains(packet.flow().src())
                || senderMac().isPresent() && senderMac().equals(packet.from());
        if (!fromSender || sender.vlan().isPresent() && !sender.vlan().equals(vlan)) {
            return false;
        }
        EntryPoint point = atEnd(point().port(port));
        return point.claimsSomeOf(packet) || isError && point.errors().stream().anyMatch(packet::overlaps);
    }

    private EntryPoint.Builder point() {
        return EntryPoint.builder().farPort(receiver.port()).farVlan(receiver.vlan()).replies(replies)
                .policy(Policy.of(chain.request(), replies)).admitted(route.isPresent())
                .takesUnlistedAddresses(route.filter(Route::takesUnlistedAddresses).isPresent())
                .portBits(byAddress().stream().limit(1).mapToInt(Traffic::portBits).sum());
    }

    Stream<EntryPoint> entryPoints() {
        EntryPoint.Builder point = point();
        List<EntryPoint> entryPoints = new ArrayList<>();
        sender.port().ifPresent(port -> entryPoints.add(atEnd(point.port(port))));
        point.vlan(OptionalInt.empty()).toNat(List.of()).byMac(List.of());
        Map<EntryPoint, EntryPoint> atVnfs = new LinkedHashMap<>();
        route.ifPresent(own -> IntStream.range(0, own.ways().size())
                .forEach(way -> addAtVnfs(own.along(own.ways().get(way)), point.way(way), atVnfs)));
        entryPoints.addAll(atVnfs.values());
        return entryPoints.stream();
    }

    private EntryPoint atEnd(EntryPoint.Builder point) {
        List<Traffic> delivered = route.filter(any -> replies)
                .flatMap(own -> own.requests().get(own.requests().size() - 1).nat()).map(this::toNat)
                .orElseGet(this::byAddress);
        // Any router behind a port or a prefix may be the one that objects, from an address of its own.
        boolean anySource = senderMac().isPresent() || !sender.host()
                || (replies ? ends.match().dst() : ends.match().src()).isPresent();
        Stream<Traffic> back = Stream.concat(byMac().stream(),
                delivered.stream().map(each -> Traffic.of(senderMac(), Optional.empty(), each.flow())));
        return point.vlan(sender.vlan()).arrival(Hop.Arrival.ENDPOINT)
                .byAddress(claimed ? byAddress() : List.of())
                .toNat(claimed && !delivered.equals(byAddress()) ? delivered : List.of())
                .byMac(claimed ? byMac() : List.of())
                .errors(errors(back.map(each -> anySource ? each.fromAnyAddress() : each)))
                .hop(claimed && route.isPresent() ? OptionalInt.of(0) : OptionalInt.empty()).build();
    }

    /** Errors come in this direction only if the chain claims the other. */
    private List<Traffic> errors(Stream<Traffic> between) {
        return replies || ends.symmetric() ? between.map(Traffic::icmp).distinct().collect(Collectors.toList())
                : List.of();
    }

    /** Of several visits to one VNF the last counts, so that what it sends takes the shortest way to the far end. */
    private void addAtVnfs(Route route, EntryPoint.Builder point, Map<EntryPoint, EntryPoint> entryPoints) {
        boolean answers = ends.symmetric() && Overlap.of(ends.entries().get(0).flows(), ends.entries().get(1).flows())
                == Overlap.DISJOINT;
        List<Hop> hops = route.hops(claimed && replies);
        int passed = 0;
        for (int i = 1; i < hops.size(); i++) {
            Hop hop = hops.get(i);
            passed += route.feedsAt(claimed && replies, i - 1).size();
            if (hop.fromVnf()) {
                passed++;
                Hop before = hops.get(i - 1);
                List<Traffic> traffic = route.flowsAt(claimed ? hop : before, replies).stream().map(Traffic::of)
                        .collect(Collectors.toList());
                // A transparent VNF answers by the port that it was asked on.
                EntryPoint next = point.port(claimed || !hop.tagged() ? hop.in()
                                : new ConnectPoint(before.in().deviceId(), before.out())).arrival(hop.arrival())
                        .byAddress(claimed && (answers || !hop.tagged()) ? traffic : List.of())
                        .errors(errors(traffic.stream().map(Traffic::fromAnyAddress)))
                        .functionsBehind(claimed && !hop.tagged() ? passed : 0)
                        .hop(claimed ? OptionalInt.of(i) : OptionalInt.empty()).build();
                if (!next.byAddress().isEmpty() || !next.errors().isEmpty()) {
                    entryPoints.put(next.outline(), next);
                }
            }
        }
    }
}
