package org.sovsfc.engine.solve.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.PathSearch;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;
import org.sovsfc.engine.solve.problem.WorkerThreads;

/** Searches for every chain's profitable ways under given prices, on several threads. The requests remember them. */
final class ColumnPricing {
    /** Cost only breaks ties when it has no price: it counts for at most this share of a chain's weight. */
    private static final double TIE_BREAK = 1e-8;

    /** Two ways are worth having both if they differ on a resource that has a price, or less than this share free. */
    private static final double SCARCE = 0.3;

    /** By request, after {@link #bound}: the best candidate, or null where rejection is best. */
    final Candidate[] best;

    private final EmbeddingProblem problem;
    private final List<PathSearch> searches = new ArrayList<>();

    ColumnPricing(EmbeddingProblem problem, int threads) {
        this.problem = problem;
        best = new Candidate[problem.requests().size()];
        while (searches.size() < WorkerThreads.worthwhile(problem, threads)) {
            searches.add(new PathSearch(problem.graph()));
        }
    }

    /** The Lagrangian bound on the objective, which holds over all embeddings; infinite if time ran out. */
    double bound(DualPrices duals, Deadline deadline) {
        double[] profits = new double[best.length];
        Arrays.fill(profits, Double.POSITIVE_INFINITY);
        forEach(deadline, (request, search) -> profits[request.index()] = mostProfit(request, search, duals));
        duals.bound = duals.constant + Arrays.stream(profits).sum();
        return duals.bound;
    }

    private double mostProfit(EmbeddingRequest request, PathSearch search, DualPrices duals) {
        best[request.index()] = null;
        double known = request.required() ? Double.NEGATIVE_INFINITY : 0;
        for (Candidate candidate : request.candidates()) {
            double profit = duals.profit(request, candidate);
            if (profit > known ) {
                known = profit;
                best[request.index()] = candidate;
            }
        }
        double below = duals.reward(request) - known;
        if (below <= 0 || !request.demand().viable()) {
            return known;
        }
        search.cheapest(request.demand(), problem.fixed(), prices(request, duals), below * (1 - 1e-12))
                .ifPresent(found -> best[request.index()] = request.remember(found));
        return duals.reward(request) - search.floor() + tieBreak(request, duals);
    }

    private static double tieBreak(EmbeddingRequest request, DualPrices duals) {
        return duals.perCost > 0 ? 0 : TIE_BREAK * request.weight();
    }

    private static Prices prices(EmbeddingRequest request, DualPrices duals) {
        return duals.withCuts(Prices.of(duals.perCost + tieBreak(request, duals)
                / PhaseGoal.positive(request.mostCost()), duals.perUnit, duals.perStandbyMbps), request);
    }

    /**
     * By request, the candidates worth choosing from: those in use, and the best of those whose profit is within a
     * margin of the most. For each request up to {@code count} are searched for, and twice as many are listed.
     *
     * @param allowed tests each candidate, also one in use
     */
    List<Set<Candidate>> shortlists(DualPrices duals, double margin, int count, Assignment inUse,
            Function<EmbeddingRequest, Predicate<Candidate>> allowed, Deadline deadline) {
        List<Set<Candidate>> lists = new ArrayList<>();
        for (EmbeddingRequest request : problem.requests()) {
            lists.add(new LinkedHashSet<>(Arrays.asList(request.current(), inUse.get(request))));
            lists.get(request.index()).remove(null);
        }
        BitSet scarce = new BitSet();
        IntStream.range(0, duals.perUnit.length).filter(resource -> duals.worth(resource) > 0
                || inUse.ledger().free(resource) < SCARCE * problem.room(resource)).forEach(scarce::set);
        forEach(deadline, (request, search) -> {
            double least = duals.bestProfit(request) - margin;
            search.several(request.demand(), problem.fixed(), prices(request, duals), duals.reward(request) - least,
                    count, scarce::get).forEach(request::remember);
            Predicate<Candidate> open = allowed.apply(request);
            lists.get(request.index()).removeIf(open.negate());
            request.candidates().stream().filter(open).map(way -> Map.entry(way, duals.profit(request, way)))
                    .filter(rated -> rated.getValue() > least)
                    .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                    .limit(2L * count).forEach(rated -> lists.get(request.index()).add(rated.getKey()));
        });
        return lists;
    }

    private void forEach(Deadline deadline, BiConsumer<EmbeddingRequest, PathSearch> job) {
        AtomicInteger next = new AtomicInteger();
        WorkerThreads.run(searches.size(), worker -> {
            for (int i = next.getAndIncrement(); i < best.length && !deadline.passed(); i = next.getAndIncrement()) {
                job.accept(problem.requests().get(i), searches.get(worker));
            }
        });
    }
}
