package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.tenancy.Discretion;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Tenant;

/** Carries out what operators ask about chains. */
final class Requests {
    /** A solve gives way to a change of the network, but not for ever. */
    private static final int MOST_INTERRUPTIONS = 2;

    private final Registry registry;
    private final Placer placer;
    private final Retries retries;
    private final Supplier<Settings> settings;
    private final Loop loop;
    private final BooleanSupplier networkChanged;
    private final Consumer<List<Tenant>> define;

    /** @param define stages tenants, so that the network has them when it is next read */
    Requests(Registry registry, Placer placer, Retries retries, Supplier<Settings> settings, Loop loop,
             BooleanSupplier networkChanged, Consumer<List<Tenant>> define) {
        this.define = define;
        this.registry = registry;
        this.placer = placer;
        this.retries = retries;
        this.settings = settings;
        this.loop = loop;
        this.networkChanged = networkChanged;
    }

    /** Decides a burst, and returns the submissions that must be tried again because the network changed. */
    List<Submission> decide(List<Submission> burst) {
        retries.suspendedFirst();
        Submission first = burst.get(0);
        try {
            first.resolveTenants(registry.topology());
        } catch (InputException e) {
            first.answer.completeExceptionally(new ChainException(ChainException.Kind.INVALID, e.getMessage()));
            return List.of();
        }
        TopologySnapshot topology = registry.topology().withTenants(first.tenants);
        SubmissionCheck check = new SubmissionCheck(registry, topology);
        List<Submission> valid = new ArrayList<>();
        List<ResolvedChain> asked = new ArrayList<>();
        for (Submission submission : burst) {
            try {
                asked.addAll(check.check(submission));
                valid.add(submission);
            } catch (ChainException e) {
                submission.answer.completeExceptionally(e);
            }
        }
        if (topology != registry.topology() && !valid.isEmpty()) {
            if (!first.dryRun()) {
                define.accept(first.tenants);
                return valid;
            }
            first.answer.complete(rehearse(placer.supposing(topology.network(), shed -> placer.admit(asked,
                    placer.terms(() -> false).preempt(first.options.contains(RequestOption.PREEMPT))))));
            return List.of();
        }
        if (first.inSlices()) {
            valid.forEach(load -> new LargeLoad(registry, placer, retries, settings.get(), networkChanged)
                    .start(loop, load, asked, check.burst));
            return List.of();
        }
        BooleanSupplier interrupted = () -> first.interruptions < MOST_INTERRUPTIONS && networkChanged.getAsBoolean();
        Proposal proposal = placer.admit(asked,
                placer.terms(interrupted).preempt(first.options.contains(RequestOption.PREEMPT)));
        if (!proposal.rejected.isEmpty() && interrupted.getAsBoolean()) {
            placer.drop(proposal);
            valid.forEach(submission -> submission.interruptions++);
            return valid;
        }
        Optional<ResolvedChain> misfit = asked.stream()
                .filter(resolved -> !resolved.chain.waiting() && proposal.rejected.containsKey(resolved.id()))
                .findAny();
        if (misfit.isPresent()) {
            placer.drop(proposal);
            Rejection why = proposal.rejected.get(misfit.get().id());
            first.answer.completeExceptionally(doesNotFit(first.login.isEmpty() ? why : Discretion.of(why)));
        } else if (first.dryRun()) {
            first.answer.complete(rehearse(proposal));
        } else {
            enact(valid, proposal);
        }
        return List.of();
    }

    private void enact(List<Submission> submissions, Proposal proposal) {
        Set<String> updated = proposal.asked.keySet().stream().filter(id -> registry.get(id).isPresent())
                .collect(Collectors.toSet());
        placer.enact(proposal, id -> updated.contains(id) ? "updated" : "requested", Optional.empty());
        registry.commit();
        if (!updated.isEmpty() || !proposal.preempted.isEmpty()) {
            retries.soon();
        }
        for (Submission submission : submissions) {
            Map<String, Chain> requested = submission.chains.keySet().stream()
                    .collect(Collectors.toMap(id -> id, id -> registry.get(id).orElseThrow().request()));
            registry.whenSettled(submission.chains.keySet(), settings.get().patienceMs()).thenAccept(chains ->
                    overtaken(requested, chains).ifPresentOrElse(submission.answer::completeExceptionally,
                            () -> submission.answer.complete(AdmissionResult.of(chains, proposal, 0))));
        }
    }

