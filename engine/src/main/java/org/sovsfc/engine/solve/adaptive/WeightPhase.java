package org.sovsfc.engine.solve.adaptive;

import java.util.Optional;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.Incumbent;

/**
 * The first phase of the adaptive method, equation 1. It generates candidates and a bound, and then works on plan and
 * bound in rounds of growing effort until they meet. Effort is counted in work and not in time, so that a solve
 * repeats.
 */
final class WeightPhase {
    private static final int ROUNDS = 6;
    /** The moves grow with this power of the round's number. */
    private static final double GROWTH = 1.6;
    private static final int FIRST_MOVES_PER_CHAIN = 100;
    /** A round aims at closing this share of the gap, and at no less than the next weight. */
    private static final double STRIDE = 0.1;
    /** No one setting suits all networks, so the rounds take these in turn. Large problems keep the fewest ways. */
    private static final double[] MARGINS = {0.3, 0.6, 0.15, 0.3};
    private static final int[] WAYS = {10, 20, 40};
    private static final Schedule[] SCHEDULES =
        {Schedule.WARM, Schedule.COOL, Schedule.POLISH, Schedule.COOL, Schedule.POLISH};

    private final AdaptiveRun run;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final ColumnSelection selection;

    WeightPhase(AdaptiveRun run, Deadline deadline) {
        this.run = run;
        this.deadline = deadline;
        incumbent = run.incumbent;
        selection = new ColumnSelection(run);
    }

    void solve() {
        incumbent.bound(run.problem.viableWeight());
        incumbent.offer(run.repair.fill(incumbent.best().copy(), Prices.COST, deadline.share(0.1)));
        if (run.heavyEnough()) {
            return;
        }
        try (ColumnGeneration generation = new ColumnGeneration(PhaseGoal.mostWeight(incumbent.best()), run.pricing,
                bound -> {
                    incumbent.bound(bound);
                    return run.heavyEnough();
                })) {
            generation.run(incumbent.best(), deadline.share(0.5));
            generation.rounded().filter(any -> !run.heavyEnough())
                    .ifPresent(plan -> incumbent.offer(run.repair.fill(plan, generation.duals.prices, deadline)));
            for (int round = 0; !run.heavyEnough() && deadline.allows(round < ROUNDS || run.persists()); round++) {
                anneal(round, generation);
                if (run.small() && !run.heavyEnough()) {
                    solveProgram(round);
                }
            }
        }
    }

    /**
     * A round aims at one weight, which rules out many choices; but the first takes what it can get of a wide gap. The
     * later ones have cuts found beside them.
     */
    private void anneal(int round, ColumnGeneration generation) {
        Assignment best = incumbent.best();
        double aim = round == 0 && incumbent.nextWeight() < incumbent.bound() ? 0
                : Math.min(incumbent.bound(), Math.max(incumbent.nextWeight(),
                        incumbent.rounded(best.weight() + STRIDE * (incumbent.bound() - best.weight()))));
        selection.shortlist(PhaseGoal.atLeast(best, aim), generation.duals, aim, MARGINS[round % MARGINS.length],
                WAYS[run.small() ? round % WAYS.length : 0], deadline.share(0.5));
        // Where all the gap is to go in one step, there is nothing to polish.
        int schedules = aim < incumbent.bound() ? SCHEDULES.length : 2;
        long chains = Math.min(run.problem.requests().size(), 3L * best.admitted() + 10);
        selection.anneal(each -> SCHEDULES[(round + each) % schedules],
                (long) (FIRST_MOVES_PER_CHAIN * chains * Math.pow(1 + round, GROWTH)), run.enoughWeight(),
                Double.POSITIVE_INFINITY, round > 0 && generation.mayTighten(best.weight())
                        ? Optional.of(() -> generation.tighten(deadline)) : Optional.empty(), deadline);
    }

    /** The placements alone give a bound that knows that a VNF visit cannot be split. */
    private void solveProgram(int round) {
        if (round == 0 && run.tiny()) {
            run.overAll(true, deadline,
                    program -> incumbent.bound(program.maximiseWeight(incumbent, AdaptiveRun.work(2), deadline)));
        } else if (round % ROUNDS == 2) {
            String work = AdaptiveRun.work(0.1 * round);
            run.overAll(false, deadline, program -> incumbent.bound(program.boundAbove(incumbent, work, deadline)));
        } else if (round % ROUNDS == ROUNDS - 1) {
            selection.overFavourites(program ->
                    program.maximiseWeight(incumbent, AdaptiveRun.work(0.1 * round), deadline));
        }
    }
}
