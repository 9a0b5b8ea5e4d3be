package org.sovsfc.engine.solve.cuts;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Uses;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/**
 * Finds the cuts that a fractional plan breaks on single links and pools. A link of 155 Mbps holds 1.55 chains of 100
 * in the relaxation, and one in a plan. Each cut is the one that is broken the most (Boyd's Fenchel cut), and is then
 * lifted by size to all other chains, so that no new candidate gets round it.
 */
public final class PackingCuts {
    /** Sizes are rounded down to so many steps of a capacity, unless a coarser step measures them all. */
    private static final int MOST_STEPS = 700;
    /** A cut is found for the uses that take the most, and reaches the others by their size. */
    private static final int MOST_ITEMS = 24;
    private static final double LEAST_EXCESS = 0.005;

    private final EmbeddingProblem problem;
    private final int[] firstUse;
    /** By use. */
    private final double[] size;
    private final int[] owner;
    /** By kind of resource, the greatest common divisor of the sizes. */
    private final Map<Graph.Kind, Double> divisor = new EnumMap<>(Graph.Kind.class);

    public PackingCuts(EmbeddingProblem problem) {
        this.problem = problem;
        firstUse = new int[problem.requests().size() + 1];
        problem.requests().forEach(request ->
                firstUse[request.index() + 1] = firstUse[request.index()] + Uses.count(request.demand()));
        size = new double[firstUse[firstUse.length - 1]];
        owner = new int[size.length];
        Map<Graph.Kind, BigInteger> micros = new EnumMap<>(Graph.Kind.class);
        for (EmbeddingRequest request : problem.requests()) {
            for (int use = 0; use < Uses.count(request.demand()); use++) {
                owner[firstUse(request) + use] = request.index();
                size[firstUse(request) + use] = Uses.size(request.demand(), use);
                micros.merge(Uses.kind(use), BigInteger.valueOf(Math.round(1e6 * Uses.size(request.demand(), use))),
                        BigInteger::gcd);
            }
        }
        micros.forEach((kind, amount) -> divisor.put(kind, amount.doubleValue() / 1e6));
    }

    /** The uses of all requests are numbered in a row. This is the number of the request's first. */
    public int firstUse(EmbeddingRequest request) {
        return firstUse[request.index()];
    }

    /** The number of the request that makes a use. */
    public int owner(int use) {
        return owner[use];
    }

    /** @param made by use, the share of its chain that makes it of the resource in the fractional plan */
    public Optional<PackingCut> find(int resource, Map<Integer, Double> made) {
        double room = problem.room(resource) + 1e-6;
        if (Double.isInfinite(room) || made.keySet().stream().mapToDouble(use -> size[use]).sum() <= room) {
            return Optional.empty();
        }
        Graph.Kind kind = problem.graph().kind(resource);
        double step = Math.max(divisor.get(kind), room / MOST_STEPS);
        int capacity = (int) (room / step + 1e-5);
        IntUnaryOperator steps = use -> (int) Math.min(capacity + 1, size[use] / step + 1e-9);
        int[] items = made.keySet().stream().filter(use -> steps.applyAsInt(use) > 0 && size[use] <= room)
                .sorted(Comparator.comparingDouble(use -> -size[use] * made.get(use))).limit(MOST_ITEMS)
                .mapToInt(use -> use).toArray();
        Optional<double[]> found = new FractionalPacking(Arrays.stream(items).map(steps).toArray(),
                Arrays.stream(items).mapToDouble(made::get).toArray(), capacity).scoresAbove(1 + LEAST_EXCESS);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        int[] own = Arrays.stream(found.get()).mapToInt(score -> (int) (score * PackingCut.SCALE + 1e-3)).toArray();
        Knapsack bin = new Knapsack(capacity);
        IntStream.range(0, items.length).forEach(i -> bin.add(steps.applyAsInt(items[i]), own[i]));
        if (bin.most(capacity) > PackingCut.SCALE) {
            return Optional.empty();
        }
        short[] scores = lift(kind, steps, bin, capacity);
        Map<Integer, Double> bonuses = new TreeMap<>();
        for (int i = 0; i < items.length; i++) {
            if (own[i] > scores[items[i]] && kind == Graph.Kind.ARC) {
                bonuses.put(items[i], (double) (own[i] - scores[items[i]]) / PackingCut.SCALE);
            } else if (own[i] > scores[items[i]]) {
                scores[items[i]] = (short) own[i];
            }
        }
        return Optional.of(new PackingCut(resource, scores, bonuses));
    }

    /** By use, the highest score that any number of its size can have beside what is in the bin. */
    private short[] lift(Graph.Kind kind, IntUnaryOperator steps, Knapsack bin, int capacity) {
        int[] uses = IntStream.range(0, size.length).filter(use -> Uses.kind(use - firstUse[owner[use]]) == kind)
                .toArray();
        boolean[] occurs = new boolean[capacity + 2];
        Arrays.stream(uses).forEach(use -> occurs[steps.applyAsInt(use)] = true);
        short[] bySize = new short[capacity + 2];
        for (int length = 1; length <= capacity; length++) {
            bySize[length] = occurs[length] ? (short) bin.lift(length, PackingCut.SCALE) : 0;
        }
        short[] scores = new short[size.length];
        Arrays.stream(uses).forEach(use -> scores[use] = bySize[steps.applyAsInt(use)]);
        return scores;
    }
}
