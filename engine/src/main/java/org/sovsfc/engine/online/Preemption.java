package org.sovsfc.engine.online;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Prices;

/** Admits a chain at the loss of chains of strictly lower weight: as little weight as it can find. */
final class Preemption {
    private final RoomMaker roomMaker;
    private final BookingTransaction transaction;
    private final Bookings bookings;
    /** By the id of each evicted chain, the chain that it lost to. */
    private final Map<String, Chain> winners = new HashMap<>();

    Preemption(RoomMaker roomMaker) {
        this.roomMaker = roomMaker;
        transaction = roomMaker.transaction;
        bookings = transaction.bookings;
    }

    /** Why the chain was evicted, if it was. */
    Optional<Rejection> of(Chain loser) {
        return Optional.ofNullable(winners.get(loser.id())).map(winner -> Rejection.of(Reason.PREEMPTED,
                "chain " + winner.id() + " (weight " + Quantities.show(winner.weight()) + ") took its capacity; its own"
                        + " weight is " + Quantities.show(loser.weight())));
    }

    boolean admit(Demand demand) {
        if (!demand.viable() || roomMaker.replanner.stopped()) {
            return false;
        }
        Set<Candidate> near = roomMaker.replanner.around(List.of(demand));
        List<Candidate> lighter = Stream.concat(near.stream(), bookings.rivals(demand, Integer.MAX_VALUE).stream())
                .distinct().filter(transaction::mayMove).filter(way -> Bookings.weight(way) < demand.chain().weight())
                .sorted(Comparator.comparingDouble((Candidate way) -> -Bookings.weight(way))
                        .thenComparingDouble(way -> way.demand().rateMbps() * (1 + way.demand().stages())))
                .collect(Collectors.toList());
        if (lighter.isEmpty()) {
            return false;
        }
        Optional<Map<String, Candidate>> solved = roomMaker.replanner.preempt(demand, near, roomMaker.movesLeft());
        List<Candidate> dropped = solved.map(chosen -> near.stream()
                .filter(way -> !chosen.containsKey(Bookings.id(way))).collect(Collectors.toList())).orElse(List.of());
        int mark = transaction.mark();
        boolean admitted = lightestFirst(demand, lighter);
        if (solved.isPresent() && (!admitted || Bookings.weight(dropped) < Bookings.weight(lost(lighter)) - 1e-9)) {
            transaction.rollBack(mark);
            dropped.forEach(way -> transaction.remove(Bookings.id(way)));
            admitted = lighter.containsAll(dropped) && roomMaker.adopt(solved.get());
            if (admitted) {
                restore(lost(lighter));
            } else {
                transaction.rollBack(mark);
                admitted = lightestFirst(demand, lighter);
            }
        }
        lost(lighter).forEach(way -> winners.put(Bookings.id(way), demand.chain()));
        return admitted;
    }

    private List<Candidate> lost(List<Candidate> ways) {
        return ways.stream().filter(way -> !roomMaker.isBooked(way.demand())).collect(Collectors.toList());
    }

    /** Clears one weight after another until the chain fits, then lets back all that still can come. */
    private boolean lightestFirst(Demand demand, List<Candidate> heaviestFirst) {
        int mark = transaction.mark();
        Prices sparing = roomMaker.scarcity.avoiding(bookings.tight(demand));
        for (int i = heaviestFirst.size() - 1; i >= 0; i--) {
            Candidate way = heaviestFirst.get(i);
            transaction.remove(Bookings.id(way));
            if (i > 0 && Bookings.weight(heaviestFirst.get(i - 1)) == Bookings.weight(way)) {
                continue;
            }
            Optional<Candidate> found = roomMaker.placer.find(demand, roomMaker.previous(demand.chain().id()), sparing);
            found.ifPresent(transaction::put);
            if (found.isPresent() || i == 0 && roomMaker.make(demand, false)) {
                restore(heaviestFirst.subList(i, heaviestFirst.size()));
                return true;
            }
        }
        transaction.rollBack(mark);
        return false;
    }

    /** Puts back where they were the chains that fit there, and finds the others room elsewhere if it can. */
    private void restore(List<Candidate> heaviestFirst) {
        heaviestFirst.stream().filter(bookings.ledger::fits).forEach(transaction::put);
        for (Candidate way : lost(heaviestFirst)) {
            int mark = transaction.mark();
            if (roomMaker.make(way.demand(), false) && roomMaker.movedTooMany()) {
                transaction.rollBack(mark);
            }
        }
    }
}
