package org.sovsfc.engine.solve.problem;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Standby;

/**
 * The limits that standby capacity adds to a choice: for each arc and each failure, the paths over the arc and the
 * detours that the failure sends there must fit together.
 *
 * @param <T> a choice
 */
public final class StandbyLimits<T> {
    private final EmbeddingProblem problem;
    private final boolean needed;
    private final Map<Integer, Map<T, Double>> paths = new HashMap<>();
    private final Map<Standby.Contingency, Map<T, Double>> detours = new LinkedHashMap<>();
    private final Map<T, EmbeddingRequest> owners = new HashMap<>();

    public StandbyLimits(EmbeddingProblem problem) {
        this.problem = problem;
        needed = problem.requests().stream().anyMatch(request -> request.demand().isProtected());
    }

    /** Notes a whole way, of which a request takes at most one. */
    public void note(T choice, EmbeddingRequest request, Candidate way) {
        if (needed) {
            owners.put(choice, request);
            IntStream.range(0, way.size()).filter(i -> way.amount(i) > 0).forEach(i ->
                    paths.computeIfAbsent(way.resource(i), any -> new LinkedHashMap<>()).put(choice, way.amount(i)));
            way.standby().loads().forEach(load ->
                    detours.computeIfAbsent(load.when(), any -> new LinkedHashMap<>()).put(choice, load.mbps()));
        }
    }

    /** Hands over what each choice puts on each limit that could be exceeded, and that limit. Once is enough. */
    public void drain(BiConsumer<Map<T, Double>, Double> action) {
        detours.forEach((when, standby) -> {
            Map<T, Double> mbps = new LinkedHashMap<>(paths.getOrDefault(when.arc(), Map.of()));
            standby.forEach((choice, amount) -> mbps.merge(choice, amount, Double::sum));
            Map<Integer, Double> most = new HashMap<>();
            mbps.forEach((choice, amount) -> most.merge(owners.get(choice).index(), amount, Math::max));
            double limit = problem.room(when.arc()) + problem.fixed().unshared(when);
            if (most.values().stream().mapToDouble(amount -> amount).sum() > limit) {
                action.accept(mbps, limit);
            }
        });
        detours.clear();
    }
}
