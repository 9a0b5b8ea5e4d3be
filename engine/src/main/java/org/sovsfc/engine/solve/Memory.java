package org.sovsfc.engine.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Ledger;
import org.sovsfc.engine.routing.MultiStageGraph;

/** Keeps a solver's compiled chains and the paper's candidates from one solve to the next, while they stay the same. */
final class Memory {
    private Graph graph;
    private Map<String, Demand> demands = Map.of();
    private Map<Demand, Cheapest> cheapest = new IdentityHashMap<>();
    private List<Integer> limits = List.of();

    /** All the scenario's chains in an empty network. */
    Problem problem(Scenario scenario) {
        if (graph == null || !graph.network().equals(scenario.network())) {
            graph = new Graph(scenario.network());
            demands = Map.of();
        }
        Problem problem = new Problem(new Ledger(graph));
        Map<String, Demand> compiled = new HashMap<>();
        for (Chain chain : scenario.chains()) {
            Demand before = demands.get(chain.id());
            Demand demand = before != null && before.chain().equals(chain) ? before : graph.demand(chain);
            compiled.put(chain.id(), demand);
            problem.offer(demand);
        }
        demands = compiled;
        return problem;
    }

    /** By request, its K cheapest candidates. Chains that are not in the problem are forgotten. */
    List<Cheapest> cheapest(Problem problem, Options options) {
        List<Integer> wanted = List.of(options.candidates(), options.hostsPerStage());
        Map<Demand, Cheapest> before = wanted.equals(limits) ? cheapest : Map.of();
        limits = wanted;
        cheapest = new IdentityHashMap<>();
        List<Cheapest> lists = new ArrayList<>();
        for (Request request : problem.requests) {
            Cheapest kept = before.get(request.demand);
            lists.add(kept != null ? kept : new Cheapest(request.demand, options));
            cheapest.put(request.demand, lists.get(request.index));
        }
        return lists;
    }

    /** One chain's candidates, worked out when first needed. */
    static final class Cheapest {
        private final Demand demand;
        private final int count;
        private final int hostsPerStage;
        private List<Candidate> all;

        private Cheapest(Demand demand, Options options) {
            this.demand = demand;
            count = options.candidates();
            hostsPerStage = options.hostsPerStage();
        }

        List<Candidate> all() {
            if (all == null) {
                List<Candidate> found = new ArrayList<>();
                iterator().forEachRemaining(found::add);
                all = found;
            }
            return all;
        }

        /** Works out no more than is read, and keeps none of it. */
        Iterator<Candidate> iterator() {
            return all != null ? all.iterator() : new MultiStageGraph(demand, count, hostsPerStage);
        }
    }
}
