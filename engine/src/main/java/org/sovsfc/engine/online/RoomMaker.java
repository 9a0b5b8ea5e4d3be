package org.sovsfc.engine.online;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.ResourceLedger;
import org.sovsfc.engine.solve.adaptive.AdaptiveSolver;
import org.sovsfc.engine.verify.Verifier;

/** Finds room for chains in a transaction, by ever stronger means, and never at the loss of a booked chain. */
final class RoomMaker {
    private static final int FEW = 4;

    final BookingTransaction transaction;
    final ScarcityPrices scarcity;
    final FreeCapacityPlacer placer;
    final Replanner replanner;

    private final Bookings bookings;
    private final MoveSearch moveSearch;
    private final AdmissionOptions options;

    RoomMaker(BookingTransaction transaction, ScarcityPrices scarcity, AdaptiveSolver solver,
              AdmissionOptions options) {
        this.transaction = transaction;
        this.scarcity = scarcity;
        this.options = options;
        bookings = transaction.bookings;
        placer = new FreeCapacityPlacer(transaction, scarcity);
        replanner = new Replanner(transaction, solver, options);
        moveSearch = new MoveSearch(transaction, scarcity, replanner::stopped);
    }

    int movesLeft() {
        return options.maxMoves().isEmpty() ? Integer.MAX_VALUE
                : Math.max(0, options.maxMoves().getAsInt() - transaction.moved().size());
    }

    boolean movedTooMany() {
        return transaction.moved().size() > options.maxMoves().orElse(Integer.MAX_VALUE);
    }

    /** Where the chain ran before this decision, or else where it last ran. */
    Optional<Embedding> previous(String id) {
        return Optional.ofNullable(transaction.original(id)).map(Candidate::embedding)
                .or(() -> Optional.ofNullable(options.previous().get(id)));
    }

    boolean isBooked(Demand demand) {
        return bookings.get(demand.chain().id()) != null;
    }

    /** Books the chain if it fits as things stand. */
    boolean place(Demand demand) {
        Optional<Candidate> way = placer.find(demand, previous(demand.chain().id()));
        way.ifPresent(transaction::put);
        return way.isPresent();
    }

    /** Books the chain, moving as few others as it takes. */
    boolean make(Demand demand, boolean withSolver) {
        if (place(demand)) {
            return true;
        }
        if (movesLeft() == 0 || replanner.stopped() || !hopeful(demand)) {
            return false;
        }
        List<Candidate> ways = moveSearch.run(demand, movesLeft());
        if (ways.isEmpty()) {
            return withSolver && !moveSearch.exhaustive() && replanner.admit(List.of(demand), movesLeft())
                    .filter(chosen -> chosen.containsKey(demand.chain().id())).map(this::adopt).orElse(false);
        }
        transaction.put(ways);
        bringBack(ways, true);
        return true;
    }

    /** Whether the chain passes the quick tests: it fits its quotas and an empty network, and CPU suffices. */
    private boolean hopeful(Demand demand) {
        return demand.viable() && demand.lackingQuotas(bookings.ledger).isEmpty()
                && bookings.claims.mayHold(demand, bookings.ledger)
                && bookings.search.cheapest(demand, new ResourceLedger(bookings.graph), Prices.COST).isPresent();
    }

    /** Books the most weight of the chains. Where that leaves a choice, the earlier ones get the room. */
    void makeForAll(List<Demand> demands) {
        if (demands.size() == 1) {
            make(demands.get(0), true);
            return;
        }
        int mark = transaction.mark();
        demands.forEach(this::place);
        if (waiting(demands).noneMatch(Demand::viable) || replanner.stopped()) {
            return;
        }
        List<Candidate> inOrder = demands.stream().filter(this::isBooked)
                .map(demand -> bookings.get(demand.chain().id())).collect(Collectors.toList());
        transaction.rollBack(mark);
        List<Demand> hopeful = demands.stream().filter(this::hopeful).collect(Collectors.toList());
        transaction.put(inOrder);
        if (makeForFew(waiting(hopeful).collect(Collectors.toList()))) {
            return;
        }
        transaction.rollBack(mark);
        if (!replanner.admit(hopeful, movesLeft()).filter(chosen -> gained(chosen) > Bookings.weight(inOrder) + 1e-9)
                .map(this::adopt).orElse(false)) {
            transaction.put(inOrder);
        }
        waiting(hopeful).forEach(demand -> make(demand, false));
    }

    /** Whether all of a few chains get in for at most a move each, which is far quicker to try than the solver. */
    private boolean makeForFew(List<Demand> left) {
        int mostMoved = transaction.moved().size() + left.size();
        return left.size() <= FEW && left.stream().allMatch(demand -> make(demand, false))
                && transaction.moved().size() <= mostMoved;
    }

    /** Those of the chains that are not booked when the stream gets to them. */
    Stream<Demand> waiting(List<Demand> demands) {
        return demands.stream().filter(demand -> !isBooked(demand));
    }

    /** The weight of those ways whose chains are not booked. */
    double gained(Map<String, Candidate> chosen) {
        return chosen.values().stream().filter(way -> bookings.get(Bookings.id(way)) == null)
                .mapToDouble(Bookings::weight).sum();
    }

    boolean adopt(Map<String, Candidate> chosen) {
        return adopt(chosen, true);
    }

    /** Books what the solver chose, unless it is invalid, and takes back the moves that were not needed. */
    boolean adopt(Map<String, Candidate> chosen, boolean fewestMoves) {
        List<Candidate> changed = chosen.values().stream()
                .filter(way -> !way.equals(bookings.get(Bookings.id(way)))).collect(Collectors.toList());
        try {
            changed.forEach(RoomMaker::verify);
            transaction.put(changed);
        } catch (IllegalStateException e) {
            replanner.fail(e);
            return false;
        }
        bringBack(changed, fewestMoves);
        return true;
    }

    static void verify(Candidate way) {
        Demand demand = way.demand();
        List<String> violations = Verifier.violations(demand.graph().network(), demand.chain(), way.embedding());
        if (!violations.isEmpty()) {
            throw new IllegalStateException("the way found for chain " + Bookings.id(way) + " is invalid: "
                    + String.join("; ", violations));
        }
    }

    /** Brings the chains as close to where they ran before as they can come. One's return may free another's. */
    void bringBack(Collection<Candidate> ways, boolean atAnyCost) {
        int moved;
        do {
            moved = transaction.moved().size();
            for (Candidate way : ways) {
                String id = Bookings.id(way);
                previous(id).ifPresent(before -> placer.bringBack(id, before, atAnyCost));
            }
        } while (transaction.moved().size() < moved);
    }
}
