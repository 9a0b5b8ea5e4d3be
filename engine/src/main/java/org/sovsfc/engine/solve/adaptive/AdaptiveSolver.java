package org.sovsfc.engine.solve.adaptive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.greedy.GreedySolver;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.CandidateCache;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;
import org.sovsfc.engine.solve.problem.Incumbent;

/**
 * CS-MILP whose candidates are generated from the prices of its linear relaxation, which also bound the weight over
 * all embeddings. It starts from the better of greedy's plan and what is left of its own last one.
 */
public final class AdaptiveSolver implements Solver {
    /** Of more candidates for one chain, the oldest are not carried over. */
    private static final int MOST_KEPT = 200;
    /** The least share of the time that is set aside to give the rejected chains their reasons. */
    private static final double LAST_SHARE = 0.03;
    private static final double WEIGHT_SHARE = 0.85;
    /** The cost is low enough when it is provably within this share of the least. */
    private static final double COST_GAP = 0.004;
    /** A problem counts as slightly changed if the last plan still holds this share of its chains. */
    private static final double ALIKE = 0.95;

    private final CandidateCache cache = new CandidateCache();
    private Assignment last;
    /**
     * How far above its bound the cost stayed when it was last worked on in full. That is mostly the bound's own
     * weakness, so after a slight change it is enough to come as close again.
     */
    private double usualGap;

    @Override
    public Plan solve(Scenario scenario, SolverOptions options) {
        Deadline deadline = Deadline.of(options);
        Incumbent incumbent = solve(cache.problem(scenario), options, deadline);
        Plan plan = last.plan(OptionalDouble.of(bound(incumbent)), options.threads());
        return options.admissionOnly() ? plan : plan.withCostLowerBound(incumbent.leastCost(), scenario);
    }

    public AdaptiveSolution solve(EmbeddingProblem problem, SolverOptions options) {
        double bound = bound(solve(problem, options, Deadline.of(options)));
        return new AdaptiveSolution(last.byId(), bound);
    }

    private double bound(Incumbent incumbent) {
        return Math.max(incumbent.bound(), last.weight());
    }

    private Incumbent solve(EmbeddingProblem problem, SolverOptions options, Deadline deadline) {
        Incumbent incumbent = new Incumbent(GreedySolver.choose(problem, cache, options), options, deadline);
        Assignment kept = carryOver(problem);
        incumbent.offer(kept);
        // Giving reasons takes about as long as it took to get here, on a machine of any speed.
        double reserve = Math.min(0.5, LAST_SHARE + deadline.secondsSpent() / options.timeLimitSeconds());
        Deadline search = deadline.share(1 - reserve);
        AdaptiveRun run = new AdaptiveRun(incumbent, options);
        do {
            new WeightPhase(run, options.admissionOnly() ? search : search.share(WEIGHT_SHARE)).solve();
            if (!options.admissionOnly()) {
                lowerCost(run, kept, options, search);
            }
        } while (run.persists() && !run.heavyEnough() && !search.passed());
        // What still fits has no weight, or was missed for lack of time.
        last = run.repair.fill(incumbent.best().copy(), Prices.COST, deadline.share(0.2));
        return incumbent;
    }

    private void lowerCost(AdaptiveRun run, Assignment kept, SolverOptions options, Deadline search) {
        boolean moves = run.problem.movePenalty() > 0;
        boolean alike = last != null && !moves && !run.persists()
                && kept.admitted() >= ALIKE * Math.max(last.admitted(), run.incumbent.best().admitted());
        double tolerance = Math.max(COST_GAP, options.gap().orElse(0)) + (alike ? usualGap : 0);
        double gap = new CostPhase(run, tolerance, search).solve();
        if (!alike || gap > tolerance || gap < usualGap) {
            usualGap = search.hurried() || moves ? 0 : Math.max(0, gap);
        }
    }

    /** Hands on the last solve's candidates that are still valid, and returns its choices as far as they fit. */
    private Assignment carryOver(EmbeddingProblem problem) {
        Assignment kept = Assignment.current(problem);
        if (last == null) {
            return kept;
        }
        Map<String, EmbeddingRequest> earlier = new HashMap<>();
        last.problem().requests().forEach(request -> earlier.put(request.demand().chain().id(), request));
        for (EmbeddingRequest request : problem.requests()) {
            EmbeddingRequest before = earlier.get(request.demand().chain().id());
            if (before != null) {
                List<Candidate> ways = before.candidates();
                ways.subList(Math.max(0, ways.size() - MOST_KEPT), ways.size())
                        .forEach(way -> carryOver(way, request, problem));
                if (request.current() == null && last.get(before) != null) {
                    carryOver(last.get(before), request, problem).ifPresent(way -> kept.admit(request, way));
                }
            }
        }
        return kept;
    }

    private static Optional<Candidate> carryOver(Candidate old, EmbeddingRequest request, EmbeddingProblem problem) {
        Demand now = request.demand();
        Optional<Candidate> same = old.demand() == now ? Optional.of(old)
                : old.demand().graph() == now.graph() && old.demand().chain().equals(now.chain())
                ? Optional.of(old.as(now)) : now.candidate(old.embedding());
        return same.filter(way -> way.isOpen() && problem.fixed().fits(way)).map(request::remember);
    }
}
