package org.sovsfc.engine.solve.adaptive;

import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.Incumbent;

/**
 * The first phase of the adaptive method, equation 1. It generates candidates and a bound, and then works on plan and
 * bound in rounds of growing effort until they meet. Effort is counted in work and not in time, so that a solve
 * repeats.
 */
final class WeightPhase {
    private static final int ROUNDS = 5;
    private static final int FIRST_MOVES_PER_CHAIN = 100;
    private static final int FIRST_WAYS = 8;
    private static final double FIRST_MARGIN = 0.3;

    private final AdaptiveRun run;
    private final Incumbent incumbent;
    private final Deadline deadline;

    WeightPhase(AdaptiveRun run, Deadline deadline) {
        this.run = run;
        this.deadline = deadline;
        incumbent = run.incumbent;
    }

    void solve() {
        incumbent.bound(run.problem.viableWeight());
        incumbent.offer(run.repair.fill(incumbent.best().copy(), Prices.COST, deadline.share(0.1)));
        if (incumbent.proven()) {
            return;
        }
        PhaseGoal goal = PhaseGoal.mostWeight(incumbent.best());
        ColumnGeneration generation = new ColumnGeneration(goal, run.pricing, deadline.share(0.5), bound -> {
            incumbent.bound(bound);
            return incumbent.proven();
        }).run(incumbent.best());
        if (generation.rounded != null && !incumbent.proven()) {
            incumbent.offer(run.repair.fill(generation.rounded, generation.duals.prices, deadline));
        }
        ColumnSelection selection = new ColumnSelection(run, goal, generation.duals);
        long chains = Math.min(run.problem.requests().size(), 3L * incumbent.best().admitted() + 10);
        for (int round = 0; !incumbent.proven() && deadline.allows(round < ROUNDS); round++) {
            int effort = Math.min(round, 2 * ROUNDS);
            if (round % 2 == 0) {
                selection.shortlist(FIRST_MARGIN + 0.05 * effort, FIRST_WAYS + 2 * effort, deadline.share(0.5));
            }
            long moves = FIRST_MOVES_PER_CHAIN * chains * (long) Math.pow(3, effort);
            selection.anneal(moves, Double.POSITIVE_INFINITY, deadline);
            if (run.small() && !incumbent.proven()) {
                solveProgram(round, selection);
            }
        }
    }

    /** The placements alone give a bound that knows that a VNF visit cannot be split. */
    private void solveProgram(int round, ColumnSelection selection) {
        if (round == 0 && run.tiny()) {
            run.overAll(true, deadline,
                    program -> incumbent.bound(program.maximiseWeight(incumbent, AdaptiveRun.work(2), deadline)));
        } else if (round == 1 || round == ROUNDS - 1) {
            String work = AdaptiveRun.work(round == 1 ? 0.2 : 1);
            run.overAll(false, deadline, program -> incumbent.bound(program.boundAbove(incumbent, work, deadline)));
        } else if (round > 1) {
            selection.overFavourites(program ->
                    program.maximiseWeight(incumbent, AdaptiveRun.work(0.25 * round), deadline));
        }
    }
}
