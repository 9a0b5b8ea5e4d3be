package org.sovsfc.engine.solve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Diagnosis;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Ledger;

/** The steps between a scenario, demands and a plan that all methods share. */
final class Plans {
    private Plans() {
    }

    static List<Demand> demands(Graph graph, Scenario scenario) {
        return scenario.chains().stream().map(graph::demand).collect(Collectors.toList());
    }

    /** Gives each chain that was not chosen its reason. */
    static Plan of(Graph graph, List<Demand> demands, Map<String, Candidate> chosen, OptionalDouble upperBound) {
        Ledger ledger = new Ledger(graph);
        chosen.values().forEach(ledger::add);
        Diagnosis diagnosis = new Diagnosis(graph);
        Map<String, Embedding> admitted = new LinkedHashMap<>();
        Map<String, Rejection> rejected = new LinkedHashMap<>();
        for (Demand demand : demands) {
            String id = demand.chain().id();
            if (chosen.containsKey(id)) {
                admitted.put(id, chosen.get(id).embedding());
            } else {
                rejected.put(id, diagnosis.of(demand, ledger));
            }
        }
        return Plan.of(admitted, rejected, upperBound);
    }
}
