package org.sovsfc.engine.online;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.ResourceLedger;

/** Releases bookings until no capacity is exceeded: the lowest weight first, and none that could have stayed. */
final class OverloadShedding {
    private OverloadShedding() {
    }

    /** Returns the cause for each chain that it released. */
    static Map<String, String> shed(Bookings bookings) {
        ResourceLedger ledger = bookings.ledger;
        Map<Candidate, Double> relief = new LinkedHashMap<>();
        IntStream.range(0, bookings.graph.resourceCount()).filter(resource -> !ledger.hasRoom(resource, 0))
                .forEach(resource -> bookings.users(resource).forEach(way ->
                        relief.merge(way, Math.min(1, way.use(resource) / -ledger.free(resource)), Double::sum)));
        List<Candidate> order = new ArrayList<>(relief.keySet());
        order.sort(Comparator.comparingDouble((Candidate way) -> Bookings.weight(way))
                .thenComparingDouble(way -> -relief.get(way)));
        Deque<Candidate> released = new ArrayDeque<>();
        for (Candidate way : order) {
            if (IntStream.range(0, way.size()).anyMatch(i -> !ledger.hasRoom(way.resource(i), 0))) {
                released.push(bookings.set(Bookings.id(way), null));
            }
        }
        Map<String, String> causes = new LinkedHashMap<>();
        for (Candidate way : released) {
            int[] lacking = ledger.shortages(way);
            if (lacking.length == 0) {
                bookings.set(Bookings.id(way), way);
            } else {
                causes.put(Bookings.id(way), bookings.graph.describe(lacking[0]) + " has "
                        + Quantities.show(bookings.graph.capacity(lacking[0])) + " " + bookings.graph.unit(lacking[0])
                        + ", too little for all its chains");
            }
        }
        return causes;
    }
}
