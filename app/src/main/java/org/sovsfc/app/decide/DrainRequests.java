package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.DrainResult;
import org.sovsfc.api.NetworkDrainResult;
import org.sovsfc.api.RejectedChain;
import org.sovsfc.api.RejectionReason;
import org.sovsfc.app.network.Drain;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;

/** Moves chains off what is being drained, and says which stay. */
final class DrainRequests {
    private final Registry registry;
    private final Placer placer;
    private final Retries retries;
    private final Supplier<Settings> settings;
    private final BooleanSupplier networkChanged;

    DrainRequests(Registry registry, Placer placer, Retries retries, Supplier<Settings> settings,
                  BooleanSupplier networkChanged) {
        this.registry = registry;
        this.placer = placer;
        this.retries = retries;
        this.settings = settings;
        this.networkChanged = networkChanged;
    }

    /** The snapshot must know already whether the VNF is draining. */
    CompletableFuture<DrainResult> vnf(String name, boolean draining) {
        return evacuate(name, at -> at.embedding().allVnfs().contains(name))
                .thenApply(done -> DrainResult.of(name, draining, done.moved, done.stuck));
    }

    /** Likewise. */
    CompletableFuture<NetworkDrainResult> part(Drain drain, boolean draining) {
        return evacuate("the " + drain.part(), at -> draining && isOn(drain, at))
                .thenApply(done -> done.result(drain, draining, false));
    }

    /** Decides in the network as it would be, and changes nothing. */
    NetworkDrainResult rehearse(Drain drain, boolean draining) {
        Network network = registry.topology().network();
        List<StoredChain> onIt = registry.all().stream()
                .filter(chain -> draining && chain.placement().filter(at -> isOn(drain, at)).isPresent())
                .collect(Collectors.toList());
        Proposal proposal = placer.supposing(drain.markIn(network),
                shed -> placer.admit(retries.resolveAll(onIt.stream()), placer.terms(networkChanged)));
        placer.drop(proposal);
        Outcome outcome = new Outcome();
        onIt.forEach(chain -> outcome.add(chain, Optional.ofNullable(proposal.placed.get(chain.id())), proposal));
        return outcome.result(drain, draining, true);
    }

    private boolean isOn(Drain drain, Placement at) {
        Network network = registry.topology().network();
        return at.existsIn(network) && drain.isUsedBy(at.embedding(), network);
    }

    private CompletableFuture<Outcome> evacuate(String name, Predicate<Placement> onIt) {
        Proposal proposal = placer.admit(retries.resolveAll(retries.onDraining().stream()
                .filter(chain -> onIt.test(chain.placement().orElseThrow()))), placer.terms(networkChanged));
        placer.enact(proposal, id -> name + " is being drained", Optional.empty());
        registry.commit();
        return registry.whenSettled(proposal.asked.keySet(), settings.get().patienceMs()).thenApply(chains -> {
            Outcome outcome = new Outcome();
            chains.forEach(chain -> outcome.add(chain,
                    chain.placement().filter(at -> chain.state() == ChainState.ACTIVE && !onIt.test(at)), proposal));
            return outcome;
        });
    }

    private static final class Outcome {
        private final List<String> moved = new ArrayList<>();
        private final List<String> uncovered = new ArrayList<>();
        private final List<RejectedChain> stuck = new ArrayList<>();

        void add(StoredChain chain, Optional<Placement> elsewhere, Proposal proposal) {
            elsewhere.filter(Placement::hasUncoveredLinks).ifPresent(at -> uncovered.add(chain.id()));
            if (elsewhere.isPresent()) {
                moved.add(chain.id());
            } else {
                Rejection why = proposal.rejected.getOrDefault(chain.id(), Rejection.of(Reason.SWITCH,
                        chain.state() == ChainState.INSTALLING ? "it is still moving; ask again" : chain.lastCause()));
                stuck.add(RejectedChain.of(chain.id(), RejectionReason.valueOf(why.reason().name()), why.detail()));
            }
        }

        NetworkDrainResult result(Drain drain, boolean draining, boolean dryRun) {
            return NetworkDrainResult.of(drain.part(), draining, dryRun, moved, uncovered, stuck);
        }
    }
}
