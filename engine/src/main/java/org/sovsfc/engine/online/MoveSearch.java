package org.sovsfc.engine.online;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.ResourceLedger;

/**
 * Makes room for one chain with the fewest moves, by conflict-based search with iterative deepening.
 *
 * <p>The new chain and those chosen to move are loose: each takes its best way as if the others were not there. Where
 * that overbooks a resource, one of its users has to use less of it, and the search tries each in turn; likewise for
 * a clash. That misses nothing, so a search that runs to its end has found the fewest moves or shown that there are
 * none. It gives up on a number of moves after a fixed number of path searches, and so is repeatable.
 */
final class MoveSearch {
    /** By the number of moves, less one. */
    private static final int[] MOST_SEARCHES = {400, 300, 200, 100};
    private static final int MOST_USERS = 100;
    /** Well above what the ledger forgives. */
    private static final double LESS = 1e-5;

    private final BookingTransaction transaction;
    private final Bookings bookings;
    private final ScarcityPrices scarcity;
    private final BooleanSupplier stopped;
    private final ResourceLedger empty;
    private final List<Loose> loose = new ArrayList<>();
    /** By resource, the booked chains whose moving off it has been tried already. */
    private final Map<Integer, Set<Candidate>> staying = new HashMap<>();

    private int searchesLeft;
    private boolean exhaustive;

    MoveSearch(BookingTransaction transaction, ScarcityPrices scarcity, BooleanSupplier stopped) {
        this.transaction = transaction;
        bookings = transaction.bookings;
        this.scarcity = scarcity;
        this.stopped = stopped;
        empty = new ResourceLedger(bookings.graph);
    }

    /** The ways of the chain, which is not booked, and of those that move for it; none if it found no room. */
    List<Candidate> run(Demand demand, int mostMoves) {
        exhaustive = false;
        for (int moves = 1; moves <= Math.min(mostMoves, MOST_SEARCHES.length) && !exhaustive; moves++) {
            searchesLeft = MOST_SEARCHES[moves - 1];
            exhaustive = true;
            loose.clear();
            loose.add(new Loose(demand));
            List<Candidate> ways = explore(moves, moves < mostMoves);
            if (!ways.isEmpty()) {
                return ways;
            }
        }
        return List.of();
    }

    /** Whether the last run, if it found no room, showed that there is none. */
    boolean exhaustive() {
        return exhaustive;
    }

    private List<Candidate> explore(int moves, boolean mayMoveMore) {
        exhaustive &= moves > 0 || !mayMoveMore;
        if (moves == 0 && !CpuPacking.possible(loose.stream().map(chain -> chain.narrowed).collect(Collectors.toList()),
                bookings.ledger)) {
            spend();
            return List.of();
        }
        List<Loose> before = List.copyOf(loose);
        try {
            for (int i = loose.size() - 1; i >= 0; i--) {
                if (!route(i, moves == 0 ? bookings.ledger : empty)) {
                    return List.of();
                }
            }
            return resolve(moves, mayMoveMore);
        } finally {
            Collections.copy(loose, before);
        }
    }

    /** Gives a loose chain a way within its limits, unless it has one. */
    private boolean route(int index, ResourceLedger base) {
        Loose chain = loose.get(index);
        // A search for detours may miss some.
        exhaustive &= !chain.demand.isProtected() && !chain.demand.forks();
        double[] most = new double[bookings.graph.resourceCount()];
        Arrays.fill(most, Double.POSITIVE_INFINITY);
        staying.forEach((resource, ways) -> most[resource] = bookings.graph.capacity(resource) - ways.stream()
                .filter(way -> bookings.get(Bookings.id(way)) != null).mapToDouble(way -> way.use(resource)).sum());
        chain.most.forEach((resource, amount) -> most[resource] = Math.min(most[resource], amount));
        ResourceLedger limits = base.cappedAt(most);
        if (chain.way != null && limits.fits(chain.way)) {
            return true;
        }
        if (!spend()) {
            return false;
        }
        // The least disturbing way is one that needs no further move.
        Prices prices = scarcity.avoiding(scarceFor(chain));
        Optional<Candidate> way = base == empty ? quick(chain.narrowed, bookings.ledger.cappedAt(most), prices)
                : Optional.empty();
        if (way.isEmpty() && CpuPacking.possible(List.of(chain.narrowed), limits)) {
            way = bookings.search.quick(chain.narrowed, limits, prices, Double.POSITIVE_INFINITY)
                    .or(() -> bookings.search.cheapest(chain.narrowed, limits, prices));
        }
        way.ifPresent(found -> loose.set(index, chain.on(found.as(chain.demand))));
        return way.isPresent();
    }

