package org.sovsfc.engine.online;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.PathSearch;
import org.sovsfc.engine.routing.ResourceLedger;

/** The chains that hold capacity in one graph. Booking or releasing one costs the same however many there are. */
final class Bookings {
    final Graph graph;
    final ResourceLedger ledger;
    final PathSearch search;
    final MovableCpu claims;

    private final Map<String, Candidate> byId = new TreeMap<>();
    /** By resource. Sorted, so that a decision depends on what is booked and not on how that came about. */
    private final List<Map<String, Candidate>> users = new ArrayList<>();

    Bookings(Graph graph) {
        this.graph = graph;
        ledger = new ResourceLedger(graph);
        search = new PathSearch(graph);
        claims = new MovableCpu(graph);
        IntStream.range(0, graph.resourceCount()).forEach(resource -> users.add(new TreeMap<>()));
    }

    static String id(Candidate way) {
        return way.demand().chain().id();
    }

    static double weight(Candidate way) {
        return way.demand().chain().weight();
    }

    static double weight(Collection<Candidate> ways) {
        return ways.stream().mapToDouble(Bookings::weight).sum();
    }

    /** Null if the chain is not booked. */
    Candidate get(String id) {
        return byId.get(id);
    }

    boolean lacks(String linkId) {
        Link link = graph.network().links().get(linkId);
        return link == null || ledger.isClosed(graph.arc(linkId, graph.nodeIndex(link.a())));
    }

    Collection<Candidate> all() {
        return byId.values();
    }

    Collection<Candidate> users(int resource) {
        return users.get(resource).values();
    }

    /** Books the chain on that way, or releases it if the way is null, and returns its way before. */
    Candidate set(String id, Candidate way) {
        Candidate before = way == null ? byId.remove(id) : byId.put(id, way);
        if (before != null) {
            ledger.remove(before);
            claims.remove(before);
            IntStream.range(0, before.size()).forEach(i -> users.get(before.resource(i)).remove(id));
        }
        if (way != null) {
            ledger.add(way);
            claims.add(way);
            IntStream.range(0, way.size()).forEach(i -> users.get(way.resource(i)).put(id, way));
        }
        return before;
    }

    /** The resources that the chain could use and that may have too little room for it. */
    BitSet tight(Demand demand) {
        double[] most = mostUse(demand);
        BitSet tight = new BitSet();
        IntStream.range(0, most.length).filter(r -> most[r] > 0 && !ledger.hasRoom(r, most[r])).forEach(tight::set);
        return tight;
    }

    /** By resource, an amount that no way of the chain exceeds. */
    double[] mostUse(Demand demand) {
        double[] most = new double[graph.resourceCount()];
        demand.quotaUse().forEach((quota, amount) -> most[quota] = amount);
        for (int k = 0; k <= demand.stages(); k++) {
            for (int arc = 0; arc < graph.arcCount(); arc++) {
                if (demand.isPassive(k) && demand.allows(k, arc)) {
                    most[arc] += demand.rateMbps();
                }
                if (demand.isProtected() ? demand.allows(k, arc) : demand.canCross(k, arc)) {
                    most[arc] += demand.chain().mbps();
                    most[arc ^ 1] += demand.chain().replyMbps();
                }
            }
            for (int v : k < demand.stages() ? reachable(demand, k) : new int[0]) {
                if (graph.pool(v) != Graph.NONE) {
                    most[graph.pool(v)] += demand.cpu(k);
                }
                demand.namedUse(k, v).forEach((resource, amount) ->
                        most[resource] += amount * demand.chain().mostShares());
                if (graph.port(v) != Graph.NONE) {
                    most[graph.port(v)] += demand.rateMbps();
                }
            }
        }
        return most;
    }

    /** The booked chains that may stand in the chain's way, up to the given number for each resource. */
    Set<Candidate> rivals(Demand demand, int most) {
        Set<Candidate> rivals = new LinkedHashSet<>();
        for (int k = 0; k < demand.stages(); k++) {
            for (int v : reachable(demand, k)) {
                rivals.addAll(ledger.clashing(demand, k, v));
            }
        }
        tight(demand).stream().forEach(resource -> users(resource).stream().limit(most).forEach(rivals::add));
        return rivals;
    }

    /** The VNFs that the stage can use within its chain's policy and latency budget. */
    static int[] reachable(Demand demand, int stage) {
        return Arrays.stream(demand.hosts(stage)).filter(v -> demand.canReach(stage, v)).toArray();
    }
}
