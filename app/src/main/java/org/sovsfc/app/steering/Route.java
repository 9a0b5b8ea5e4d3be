package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.traffic.Flow;

/** An embedding in ports and tags. It holds all that its rules depend on, so they can be made with no topology. */
@AutoValue
public abstract class Route {
    /** Tells the routes of one chain apart. */
    public abstract int serial();

    /** Which of two priorities its header-matching rules take, 0 or 1: not that of the route that it replaces. */
    public abstract int lane();

    public abstract Ends ends();

    public abstract List<String> functions();

    /** The first carries the traffic. Any other has its tags and its body, and no gates. */
    public abstract List<Way> ways();

    /**
     * Whether it saves rules, as routes do once there are many chains. It has no gates for priority tags or for
     * addresses that ONOS does not list, so the fences drop those frames, and it {@link #sharesTags} if it can.
     */
    public abstract boolean compact();

    /** One path from end to end and back. */
    @AutoValue
    public abstract static class Way {
        public abstract List<Hop> requests();

        /** Empty unless the chain is symmetric. */
        public abstract List<Hop> replies();

        public static Way of(List<Hop> requests, List<Hop> replies) {
            return new AutoValue_Route_Way(List.copyOf(requests), List.copyOf(replies));
        }

        Stream<Hop> hops() {
            return Stream.concat(requests().stream(), replies().stream());
        }
    }

    public static Route of(int serial, int lane, Ends ends, List<String> functions, List<Way> ways) {
        return new AutoValue_Route(serial, lane, ends, List.copyOf(functions), List.copyOf(ways), false);
    }

    public static Route of(int serial, int lane, Ends ends, List<String> functions, List<Hop> requests,
                           List<Hop> replies) {
        return of(serial, lane, ends, functions, List.of(Way.of(requests, replies)));
    }

    /** The same with one of its ways alone. */
    Route along(Way way) {
        return with(serial(), lane(), List.of(way));
    }

    Route with(int serial, int lane, List<Way> ways) {
        return new AutoValue_Route(serial, lane, ends(), functions(), List.copyOf(ways), compact());
    }

    public Route asCompact() {
        return new AutoValue_Route(serial(), lane(), ends(), functions(), ways(), true);
    }

    /**
     * Whether it has the tags, and so the body, of all such routes that go the same way. A symmetric route keeps its
     * own, since its next route must take them over for a stateful VNF to know its connections again.
     */
    public boolean sharesTags() {
        return compact() && !ends().symmetric() && ways().size() == 1 && blindToAddresses();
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

    /** Lays out an embedding on the snapshot's ports. The route has no tags yet. */
    public static Route lay(TopologySnapshot topology, Chain chain, Ends ends, Embedding embedding) {
        return of(0, 0, ends, chain.stages().stream().map(Stage::function).collect(Collectors.toList()),
                new HopBuilder(topology, embedding, false).between(ends.source(), ends.destination()),
                ends.symmetric() ? new HopBuilder(topology, embedding, true).between(ends.destination(), ends.source())
                        : List.of());
    }

    /** The route as {@link #lay} gave it. */
    public Route bare() {
        UnaryOperator<List<Hop>> untag = hops -> hops.stream().map(hop -> hop.withTag(0)).collect(Collectors.toList());
        return of(0, 0, ends(), functions(), ways().stream()
                .map(way -> Way.of(untag.apply(way.requests()), untag.apply(way.replies())))
                .collect(Collectors.toList()));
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
