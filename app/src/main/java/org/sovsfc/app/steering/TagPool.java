package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/**
 * Hands out VLAN tags. A tag need only be unique on the port that it arrives at, so the range limits the routes over
 * one link and not those of the network. A route keeps one tag for as long as that is free, which saves rules. Tags
 * go round the range, so a packet that a VNF held back is unlikely to meet its tag's next owner.
 *
 * <p>A transparent VNF may tell connections apart by their tag. So it sees one tag for both directions of a chain, and
 * a chain's next route takes that tag over.
 *
 * <p>Routes that {@link Route#sharesTags} get the tags of another that goes the same way from port to port. Nobody
 * takes such a tag over, so it leads the same way for as long as any route has it.
 */
public final class TagPool {
    private final Map<ConnectPoint, BitSet> taken = new HashMap<>();
    /** How many hops beyond the first hold a tag. */
    private final Map<Map.Entry<ConnectPoint, Integer>, Integer> shared = new HashMap<>();
    /** The tagged way that routes share, by the way without tags. */
    private final Map<Course, Route.Way> sharedWays = new HashMap<>();
    /** The numbers of each switch's failover groups, which go round as tags do. */
    private final Map<DeviceId, BitSet> groups = new HashMap<>();
    private int cursor;
    private int groupCursor;

    /**
     * Gives each hop of a bare route its tag; if a port has none left, takes nothing and throws.
     *
     * @param before a route of the same chain under the same rules, whose packets may as well go on by this one
     * @param segment the ports that get the frames which are sent to a port, itself included
     */
    public Route tag(Route bare, int serial, int lane, Range range, Optional<Route> before,
                     Function<ConnectPoint, Collection<ConnectPoint>> segment) {
        Optional<Route.Way> common = course(bare).map(sharedWays::get)
                .filter(way -> way.hops().filter(Hop::tagged).allMatch(hop -> range.contains(hop.tag())));
        if (common.isPresent()) {
            Route route = bare.with(serial, lane, List.of(common.get()));
            take(route);
            return route;
        }
        Optional<Route> kept = before.filter(old -> !old.sharesTags() && !bare.sharesTags());
        cursor = cursor < range.first || cursor >= range.last ? range.first : cursor + 1;
        List<Route.Way> ways = new ArrayList<>();
        try {
            bare.ways().forEach(way -> ways.add(tagWay(bare.along(way), range, kept.flatMap(old -> old.ways().stream()
                    .filter(each -> each.firstPart() == way.firstPart()).findAny().map(old::along)),
                    ways.stream().findFirst(), segment)));
        } catch (Exhausted e) {
            ways.forEach(way -> free(bare.along(way)));
            throw e;
        }
        course(bare).ifPresent(course -> sharedWays.put(course, ways.get(0)));
        return bare.with(serial, lane, ways);
    }

    /** Absent for a route that shares nothing. */
    private static Optional<Course> course(Route route) {
        return !route.sharesTags() || route.requests().size() == 1 ? Optional.empty()
                : Optional.of(new AutoValue_TagPool_Course(route.bare().requests(), route.ends().source().vlan(),
                        route.ends().destination().vlan()));
    }

    /** @param first the way of the first share, whose tags the others have until they part from it */
    private Route.Way tagWay(Route bare, Range range, Optional<Route> before, Optional<Route.Way> first,
                             Function<ConnectPoint, Collection<ConnectPoint>> segment) {
        List<Hop> requests = new ArrayList<>(bare.requests());
        List<Hop> replies = new ArrayList<>(bare.replies());
        List<Hop> spare = new ArrayList<>();
        List<Route.Bypass> bypasses = new ArrayList<>();
        List<TapFeed> feeds = new ArrayList<>();
        first.ifPresent(way -> {
            requests.set(1, take(requests.get(1).withTag(way.requests().get(1).tag())));
            if (!replies.isEmpty()) {
                replies.set(1, take(replies.get(1).withTag(way.replies().get(1).tag())));
            }
        });
        try {
            for (int stage = 0; stage < bare.functions().size(); stage++) {
                tagVisit(bare, stage, requests, replies, range, before);
            }
            for (List<Hop> hops : List.of(requests, replies)) {
                hops.replaceAll(hop -> !hop.tagged() || hop.tag() != 0 ? hop
                        : take(hop.withTag(free(segment.apply(hop.in()), range))));
            }
            bare.feeds().forEach(feed -> feeds.add(feed.with(hop -> {
                spare.add(take(hop.withTag(free(segment.apply(hop.in()), range))));
                return spare.get(spare.size() - 1);
            })));
            // Bypasses that have met go on together. Each has its first hop to itself, which counts its packets.
            Map<Route.Bypass, Hop> tails = new HashMap<>();
            for (Route.Bypass bypass : bare.bypasses()) {
                List<Hop> hops = bypass.hops();
                for (int i = 0; i < hops.size(); i++) {
                    Hop hop = hops.get(i);
                    Route.Bypass tail = Route.Bypass.of(bypass.replies(), i == 0 ? bypass.from() : -1, hop.out(),
                            hops.subList(i, hops.size()), bypass.rejoin());
                    spare.add(take(tails.computeIfAbsent(tail,
                            any -> hop.withTag(free(segment.apply(hop.in()), range)))));
                }
                bypasses.add(bypass.with(spare.subList(spare.size() - hops.size(), spare.size()), 0));
            }
        } catch (Exhausted e) {
            Stream.of(requests, replies, spare).flatMap(List::stream).filter(hop -> hop.tag() != 0)
                    .forEach(this::release);
            throw e;
        }
        bypasses.replaceAll(bypass -> bypass.with(bypass.hops(), takeGroup(bare.startOf(bypass))));
        return Route.Way.of(requests, replies, bypasses, feeds, bare.ways().get(0).portion());
    }

