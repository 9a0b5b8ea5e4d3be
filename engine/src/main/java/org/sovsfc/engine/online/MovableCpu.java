package org.sovsfc.engine.online;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.ResourceLedger;

/**
 * The booked CPU by the pools that it could move to. That shows which pools chains have no alternative to, and when
 * no moves can make room. Amounts are whole millionths of a unit, so that no rounding outlives a booking.
 */
final class MovableCpu {
    private static final double PARTS = 1e6;

    private final Graph graph;
    /** By pool, its load by the set of pools that the load could run on. The empty set means anywhere. */
    private final Map<Integer, Map<BitSet, Long>> load = new HashMap<>();
    private final long[] expected;

    MovableCpu(Graph graph) {
        this.graph = graph;
        expected = new long[graph.resourceCount()];
    }

    void add(Candidate way) {
        way.shares().forEach(share -> count(share, 1));
    }

    void remove(Candidate way) {
        way.shares().forEach(share -> count(share, -1));
    }

    private void count(Candidate way, int sign) {
        for (int k = 0; k < way.demand().stages(); k++) {
            int pool = graph.pool(way.vnf(k));
            long parts = sign * parts(way.demand().cpu(k));
            if (pool == Graph.NONE || parts == 0) {
                continue;
            }
            BitSet choice = choice(way.demand(), k);
            if (!choice.isEmpty()) {
                choice.set(pool); // It may be draining.
            }
            load.computeIfAbsent(pool, key -> new HashMap<>()).merge(choice, parts, MovableCpu::sumOrNothing);
            long share = parts / Math.max(1, choice.cardinality());
            choice.stream().forEach(other -> expected[other] += share);
        }
    }

    private static Long sumOrNothing(long a, long b) {
        return a + b == 0 ? null : a + b;
    }

    private static long parts(double units) {
        return (long) (Math.min(units, 1e9) * PARTS);
    }

    /** The pools that the stage can use within its policy and budget; empty if one of its VNFs has no limit. */
    static BitSet choice(Demand demand, int stage) {
        BitSet pools = new BitSet();
        for (int v : demand.hosts(stage)) {
            if (demand.canReach(stage, v)) {
                if (demand.graph().pool(v) == Graph.NONE) {
                    return new BitSet();
                }
                pools.set(demand.graph().pool(v));
            }
        }
        return pools;
    }

    /** The CPU units that the pool would carry if each booked stage spread evenly over those open to it. */
    double expected(int pool) {
        return expected[pool] / PARTS;
    }

    /**
     * Whether the CPU could suffice if stages could be split and links had no limit: a maximum flow, by augmenting
     * paths from the booked load. If not, no moves admit the chain.
     */
    boolean mayHold(Demand demand, ResourceLedger ledger) {
        Shuffle shuffle = new Shuffle(ledger);
        return IntStream.range(0, demand.stages()).allMatch(k -> shuffle.pour(choice(demand, k), parts(demand.cpu(k))));
    }

    /** Load that is moved about on paper. */
    private final class Shuffle {
        private final Map<Integer, Map<BitSet, Long>> moved = new HashMap<>();
        private final long[] free = new long[graph.resourceCount()];

        Shuffle(ResourceLedger ledger) {
            // Rounded up, and generously: this must never refuse what fits.
            Arrays.setAll(free, pool -> ledger.free(pool) >= 1e9 ? Long.MAX_VALUE / 2
                    : parts(Math.max(0, ledger.free(pool))) + 2);
        }

        boolean pour(BitSet choice, long parts) {
            long left = choice.isEmpty() ? 0 : parts;
            while (left > 0) {
                long poured = pour(choice, left, new BitSet());
                if (poured == 0) {
                    return false;
                }
                left -= poured;
            }
            return true;
        }

        /** Puts as much as one path allows into the chosen pools, pushing other load on to pools not yet seen. */
        private long pour(BitSet choice, long most, BitSet seen) {
            if (choice.isEmpty()) {
                return most;
            }
            int[] fresh = choice.stream().filter(pool -> !seen.get(pool)).toArray();
            seen.or(choice);
            for (int pool : fresh) {
                if (free[pool] > 0) {
                    long poured = Math.min(most, free[pool]);
                    free[pool] -= poured;
                    on(pool).merge(choice, poured, MovableCpu::sumOrNothing);
                    return poured;
                }
            }
            for (int pool : fresh) {
                for (Map.Entry<BitSet, Long> claim : on(pool).entrySet()) {
                    long poured = pour(claim.getKey(), Math.min(most, claim.getValue()), seen);
                    if (poured > 0) {
                        on(pool).merge(claim.getKey(), -poured, MovableCpu::sumOrNothing);
                        on(pool).merge(choice, poured, MovableCpu::sumOrNothing);
                        return poured;
                    }
                }
            }
            return 0;
        }

        private Map<BitSet, Long> on(int pool) {
            return moved.computeIfAbsent(pool, key -> new HashMap<>(load.getOrDefault(pool, Map.of())));
        }
    }
}
