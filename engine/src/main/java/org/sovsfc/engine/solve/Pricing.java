package org.sovsfc.engine.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.Search;

/** Finds every chain's most profitable way under given prices, on several threads, and with them a Lagrangian bound. */
final class Pricing {
    /** Cost only breaks ties when it has no price: it counts for at most this share of a chain's weight. */
    private static final double TIE_BREAK = 1e-8;
    /** Below this many chains times nodes, starting a thread takes longer than the work. */
    private static final int WORK_PER_THREAD = 20_000;

    /** By request: the best candidate, or null where rejection is best, and a bound on its profit. */
    final Candidate[] best;
    final double[] profit;

    private final Problem problem;
    private final List<Search> searches = new ArrayList<>();

    Pricing(Problem problem, int threads) {
        this.problem = problem;
        best = new Candidate[problem.requests.size()];
        profit = new double[best.length];
        long work = (long) best.length * problem.graph.nodeCount();
        do {
            searches.add(new Search(problem.graph));
        } while (searches.size() < Math.min(threads, work / WORK_PER_THREAD));
    }

    /**
     * Prices all requests, which remember what is found.
     *
     * @return a bound on the objective over all embeddings; infinite if time ran out
     */
    double run(Duals duals, Deadline deadline) {
        AtomicInteger next = new AtomicInteger();
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (Search search : searches.subList(1, searches.size())) {
            others.add(CompletableFuture.runAsync(() -> work(search, next, duals, deadline),
                    task -> new Thread(task, "sovsfc-pricing").start()));
        }
        try {
            work(searches.get(0), next, duals, deadline);
        } finally {
            others.forEach(CompletableFuture::join);
        }
        return next.get() < best.length ? Double.POSITIVE_INFINITY : duals.constant + Arrays.stream(profit).sum();
    }

    private void work(Search search, AtomicInteger next, Duals duals, Deadline deadline) {
        while (!deadline.passed()) {
            int index = next.getAndIncrement();
            if (index >= best.length) {
                return;
            }
            price(problem.requests.get(index), search, duals);
        }
    }

    private void price(Request request, Search search, Duals duals) {
        Candidate way = null;
        double known = request.required ? Double.NEGATIVE_INFINITY : 0;
        for (Candidate candidate : request.candidates) {
            double gain = duals.profit(request, candidate);
            if (gain > known) {
                known = gain;
                way = candidate;
            }
        }
        double reward = duals.perWeight * request.weight - (request.current == null ? 0 : duals.perMove);
        double tieBreak = duals.perCost > 0 ? 0 : TIE_BREAK * request.weight;
        Prices prices = Prices.of(duals.perCost + tieBreak / Math.max(request.mostCost(), 1e-9), duals.perUnit);
        double below = reward - known;
        profit[request.index] = known;
        if (below > 1e-9 * reward && request.demand.viable()) {
            Optional<Candidate> found = search.cheapest(request.demand, problem.fixed, prices, below * (1 - 1e-12));
            way = found.isPresent() ? request.remember(found.get()) : way;
            profit[request.index] = Math.max(known, reward - search.floor() + tieBreak);
        }
        best[request.index] = way;
    }
}
