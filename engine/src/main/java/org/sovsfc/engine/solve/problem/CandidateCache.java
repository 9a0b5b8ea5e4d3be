package org.sovsfc.engine.solve.problem;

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
import org.sovsfc.engine.routing.MultiStageGraph;
import org.sovsfc.engine.routing.ResourceLedger;
import org.sovsfc.engine.solve.SolverOptions;

/** Keeps a solver's compiled chains and the paper's candidates from one solve to the next, while they stay the same. */
public final class CandidateCache {
    private Graph graph;
    private Map<String, Demand> demands = Map.of();
    private Map<Demand, Cheapest> cheapest = new IdentityHashMap<>();
    private int count;
    private int hostsPerStage;

    /** All the scenario's chains in an empty network. */
    public EmbeddingProblem problem(Scenario scenario) {
        if (graph == null || !graph.network().equals(scenario.network())) {
            graph = new Graph(scenario.network());
            demands = Map.of();
        }
        EmbeddingProblem problem = new EmbeddingProblem(new ResourceLedger(graph));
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
    public List<Cheapest> cheapest(EmbeddingProblem problem, SolverOptions options) {
        boolean sameLimits = count == options.candidates() && hostsPerStage == options.hostsPerStage();
        Map<Demand, Cheapest> before = sameLimits ? cheapest : Map.of();
        count = options.candidates();
        hostsPerStage = options.hostsPerStage();
        cheapest = new IdentityHashMap<>();
        List<Cheapest> lists = new ArrayList<>();
        for (EmbeddingRequest request : problem.requests()) {
            Cheapest kept = before.get(request.demand());
            lists.add(kept != null ? kept : new Cheapest(request.demand(), options));
            cheapest.put(request.demand(), lists.get(request.index()));
        }
        return lists;
    }

    /** One chain's candidates, worked out when first needed. */
    public static final class Cheapest {
        private final Demand demand;
        private final int count;
        private final int hostsPerStage;
        private List<Candidate> all;

        private Cheapest(Demand demand, SolverOptions options) {
            this.demand = demand;
            count = options.candidates();
            hostsPerStage = options.hostsPerStage();
        }

        public List<Candidate> all() {
            if (all == null) {
                List<Candidate> found = new ArrayList<>();
                iterator().forEachRemaining(found::add);
                all = found;
            }
            return all;
        }

        /** Works out no more than is read, and keeps none of it. */
        public Iterator<Candidate> iterator() {
            return all != null ? all.iterator() : new MultiStageGraph(demand, count, hostsPerStage);
        }
    }
}
