package org.sovsfc.engine.traffic;

import java.util.List;

/** How one set of flows lies to another. */
public enum Overlap {
    DISJOINT, EQUAL, NARROWER, WIDER, CROSSING;

    public static Overlap of(List<Flow> these, List<Flow> those) {
        if (these.stream().noneMatch(flow -> those.stream().anyMatch(flow::overlaps))) {
            return DISJOINT;
        }
        if (covers(those, these)) {
            return covers(these, those) ? EQUAL : NARROWER;
        }
        return covers(these, those) ? WIDER : CROSSING;
    }

    private static boolean covers(List<Flow> outer, List<Flow> inner) {
        return inner.stream().allMatch(flow -> outer.stream().anyMatch(wide -> wide.contains(flow)));
    }

    /** Whether "the narrower wins" leaves the owner of some packet open. */
    public boolean clashes() {
        return this == EQUAL || this == CROSSING;
    }
}
