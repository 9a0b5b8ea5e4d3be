package org.sovsfc.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Branch;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Overlap;

/** Checks the guarantees that are about the books: capacity, evictions and acknowledged requests. */
final class Ledger {
    private static final double ROUNDING = 1e-6;

    private final Rig rig;
    /** What was stored under each name when the last request about it was answered. */
    private final Map<String, Optional<Chain>> acknowledged = new HashMap<>();
    private final Map<String, Integer> unanswered = new HashMap<>();
    private Map<String, StoredChain> before = Map.of();
    private TopologySnapshot siteBefore;
    private boolean informedBefore;
    private int preempting;

    Ledger(Rig rig) {
        this.rig = rig;
    }

    /** Follows a request to its answer, which must be a result or a {@link ChainException}. */
    <T> void follow(Collection<String> ids, Set<RequestOption> options, CompletableFuture<T> answer,
                    Consumer<T> check) {
        Leader asked = rig.leader().orElseThrow();
        int preempts = options.contains(RequestOption.PREEMPT) ? 1 : 0;
        List<String> changing = options.contains(RequestOption.DRY_RUN) ? List.of() : List.copyOf(ids);
        preempting += preempts;
        changing.forEach(id -> unanswered.merge(id, 1, Integer::sum));
        answer.whenComplete((result, error) -> rig.outside.run(() -> {
            if (error != null && !(error.getCause() instanceof ChainException || error instanceof ChainException)) {
                throw new AssertionError("a request fails with " + error, error);
            }
            rig.clock.log(() -> "answer about " + ids + (error == null ? "" : ": " + error.getMessage()));
            if (rig.leader().equals(Optional.of(asked))) {
                if (error == null && changing.stream().allMatch(id -> unanswered.get(id) == 1)) {
                    check.accept(result);
                }
                preempting -= preempts;
                for (String id : changing) {
                    unanswered.compute(id, (key, count) -> count == 1 ? null : count - 1);
                    acknowledged.put(id, standing(asked.decider.find(id)));
                }
            }
        }));
    }

    boolean allAnswered() {
        return unanswered.isEmpty();
    }

    /** The chains that a request is under way for. */
    Set<String> askedAbout() {
        return unanswered.keySet();
    }

    /** An unanswered request may or may not have been stored. */
    void leaderLost() {
        acknowledged.keySet().removeAll(unanswered.keySet());
        unanswered.clear();
        preempting = 0;
        informedBefore = false;
    }

    private static Optional<Chain> standing(Optional<StoredChain> chain) {
        return chain.filter(it -> !it.withdrawing()).map(StoredChain::request);
    }

    void review(TopologySnapshot topology, Map<String, StoredChain> chains, boolean informed) {
        acknowledged.forEach((id, request) -> {
            if (!unanswered.containsKey(id)) {
                assertThat(standing(Optional.ofNullable(chains.get(id))))
                        .as("truthful state: what was acknowledged about %s stays", id).isEqualTo(request);
            }
        });
        if (informed) {
            checkCapacity(topology.network(), chains.values());
            checkClaims(chains.values());
            chains.values().forEach(chain -> checkTenant(topology.network(), chain));
        }
        if (informedBefore && topology.network().equals(siteBefore.network())
                && topology.rawTopology().equals(siteBefore.rawTopology())) {
            chains.values().stream().filter(chain -> chain.waiting() && before.containsKey(chain.id())
                    && before.get(chain.id()).placement().isPresent()).forEach(this::checkEviction);
        }
        before = chains;
        siteBefore = topology;
        informedBefore = informed;
    }

