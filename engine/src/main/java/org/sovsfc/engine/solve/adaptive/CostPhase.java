package org.sovsfc.engine.solve.adaptive;

import java.util.Optional;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.problem.Incumbent;

/** The second phase of the adaptive method, equations 2 and 20: lowers the cost at the incumbent's weight. */
final class CostPhase {
    /** A cost this far above its bound suggests that the annealing lost its way, and earns another round. */
    private static final double WIDE_GAP = 0.05;
    private static final int MOST_ROUNDS = 3;
    private static final double MARGIN = 0.6;
    private static final int WAYS = 10;
    private static final int MOVES_PER_CHAIN = 700;
    /** The integer program takes most of the time, and is left out this near to a cost that is low enough. */
    private static final double LEFT_UNDONE = 0.016;
    private static final double PROGRAM_WORK = 0.25;
    private static final double PROGRAM_GAP = 0.002;

    private final AdaptiveRun run;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final double tolerance;
    private PhaseGoal goal;

    /** @param tolerance it stops once the cost is within this share above its lower bound */
    CostPhase(AdaptiveRun run, double tolerance, Deadline deadline) {
        this.run = run;
        this.tolerance = run.tiny() ? 1e-6 : tolerance;
        this.deadline = deadline;
        incumbent = run.incumbent;
    }

    /** Returns the share by which the cost exceeds its bound in the end. */
    double solve() {
        double gap;
        do {
            gap = solveAtWeight();
        } while (run.persists() && weightRose());
        return gap;
    }

    /** Cheaper ways may leave room for more chains, and then the bound is that of another weight. */
    private boolean weightRose() {
        return incumbent.best().weight() > goal.keptWeight * (1 + 1e-9);
    }

    private double solveAtWeight() {
        incumbent.offer(run.repair.shorten(incumbent.best().copy(), deadline));
        goal = PhaseGoal.leastCost(incumbent.best());
        if (cheapEnough() || deadline.passed()) {
            return 0;
        }
        try (ColumnGeneration generation = new ColumnGeneration(goal, run.pricing, bound -> {
            incumbent.leastCost(-bound);
            return cheapEnough();
        })) {
            generation.run(incumbent.best(), deadline.share(0.4));
            if (!run.tiny()) {
                select(generation);
            } else if (!cheapEnough()) {
                String work = run.persists() ? "" : AdaptiveRun.work(2);
                run.overAll(true, deadline,
                        program -> incumbent.leastCost(program.minimiseCost(incumbent, work, 0, deadline)));
            }
            return generation.bound < 0 ? incumbent.best().cost() / -generation.bound - 1 : 0;
        }
    }

    private double enough() {
        return incumbent.leastCost() * (1 + tolerance);
    }

    private boolean cheapEnough() {
        return incumbent.best().cost() <= enough();
    }

    private void select(ColumnGeneration generation) {
        ColumnSelection selection = new ColumnSelection(run);
        for (int round = 0; !cheapEnough() && deadline.allows(planned(round)); round++) {
            if (round > 0 && generation.mayTighten(-incumbent.best().cost())) {
                generation.tighten(deadline.share(0.3));
            }
            selection.shortlist(goal, generation.duals, -incumbent.best().cost(), MARGIN, WAYS, deadline.share(0.3));
            selection.anneal(thread -> Schedule.COST, (1L + 2 * round) * MOVES_PER_CHAIN * incumbent.best().admitted(),
                    goal.keptWeight, enough(), Optional.empty(), deadline);
            if (run.small() && incumbent.best().cost() > enough() * (run.persists() ? 1 : 1 + LEFT_UNDONE)) {
                selection.overFavourites(program ->
                        program.minimiseCost(incumbent, AdaptiveRun.work(PROGRAM_WORK), PROGRAM_GAP, deadline));
            }
        }
    }

    /** Where moves cost, the bound moves fractions of chains and a wide gap says nothing. */
    private boolean planned(int round) {
        return round == 0 || (run.persists() ? !weightRose() : round < MOST_ROUNDS && run.problem.movePenalty() == 0
                && incumbent.best().cost() > incumbent.leastCost() * (1 + WIDE_GAP));
    }
}