    /** Counts one search, and says whether it may still be made. */
    private boolean spend() {
        searchesLeft = stopped.getAsBoolean() ? -1 : searchesLeft - 1;
        exhaustive &= searchesLeft >= 0;
        return searchesLeft >= 0;
    }

    private Optional<Candidate> quick(Demand demand, ResourceLedger ledger, Prices prices) {
        return !CpuPacking.possible(List.of(demand), ledger) ? Optional.empty()
                : bookings.search.quick(demand, ledger, prices, Double.POSITIVE_INFINITY);
    }

    /** The resources that have no room for the chain beside the booked and the other loose ones. */
    private BitSet scarceFor(Loose chain) {
        Graph graph = bookings.graph;
        double[] free = new double[graph.resourceCount()];
        Arrays.setAll(free, bookings.ledger::free);
        for (Loose other : loose) {
            for (int i = 0; other != chain && other.way != null && i < other.way.size(); i++) {
                free[other.way.resource(i)] -= other.way.amount(i);
            }
        }
        double cpu = IntStream.range(0, chain.demand.stages()).mapToDouble(chain.demand::cpu).max().orElse(0);
        Map<Integer, Double> named = new HashMap<>();
        IntStream.range(0, chain.demand.stages()).forEach(k -> Arrays.stream(chain.demand.hosts(k))
                .forEach(v -> named.putAll(chain.demand.namedUse(k, v))));
        BitSet scarce = new BitSet();
        for (int resource = 0; resource < free.length; resource++) {
            scarce.set(resource, free[resource] < (graph.kind(resource) == Graph.Kind.CPU ? cpu
                    : graph.kind(resource) == Graph.Kind.NAMED ? named.getOrDefault(resource, 0.0)
                    : chain.demand.chain().mbps()));
        }
        return scarce;
    }

    /** Branches on one conflict, or returns the ways if there is none. */
    private List<Candidate> resolve(int moves, boolean mayMoveMore) {
        Supplier<List<Candidate>> deeper = () -> explore(moves, mayMoveMore);
        Supplier<List<Candidate>> afterMove = moves == 0 ? null : () -> explore(moves - 1, mayMoveMore);
        int resource = overbooked();
        if (resource != Graph.NONE) {
            return relieve(resource, deeper, afterMove);
        }
        for (int i = 0; i < loose.size(); i++) {
            Candidate way = loose.get(i).way;
            List<Candidate> others = new ArrayList<>(bookings.ledger.clashing(way));
            loose.subList(0, i).stream().map(other -> other.way).filter(way::clashesWith).forEach(others::add);
            if (!others.isEmpty()) {
                return separate(way, others.get(0), deeper, afterMove);
            }
        }
        return looseWays();
    }

    private List<Candidate> looseWays() {
        return loose.stream().map(chain -> chain.way).collect(Collectors.toList());
    }

    /** Of the resources that are overbooked, the one with the fewest users to try. */
    private int overbooked() {
        List<Candidate> ways = looseWays();
        return ways.stream().flatMap(way -> IntStream.range(0, way.size()).mapToObj(way::resource)).sorted().distinct()
                .filter(resource -> !bookings.ledger.hasRoom(resource, bookings.ledger.need(resource, ways)))
                .min(Comparator.comparingInt(resource -> bookings.users(resource).size())).orElse(Graph.NONE);
    }

    private List<Candidate> relieve(int resource, Supplier<List<Candidate>> deeper,
                                    Supplier<List<Candidate>> afterMove) {
        Set<Candidate> stay = staying.computeIfAbsent(resource, key -> new LinkedHashSet<>());
        List<Candidate> users = afterMove == null ? List.of() : movers(resource, stay);
        List<Candidate> ways = List.of();
        for (Candidate user : users) {
            if (ways.isEmpty() && searchesLeft >= 0) {
                ways = attempt(user, chain -> chain.using(resource, user.use(resource) - LESS), afterMove);
                stay.add(user);
            }
        }
        for (Loose user : List.copyOf(loose)) {
            double use = Math.max(user.way.use(resource), bookings.ledger.need(resource, List.of(user.way)));
            if (ways.isEmpty() && searchesLeft >= 0 && empty.need(resource, List.of(user.way)) > 0) {
                ways = attempt(user.way, chain -> chain.using(resource, use - LESS), deeper);
            }
        }
        users.forEach(stay::remove);
        return ways;
    }

