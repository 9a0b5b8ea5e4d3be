package org.sovsfc.engine.online;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.ResourceLedger;

/**
 * Whether the stages of a few chains can be packed into the free CPU at all. A path search is slowest where each stage
 * fits but not all together, since it must try every path to learn that; this test learns it without any.
 */
final class CpuPacking {
    /** Past this many steps the path search is left to decide. */
    private static final int MOST_STEPS = 2000;

    private final ResourceLedger ledger;
    /** The stages that need CPU from a limited pool, the largest first. */
    private final List<Item> items = new ArrayList<>();
    private int steps;

    private CpuPacking(List<Demand> demands, ResourceLedger ledger) {
        this.ledger = ledger;
        for (Demand demand : demands) {
            for (int k = 0; k < demand.stages(); k++) {
                BitSet pools = MovableCpu.choice(demand, k);
                if (!pools.isEmpty() && demand.cpu(k) > 0) {
                    items.add(new Item(demand.leastCpu(k), pools));
                }
            }
        }
        items.sort(Comparator.comparingDouble(item -> -item.units));
    }

    static boolean possible(List<Demand> demands, ResourceLedger ledger) {
        return new CpuPacking(demands, ledger).from(0);
    }

    private boolean from(int index) {
        if (index == items.size() || ++steps > MOST_STEPS) {
            return true;
        }
        Item item = items.get(index);
        for (item.pool = item.pools.nextSetBit(0); item.pool >= 0; item.pool = item.pools.nextSetBit(item.pool + 1)) {
            double units = 0;
            for (int i = 0; i <= index; i++) {
                units += items.get(i).pool == item.pool ? items.get(i).units : 0;
            }
            if (ledger.hasRoom(item.pool, units) && from(index + 1)) {
                return true;
            }
        }
        return false;
    }

    /** One stage, and the pool that it is being tried in. */
    private static final class Item {
        final double units;
        final BitSet pools;
        int pool;

        Item(double units, BitSet pools) {
            this.units = units;
            this.pools = pools;
        }
    }
}
