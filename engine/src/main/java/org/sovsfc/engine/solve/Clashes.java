package org.sovsfc.engine.solve;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sovsfc.engine.routing.Demand;

/** The rows of an integer program that keep two clashing visits off one VNF. */
final class Clashes {
    /** By VNF, request and stage, the variables that put that visit there. */
    private final Map<Integer, Map<List<Integer>, Visitor>> byVnf = new TreeMap<>();

    void note(MPVariable variable, Request request, int stage, int vnf) {
        if (request.demand.exposed(stage, vnf)) {
            byVnf.computeIfAbsent(vnf, key -> new LinkedHashMap<>())
                    .computeIfAbsent(List.of(request.index, stage), key -> new Visitor(request.demand, stage))
                    .variables.add(variable);
        }
    }

    /** Adds the rows for what was noted since the last call. */
    void forbid(MPSolver solver) {
        byVnf.forEach((vnf, noted) -> {
            List<Visitor> visitors = new ArrayList<>(noted.values());
            for (int i = 0; i < visitors.size(); i++) {
                Visitor one = visitors.get(i);
                for (Visitor other : visitors.subList(0, i)) {
                    if (one.demand.clashes(one.stage, other.demand, other.stage, vnf)) {
                        MPConstraint row = solver.makeConstraint(0, 1);
                        one.variables.forEach(variable -> row.setCoefficient(variable, 1));
                        other.variables.forEach(variable -> row.setCoefficient(variable, 1));
                    }
                }
            }
        });
        byVnf.clear();
    }

    private static final class Visitor {
        private final Demand demand;
        private final int stage;
        private final List<MPVariable> variables = new ArrayList<>();

        Visitor(Demand demand, int stage) {
            this.demand = demand;
            this.stage = stage;
        }
    }
}
