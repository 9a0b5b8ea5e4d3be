package org.sovsfc.engine.routing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Looks for a path whose links can all be covered. Any other path lacks some step of one that cannot, so the search
 * bars each of those in turn, the uncovered ones first. It gives up after a fixed number of paths.
 */
final class ProtectedSearch {
    private final ResourceLedger ledger;
    private final Prices prices;
    private final Function<Set<Long>, Optional<Candidate>> search;
    private final Deque<Set<Long>> open = new ArrayDeque<>();
    private final Set<Set<Long>> seen = new HashSet<>();
    private Candidate best;

    /** @param search finds the cheapest path without the given {@link #step steps} */
    ProtectedSearch(ResourceLedger ledger, Prices prices, Function<Set<Long>, Optional<Candidate>> search) {
        this.ledger = ledger;
        this.prices = prices;
        this.search = search;
    }

    /** One arc or VNF, as {@link Candidate#steps} has it, in one segment. */
    static long step(int segment, int step) {
        return (long) segment << Integer.SIZE | Integer.toUnsignedLong(step);
    }

    /** The way with the fewest uncovered links, if that will do for its chain. */
    Optional<Candidate> from(Candidate cheapest, int mostPaths) {
        boolean done = examine(cheapest, Set.of());
        for (int paths = 1; !done && paths < mostPaths && !open.isEmpty(); paths++) {
            Set<Long> barred = open.poll();
            done = search.apply(barred).filter(way -> examine(way, barred)).isPresent();
        }
        return Optional.of(best).filter(Candidate::isCoveredEnough);
    }

    /** Says whether it is covered, and otherwise branches on it. */
    private boolean examine(Candidate path, Set<Long> barred) {
        DetourSearch detours = DetourSearch.of(path, ledger, prices);
        Candidate way = detours.way();
        best = best == null || way.uncovered() < best.uncovered() ? way : best;
        Demand demand = path.demand();
        int[] steps = path.steps();
        boolean mendable = detours.uncovered().stream().anyMatch(i -> demand.regions[segment(steps, i)].onRings()
                .arcs[steps[i]]);
        for (int i = steps.length - 1; i >= 0 && way.uncovered() > 0; i--) {
            Set<Long> more = new HashSet<>(barred);
            more.add(step(segment(steps, i), steps[i]));
            if (detours.uncovered().contains(i) && seen.add(more)) {
                open.addFirst(more);
            } else if (mendable && seen.add(more)) {
                open.addLast(more);
            }
        }
        return way.uncovered() == 0;
    }

    private static int segment(int[] steps, int index) {
        return (int) Arrays.stream(steps, 0, index).filter(step -> step < 0).count();
    }
}