    /** Each chain has a tenant to itself. */
    private static void checkTenant(Network network, StoredChain chain) {
        Chain request = chain.request();
        Tenant tenant = network.tenants().get(request.tenant());
        if (tenant != null && !chain.withdrawing()) {
            assertThat(request.tenantPolicy()).as("%s is under its tenant's policy", chain.id())
                    .isEqualTo(tenant.policy());
            assertThat(chain.waiting() ? 0 : request.mbps() + request.replyMbps()).as("%s keeps its quota", chain.id())
                    .isLessThanOrEqualTo(tenant.quotas().get(Quota.MBPS));
        }
    }

    private void checkEviction(StoredChain chain) {
        Reason reason = chain.rejection().orElseThrow().reason();
        if (reason != Reason.SWITCH && !(reason == Reason.PREEMPTED && preempting > 0)) {
            throw new AssertionError("admitted stays admitted: " + chain.id() + " is evicted: " + chain.lastCause());
        }
    }

    private static void checkClaims(Collection<StoredChain> chains) {
        Map<Ends.Entry, String> owners = new HashMap<>();
        chains.forEach(chain -> chain.route().ifPresent(route -> route.ends().entries().forEach(entry -> {
            owners.forEach((other, id) -> {
                if (other.end().port().equals(entry.end().port())
                        && Overlap.of(entry.flows(), other.flows()).clashes()) {
                    throw new AssertionError("in order: " + id + " and " + chain.id() + " both carry the same packets");
                }
            });
            owners.put(entry, chain.id());
        })));
    }

    private static void checkCapacity(Network network, Collection<StoredChain> chains) {
        Map<String, Double> left = new HashMap<>();
        Map<Map.Entry<String, String>, Map<String, Double>> standby = new HashMap<>();
        chains.stream().flatMap(chain -> chain.placement().stream()).forEach(at -> at.embedding().shares()
                .forEach(embedding -> book(network, at.chain().share(embedding.parts()), embedding, left, standby)));
        standby.forEach((arc, byLostLink) -> take(left, arc.getKey() + " from " + arc.getValue(),
                network.links().get(arc.getKey()).mbps(), Collections.max(byLostLink.values())));
    }

    private static void book(Network network, Chain chain, Embedding embedding, Map<String, Double> left,
            Map<Map.Entry<String, String>, Map<String, Double>> standby) {
        for (Branch branch : embedding.branches()) {
            for (int i = 0; i < branch.links().size(); i++) {
                Link link = network.links().get(branch.links().get(i));
                take(left, link.id() + " from " + branch.nodes().get(i), link.mbps(),
                        chain.mbps() + chain.replyMbps());
            }
        }
        for (int k = 0; k < embedding.links().size(); k++) {
            for (int i = 0; i < embedding.links().get(k).size(); i++) {
                Link link = network.links().get(embedding.links().get(k).get(i));
                List<String> nodes = embedding.segments().get(k);
                take(left, link.id() + " from " + nodes.get(i), link.mbps(), chain.mbps());
                take(left, link.id() + " from " + nodes.get(i + 1), link.mbps(), chain.replyMbps());
            }
        }
        for (Detour detour : embedding.detours()) {
            for (int i = 0; i < detour.links().size(); i++) {
                standby.computeIfAbsent(Map.entry(detour.links().get(i), detour.nodes().get(i)),
                        arc -> new HashMap<>()).merge(embedding.covered(detour),
                        detour.replies() ? chain.replyMbps() : chain.mbps(), Double::sum);
            }
        }
        for (int k = 0; k < embedding.vnfs().size(); k++) {
            Vnf vnf = network.vnfs().get(embedding.vnfs().get(k));
            take(left, vnf.id(), vnf.cpu().orElseThrow(), (chain.mbps() + chain.replyMbps())
                    * network.functions().get(chain.stages().get(k).function()).cpuPerMbps());
        }
    }

    private static void take(Map<String, Double> left, String what, double capacity, double amount) {
        left.put(what, left.getOrDefault(what, capacity) - amount);
        if (left.get(what) < -ROUNDING) {
            throw new AssertionError("never overbooked: " + what + " is over by " + -left.get(what));
        }
    }
}
