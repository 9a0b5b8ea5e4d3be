package org.sovsfc.engine.solve.adaptive;

import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.Incumbent;

/** The second phase of the adaptive method, equations 2 and 20: lowers the cost at the incumbent's weight. */
final class CostPhase {
    /** A cost this far above its bound suggests that the annealing lost its way, and earns another round. */
    private static final double WIDE_GAP = 0.05;
    private static final int MOST_ROUNDS = 3;
    private static final double MARGIN = 1.5;
    private static final int WAYS = 15;
    private static final int MOVES_PER_CHAIN = 700;
    private static final double PROGRAM_WORK = 0.25;
    private static final double PROGRAM_GAP = 0.002;

    private final AdaptiveRun run;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final boolean brief;

    /** @param brief whether to leave the last fraction of a percent, which takes most of the time */
    CostPhase(AdaptiveRun run, boolean brief, Deadline deadline) {
        this.run = run;
        this.brief = brief;
        this.deadline = deadline;
        incumbent = run.incumbent;
    }

    /**
     * @param tolerance it stops once the cost is within this share above its lower bound
     * @return the share by which the cost exceeds that bound in the end
     */
    double solve(double tolerance) {
        incumbent.offer(run.repair.shorten(incumbent.best().copy(), deadline));
        if (incumbent.best().cost() <= 0 || deadline.passed()) {
            return 0;
        }
        PhaseGoal goal = PhaseGoal.leastCost(incumbent.best());
        double factor = 1 + (run.tiny() ? 1e-6 : tolerance);
        ColumnGeneration generation = new ColumnGeneration(goal, run.pricing, deadline.share(0.4),
                bound -> incumbent.best().cost() <= -bound * factor).run(incumbent.best());
        double least = -generation.bound;
        if (!run.tiny()) {
            select(new ColumnSelection(run, goal, generation.duals), least, least * factor);
        } else if (incumbent.best().cost() > least * factor) {
            run.overAll(true, deadline, program -> program.minimiseCost(incumbent, AdaptiveRun.work(2), 0, deadline));
        }
        return least > 0 ? incumbent.best().cost() / least - 1 : 0;
    }

    private void select(ColumnSelection selection, double least, double enough) {
        for (int round = 0; incumbent.best().cost() > enough && deadline.allows(planned(round, least)); round++) {
            selection.shortlist(MARGIN, WAYS, deadline.share(0.3));
            selection.anneal((1L + 2 * round) * MOVES_PER_CHAIN * incumbent.best().admitted(), enough, deadline);
            if (run.small() && incumbent.best().cost() > enough * (brief ? 1.01 : 1)) {
                selection.overFavourites(
                        program -> program.minimiseCost(incumbent, AdaptiveRun.work(PROGRAM_WORK), PROGRAM_GAP,
                                deadline));
            }
        }
    }

    /** Where moves cost, the bound moves fractions of chains and a wide gap says nothing. */
    private boolean planned(int round, double least) {
        return round == 0 || round < MOST_ROUNDS && run.problem.movePenalty() == 0
                && incumbent.best().cost() > least * (1 + WIDE_GAP);
    }
}
