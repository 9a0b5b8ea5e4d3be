package org.sovsfc.engine.online;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.engine.routing.Candidate;

/** Changes to the bookings that can be taken back, in part or all. Closing it takes back all. */
final class BookingTransaction implements AutoCloseable {
    final Bookings bookings;

    private final Set<String> wanted;
    private final Deque<Runnable> undo = new ArrayDeque<>();
    /** The way that each touched chain had at the start; null if it had none. */
    private final Map<String, Candidate> original = new LinkedHashMap<>();

    BookingTransaction(Bookings bookings, Set<String> wanted) {
        this.bookings = bookings;
        this.wanted = wanted;
    }

    /** Books the ways in place of their chains' earlier ones. It refuses to overbook, whoever found them. */
    void put(Collection<Candidate> ways) {
        int mark = mark();
        ways.forEach(way -> remove(Bookings.id(way)));
        for (Candidate way : ways) {
            if (!bookings.ledger.fits(way)) {
                rollBack(mark);
                throw new IllegalStateException("the way found for chain " + Bookings.id(way) + " does not fit");
            }
            set(Bookings.id(way), way);
        }
    }

    void put(Candidate way) {
        put(List.of(way));
    }

    void remove(String id) {
        if (bookings.get(id) != null) {
            set(id, null);
        }
    }

    private void set(String id, Candidate way) {
        Candidate before = bookings.set(id, way);
        boolean first = !original.containsKey(id);
        if (first) {
            original.put(id, before);
        }
        undo.push(() -> {
            bookings.set(id, before);
            if (first) {
                original.remove(id);
            }
        });
    }

    int mark() {
        return undo.size();
    }

    void rollBack(int mark) {
        while (undo.size() > mark) {
            undo.pop().run();
        }
    }

    boolean isWanted(String id) {
        return wanted.contains(id);
    }

    /** A booking that is still to be replaced stays where it is, since a refusal must leave it untouched. */
    boolean mayMove(Candidate way) {
        return !isWanted(Bookings.id(way)) || way != original(Bookings.id(way));
    }

    List<Candidate> movable() {
        return bookings.all().stream().filter(this::mayMove).collect(Collectors.toList());
    }

    /** The ids of the chains that were booked or released at some point. */
    List<String> touched() {
        return List.copyOf(original.keySet());
    }

    /** The chain's way at the start; null if it had none. */
    Candidate original(String id) {
        return original.getOrDefault(id, bookings.get(id));
    }

    /** The ids of the chains that run elsewhere now though nobody asked for that. */
    List<String> moved() {
        return original.keySet().stream().filter(id -> !isWanted(id) && bookings.get(id) != null
                && !bookings.get(id).equals(original.get(id))).collect(Collectors.toList());
    }

    @Override
    public void close() {
        rollBack(0);
    }
}
