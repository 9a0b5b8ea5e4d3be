package org.sovsfc.engine.online;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.DetourSearch;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.SplitSearch;

/** Puts one chain into the free capacity, moving no other, and as close to where it ran before as it can. */
final class FreeCapacityPlacer {
    /** The least share of its cost that a chain must save for a move to be worth making. */
    private static final double LEAST_GAIN = 1e-3;

    private final BookingTransaction transaction;
    private final Bookings bookings;
    private final ScarcityPrices scarcity;

    FreeCapacityPlacer(BookingTransaction transaction, ScarcityPrices scarcity) {
        this.transaction = transaction;
        this.scarcity = scarcity;
        bookings = transaction.bookings;
    }

    /** The embedding as a way for the chain, if it is valid and fits. */
    Optional<Candidate> same(Demand demand, Embedding embedding) {
        return demand.candidate(embedding).filter(Candidate::isCoveredEnough).filter(bookings.ledger::fits);
    }

    /** A way for a chain that is not booked: the previous one, or else one with as many of its VNFs as can be. */
    Optional<Candidate> find(Demand demand, Optional<Embedding> previous) {
        return find(demand, previous, scarcity.prices());
    }

    Optional<Candidate> find(Demand demand, Optional<Embedding> previous, Prices prices) {
        Optional<Candidate> best = previous.flatMap(before -> same(demand, before)).filter(way -> !way.drains());
        if (best.isEmpty() && demand.viable()) {
            best = previous.filter(before -> !before.others().isEmpty()).flatMap(before ->
                    SplitSearch.continuing(bookings.search, demand, bookings.ledger, prices, before));
        }
        if (demand.isProtected()) {
            best = better(best, () -> previous.flatMap(before -> demand.candidate(before.withDetours(List.of())))
                    .filter(way -> !way.drains() && bookings.ledger.fits(way))
                    .flatMap(way -> DetourSearch.cover(way, bookings.ledger, prices)));
        }
        return better(best, () -> search(demand, previous, prices));
    }

    /** The known way, unless it has uncovered links and the other has fewer. */
    private static Optional<Candidate> better(Optional<Candidate> known, Supplier<Optional<Candidate>> other) {
        int uncovered = known.map(Candidate::uncovered).orElse(Integer.MAX_VALUE);
        return uncovered == 0 ? known : other.get().filter(way -> way.uncovered() < uncovered).or(() -> known);
    }

    private Optional<Candidate> search(Demand demand, Optional<Embedding> previous, Prices prices) {
        if (!demand.viable() || !CpuPacking.possible(List.of(demand), bookings.ledger)) {
            return Optional.empty();
        }
        return bookings.search.cheapest(demand, bookings.ledger, prices).map(way -> previous
                .map(before -> keepingVnfs(way, before, prices, Double.POSITIVE_INFINITY)).orElse(way));
    }

    /** Holds one stage after another to its former VNF, for as long as a way below the price is left. */
    private Candidate keepingVnfs(Candidate found, Embedding before, Prices prices, double below) {
        if (found.shares().size() > 1) {
            return found;
        }
        Demand demand = found.demand();
        Map<Integer, String> held = new HashMap<>();
        Candidate best = found;
        for (Map.Entry<Integer, String> former : formerVnfs(demand, before).entrySet()) {
            held.put(former.getKey(), former.getValue());
            if (!bookings.graph.vnf(best.vnf(former.getKey())).id().equals(former.getValue())) {
                Demand narrowed = demand.only((stage, vnf) -> vnf.id().equals(held.getOrDefault(stage, vnf.id())));
                Optional<Candidate> way = bookings.search.cheapest(narrowed, bookings.ledger, prices, below);
                if (way.filter(whole -> whole.shares().size() == 1).isPresent()) {
                    best = way.get().as(demand);
                } else {
                    held.remove(former.getKey());
                }
            }
        }
        return best;
    }

    /** By stage, its VNF before. An update may have added or dropped stages; then they are paired up in order. */
    private Map<Integer, String> formerVnfs(Demand demand, Embedding before) {
        Map<Integer, String> former = new TreeMap<>();
        boolean sameStages = before.vnfs().size() == demand.stages();
        int next = 0;
        for (int k = 0; k < demand.stages(); k++) {
            String function = demand.chain().stages().get(k).function();
            OptionalInt match = sameStages ? OptionalInt.of(k) : IntStream.range(next, before.vnfs().size())
                    .filter(j -> runs(before.vnfs().get(j), function)).findFirst();
            if (match.isPresent()) {
                former.put(k, before.vnfs().get(match.getAsInt()));
                next = match.getAsInt() + 1;
            }
        }
        return former;
    }

    private boolean runs(String id, String function) {
        Vnf vnf = bookings.graph.network().vnfs().get(id);
        return vnf != null && vnf.functions().contains(function);
    }

    /** Brings a booked chain back to where it ran before, or else to as many of those VNFs as it can. */
    void bringBack(String id, Embedding before, boolean atAnyCost) {
        Candidate now = bookings.get(id);
        transaction.remove(id);
        Optional<Candidate> same = same(now.demand(), before)
                .filter(way -> !transaction.isWanted(id) || !way.drains() && way.uncovered() <= now.uncovered())
                .filter(way -> atAnyCost || !gains(now, way));
        transaction.put(same.orElseGet(() -> atAnyCost
                ? keepingVnfs(now, before, scarcity.prices(), Double.POSITIVE_INFINITY)
                : keepingVnfs(now, before, Prices.COST, Math.nextUp(now.cost() * (1 + LEAST_GAIN / 2)))));
    }

    /** A way for a booked chain that saves enough to be worth a move. */
    Optional<Candidate> cheaper(Candidate now) {
        int mark = transaction.mark();
        transaction.remove(Bookings.id(now));
        Optional<Candidate> way = bookings.search.cheapest(now.demand(), bookings.ledger, Prices.COST, now.cost());
        transaction.rollBack(mark);
        return way.filter(found -> gains(found, now));
    }

    static boolean gains(Candidate way, Candidate over) {
        return way.cost() < over.cost() * (1 - LEAST_GAIN);
    }
}
