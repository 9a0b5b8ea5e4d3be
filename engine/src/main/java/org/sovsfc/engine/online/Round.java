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
import org.sovsfc.engine.routing.Diagnosis;

/** One decision: the order in which chains get their turn, and what came of it. */
final class Round {
    private final Draft draft;
    private final Bookings bookings;
    private final Room room;
    private final Preemption preemption;
    private final Terms terms;
    private final List<Demand> wanted;
    private final List<Demand> suspended = new ArrayList<>();
    private final List<Demand> replacements = new ArrayList<>();
    private final List<Demand> fresh = new ArrayList<>();

    Round(Room room, List<Demand> wanted, Terms terms) {
        this.room = room;
        this.wanted = wanted;
        this.terms = terms;
        draft = room.draft;
        bookings = draft.bookings;
        preemption = new Preemption(room);
        wanted.forEach(demand -> (room.isBooked(demand) ? replacements
                : terms.first().contains(demand.chain().id()) ? suspended : fresh).add(demand));
    }

    Decision admit() {
        admit(suspended);
        replacements.forEach(this::replace);
        admit(fresh);
        return decision();
    }

    Decision optimize() {
        room.makeForAll(suspended);
        replacements.forEach(this::replace);
        List<Demand> offered = fresh.stream().filter(Demand::viable).collect(Collectors.toList());
        room.replanner.optimize(offered, room.movesLeft())
                .filter(chosen -> room.gained(chosen) > 0 || saves(chosen))
                .ifPresent(chosen -> room.adopt(chosen, false));
        room.waiting(offered).forEach(demand -> room.make(demand, false));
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
        draft.movable().stream().takeWhile(way -> !room.replanner.stopped()).forEach(way ->
                room.placement.cheaper(way).ifPresent(cheaper -> savings.put(way, way.cost() - cheaper.cost())));
        savings.keySet().stream().sorted(Comparator.comparing(savings::get).reversed())
                .takeWhile(way -> room.movesLeft() > 0 && !room.replanner.stopped())
                .forEach(way -> room.placement.cheaper(way).ifPresent(cheaper -> {
                    draft.put(cheaper);
                    room.bringBack(List.of(cheaper), false);
                }));
    }

    private void admit(List<Demand> demands) {
        room.makeForAll(demands);
        preemptFor(demands);
    }

    private void preemptFor(List<Demand> demands) {
        if (terms.preempt()) {
            room.waiting(demands).sorted(Comparator.comparingDouble(demand -> -demand.chain().weight()))
                    .filter(demand -> !room.place(demand)).forEach(preemption::admit);
        }
    }

    private void replace(Demand demand) {
        String id = demand.chain().id();
        Candidate old = bookings.get(id);
        int mark = draft.mark();
        draft.remove(id);
        if (!room.make(demand, true) && !stays(demand, old) && !(terms.preempt() && preemption.admit(demand))) {
            draft.rollBack(mark);
        }
    }

    /** A chain that cannot leave a draining VNF may still change, if it asks no more of the network. */
    private boolean stays(Demand demand, Candidate old) {
        Optional<Candidate> same = room.placement.same(demand, old.embedding())
                .filter(way -> !demand.chain().equals(old.demand().chain()))
                .filter(way -> IntStream.range(0, way.size()).allMatch(i -> way.amount(i) <= old.use(way.resource(i))));
        same.ifPresent(draft::put);
        return same.isPresent();
    }

    private Decision decision() {
        // A later move or eviction may have left room for a chain whose turn was over.
        if (wanted.size() > 1 && !draft.moved().isEmpty() || terms.preempt()) {
            Stream.of(suspended, fresh).flatMap(room::waiting).forEach(room::place);
        }
        Map<String, Embedding> placed = new LinkedHashMap<>();
        Map<String, Rejection> rejected = new LinkedHashMap<>();
        Map<String, Rejection> preempted = new LinkedHashMap<>();
        Diagnosis diagnosis = new Diagnosis(bookings.graph);
        for (Demand demand : wanted) {
            String id = demand.chain().id();
            Candidate way = bookings.get(id);
            if (way != null && way.demand() == demand) {
                placed.put(id, verified(way));
            } else if (way != null || draft.original(id) == null) {
                int mark = draft.mark();
                draft.remove(id);
                rejected.put(id, diagnosis.of(demand, bookings.ledger));
                draft.rollBack(mark);
            }
        }
        draft.moved().forEach(id -> placed.put(id, verified(bookings.get(id))));
        for (String id : draft.touched()) {
            if (bookings.get(id) == null && draft.original(id) != null) {
                preempted.put(id, preemption.of(draft.original(id).demand().chain()).orElseThrow());
            }
        }
        return Decision.of(placed, rejected, preempted, room.replanner.failure());
    }

    private static Embedding verified(Candidate way) {
        Room.verify(way);
        return way.embedding();
    }
}
