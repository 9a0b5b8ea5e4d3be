package org.sovsfc.engine.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.PathSearch;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.ResourceLedger;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.verify.Verifier;

/** Plays the controller: applies each decision, and checks the guarantees from the model alone. */
public final class LiveNetwork {
    public static final SolverOptions OPTIONS = SolverOptions.builder().threads(1).build();
    public static final AdmissionOptions ADAPTIVE = AdmissionOptions.builder().solver(OPTIONS).build();
    public static final AdmissionOptions GREEDY = ADAPTIVE.toBuilder().method(SolverMethod.GREEDY).build();

    final Admission admission;
    final Map<String, Chain> chains = new LinkedHashMap<>();
    final Map<String, Embedding> embeddings = new LinkedHashMap<>();
    Network network;

    public LiveNetwork(Network network) {
        this.network = network;
        admission = new Admission(network);
    }

    /** The scenario's chains, requested one after another. */
    public static LiveNetwork oneByOne(Scenario scenario, AdmissionOptions options) {
        LiveNetwork live = new LiveNetwork(scenario.network());
        scenario.chains().forEach(chain -> live.admit(options, chain));
        return live;
    }

    public Scenario snapshot() {
        return Scenario.of(network, List.copyOf(chains.values()), embeddings);
    }

    public Decision admit(AdmissionOptions options, Chain... wanted) {
        return apply(List.of(wanted), options, admission.admit(List.of(wanted), options));
    }

    Decision optimize(AdmissionOptions options) {
        return apply(waiting(), options, admission.optimize(waiting(), options));
    }

    List<Chain> waiting() {
        return chains.values().stream().filter(chain -> !embeddings.containsKey(chain.id()))
                .collect(Collectors.toList());
    }

    List<String> vnfs(String id) {
        return embeddings.get(id).vnfs();
    }

    /** Books the chain on the given VNF, or on each given one in turn. */
    void bookOn(Chain chain, String... vnfs) {
        Graph graph = new Graph(network);
        Demand held = graph.demand(chain).only((stage, vnf) -> vnf.id().equals(vnfs[stage]));
        book(chain, new PathSearch(graph).cheapest(held, new ResourceLedger(graph), Prices.COST)
                .orElseThrow().embedding());
        verify();
    }

    void book(Chain chain, Embedding embedding) {
        chains.put(chain.id(), chain);
        embeddings.put(chain.id(), embedding);
        admission.book(chain, embedding);
    }

    void release(String id) {
        embeddings.remove(id);
        admission.release(id);
    }

    Map<String, String> rebase(Network changed) {
        network = changed;
        Map<String, String> broken = admission.rebase(changed);
        embeddings.keySet().removeAll(broken.keySet());
        verify();
        return broken;
    }

    private Decision apply(List<Chain> wanted, AdmissionOptions options, Decision decision) {
        Set<String> moved = new HashSet<>(decision.placed().keySet());
        for (Chain chain : wanted) {
            boolean placed = moved.remove(chain.id());
            assertThat(Stream.of(decision.placed(), decision.rejected(), decision.preempted()))
                    .as("outcomes of " + chain.id()).filteredOn(map -> map.containsKey(chain.id())).hasSize(1);
            if (placed || !embeddings.containsKey(chain.id())) {
                chains.put(chain.id(), chain);
            }
        }
        assertThat(moved).hasSizeLessThanOrEqualTo(options.maxMoves().orElse(Integer.MAX_VALUE))
                .allSatisfy(id -> assertThat(embeddings.get(id)).isNotNull().isNotEqualTo(decision.placed().get(id)));
        double heaviest = wanted.stream()
                .filter(chain -> options.preempt() && decision.placed().containsKey(chain.id()))
                .mapToDouble(Chain::weight).max().orElse(0);
        decision.preempted().keySet().forEach(id -> {
            assertThat(chains.get(id).weight()).as("weight of preempted " + id).isLessThan(heaviest);
            release(id);
        });
        decision.placed().forEach((id, embedding) -> {
            List<String> before = embeddings.containsKey(id) ? vnfs(id) : List.of();
            assertThat(embedding.vnfs()).filteredOn(vnf -> network.vnfs().get(vnf).draining()).isSubsetOf(before);
            book(chains.get(id), embedding);
        });
        verify();
        return decision;
    }

    private void verify() {
        assertThat(violations(snapshot())).isEmpty();
    }

    /** What is wrong with the scenario's embeddings. */
    public static List<String> violations(Scenario scenario) {
        List<Chain> running = scenario.chains().stream().filter(chain -> scenario.embeddings().containsKey(chain.id()))
                .collect(Collectors.toList());
        return Verifier.violations(Scenario.of(scenario.network(), running),
                Plan.of(scenario.embeddings(), Map.of(), OptionalDouble.empty()));
    }
}
