package org.sovsfc.engine.solve.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.milp.IntegerProgram;
import org.sovsfc.engine.solve.ortools.Backend;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;
import org.sovsfc.engine.solve.problem.Incumbent;
import org.sovsfc.engine.solve.problem.WorkerThreads;

/**
 * Chooses among one phase's candidates: by annealing, and by an integer program over the few on which the annealing
 * lingered.
 */
final class ColumnSelection {
    private final AdaptiveRun run;
    private final PhaseGoal goal;
    private final DualPrices duals;
    private final List<Set<Candidate>> favourites = new ArrayList<>();
    private ColumnTable table;

    ColumnSelection(AdaptiveRun run, PhaseGoal goal, DualPrices duals) {
        this.run = run;
        this.goal = goal;
        this.duals = duals;
        run.problem.requests().forEach(request -> favourites.add(new LinkedHashSet<>()));
    }

    /**
     * Lists the candidates to anneal over.
     *
     * @param margin how far below its chain's best a candidate's profit may be, in typical chains
     */
    void shortlist(double margin, int count, Deadline deadline) {
        table = new ColumnTable(run.problem,
                run.pricing.shortlists(duals, margin * goal.unit, count, run.incumbent.best(), deadline));
    }

    /** Anneals once on each thread, from the incumbent, until the weight is the most or the cost is low enough. */
    void anneal(long moves, double enoughCost, Deadline deadline) {
        Incumbent incumbent = run.incumbent;
        Annealing[] annealings = new Annealing[run.threads];
        Arrays.setAll(annealings, i -> new Annealing(table, goal, duals, incumbent.best(), run.seeds.nextLong()));
        double enoughWeight = goal.cost ? goal.keptWeight : incumbent.bound();
        Deadline cooling = deadline.share(0.97);
        WorkerThreads.run(run.threads, i -> annealings[i].run(moves, enoughWeight, enoughCost, cooling));
        for (Annealing annealing : annealings) {
            annealing.favourites.stream().forEach(j -> favourites.get(table.owner[j]).add(table.candidate[j]));
            for (Assignment result : annealing.results()) {
                run.repair.fill(result, duals.prices, deadline);
                incumbent.offer(goal.cost ? run.repair.shorten(result, deadline) : result);
            }
        }
    }

    /** Builds the paper's CS-MILP over the favourites and the incumbent, and uses it. */
    void overFavourites(Consumer<IntegerProgram> use) {
        try (IntegerProgram program = new IntegerProgram(run.problem, Backend.SAT)) {
            for (EmbeddingRequest request : run.problem.requests()) {
                program.allow(request, run.incumbent.best().get(request));
                favourites.get(request.index()).forEach(way -> program.allow(request, way));
            }
            use.accept(program);
        }
    }
}
