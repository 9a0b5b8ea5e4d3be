package org.sovsfc.engine.online;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Prices;

/**
 * Prices that spare what other chains will have no alternative to. A resource is free until it is a third full, so
 * that a lightly loaded network gives every chain its cheapest way; then its price rises with the square of its load.
 * A CPU pool is dearer by its share of its zone's CPU, and by how much of the booked load depends on it.
 */
final class ScarcityPrices {
    private static final double FREE_UNTIL = 1 / 3.0;
    /** What a full resource adds for each Mbps or CPU unit, in links of mean cost. */
    private static final double FULL_LINK = 1;
    private static final double FULL_POOL = 3;

    private final Bookings bookings;
    private final double meanCost;
    private final double meanMbps;
    /** By pool, the largest share that it has of the CPU of any of its zones. */
    private final double[] zoneShare;

    ScarcityPrices(Bookings bookings) {
        this.bookings = bookings;
        Graph graph = bookings.graph;
        meanCost = graph.network().links().values().stream().mapToDouble(Link::cost).filter(cost -> cost > 0)
                .average().orElse(1);
        meanMbps = graph.network().links().values().stream().mapToDouble(Link::mbps).average().orElse(1);
        zoneShare = new double[graph.resourceCount()];
        Map<String, Set<Integer>> poolsByZone = new HashMap<>();
        for (int v = 0; v < graph.vnfCount(); v++) {
            for (String zone : graph.pool(v) == Graph.NONE ? Set.<String>of() : graph.vnf(v).zones()) {
                poolsByZone.computeIfAbsent(zone, key -> new HashSet<>()).add(graph.pool(v));
            }
        }
        for (Set<Integer> pools : poolsByZone.values()) {
            double total = pools.stream().mapToDouble(graph::capacity).sum();
            pools.stream().filter(pool -> total > 0)
                    .forEach(pool -> zoneShare[pool] = Math.max(zoneShare[pool], graph.capacity(pool) / total));
        }
    }

    Prices prices() {
        return Prices.of(1, perUnit());
    }

    /** As {@link #prices()}, but a way avoids the given resources wherever it can. */
    Prices avoiding(BitSet resources) {
        double[] perUnit = perUnit();
        resources.stream().forEach(resource -> perUnit[resource] += 100 * meanCost);
        return Prices.of(1, perUnit);
    }

    private double[] perUnit() {
        double[] perUnit = new double[zoneShare.length];
        Arrays.setAll(perUnit, this::price);
        return perUnit;
    }

    private double price(int resource) {
        double capacity = bookings.graph.capacity(resource);
        // In steps, so that rounding left over from earlier bookings cannot tip a tie.
        double load = capacity > 0 ? Math.round(4096 * bookings.ledger.used(resource) / capacity) / 4096.0 : 0;
        if (load <= FREE_UNTIL) {
            return 0;
        }
        double rise = meanCost * Math.pow((load - FREE_UNTIL) / (1 - FREE_UNTIL), 2);
        if (bookings.graph.kind(resource) == Graph.Kind.NAMED) {
            // Its unit is unknown, so a share of it costs what that share of a link would.
            return FULL_LINK * rise * meanMbps / capacity;
        }
        return bookings.graph.kind(resource) != Graph.Kind.CPU ? FULL_LINK * rise
                : FULL_POOL * rise * (zoneShare[resource] + bookings.claims.expected(resource) / capacity);
    }
}
