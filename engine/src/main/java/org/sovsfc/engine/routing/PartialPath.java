package org.sovsfc.engine.routing;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A partial way from the source to a node in one segment. */
final class PartialPath implements Comparable<PartialPath> {
    final PartialPath parent;
    /** The last arc, or the complement of the last VNF. */
    final int step;
    final int segment;
    final int node;
    final double price;
    final double delayMs;
    /** The least price and the least delay that a whole way starting like this can have. */
    double leastPrice;
    double leastDelayMs;
    /** What it has used of the resources that the search watches. */
    Use watched;
    /** The fees that it has paid, as {@link UsePrices#bit} gives them. */
    long paid;
    /** Labels compete only if this is equal. */
    long signature;
    /** The label settled before it in the same place. */
    PartialPath rival;

    PartialPath(PartialPath parent, int step, int segment, int node, double price, double delayMs) {
        this.parent = parent;
        this.step = step;
        this.segment = segment;
        this.node = node;
        this.price = price;
        this.delayMs = delayMs;
        watched = parent == null ? null : parent.watched;
        signature = parent == null ? 0 : parent.signature;
        paid = parent == null ? 0 : parent.paid;
    }

    /** Makes the last step count in the signature, in proportion to an amount and whatever the order of steps. */
    void sign(double amount) {
        long mixed = step * 0x9E3779B97F4A7C15L + 1;
        signature += (mixed ^ mixed >>> 29) * Math.round(amount * 1e9);
    }

    /** Whether it has been at its node before in this segment. */
    boolean loops() {
        for (PartialPath past = parent; past != null && past.segment == segment; past = past.parent) {
            if (past.node == node) {
                return true;
            }
        }
        return false;
    }

    /**
     * Labels settle in order of price, so the earlier one only has to be as fast and as sparing, and cheaper by the
     * fees that the later one alone has behind it.
     */
    boolean dominates(PartialPath later, UsePrices prices) {
        long owed = later.paid & ~paid;
        if (delayMs > later.delayMs + 1e-12 || owed != 0 && price + prices.fees(owed) > later.price * (1 + 1e-13)) {
            return false;
        }
        for (Use use = watched; use != null; use = use.earlier) {
            if (use.lastSegment >= segment && use.total > later.watchedUse(use.resource)) {
                return false;
            }
        }
        return true;
    }

    private double watchedUse(int resource) {
        for (Use use = watched; use != null; use = use.earlier) {
            if (use.resource == resource) {
                return use.total;
            }
        }
        return 0;
    }

    /** By stage, the arcs of the copies that leave it. */
    Map<Integer, List<Integer>> branches(Map<Integer, TapTree> taps) {
        Map<Integer, List<Integer>> branches = new TreeMap<>();
        for (PartialPath label = this; label.parent != null; label = label.parent) {
            if (label.step < 0 && taps.containsKey(label.segment - 1)) {
                branches.put(label.segment - 1, taps.get(label.segment - 1).arcs(label.node));
            }
        }
        branches.values().removeIf(List::isEmpty);
        return branches;
    }

    int[] steps() {
        int count = 0;
        for (PartialPath label = this; label.parent != null; label = label.parent) {
            count++;
        }
        int[] steps = new int[count];
        for (PartialPath label = this; label.parent != null; label = label.parent) {
            steps[--count] = label.step;
        }
        return steps;
    }

    @Override
    public int compareTo(PartialPath other) {
        int byPrice = Double.compare(leastPrice, other.leastPrice);
        if (byPrice != 0) {
            return byPrice;
        }
        return leastDelayMs != other.leastDelayMs ? Double.compare(leastDelayMs, other.leastDelayMs)
                : other.segment - segment;
    }

    /** A running total for one resource, newest first, and the last segment from which it can be used again. */
    static final class Use {
        private final int resource;
        private final double total;
        private final int lastSegment;
        private final Use earlier;

        Use(int resource, double total, int lastSegment, Use earlier) {
            this.resource = resource;
            this.total = total;
            this.lastSegment = lastSegment;
            this.earlier = earlier;
        }
    }
}
