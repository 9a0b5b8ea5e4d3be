package org.sovsfc.app.report;

import java.util.List;
import java.util.Optional;
import org.sovsfc.app.store.StoredChain;

/** Finds what differs between the chains of two snapshots, in one pass that compares only references and names. */
final class ChainDiff {
    /** Hears of a chain that is new, gone, or another object than it was. */
    interface Visitor {
        void differs(String id, Optional<StoredChain> before, Optional<StoredChain> now);
    }

    private ChainDiff() {
    }

    /** Both lists are by name. */
    static void between(List<StoredChain> earlier, List<StoredChain> later, Visitor visitor) {
        int i = 0;
        int k = 0;
        while (earlier != later && (i < earlier.size() || k < later.size())) {
            StoredChain before = i < earlier.size() ? earlier.get(i) : null;
            StoredChain now = k < later.size() ? later.get(k) : null;
            int order = before == now ? 0 : before == null ? 1 : now == null ? -1 : before.id().compareTo(now.id());
            if (before != now) {
                visitor.differs((order < 0 ? before : now).id(), order > 0 ? Optional.empty() : Optional.of(before),
                        order < 0 ? Optional.empty() : Optional.of(now));
            }
            i += order <= 0 ? 1 : 0;
            k += order >= 0 ? 1 : 0;
        }
    }
}
