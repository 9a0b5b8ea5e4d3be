package org.sovsfc.engine.online;

import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Ledger;

/**
 * Whether a chain's stages can be packed into the free CPU at all. A path search is slowest where each stage fits but
 * not all together, since it must try every path to learn that; this test learns it without any.
 */
final class Packing {
    /** Past this many steps the path search is left to decide. */
    private static final int MOST_STEPS = 2000;

    private final Demand demand;
    private final Ledger ledger;
    private final int[] pools;
    private int steps;

    private Packing(Demand demand, Ledger ledger) {
        this.demand = demand;
        this.ledger = ledger;
        pools = new int[demand.stages()];
    }

    static boolean possible(Demand demand, Ledger ledger) {
        return new Packing(demand, ledger).from(0);
    }

    private boolean from(int stage) {
        if (stage == pools.length || ++steps > MOST_STEPS) {
            return true;
        }
        for (int v : demand.hosts(stage)) {
            pools[stage] = demand.graph().pool(v);
            if (demand.canReach(stage, v) && hasRoom(stage) && from(stage + 1)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasRoom(int stage) {
        double units = 0;
        for (int k = 0; k <= stage; k++) {
            units += pools[k] == pools[stage] ? demand.cpu(k) : 0;
        }
        return pools[stage] == Graph.NONE || demand.cpu(stage) == 0 || ledger.hasRoom(pools[stage], units);
    }
}
