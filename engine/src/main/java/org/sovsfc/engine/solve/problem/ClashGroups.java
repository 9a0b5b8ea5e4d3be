package org.sovsfc.engine.solve.problem;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.sovsfc.engine.routing.Demand;

/**
 * Finds the groups of choices of which at most one may be made, because they put clashing visits on one VNF.
 *
 * @param <T> a choice
 */
public final class ClashGroups<T> {
    /** By VNF, request and stage, the choices that put that visit there. */
    private final Map<Integer, Map<RequestStage, Visitor>> byVnf = new TreeMap<>();

    public void note(T choice, EmbeddingRequest request, int stage, int vnf) {
        if (request.demand().exposed(stage, vnf)) {
            byVnf.computeIfAbsent(vnf, key -> new LinkedHashMap<>())
                    .computeIfAbsent(new AutoValue_ClashGroups_RequestStage(request.index(), stage),
                            key -> new Visitor(request.demand(), stage))
                    .choices.add(choice);
        }
    }

    /** Hands over one group for each pair of clashing visits noted since the last call. */
    public void drain(Consumer<List<T>> action) {
        byVnf.forEach((vnf, noted) -> {
            List<Visitor> visitors = new ArrayList<>(noted.values());
            for (int i = 0; i < visitors.size(); i++) {
                Visitor one = visitors.get(i);
                for (Visitor other : visitors.subList(0, i)) {
                    if (one.demand.clashes(one.stage, other.demand, other.stage, vnf)) {
                        List<T> group = new ArrayList<>(one.choices);
                        group.addAll(other.choices);
                        action.accept(group);
                    }
                }
            }
        });
        byVnf.clear();
    }

    @AutoValue
    abstract static class RequestStage {
        abstract int request();

        abstract int stage();
    }

    private final class Visitor {
        private final Demand demand;
        private final int stage;
        private final List<T> choices = new ArrayList<>();

        Visitor(Demand demand, int stage) {
            this.demand = demand;
            this.stage = stage;
        }
    }
}
