package org.sovsfc.engine.online;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.RejectionDiagnosis;

/** One decision: the order in which chains get their turn, and what came of it. */
final class AdmissionRound {
    private final BookingTransaction transaction;
    private final Bookings bookings;
    private final RoomMaker roomMaker;
    private final Preemption preemption;
    private final AdmissionOptions options;
    private final List<Demand> wanted;
    private final List<Demand> suspended = new ArrayList<>();
    private final List<Demand> replacements = new ArrayList<>();
    private final List<Demand> fresh = new ArrayList<>();

    AdmissionRound(RoomMaker roomMaker, List<Demand> wanted, AdmissionOptions options) {
        this.roomMaker = roomMaker;
        this.wanted = wanted;
        this.options = options;
        transaction = roomMaker.transaction;
        bookings = transaction.bookings;
        preemption = new Preemption(roomMaker);
        wanted.forEach(demand -> (roomMaker.isBooked(demand) ? replacements
                : options.first().contains(demand.chain().id()) ? suspended : fresh).add(demand));
    }

    Decision admit() {
        // What their detours have booked is theirs, and new detours come only after the others' paths.
        Promotion promotion = new Promotion(roomMaker);
        promotion.promote(suspended.stream().filter(Demand::isProtected).collect(Collectors.toList()));
        admit(roomMaker.waiting(suspended).collect(Collectors.toList()));
        promotion.protectAnew();
        replacements.forEach(this::replace);
        admit(fresh);
        return decision();
    }

    Decision optimize() {
        roomMaker.makeForAll(suspended);
        replacements.forEach(this::replace);
        List<Demand> offered = fresh.stream().filter(Demand::viable).collect(Collectors.toList());
        roomMaker.replanner.optimize(offered, roomMaker.movesLeft())
                .filter(chosen -> roomMaker.gained(chosen) > 0 || saves(chosen))
                .ifPresent(chosen -> roomMaker.adopt(chosen, false));
        roomMaker.waiting(offered).forEach(demand -> roomMaker.make(demand, false));
        preemptFor(suspended);
        preemptFor(fresh);
        shorten();
        return decision();
    }

    private boolean saves(Map<String, Candidate> chosen) {
        return chosen.values().stream().mapToDouble(way -> bookings.get(Bookings.id(way)).cost() - way.cost())
                .sum() > 0;
    }

    /** Moves single chains to cheaper ways, the largest saving first: all that there is to do without the solver. */
    private void shorten() {
        Map<Candidate, Double> savings = new LinkedHashMap<>();
        transaction.movable().stream().takeWhile(way -> !roomMaker.replanner.stopped()).forEach(way ->
                roomMaker.placer.cheaper(way).ifPresent(cheaper -> savings.put(way, way.cost() - cheaper.cost())));
        savings.keySet().stream().sorted(Comparator.comparing(savings::get).reversed())
                .takeWhile(way -> roomMaker.movesLeft() > 0 && !roomMaker.replanner.stopped())
                .forEach(way -> roomMaker.placer.cheaper(way).ifPresent(cheaper -> {
                    transaction.put(cheaper);
                    roomMaker.bringBack(List.of(cheaper), false);
                }));
    }

    private void admit(List<Demand> demands) {
        roomMaker.makeForAll(demands);
        preemptFor(demands);
    }

    private void preemptFor(List<Demand> demands) {
        if (options.preempt()) {
            roomMaker.waiting(demands).sorted(Comparator.comparingDouble(demand -> -demand.chain().weight()))
                    .filter(demand -> !roomMaker.place(demand)).forEach(preemption::admit);
        }
    }

    private void replace(Demand demand) {
        String id = demand.chain().id();
        Candidate old = bookings.get(id);
        int mark = transaction.mark();
        transaction.remove(id);
        if (!roomMaker.make(demand, true) && !stays(demand, old) && !(options.preempt() && preemption.admit(demand))) {
            transaction.rollBack(mark);
        }
    }

    /** A chain that cannot leave a draining VNF may still change, if it asks no more of the network. */
    private boolean stays(Demand demand, Candidate old) {
        Optional<Candidate> same = roomMaker.placer.same(demand, old.embedding())
                .filter(way -> !demand.chain().equals(old.demand().chain()))
                .filter(way -> IntStream.range(0, way.size()).allMatch(i -> way.amount(i) <= old.use(way.resource(i))));
        same.ifPresent(transaction::put);
        return same.isPresent();
    }

    private Decision decision() {
        // A later move or eviction may have left room for a chain whose turn was over.
        if (wanted.size() > 1 && !transaction.moved().isEmpty() || options.preempt()) {
            Stream.of(suspended, fresh).flatMap(roomMaker::waiting).forEach(roomMaker::place);
        }
        Map<String, Embedding> placed = new LinkedHashMap<>();
        Map<String, Rejection> rejected = new LinkedHashMap<>();
        Map<String, Rejection> preempted = new LinkedHashMap<>();
        RejectionDiagnosis diagnosis = new RejectionDiagnosis(bookings.graph);
        for (Demand demand : wanted) {
            String id = demand.chain().id();
            Candidate way = bookings.get(id);
            if (way != null && way.demand() == demand) {
                placed.put(id, verified(way));
            } else if (way != null || transaction.original(id) == null) {
                int mark = transaction.mark();
                transaction.remove(id);
                rejected.put(id, diagnosis.of(demand, bookings.ledger));
                transaction.rollBack(mark);
            }
        }
        transaction.moved().forEach(id -> placed.put(id, verified(bookings.get(id))));
        for (String id : transaction.touched()) {
            if (bookings.get(id) == null && transaction.original(id) != null) {
                preempted.put(id, preemption.of(transaction.original(id).demand().chain()).orElseThrow());
            }
        }
        return Decision.of(placed, rejected, preempted, roomMaker.replanner.failure());
    }

    private static Embedding verified(Candidate way) {
        RoomMaker.verify(way);
        return way.embedding();
    }
}
