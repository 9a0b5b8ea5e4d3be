package org.sovsfc.app.decide;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.engine.online.AdmissionOptions;

/** Admits and stores, in {@link Slices} and the heaviest first, a load that has passed its checks as a whole. */
final class LargeLoad {
    private final Registry registry;
    private final Placer placer;
    private final Retries retries;
    private final Settings settings;
    private final BooleanSupplier networkChanged;
    private final TopologySnapshot checkedIn;
    /** All slices together, for the answer. */
    private final Proposal whole = new Proposal();

    LargeLoad(Registry registry, Placer placer, Retries retries, Settings settings, BooleanSupplier networkChanged) {
        this.registry = registry;
        this.placer = placer;
        this.retries = retries;
        this.settings = settings;
        this.networkChanged = networkChanged;
        this.checkedIn = registry.topology();
    }

    /** Other requests are kept off the pending chains, whose turn is still to come. */
    void start(Loop loop, Submission load, List<ResolvedChain> asked, PendingChains pending) {
        registry.pendingLoads().add(pending);
        asked.sort(Comparator.comparingDouble(each -> -each.chain.request().weight()));
        Slices.run(loop, asked, slice -> {
            slice.forEach(pending::remove);
            return enact(slice);
        }).thenCompose(done -> {
            registry.pendingLoads().remove(pending);
            retries.soon();
            return registry.whenSettled(load.chains.keySet(), settings.patienceMs());
        }).thenAccept(chains -> load.answer.complete(AdmissionResult.of(chains, whole, 0)));
    }

    private CompletableFuture<?> enact(List<ResolvedChain> slice) {
        retries.suspendedFirst();
        AdmissionOptions.Builder terms = placer.terms(networkChanged);
        // The whole load has one time limit for making room. What is rejected after that is retried at the end.
        Proposal proposal = placer.admit(registry.topology() == checkedIn ? slice
                        : retries.resolveAll(slice.stream().map(each -> each.chain)),
                whole.decisionMs < settings.timeLimitMs() ? terms : terms.freeCapacityOnly());
        placer.enact(proposal, id -> "requested", Optional.empty());
        registry.commit();
        whole.asked.putAll(proposal.asked);
        whole.placed.putAll(proposal.placed);
        whole.decisionMs += proposal.decisionMs;
        return registry.whenSettled(proposal.asked.keySet(), settings.patienceMs());
    }
}
