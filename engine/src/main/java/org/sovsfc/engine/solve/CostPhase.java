package org.sovsfc.engine.solve;

/** The second phase of the adaptive method, equations 2 and 20: lowers the cost at the incumbent's weight. */
final class CostPhase {
    /** The cost is low enough when it is provably within this share of the least. */
    private static final double GAP = 0.004;
    private static final double MARGIN = 1.5;
    private static final int WAYS = 15;
    private static final int MOVES_PER_CHAIN = 600;
    private static final double PROGRAM_WORK = 0.3;
    private static final double PROGRAM_GAP = 0.002;

    private final Run run;
    private final Incumbent incumbent;
    private final Deadline deadline;

    CostPhase(Run run, Deadline deadline) {
        this.run = run;
        this.deadline = deadline;
        incumbent = run.incumbent;
    }

    void solve() {
        incumbent.offer(run.repair.shorten(incumbent.best().copy(), deadline));
        if (incumbent.best().cost() <= 0 || deadline.passed()) {
            return;
        }
        Goal goal = Goal.leastCost(incumbent.best());
        double gap = run.tiny() ? 1e-6 : GAP;
        Generation generation = new Generation(goal, run.pricing, deadline.share(0.4),
                bound -> incumbent.best().cost() <= -bound * (1 + gap)).run(incumbent.best());
        double enough = -generation.bound * (1 + gap);
        if (!run.tiny()) {
            select(new Selection(run, goal, generation.duals), enough);
        } else if (incumbent.best().cost() > enough) {
            run.overAll(true, deadline, program -> program.minimiseCost(incumbent, Run.work(2), 0, deadline));
        }
    }

    private void select(Selection selection, double enough) {
        long moves = (long) MOVES_PER_CHAIN * incumbent.best().admitted();
        for (int round = 0; incumbent.best().cost() > enough && deadline.allows(round == 0); round++) {
            selection.shortlist(MARGIN, WAYS, deadline.share(0.3));
            selection.anneal(run.threads, moves, enough, deadline);
            if (run.small() && incumbent.best().cost() > enough) {
                selection.overFavourites(
                        program -> program.minimiseCost(incumbent, Run.work(PROGRAM_WORK), PROGRAM_GAP, deadline));
            }
        }
    }
}
