package org.sovsfc.engine.routing;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.sovsfc.engine.routing.PathSearch.Limit;

/** Holds the partial ways of one search against what each has used before, and notes the resources that stop one. */
final class OwnUse {
    private final Graph graph;
    private final Demand demand;
    private final ResourceLedger ledger;
    private final Set<Limit> honoured;
    private final boolean bandwidth;
    /** By resource; after the resources comes one for each VNF, of which a routed one has one unit for each chain. */
    private final BitSet watched = new BitSet(0);
    private final BitSet blocked = new BitSet(0);

    OwnUse(Demand demand, ResourceLedger ledger, Set<Limit> honoured) {
        this.graph = demand.graph;
        this.demand = demand;
        this.ledger = ledger;
        this.honoured = honoured;
        bandwidth = honoured.contains(Limit.BANDWIDTH);
    }

    boolean fits(PartialPath label) {
        return label.step >= 0 ? crossingFits(label) : visitFits(label);
    }

    /** From now on watches the resources that have stopped a way, and says whether any of them is new. */
    boolean watchMore() {
        blocked.andNot(watched);
        watched.or(blocked);
        boolean more = !blocked.isEmpty();
        blocked.clear();
        return more;
    }

    boolean watchesAny() {
        return !watched.isEmpty();
    }

    private boolean crossingFits(PartialPath label) {
        int arc = label.step;
        double most = (demand.stages() + 1) * demand.rateMbps();
        if (!bandwidth || ledger.hasRoom(arc, most) && ledger.hasRoom(arc ^ 1, most)) {
            return true;
        }
        int along = 0;
        int against = 0;
        for (PartialPath past = label; past.parent != null; past = past.parent) {
            along += past.step == arc ? 1 : 0;
            against += past.step == (arc ^ 1) ? 1 : 0;
        }
        return take(label, arc, along * demand.mbps + against * demand.replyMbps) && (demand.replyMbps == 0
                || take(label, arc ^ 1, against * demand.mbps + along * demand.replyMbps));
    }

    private boolean visitFits(PartialPath label) {
        int v = ~label.step;
        double units = 0;
        int visits = 0;
        for (PartialPath past = label; past.parent != null; past = past.parent) {
            if (past.step < 0) {
                units += graph.pool(~past.step) == graph.pool(v) ? demand.cpu(past.segment - 1) : 0;
                visits += past.step == label.step ? 1 : 0;
            }
        }
        return (!honoured.contains(Limit.CPU) || take(label, graph.pool(v), units))
                && (demand.mostNamed() == 0 || !honoured.contains(Limit.NAMED) || namedFit(label))
                && (!bandwidth || take(label, graph.port(v), visits * demand.rateMbps()))
                && (!graph.vnf(v).routed() || !honoured.contains(Limit.CLASH)
                        || take(label, graph.resourceCount() + v, visits));
    }

    private boolean namedFit(PartialPath label) {
        Map<Integer, Double> totals = new HashMap<>();
        for (PartialPath past = label; past.parent != null; past = past.parent) {
            if (past.step < 0) {
                demand.namedUse(past.segment - 1, ~past.step).forEach((at, use) -> totals.merge(at, use, Double::sum));
            }
        }
        return demand.namedUse(label.segment - 1, ~label.step).keySet().stream()
                .allMatch(resource -> take(label, resource, totals.get(resource)));
    }

    /** Whether there is room for the label's total use of the resource; notes the use if it is watched. */
    private boolean take(PartialPath label, int resource, double total) {
        if (resource == Graph.NONE) {
            return true;
        }
        if (resource < graph.resourceCount() ? total != 0 && !ledger.hasRoom(resource, total) : total > 1) {
            blocked.set(resource);
            return false;
        }
        if (watched.get(resource)) {
            int lastSegment = demand.stages() - (resource < graph.arcCount() ? 0 : 1);
            label.watched = new PartialPath.Use(resource, total, lastSegment, label.watched);
        }
        return true;
    }
}
