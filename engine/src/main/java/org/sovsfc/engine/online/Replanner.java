package org.sovsfc.engine.online;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.ResourceLedger;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.adaptive.AdaptiveSolver;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.solve.ortools.NativeLibraries;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;

/** Hands a part of the bookings to the solver, within one decision's time, and survives the solver's failure. */
final class Replanner {
    /** The most booked chains that one request reopens, so that its cost does not grow with their number. */
    private static final int MOST_REOPENED = 300;
    /** A request gets this share of the time limit for each chain in it: the last seconds seldom find anything. */
    private static final double SHARE_PER_CHAIN = 0.075;

    private final BookingTransaction transaction;
    private final Bookings bookings;
    private final AdaptiveSolver solver;
    private final AdmissionOptions options;
    private long startNanos = System.nanoTime();
    private String failure;

    Replanner(BookingTransaction transaction, AdaptiveSolver solver, AdmissionOptions options) {
        this.transaction = transaction;
        bookings = transaction.bookings;
        this.solver = solver;
        this.options = options;
    }

    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Whether the decision is cancelled or out of time. */
    boolean stopped() {
        return secondsLeft() <= 0 || options.solver().cancelled().getAsBoolean();
    }

    private double secondsLeft() {
        return options.solver().timeLimitSeconds() - (System.nanoTime() - startNanos) / 1e9;
    }

    /** The booked chains nearest to the given ones: their rivals, then the rivals of those. */
    Set<Candidate> around(Collection<Demand> demands) {
        Set<Candidate> near = new LinkedHashSet<>();
        if (bookings.all().size() <= MOST_REOPENED) {
            near.addAll(transaction.movable());
            return near;
        }
        Deque<Demand> open = new ArrayDeque<>(demands);
        while (!open.isEmpty() && near.size() < MOST_REOPENED && !stopped()) {
            for (Candidate rival : bookings.rivals(open.poll(), MOST_REOPENED / 4)) {
                if (near.size() < MOST_REOPENED && transaction.mayMove(rival) && near.add(rival)) {
                    open.add(rival.demand());
                }
            }
        }
        return near;
    }

    /** Admits the most weight of the offered chains, and for that moves the fewest. */
    Optional<Map<String, Candidate>> admit(List<Demand> offered, int mostMoves) {
        Set<Candidate> reopened = mostMoves == 0 ? Set.of() : around(offered);
        return solve(offered.size() * SHARE_PER_CHAIN, solverOptions -> {
            if (bookings.all().isEmpty() && options.method() != SolverMethod.ADAPTIVE) {
                return byThePaper(offered, solverOptions);
            }
            EmbeddingProblem problem = problem(reopened, way -> true, mostMoves);
            offered.forEach(problem::offer);
            return solver.solve(problem.fewestMoves(), solverOptions).chosen();
        });
    }

    /** The paper's methods cannot keep a chain admitted, so they plan only an empty network. */
    private Map<String, Candidate> byThePaper(List<Demand> offered, SolverOptions solverOptions) {
        List<Chain> chains = offered.stream().map(Demand::chain).collect(Collectors.toList());
        Plan plan = options.method().newSolver().solve(Scenario.of(bookings.graph.network(), chains), solverOptions);
        return offered.stream().filter(demand -> plan.admitted().containsKey(demand.chain().id()))
                .map(demand -> demand.candidate(plan.admitted().get(demand.chain().id())).orElseThrow())
                .collect(Collectors.toMap(Bookings::id, way -> way, (a, b) -> a, LinkedHashMap::new));
    }

    /** Admits the chain at the loss of the least weight among the reopened chains that are lighter. */
    Optional<Map<String, Candidate>> preempt(Demand demand, Set<Candidate> reopened, int mostMoves) {
        Chain chain = demand.chain();
        Demand outweighing = bookings.graph.demand(chain.toBuilder().weight(Bookings.weight(reopened) + chain.weight())
                .build());
        return solve(2 * SHARE_PER_CHAIN, solverOptions -> {
            EmbeddingProblem problem = problem(reopened, way -> Bookings.weight(way) >= chain.weight(), mostMoves);
            Map<String, Candidate> chosen = new LinkedHashMap<>(
                    solver.solve(problem.offer(outweighing).fewestMoves(), solverOptions).chosen());
            chosen.computeIfPresent(chain.id(), (id, way) -> way.as(demand));
            return chosen;
        }).filter(chosen -> chosen.containsKey(chain.id()));
    }

    /** Reopens every chain, for the most weight and then the least cost. */
    Optional<Map<String, Candidate>> optimize(List<Demand> offered, int mostMoves) {
        // Enough to leave a chain alone where moving it gains nothing.
        double penalty = 1e-3 * bookings.all().stream().mapToDouble(Candidate::cost).average().orElse(0) + 1e-6;
        return solve(1, solverOptions -> {
            EmbeddingProblem problem = problem(transaction.movable(), way -> true, mostMoves).movePenalty(penalty);
            offered.forEach(problem::offer);
            return solver.solve(problem, solverOptions).chosen();
        });
    }

    private EmbeddingProblem problem(Collection<Candidate> reopened, Predicate<Candidate> stays, int mostMoves) {
        ResourceLedger fixed = bookings.ledger.copy();
        reopened.forEach(fixed::remove);
        EmbeddingProblem problem = new EmbeddingProblem(fixed);
        for (Candidate way : reopened) {
            if (stays.test(way)) {
                problem.keep(way.demand(), way);
            } else {
                problem.offer(way.demand(), way);
            }
        }
        return mostMoves < reopened.size() ? problem.maxMoves(mostMoves) : problem;
    }

    private Optional<Map<String, Candidate>> solve(double share, Function<SolverOptions, Map<String, Candidate>> job) {
        if (options.method() == SolverMethod.GREEDY || failure != null || stopped()) {
            return Optional.empty();
        }
        try {
            // Loading happens once, and must not eat the time of the request that happens to be first.
            long before = System.nanoTime();
            NativeLibraries.ensureLoaded();
            startNanos += System.nanoTime() - before;
            double seconds = Math.min(secondsLeft(), share * options.solver().timeLimitSeconds());
            return seconds <= 0 ? Optional.empty()
                    : Optional.of(job.apply(options.solver().toBuilder().timeLimitSeconds(seconds)
                            .gap(OptionalDouble.empty()).build()));
        } catch (RuntimeException | LinkageError e) {
            fail(e);
            return Optional.empty();
        }
    }

    /** Notes that the solver is of no use for the rest of this decision. */
    void fail(Throwable cause) {
        failure = cause + (cause.getCause() == null ? "" : ", caused by " + cause.getCause());
    }
}
