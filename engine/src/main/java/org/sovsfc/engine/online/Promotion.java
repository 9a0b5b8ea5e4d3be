package org.sovsfc.engine.online;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Standby;

/**
 * Makes the detour that a failure has put a chain on its path. That takes standby capacity which was shared, so other
 * chains may lose a detour. Both get new ones afterwards, where there is room.
 */
final class Promotion {
    private final RoomMaker roomMaker;
    private final BookingTransaction transaction;
    private final Bookings bookings;
    private final Set<String> uncovered = new LinkedHashSet<>();

    Promotion(RoomMaker roomMaker) {
        this.roomMaker = roomMaker;
        transaction = roomMaker.transaction;
        bookings = transaction.bookings;
    }

    /** Books those that had detours which hold. Last come any whose replies go another way: that was not booked. */
    void promote(List<Demand> demands) {
        demands.stream().sorted(Comparator.comparing(this::partsWays)).forEach(this::promote);
    }

    private boolean partsWays(Demand demand) {
        return demand.chain().symmetric() && roomMaker.previous(demand.chain().id()).filter(old ->
                !old.walk(bookings::lacks, false).map(Embedding::straightened)
                        .equals(old.walk(bookings::lacks, true).map(Embedding::straightened))).isPresent();
    }

    private void promote(Demand demand) {
        Optional<Embedding> before = roomMaker.previous(demand.chain().id()).filter(old -> !old.detours().isEmpty());
        for (boolean replies : List.of(false, true)) {
            before.filter(any -> !roomMaker.isBooked(demand)).flatMap(old -> old.walk(bookings::lacks, replies))
                    .flatMap(walk -> demand.candidate(walk.straightened())).filter(way -> !way.drains())
                    .ifPresent(this::book);
        }
    }

    private void book(Candidate way) {
        int mark = transaction.mark();
        List<String> changed = new ArrayList<>(List.of(Bookings.id(way)));
        for (int resource : bookings.ledger.shortages(way)) {
            for (Candidate user : yielding(resource, way.use(resource))) {
                transaction.put(withoutDetoursOver(user, bookings.graph.link(resource).id()));
                changed.add(Bookings.id(user));
            }
        }
        if (bookings.ledger.fits(way)) {
            transaction.put(way);
            uncovered.addAll(changed);
        } else {
            transaction.rollBack(mark);
        }
    }

    /** The chains with a detour over the arc in a failure that would not leave so much room. */
    private List<Candidate> yielding(int arc, double mbps) {
        return bookings.users(arc).stream().filter(transaction::mayMove).filter(user -> user.standby().loads().stream()
                .map(Standby.Load::when).anyMatch(when -> when.arc() == arc
                        && !bookings.ledger.hasRoom(arc, mbps - bookings.ledger.unshared(when))))
                .collect(Collectors.toList());
    }

    private Candidate withoutDetoursOver(Candidate way, String link) {
        Embedding before = way.embedding();
        Demand demand = bookings.graph.continuing(way.demand().chain());
        return demand.candidate(before.withDetours(before.detours().stream()
                .filter(detour -> !detour.links().contains(link)).collect(Collectors.toList()))).orElseThrow();
    }

    /** Gives each its former detours if they still hold, and otherwise new ones. They keep their VNFs. */
    void protectAnew() {
        for (String id : uncovered) {
            Candidate now = bookings.get(id);
            if (now != null) {
                transaction.remove(id);
                Embedding best = roomMaker.previous(id).filter(old -> roomMaker.placer.same(now.demand(), old)
                        .isPresent()).orElse(now.embedding());
                transaction.put(roomMaker.placer.find(now.demand(), Optional.of(best)).orElse(now));
            }
        }
    }
}
