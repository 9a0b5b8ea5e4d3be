package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;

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

    Requests(Registry registry, Placer placer, Retries retries, Supplier<Settings> settings, Loop loop,
             BooleanSupplier networkChanged) {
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
        Intake intake = new Intake(registry);
        List<Submission> valid = new ArrayList<>();
        List<Wish> wishes = new ArrayList<>();
        for (Submission submission : burst) {
            try {
                wishes.addAll(intake.check(submission));
                valid.add(submission);
            } catch (ChainException e) {
                submission.answer.completeExceptionally(e);
            }
        }
        Submission first = burst.get(0);
        BooleanSupplier interrupted = () -> first.interruptions < MOST_INTERRUPTIONS && networkChanged.getAsBoolean();
        Outcome outcome = placer.admit(wishes,
                placer.terms(interrupted).preempt(first.options.contains(RequestOption.PREEMPT)));
        if (!outcome.rejected.isEmpty() && interrupted.getAsBoolean()) {
            placer.drop(outcome);
            valid.forEach(submission -> submission.interruptions++);
            return valid;
        }
        Optional<Wish> misfit = wishes.stream()
                .filter(wish -> !wish.chain.waiting() && outcome.rejected.containsKey(wish.id())).findAny();
        if (misfit.isPresent()) {
            placer.drop(outcome);
            first.answer.completeExceptionally(doesNotFit(outcome.rejected.get(misfit.get().id())));
        } else if (first.dryRun()) {
            first.answer.complete(rehearse(outcome));
        } else {
            enact(valid, outcome);
        }
        return List.of();
    }

    private void enact(List<Submission> submissions, Outcome outcome) {
        Set<String> updated = outcome.wishes.keySet().stream().filter(id -> registry.get(id).isPresent())
                .collect(Collectors.toSet());
        placer.enact(outcome, id -> updated.contains(id) ? "updated" : "requested", Optional.empty());
        registry.commit();
        if (!updated.isEmpty() || !outcome.preempted.isEmpty()) {
            retries.soon();
        }
        for (Submission submission : submissions) {
            Map<String, Chain> asked = submission.chains.keySet().stream()
                    .collect(Collectors.toMap(id -> id, id -> registry.get(id).orElseThrow().request()));
            registry.whenSettled(submission.chains.keySet(), patienceMs()).thenAccept(chains ->
                    overtaken(asked, chains).ifPresentOrElse(submission.answer::completeExceptionally,
                            () -> submission.answer.complete(Answer.of(chains, outcome, 0))));
        }
    }

    /** Why a request for one chain no longer stands by the time that the switches have answered. */
    private static Optional<ChainException> overtaken(Map<String, Chain> asked, List<StoredChain> chains) {
        if (asked.size() != 1 || chains.stream().anyMatch(chain -> asked.containsValue(chain.request()))) {
            return Optional.empty();
        }
        return Optional.of(chains.stream().map(StoredChain::lastCause).filter(cause -> cause.startsWith(Placer.UNDONE))
                .findAny().map(cause -> new ChainException(ChainException.Kind.DOES_NOT_FIT, "the chain " + cause))
                .orElseGet(() -> new ChainException(ChainException.Kind.CONFLICT,
                        "the chain was " + (chains.isEmpty() ? "removed" : "changed again")
                                + " while it was being installed")));
    }

    private Answer rehearse(Outcome outcome) {
        placer.drop(outcome);
        return Answer.of(outcome.wishes.values().stream().map(wish -> wish.chain.placedAt(
                        Optional.ofNullable(outcome.placed.get(wish.id())),
                        Optional.ofNullable(outcome.rejected.get(wish.id()))).asConfirmed())
                .collect(Collectors.toList()), outcome, costChange(outcome));
    }

    private static ChainException doesNotFit(Rejection why) {
        return new ChainException(ChainException.Kind.DOES_NOT_FIT,
                "the new form does not fit, so the chain stays as it was: " + why.reason() + ": " + why.detail());
    }

    CompletableFuture<Answer> optimize(OptionalInt maxMoves, Set<RequestOption> options) {
        Outcome outcome = placer.optimize(retries.waitingWishes(), placer.terms(networkChanged).maxMoves(maxMoves)
                .preempt(options.contains(RequestOption.PREEMPT)));
        if (options.contains(RequestOption.DRY_RUN)) {
            return CompletableFuture.completedFuture(rehearse(outcome));
        }
        double costChange = costChange(outcome);
        placer.enact(outcome, id -> "re-planned", Optional.of("re-planned"));
        registry.commit();
        return registry.whenSettled(outcome.placed.keySet(), patienceMs()).thenApply(done -> Answer.of(
                outcome.wishes.keySet().stream().flatMap(id -> registry.find(id).stream()).collect(Collectors.toList()),
                outcome, costChange));
    }

    private double costChange(Outcome outcome) {
        ToDoubleFunction<Placement> cost = at -> at.embedding().cost(registry.site().network(), at.chain());
        return outcome.placed.values().stream().mapToDouble(cost).sum()
                - Stream.concat(outcome.placed.keySet().stream(), outcome.preempted.keySet().stream())
                .flatMap(id -> registry.get(id).flatMap(StoredChain::placement).stream()).mapToDouble(cost).sum();
    }

    /** Answers with the chains whose rules some switch has yet to give up. */
    CompletableFuture<List<StoredChain>> remove(Collection<String> ids, boolean repeated) {
        List<StoredChain> chains = new ArrayList<>();
        for (String id : new LinkedHashSet<>(ids)) {
            if (registry.get(id).isEmpty() && !repeated) {
                return CompletableFuture.failedFuture(Intake.unknown(id, registry));
            }
            registry.get(id).filter(chain -> !chain.withdrawing()).ifPresent(chains::add);
        }
        for (StoredChain chain : chains) {
            registry.put(placer.unplace(chain).toBuilder().withdrawing(true).build().noted(loop.nowMs(), "removed"));
            retries.forget(chain.id());
        }
        registry.commit();
        retries.soon();
        return registry.whenSettled(ids, patienceMs());
    }

    /** Moves the chains off a VNF if it is draining. */
    CompletableFuture<Drained> drain(String vnf) {
        Predicate<StoredChain> onIt = chain -> chain.placement().filter(at -> at.embedding().vnfs().contains(vnf))
                .isPresent();
        Outcome outcome = placer.admit(retries.wishes(retries.onDrainingVnfs().stream().filter(onIt)),
                placer.terms(networkChanged));
        placer.enact(outcome, id -> vnf + " is being drained", Optional.empty());
        registry.commit();
        return registry.whenSettled(outcome.wishes.keySet(), patienceMs()).thenApply(chains -> {
            List<String> moved = new ArrayList<>();
            Map<String, Rejection> stuck = new LinkedHashMap<>();
            for (StoredChain chain : chains) {
                if (chain.state() == ChainState.ACTIVE && !onIt.test(chain)) {
                    moved.add(chain.id());
                } else {
                    stuck.put(chain.id(), outcome.rejected.getOrDefault(chain.id(),
                            Rejection.of(Reason.SWITCH, chain.lastCause())));
                }
            }
            return Drained.of(moved, stuck);
        });
    }

    private long patienceMs() {
        return 4L * settings.get().installTimeoutMs() + settings.get().drainMs();
    }
}