    /** The users to try: first those whose leaving is enough; of these, any not yet running, then the least. */
    private List<Candidate> movers(int resource, Set<Candidate> stay) {
        double excess = bookings.ledger.need(resource, looseWays()) - bookings.ledger.free(resource);
        exhaustive &= bookings.users(resource).size() <= MOST_USERS;
        return bookings.users(resource).stream().limit(MOST_USERS).filter(way -> !stay.contains(way))
                .filter(transaction::mayMove)
                .sorted(Comparator.comparing((Candidate way) -> way.use(resource) < excess - LESS)
                        .thenComparing(way -> !transaction.isWanted(Bookings.id(way)))
                        .thenComparingDouble(way -> Math.abs(way.use(resource) - excess)))
                .collect(Collectors.toList());
    }

    private List<Candidate> separate(Candidate way, Candidate other, Supplier<List<Candidate>> deeper,
                                     Supplier<List<Candidate>> afterMove) {
        int stages = other.demand().stages();
        int pair = IntStream.range(0, way.demand().stages() * stages).filter(p -> way.vnf(p / stages)
                == other.vnf(p % stages) && way.demand().clashes(p / stages, other.demand(), p % stages,
                way.vnf(p / stages))).findFirst().orElseThrow();
        Vnf vnf = bookings.graph.vnf(way.vnf(pair / stages));
        List<Candidate> ways = attempt(way, chain -> chain.without(pair / stages, vnf), deeper);
        return !ways.isEmpty() ? ways : attempt(other, chain -> chain.without(pair % stages, vnf),
                bookings.get(Bookings.id(other)) == null ? deeper : afterMove);
    }

    /** Restricts the chain that has this way, loosening it if it is booked, and goes on from there. */
    private List<Candidate> attempt(Candidate way, UnaryOperator<Loose> restriction, Supplier<List<Candidate>> next) {
        int index = IntStream.range(0, loose.size()).filter(i -> loose.get(i).way == way).findFirst().orElse(-1);
        if (index >= 0) {
            Loose before = loose.set(index, restriction.apply(loose.get(index)));
            List<Candidate> ways = next.get();
            loose.set(index, before);
            return ways;
        }
        if (!transaction.mayMove(way)) {
            return List.of();
        }
        bookings.set(Bookings.id(way), null);
        try {
            loose.add(restriction.apply(new Loose(way.demand())));
            List<Candidate> ways = next.get();
            loose.remove(loose.size() - 1);
            return ways;
        } finally {
            bookings.set(Bookings.id(way), way);
        }
    }

    /** A chain that is looking for a way, and what the branches so far forbid it. */
    private static final class Loose {
        final Demand demand;
        final Demand narrowed;
        final Map<Integer, Double> most;
        final BiPredicate<Integer, Vnf> allowed;
        final Candidate way;

        Loose(Demand demand) {
            this(demand, demand, Map.of(), (stage, vnf) -> true, null);
        }

        private Loose(Demand demand, Demand narrowed, Map<Integer, Double> most, BiPredicate<Integer, Vnf> allowed,
                      Candidate way) {
            this.demand = demand;
            this.narrowed = narrowed;
            this.most = most;
            this.allowed = allowed;
            this.way = way;
        }

        Loose on(Candidate found) {
            return new Loose(demand, narrowed, most, allowed, found);
        }

        Loose using(int resource, double atMost) {
            Map<Integer, Double> less = new HashMap<>(most);
            less.put(resource, atMost);
            return new Loose(demand, narrowed, less, allowed, null);
        }

        Loose without(int stage, Vnf vnf) {
            BiPredicate<Integer, Vnf> fewer = allowed.and((k, other) -> k != stage || other != vnf);
            return new Loose(demand, demand.only(fewer), most, fewer, null);
        }
    }
}
