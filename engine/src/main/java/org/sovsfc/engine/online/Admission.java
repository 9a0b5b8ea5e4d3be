package org.sovsfc.engine.online;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.solve.adaptive.AdaptiveSolver;
import org.sovsfc.engine.verify.Verifier;

/**
 * Knows what is booked in a network, and decides what to do about further chains. Deciding changes nothing: the
 * caller stores a {@link Decision} and then books it. An instance serves one thread.
 */
public final class Admission {
    private final AdaptiveSolver solver = new AdaptiveSolver();
    /** Bookings that do not hold in this network. They take no capacity, and the next rebase reports them. */
    private final Map<String, Map.Entry<Chain, Embedding>> misfits = new LinkedHashMap<>();
    private Bookings bookings;
    private ScarcityPrices scarcity;

    public Admission(Network network) {
        start(network);
    }

    /** Books the scenario's embeddings. Those that do not hold are left out, as after a {@link #rebase}. */
    public static Admission of(Scenario scenario) {
        Admission admission = new Admission(scenario.network());
        admission.carryOver(scenario.chains().stream().filter(chain -> scenario.embeddings().containsKey(chain.id()))
                .map(chain -> Map.entry(chain, scenario.embeddings().get(chain.id()))));
        return admission;
    }

    private void start(Network network) {
        bookings = new Bookings(new Graph(network));
        scarcity = new ScarcityPrices(bookings);
    }

    /** Books the chain in place of any earlier booking of its id. It does not check capacity; a rebase does. */
    public void book(Chain chain, Embedding embedding) {
        release(chain.id());
        bookings.graph.demand(chain).candidate(embedding).ifPresentOrElse(way -> bookings.set(chain.id(), way),
                () -> misfits.put(chain.id(), Map.entry(chain, embedding)));
    }

    public void release(String id) {
        misfits.remove(id);
        bookings.set(id, null);
    }

    /** Whether the embedding is valid for the chain and fits now, the chain's own booking aside. */
    public boolean holds(Chain chain, Embedding embedding) {
        try (BookingTransaction transaction = new BookingTransaction(bookings, Set.of())) {
            transaction.remove(chain.id());
            return bookings.graph.demand(chain).candidate(embedding).filter(bookings.ledger::fits).isPresent();
        }
    }

    /** Whether the chain takes capacity in this network. */
    public boolean isBooked(String id) {
        return bookings.get(id) != null;
    }

    /**
     * A quick first step towards a snapshot that only lacks links: it releases their chains, and returns the causes.
     * The time does not grow with the other chains. Until the {@link #rebase} that must follow, it can only admit into
     * {@link AdmissionOptions.Builder#freeCapacityOnly free capacity}. For any other change it is a rebase.
     */
    public Map<String, String> cut(Network network) {
        Graph graph = bookings.graph;
        List<Link> left = graph.network().links().values().stream()
                .filter(link -> network.links().containsKey(link.id())).collect(Collectors.toList());
        if (!misfits.isEmpty() || left.size() == graph.network().links().size()
                || !network.equals(graph.network().withLinks(left))) {
            return rebase(network);
        }
        int[] lost = IntStream.range(0, graph.arcCount())
                .filter(arc -> !network.links().containsKey(graph.link(arc).id())).toArray();
        Map<String, String> causes = new LinkedHashMap<>();
        for (int arc : lost) {
            String cause = "the link from " + graph.node(graph.tail(arc)).label() + " to "
                    + graph.node(graph.head(arc)).label() + " is not in the network";
            bookings.users(arc).forEach(way -> causes.putIfAbsent(Bookings.id(way), cause));
        }
        causes.keySet().forEach(this::release);
        IntStream.of(lost).forEach(bookings.ledger::close);
        return causes;
    }

    /** Switches to a new snapshot. Releases the chains whose embedding no longer holds, and returns their causes. */
    public Map<String, String> rebase(Network network) {
        if (misfits.isEmpty() && network.equals(bookings.graph.network())) {
            return OverloadShedding.shed(bookings);
        }
        List<Map.Entry<Chain, Embedding>> before = new ArrayList<>(misfits.values());
        bookings.all().forEach(way -> before.add(Map.entry(way.demand().chain(), way.embedding())));
        misfits.clear();
        start(network);
        return carryOver(before.stream());
    }

    private Map<String, String> carryOver(Stream<Map.Entry<Chain, Embedding>> before) {
        Map<String, String> causes = new LinkedHashMap<>();
        // Of two chains that now clash, the heavier stays.
        before.sorted(Comparator.comparingDouble(booking -> -booking.getKey().weight()))
                .forEach(booking -> carryOver(booking.getKey(), booking.getValue())
                        .ifPresent(cause -> causes.put(booking.getKey().id(), cause)));
        causes.putAll(OverloadShedding.shed(bookings));
        return causes;
    }

    private Optional<String> carryOver(Chain chain, Embedding embedding) {
        Candidate way = bookings.graph.demand(chain).candidate(embedding).orElse(null);
        if (way == null) {
            return Verifier.violations(bookings.graph.network(), chain, embedding).stream().findFirst()
                    .or(() -> Optional.of("one of its VNFs has no CPU"));
        }
        if (way.clashesWith(way)) {
            return Optional.of("its visits can no longer be told apart on leaving a VNF");
        }
        List<Candidate> clashing = bookings.ledger.clashing(way);
        if (!clashing.isEmpty()) {
            return Optional.of("its traffic can no longer be told from that of chain " + Bookings.id(clashing.get(0))
                    + " on leaving a VNF");
        }
        bookings.set(chain.id(), way);
        return Optional.empty();
    }

