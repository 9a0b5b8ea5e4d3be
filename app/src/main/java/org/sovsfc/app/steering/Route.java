package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.traffic.Flow;

/** An embedding in ports and tags. It holds all that its rules depend on, so they can be made with no topology. */
@AutoValue
public abstract class Route {
    /** Tells the routes of one chain apart. */
    public abstract int serial();

    /** Which of two priorities its header-matching rules take, 0 or 1: not that of the route that it replaces. */
    public abstract int lane();

    public abstract Ends ends();

    /** Without those of taps. */
    public abstract List<String> functions();

    /** One for each share. All begin with the same gates, and part in the {@link ShareTable}. */
    public abstract List<Way> ways();

    /**
     * Whether it saves rules, as routes do once there are many chains. It has no gates for priority tags or for
     * addresses that ONOS does not list, so the fences drop those frames, and it {@link #sharesTags} if it can.
     */
    public abstract boolean compact();

    /** Empty unless the chain is policed: the meter of the requests, and then that of any replies. */
    public abstract List<RateMeter> meters();

    /** One path from end to end and back. */
    @AutoValue
    public abstract static class Way {
        public abstract List<Hop> requests();

        /** Empty unless the chain is symmetric. */
        public abstract List<Hop> replies();

        /** Empty unless the chain is protected. */
        public abstract List<Bypass> bypasses();

        public abstract List<TapFeed> feeds();

        /** Absent unless the chain is split. The first share also takes all that is neither TCP nor UDP. */
        public abstract Optional<Portion> portion();

        static Way of(List<Hop> requests, List<Hop> replies, List<Bypass> bypasses, List<TapFeed> feeds,
                Optional<Portion> portion) {
            return new AutoValue_Route_Way(List.copyOf(requests), List.copyOf(replies), List.copyOf(bypasses),
                    List.copyOf(feeds), portion);
        }

        int firstPart() {
            return portion().map(Portion::first).orElse(0);
        }

        Stream<Hop> hops() {
            return Stream.concat(Stream.concat(requests().stream(), replies().stream()),
                    Stream.concat(bypasses().stream().flatMap(bypass -> bypass.hops().stream()),
                            feeds().stream().flatMap(feed -> feed.hops().stream())));
        }
    }

    /** A detour in ports and tags. */
    @AutoValue
    public abstract static class Bypass {
        public abstract boolean replies();

        /** The index of the hop whose link it covers. */
        public abstract int from();

        /** Where that hop sends packets while its link is down. */
        public abstract PortNumber out();

        /** Those at the switches after that one. The last sends packets on as the hop that it rejoins does. */
        public abstract List<Hop> hops();

        public abstract int rejoin();

        /** The number of the hop's failover groups, unique on its switch; 0 while it has none. */
        public abstract int group();

        static Bypass of(boolean replies, int from, PortNumber out, List<Hop> hops, int rejoin) {
            return new AutoValue_Route_Bypass(replies, from, out, List.copyOf(hops), rejoin, 0);
        }

        Bypass with(List<Hop> hops, int group) {
            return new AutoValue_Route_Bypass(replies(), from(), out(), List.copyOf(hops), rejoin(), group);
        }
    }

    public static Route of(int serial, int lane, Ends ends, List<String> functions, List<Way> ways) {
        return new AutoValue_Route(serial, lane, ends, List.copyOf(functions), List.copyOf(ways), false, List.of());
    }

    public static Route of(int serial, int lane, Ends ends, List<String> functions, List<Hop> requests,
                           List<Hop> replies) {
        return of(serial, lane, ends, functions,
                List.of(Way.of(requests, replies, List.of(), List.of(), Optional.empty())));
    }

    /** The same with one of its ways alone. */
    public Route along(Way way) {
        return with(serial(), lane(), List.of(way));
    }

    Route with(int serial, int lane, List<Way> ways) {
        return new AutoValue_Route(serial, lane, ends(), functions(), List.copyOf(ways), compact(), meters());
    }

    public Route asCompact() {
        return new AutoValue_Route(serial(), lane(), ends(), functions(), ways(), true, meters());
    }

    Route withMeters(List<RateMeter> meters) {
        return new AutoValue_Route(serial(), lane(), ends(), functions(), ways(), compact(), List.copyOf(meters));
    }

    Optional<RateMeter> meter(boolean ofReplies) {
        return meters().stream().skip(ofReplies ? 1 : 0).findFirst();
    }

    /**
     * Whether it has the tags, and so the body, of all such routes that go the same way. A symmetric route keeps its
     * own, since its next route must take them over for a stateful VNF to know its connections again.
     */
    public boolean sharesTags() {
        return compact() && !ends().symmetric() && ways().size() == 1 && bypasses().isEmpty() && feeds().isEmpty()
                && blindToAddresses();
    }

