package org.sovsfc.app.reconcile;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Paces the writes to all switches by what they confirm, so that a backlog waits here and not inside ONOS, where it
 * would fill the heap and count against the switches' time.
 */
final class WriteWindow {
    static final int MOST_IN_A_BATCH = 400;
    private static final int MOST_UNDER_WAY = 2000;
    /** A switch with so little to do goes ahead of any backlog, as for one request or a repair. */
    private static final int FEW = 50;

    private final Set<TableWriter> waiting = new LinkedHashSet<>();
    private int underWay;

    /** Whether a switch with this many slots to change may send now. If not, it is woken in its turn. */
    boolean admits(TableWriter writer, int slots) {
        boolean open = slots <= FEW || underWay < MOST_UNDER_WAY;
        if (!open) {
            waiting.add(writer);
        }
        return open;
    }

    void sent(Batch batch) {
        underWay += batch.entries.size();
    }

    /** For a batch that is answered or given up. */
    void ended(Batch batch) {
        underWay -= batch.entries.size();
        if (underWay < MOST_UNDER_WAY) {
            waiting.forEach(TableWriter::sendSoon);
            waiting.clear();
        }
    }
}