    /** Why a request for one chain no longer stands by the time that the switches have answered. */
    private static Optional<ChainException> overtaken(Map<String, Chain> requested, List<StoredChain> chains) {
        if (requested.size() != 1 || chains.stream().anyMatch(chain -> requested.containsValue(chain.request()))) {
            return Optional.empty();
        }
        return Optional.of(chains.stream().filter(StoredChain::rolledBack).findAny()
                .map(chain -> new ChainException(ChainException.Kind.DOES_NOT_FIT, "the chain " + chain.lastCause()))
                .orElseGet(() -> new ChainException(ChainException.Kind.CONFLICT,
                        "the chain was " + (chains.isEmpty() ? "removed" : "changed again")
                                + " while it was being installed")));
    }

    private AdmissionResult rehearse(Proposal proposal) {
        placer.drop(proposal);
        return AdmissionResult.of(proposal.asked.values().stream().map(resolved -> resolved.chain.placedAt(
                        Optional.ofNullable(proposal.placed.get(resolved.id())),
                        Optional.ofNullable(proposal.rejected.get(resolved.id()))).asConfirmed())
                .collect(Collectors.toList()), proposal, costChange(proposal));
    }

    private static ChainException doesNotFit(Rejection why) {
        return new ChainException(ChainException.Kind.DOES_NOT_FIT,
                "the new form does not fit, so the chain stays as it was: " + why.reason() + ": " + why.detail());
    }

    CompletableFuture<AdmissionResult> optimize(OptionalInt maxMoves, Set<RequestOption> options) {
        Proposal proposal = placer.optimize(retries.resolveWaiting(), placer.terms(networkChanged).maxMoves(maxMoves)
                .preempt(options.contains(RequestOption.PREEMPT)));
        if (options.contains(RequestOption.DRY_RUN)) {
            return CompletableFuture.completedFuture(rehearse(proposal));
        }
        double costChange = costChange(proposal);
        placer.enact(proposal, id -> "re-planned", Optional.of("re-planned"));
        registry.commit();
        return registry.whenSettled(proposal.placed.keySet(), settings.get().patienceMs())
                .thenApply(done -> AdmissionResult.of(proposal.asked.keySet().stream()
                        .flatMap(id -> registry.find(id).stream()).collect(Collectors.toList()), proposal, costChange));
    }

    private double costChange(Proposal proposal) {
        ToDoubleFunction<Placement> cost = at -> at.embedding().cost(registry.topology().network(), at.chain());
        return proposal.placed.values().stream().mapToDouble(cost).sum()
                - Stream.concat(proposal.placed.keySet().stream(), proposal.preempted.keySet().stream())
                .flatMap(id -> registry.get(id).flatMap(StoredChain::placement).stream()).mapToDouble(cost).sum();
    }

    /**
     * Answers with the chains whose rules some switch has yet to give up.
     *
     * @param withdrawn told of the chains as they begin to go
     */
    CompletableFuture<List<StoredChain>> remove(Collection<String> ids, boolean repeated, Optional<String> tenant,
            Consumer<Stream<StoredChain>> withdrawn) {
        Optional<String> unknown = ids.stream().filter(id -> registry.get(id).isEmpty() && !repeated
                && tenant.isEmpty()).findFirst();
        if (unknown.isPresent()) {
            return CompletableFuture.failedFuture(SubmissionCheck.unknown(unknown.get(), registry));
        }
        List<CompletableFuture<List<StoredChain>>> left = new ArrayList<>();
        Waiters.Patience patience = new Waiters.Patience(settings.get().patienceMs());
        return Slices.run(loop, List.copyOf(new LinkedHashSet<>(ids)), named -> {
            List<String> slice = named.stream().filter(id -> tenant.isEmpty()
                    || registry.get(id).map(chain -> chain.request().tenant()).equals(tenant))
                    .collect(Collectors.toList());
            slice.forEach(id -> registry.get(id).filter(chain -> !chain.withdrawing()).ifPresent(this::withdraw));
            registry.commit();
            retries.soon();
            withdrawn.accept(slice.stream().flatMap(id -> registry.get(id).stream()));
            left.add(registry.whenSettled(slice, patience));
            return left.get(left.size() - 1);
        }).thenApply(done -> left.stream().flatMap(slice -> slice.join().stream())
                .filter(chain -> registry.get(chain.id()).filter(StoredChain::withdrawing).isPresent())
                .collect(Collectors.toList()));
    }

    private void withdraw(StoredChain chain) {
        registry.put(placer.unplace(chain).toBuilder().withdrawing(true).build().noted(loop.nowMs(), "removed"));
        retries.forget(chain.id());
    }
}