    /** Whether it lets in what its hosts send each other under addresses that ONOS does not list. */
    public boolean takesUnlistedAddresses() {
        return !compact() && blindToAddresses();
    }

    /** Those of its first way. */
    public List<Hop> requests() {
        return ways().get(0).requests();
    }

    public List<Hop> replies() {
        return ways().get(0).replies();
    }

    public List<Bypass> bypasses() {
        return ways().get(0).bypasses();
    }

    public List<TapFeed> feeds() {
        return ways().get(0).feeds();
    }

    /** Those of them that one hop makes. */
    public List<TapFeed> feedsAt(boolean ofReplies, int index) {
        return feeds().isEmpty() ? List.of() : feeds().stream()
                .filter(feed -> feed.replies() == ofReplies && feed.from() == index).collect(Collectors.toList());
    }

    /** The switch at which a bypass begins. */
    public DeviceId startOf(Bypass bypass) {
        return hops(bypass.replies()).get(bypass.from()).in().deviceId();
    }

    /** Lays out an embedding on the snapshot's ports. The route has no tags yet, and its meters only their rates. */
    public static Route lay(TopologySnapshot topology, Chain chain, Ends ends, Embedding embedding) {
        List<Way> ways = new ArrayList<>();
        int part = 0;
        for (Embedding share : embedding.shares()) {
            ways.add(HopBuilder.way(topology, chain, ends, share,
                    embedding.others().isEmpty() ? Optional.empty() : Optional.of(Portion.of(part, share.parts()))));
            part += share.parts();
        }
        Route route = of(0, 0, ends, IntStream.range(0, chain.stages().size())
                .filter(k -> ways.get(0).feeds().stream().noneMatch(feed -> feed.stage() == k))
                .mapToObj(k -> chain.stages().get(k).function()).collect(Collectors.toList()), ways);
        return !chain.isPoliced() ? route : route.withMeters(Stream.of(false, true)
                .filter(back -> !route.hops(back).isEmpty())
                .map(back -> RateMeter.of(route.hops(back).get(0).in().deviceId(), 0,
                        (long) Math.max(1, Math.ceil((back ? chain.replyMbps() : chain.mbps()) * 1000)), 0))
                .collect(Collectors.toList()));
    }

    /** The route as {@link #lay} gave it. */
    public Route bare() {
        UnaryOperator<List<Hop>> untag = hops -> hops.stream().map(hop -> hop.withTag(0)).collect(Collectors.toList());
        return of(0, 0, ends(), functions(), ways().stream()
                .map(way -> Way.of(untag.apply(way.requests()), untag.apply(way.replies()), way.bypasses().stream()
                        .map(bypass -> bypass.with(untag.apply(bypass.hops()), 0)).collect(Collectors.toList()),
                        way.feeds().stream().map(feed -> feed.with(hop -> hop.withTag(0))).collect(Collectors.toList()),
                        way.portion()))
                .collect(Collectors.toList())).withMeters(meters().stream()
                .map(meter -> RateMeter.of(meter.device(), 0, meter.kbps(), 0)).collect(Collectors.toList()));
    }

    /** Whether frames get a MAC address of the far end back after a routed VNF has taken it away. */
    public boolean addressable() {
        return ways().stream().flatMap(way -> Stream.of(way.requests(), way.replies())).allMatch(hops ->
                hops.stream().noneMatch(hop -> hop.mac().isPresent()) || hops.get(hops.size() - 1).mac().isPresent());
    }

    /** Those of all its ways. */
    public Stream<Hop> hops() {
        return ways().stream().flatMap(Way::hops);
    }

    public List<Hop> hops(boolean ofReplies) {
        return ofReplies ? replies() : requests();
    }

    /** The IP headers that packets have at a hop. */
    public List<Flow> flowsAt(Hop hop, boolean ofReplies) {
        return ends().requests().stream().map(flow -> hop.nat().map(flow::translated).orElse(flow))
                .map(flow -> ofReplies ? flow.reversed() : flow).distinct().collect(Collectors.toList());
    }

    /** Whether tags alone take a packet from end to end, so that it can carry any addresses. */
    public boolean blindToAddresses() {
        return hops().noneMatch(hop -> hop.arrival() == Hop.Arrival.ROUTED || hop.nat().isPresent());
    }

    /** The index of the hop that comes back from the VNF of a stage. Stages count in the order of the requests. */
    int returnFrom(int stage, boolean ofReplies) {
        List<Hop> hops = hops(ofReplies);
        return IntStream.range(0, hops.size()).filter(index -> hops.get(index).fromVnf())
                .skip(ofReplies ? functions().size() - 1 - stage : stage).findFirst().orElseThrow();
    }
}
