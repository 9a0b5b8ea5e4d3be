package org.sovsfc.engine.routing;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;

/** The detours of one candidate, and what they put on each arc in each failure. */
public final class Standby {
    static final Standby NONE = new Standby(List.of(), List.of());

    private final List<Detour> detours;
    private final List<Load> loads;

    /** What one failure puts on one arc. Those of different failures share their capacity. */
    @AutoValue
    public abstract static class Contingency {
        public abstract int arc();

        abstract int failure();

        static Contingency of(int arc, int failure) {
            return new AutoValue_Standby_Contingency(arc, failure);
        }
    }

    /** So many Mbps in one contingency. */
    @AutoValue
    public abstract static class Load {
        public abstract Contingency when();

        public abstract double mbps();
    }

    private Standby(List<Detour> detours, List<Load> loads) {
        this.detours = detours;
        this.loads = loads;
    }

    /** Absent unless each detour exists, keeps the policy and the budget, and avoids what fails with its link. */
    static Optional<Standby> read(Demand demand, Embedding embedding) {
        Graph graph = demand.graph;
        Builder standby = new Builder(demand);
        for (Detour detour : embedding.detours()) {
            int k = detour.segment();
            int at = graph.nodeIndex(embedding.segments().get(k).get(detour.start()));
            int covered = graph.arc(embedding.links().get(k).get(detour.position()), at);
            int[] arcs = new int[detour.links().size()];
            for (int i = 0; i < arcs.length; i++) {
                arcs[i] = graph.arc(detour.links().get(i), at);
                if (arcs[i] == Graph.NONE || !demand.allowed[k].arcs[arcs[i]] || graph.failTogether(covered, arcs[i])
                        || !graph.node(graph.head[arcs[i]]).id().equals(detour.nodes().get(i + 1))) {
                    return Optional.empty();
                }
                at = graph.head[arcs[i]];
            }
            if (!detour.replies() || demand.chain().symmetric()) {
                standby.add(detour, covered, arcs);
            }
        }
        boolean inTime = demand.chain().maxLatencyMs().isEmpty()
                || embedding.worstLatencyMs(graph.network(), demand.chain())
                <= demand.linkBudgetMs + demand.functionsMs;
        return inTime ? Optional.of(standby.build()) : Optional.empty();
    }

    List<Detour> detours() {
        return detours;
    }

    /** At most one for each contingency. */
    public List<Load> loads() {
        return loads;
    }

    /** Adds up detours. */
    static final class Builder {
        private final Demand demand;
        private final List<Detour> detours = new ArrayList<>();
        private final Map<Contingency, Double> mbps = new LinkedHashMap<>();

        Builder(Demand demand) {
            this.demand = demand;
        }

        void add(Detour detour, int covered, int[] arcs) {
            detours.add(detour);
            for (int failure : demand.graph.failuresOf[covered / 2]) {
                for (int arc : arcs) {
                    mbps.merge(Contingency.of(arc, failure), detour.replies() ? demand.replyMbps : demand.mbps,
                            Double::sum);
                }
            }
        }

        double mbps(Contingency when) {
            return mbps.getOrDefault(when, 0.0);
        }

        Standby build() {
            List<Load> loads = new ArrayList<>();
            mbps.forEach((when, amount) -> loads.add(new AutoValue_Standby_Load(when, amount)));
            return new Standby(List.copyOf(detours), loads);
        }
    }
}