    /** A switch runs out of tags, and its controller of memory, long before the numbers do. */
    private int takeGroup(DeviceId device) {
        BitSet used = groups.computeIfAbsent(device, any -> new BitSet());
        int next = used.nextClearBit(groupCursor + 1);
        groupCursor = next < FailoverGroup.NUMBERS ? next : used.nextClearBit(1);
        used.set(groupCursor);
        return groupCursor;
    }

    private void tagVisit(Route bare, int stage, List<Hop> requests, List<Hop> replies, Range range,
                          Optional<Route> before) {
        int there = bare.returnFrom(stage, false);
        boolean symmetric = bare.ends().symmetric();
        if (!requests.get(there).tagged() || symmetric && !VnfReturn.canShareTag(bare, stage)) {
            return;
        }
        List<Hop> visit = visit(bare, stage);
        int tag = before.map(old -> visit(old, stage)).filter(old -> isSameVisit(old, visit))
                .map(old -> old.get(0).tag()).filter(range::contains)
                .orElseGet(() -> free(visit.stream().map(Hop::in).collect(Collectors.toList()), range));
        requests.set(there, take(visit.get(0).withTag(tag)));
        if (symmetric) {
            replies.set(bare.returnFrom(stage, true), take(visit.get(1).withTag(tag)));
        }
    }

    /** The hops that come back from a stage's VNF: that of the requests, and that of the replies if there is one. */
    private static List<Hop> visit(Route route, int stage) {
        return Stream.of(false, true).filter(replies -> !replies || route.ends().symmetric())
                .map(replies -> route.hops(replies).get(route.returnFrom(stage, replies))).collect(Collectors.toList());
    }

    private static boolean isSameVisit(List<Hop> old, List<Hop> next) {
        return old.size() == next.size() && IntStream.range(0, old.size()).allMatch(i -> old.get(i).tagged()
                && old.get(i).tag() == old.get(0).tag() && old.get(i).in().equals(next.get(i).in())
                && old.get(i).nat().equals(next.get(i).nat()));
    }

    private int free(Collection<ConnectPoint> ports, Range range) {
        BitSet used = new BitSet();
        ports.stream().map(taken::get).filter(Objects::nonNull).forEach(used::or);
        int tag = range.contains(used.nextClearBit(cursor)) ? used.nextClearBit(cursor)
                : used.nextClearBit(range.first);
        if (!range.contains(tag)) {
            throw new Exhausted(ports.iterator().next());
        }
        return tag;
    }

    /** Takes the tags of a stored route. */
    public void take(Route route) {
        route.hops().filter(Hop::tagged).forEach(this::take);
        route.bypasses().forEach(bypass -> groups.computeIfAbsent(route.startOf(bypass), any -> new BitSet())
                .set(bypass.group()));
        course(route).ifPresent(course -> sharedWays.putIfAbsent(course, route.ways().get(0)));
    }

    public void free(Route route) {
        route.hops().filter(Hop::tagged).forEach(this::release);
        route.bypasses().forEach(bypass -> groups.get(route.startOf(bypass)).clear(bypass.group()));
        course(route).filter(any -> !isTaken(route.requests().get(1)))
                .ifPresent(course -> sharedWays.remove(course, route.ways().get(0)));
    }

    private boolean isTaken(Hop hop) {
        return taken.containsKey(hop.in()) && taken.get(hop.in()).get(hop.tag());
    }

    private Hop take(Hop hop) {
        BitSet used = taken.computeIfAbsent(hop.in(), port -> new BitSet());
        if (used.get(hop.tag())) {
            shared.merge(Map.entry(hop.in(), hop.tag()), 1, Integer::sum);
        }
        used.set(hop.tag());
        return hop;
    }

    private void release(Hop hop) {
        Map.Entry<ConnectPoint, Integer> key = Map.entry(hop.in(), hop.tag());
        if (shared.containsKey(key)) {
            shared.compute(key, (same, count) -> count == 1 ? null : count - 1);
            return;
        }
        taken.computeIfPresent(hop.in(), (port, used) -> {
            used.clear(hop.tag());
            return used.isEmpty() ? null : used;
        });
    }

    /** All that a body's rules depend on but its tags. The VLAN at the source keeps tenants apart at a VNF. */
    @AutoValue
    abstract static class Course {
        abstract List<Hop> hops();

        abstract OptionalInt sourceVlan();

        abstract OptionalInt destinationVlan();
    }

    /** The VLAN ids that the app may use. */
    public static final class Range {
        private final int first;
        private final int last;

        public Range(int first, int last) {
            this.first = first;
            this.last = last;
        }

        public boolean contains(int tag) {
            return first <= tag && tag <= last;
        }
    }

    /** Every tag of the range is in use on one port. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient ConnectPoint port;

        Exhausted(ConnectPoint port) {
            super(port.toString());
            this.port = port;
        }

        public ConnectPoint port() {
            return port;
        }
    }
}
