package org.sovsfc.engine.online;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.ResourceLedger;

/** By trying every combination: the least weight that must go for a chain to come in, then the fewest moves. */
final class LeastHarm {
    double lostWeight = Double.POSITIVE_INFINITY;
    int moves;

    private final ResourceLedger ledger;
    private final List<Candidate> booked = new ArrayList<>();
    private final List<List<Candidate>> ways = new ArrayList<>();
    private final double evictableBelow;

    LeastHarm(Scenario live, Chain wanted, boolean preempt) {
        Graph graph = new Graph(live.network());
        ledger = new ResourceLedger(graph);
        evictableBelow = preempt ? wanted.weight() : 0;
        for (Chain chain : live.chains()) {
            if (live.embeddings().containsKey(chain.id())) {
                booked.add(graph.demand(chain).candidate(live.embeddings().get(chain.id())).orElseThrow());
                ways.add(ways(graph.demand(chain)));
            }
        }
        ways(graph.demand(wanted)).forEach(way -> with(way, () -> extend(0, 0, 0)));
    }

    private void extend(int next, double lost, int moved) {
        if (lost > lostWeight + 1e-9 || lost > lostWeight - 1e-9 && moved >= moves) {
            return;
        }
        if (next == booked.size()) {
            lostWeight = lost;
            moves = moved;
            return;
        }
        with(booked.get(next), () -> extend(next + 1, lost, moved));
        ways.get(next).forEach(way -> with(way, () -> extend(next + 1, lost, moved + 1)));
        if (Bookings.weight(booked.get(next)) < evictableBelow) {
            extend(next + 1, lost + Bookings.weight(booked.get(next)), moved);
        }
    }

    private void with(Candidate way, Runnable rest) {
        if (ledger.fits(way)) {
            ledger.add(way);
            rest.run();
            ledger.remove(way);
        }
    }

    /** Every valid way whose segments are simple paths. */
    static List<Candidate> ways(Demand demand) {
        List<Candidate> ways = new ArrayList<>();
        walk(demand, 0, demand.source(), 1 << demand.source(), new int[0], ways);
        return ways;
    }

    private static void walk(Demand demand, int stage, int at, int seen, int[] steps, List<Candidate> ways) {
        Graph graph = demand.graph();
        IntFunction<int[]> then = step -> IntStream.concat(Arrays.stream(steps), IntStream.of(step)).toArray();
        if (stage == demand.stages() && at == demand.target()) {
            demand.candidate(new Candidate(demand, steps).embedding()).ifPresent(ways::add);
            return;
        }
        IntStream.range(0, stage < demand.stages() ? graph.vnfCount() : 0)
                .filter(v -> graph.nodeOf(v) == at && !graph.vnf(v).draining())
                .forEach(v -> walk(demand, stage + 1, at, 1 << at, then.apply(~v), ways));
        IntStream.range(0, graph.arcCount()).filter(arc -> graph.tail(arc) == at && (seen >> graph.head(arc) & 1) == 0)
                .forEach(arc -> walk(demand, stage, graph.head(arc), seen | 1 << graph.head(arc), then.apply(arc),
                        ways));
    }
}
