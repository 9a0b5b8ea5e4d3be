package org.sovsfc.engine.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Ledger;
import org.sovsfc.engine.routing.MultiStageGraph;

/** The paper's CS-Greedy (section VI-C): in random order, each chain takes its cheapest candidate that still fits. */
final class GreedySolver implements Solver {
    @Override
    public Plan solve(Scenario scenario, Options options) {
        Graph graph = new Graph(scenario.network());
        List<Demand> demands = Plans.demands(graph, scenario);
        return Plans.of(graph, demands, choose(demands, new Ledger(graph), options), OptionalDouble.empty());
    }

    /** Books its choices in the ledger. Every method starts from this plan, so no time limit cuts it short. */
    static Map<String, Candidate> choose(List<Demand> demands, Ledger ledger, Options options) {
        List<Demand> order = new ArrayList<>(demands);
        Collections.shuffle(order, new Random(options.seed()));
        Map<String, Candidate> chosen = new LinkedHashMap<>();
        for (Demand demand : order) {
            if (options.cancelled().getAsBoolean()) {
                break;
            }
            Iterator<Candidate> ways = new MultiStageGraph(demand, options.candidates(), options.hostsPerStage());
            while (ways.hasNext()) {
                Candidate way = ways.next();
                if (ledger.fits(way)) {
                    ledger.add(way);
                    chosen.put(demand.chain().id(), way);
                    break;
                }
            }
        }
        return chosen;
    }
}