    /**
     * Decides on the chains, which are in order of priority. A booked id asks for that booking to be replaced. When
     * cancelled or out of time, it still places what fits, and stops looking for moves.
     */
    public Decision admit(List<Chain> wanted, AdmissionOptions options) {
        return decide(wanted, options, AdmissionRound::admit);
    }

    /** Re-plans the booked chains and the waiting ones for the most weight, and then the least cost. */
    public Decision optimize(List<Chain> waiting, AdmissionOptions options) {
        return decide(waiting, options, AdmissionRound::optimize);
    }

    private Decision decide(List<Chain> wanted, AdmissionOptions options, Function<AdmissionRound, Decision> how) {
        Set<String> ids = wanted.stream().map(Chain::id).collect(Collectors.toSet());
        if (ids.size() < wanted.size()) {
            throw new IllegalArgumentException("a chain is wanted twice");
        }
        try (BookingTransaction transaction = new BookingTransaction(bookings, ids)) {
            RoomMaker roomMaker = new RoomMaker(transaction, scarcity, solver, options);
            return how.apply(new AdmissionRound(roomMaker,
                    wanted.stream().map(chain -> demand(chain, options)).collect(Collectors.toList()), options));
        }
    }

    /** Protection is a condition of admission and of a change. It is no reason to stop a chain, or to keep it stuck. */
    private Demand demand(Chain chain, AdmissionOptions options) {
        Candidate now = bookings.get(chain.id());
        boolean continues = now == null ? options.first().contains(chain.id())
                : now.demand().chain().toBuilder().tenantPolicy(chain.tenantPolicy()).build().equals(chain)
                        || !now.isCoveredEnough();
        return continues ? bookings.graph.continuing(chain) : bookings.graph.demand(chain);
    }

    /** The capacities that may be too small for the chain, each with an addition after which it cannot be. */
    public Map<Capacity, Double> bottlenecks(Chain chain) {
        Demand demand = bookings.graph.demand(chain);
        Map<Capacity, Double> lacking = new LinkedHashMap<>();
        if (demand.viable()) {
            double[] most = bookings.mostUse(demand);
            bookings.tight(demand).stream().filter(resource -> bookings.graph.kind(resource) != Graph.Kind.QUOTA)
                    .forEach(resource -> lacking.merge(Capacity.of(bookings.graph, resource),
                            most[resource] - bookings.ledger.free(resource), Math::max));
        }
        return lacking;
    }

    /** The quotas of its tenant that are too small for a chain that is not booked, each with what would do. */
    public Map<Quota, Double> quotasNeeded(Chain chain) {
        Demand demand = bookings.graph.demand(chain);
        return demand.lackingQuotas(bookings.ledger).stream().collect(Collectors.toMap(bookings.graph.quotas()::kind,
                quota -> bookings.ledger.used(quota) + demand.quotaUse().get(quota), Math::max, TreeMap::new));
    }

    /** The part of {@link #usedMbps} that is kept for detours. */
    public double standbyMbps(String linkId, String fromNode) {
        int arc = bookings.graph.arc(linkId, bookings.graph.nodeIndex(fromNode));
        return arc == Graph.NONE ? 0 : bookings.ledger.reserved(arc);
    }

    /** What is booked on the link in the direction that leaves the node; 0 if there is no such link. */
    public double usedMbps(String linkId, String fromNode) {
        Graph graph = bookings.graph;
        return used(graph.arc(linkId, graph.nodeIndex(fromNode)));
    }

    /** What is booked of the pool that the VNF draws on; for a VNF with no limit, what is booked on it. */
    public double usedCpu(String vnfId) {
        int vnf = bookings.graph.vnfIndex(vnfId);
        return vnf == Graph.NONE ? 0 : bookings.graph.pool(vnf) == Graph.NONE ? visits(vnf, Demand::cpu)
                : used(bookings.graph.pool(vnf));
    }

    /** What is booked of the named resource that the VNF draws on; 0 if it has no limit. */
    public double usedResource(String vnfId, String name) {
        int vnf = bookings.graph.vnfIndex(vnfId);
        return vnf == Graph.NONE ? 0 : used(bookings.graph.named().at(vnf, name));
    }

    /** What is booked on the VNF's port: each visit's rate, and that of its replies. */
    public double usedPortMbps(String vnfId) {
        int vnf = bookings.graph.vnfIndex(vnfId);
        return vnf == Graph.NONE ? 0 : bookings.graph.port(vnf) == Graph.NONE
                ? visits(vnf, (demand, stage) -> demand.rateMbps()) : used(bookings.graph.port(vnf));
    }

    private double used(int resource) {
        return resource == Graph.NONE ? 0 : bookings.ledger.used(resource);
    }

    private double visits(int vnf, BiFunction<Demand, Integer, Double> amount) {
        return bookings.all().stream().flatMap(whole -> whole.shares().stream())
                .flatMapToDouble(way -> IntStream.range(0, way.demand().stages())
                .filter(k -> way.vnf(k) == vnf).mapToDouble(k -> amount.apply(way.demand(), k))).sum();
    }
}
