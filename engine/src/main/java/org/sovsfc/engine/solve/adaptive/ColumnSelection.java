package org.sovsfc.engine.solve.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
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
    private final List<Set<Candidate>> favourites = new ArrayList<>();
    private PhaseGoal goal;
    private DualPrices duals;
    private ColumnTable table;

    ColumnSelection(AdaptiveRun run) {
        this.run = run;
        run.problem.requests().forEach(request -> favourites.add(new LinkedHashSet<>()));
    }

    /**
     * Lists the candidates to anneal over.
     *
     * @param sought the least objective that is of interest
     * @param margin how far below its chain's best a candidate's profit may be, in typical chains
     */
    void shortlist(PhaseGoal aim, DualPrices prices, double sought, double margin, int count, Deadline deadline) {
        goal = aim;
        duals = prices;
        LossLimit limit = new LossLimit(duals, sought);
        List<Set<Candidate>> lists = run.pricing.shortlists(duals, Math.min(margin * goal.unit, limit.mostLoss()),
                count, run.incumbent.best(), limit::allows, deadline);
        table = new ColumnTable(run.problem, lists,
                request -> request.required() || !limit.allows(request).test(null));
    }

    /**
     * Anneals once on each thread, from the incumbent, until the weight is high enough and the cost low enough.
     *
     * @param schedules by the number of the annealing
     * @param beside other work, which takes the place of one annealing unless that is the only one
     */
    void anneal(IntFunction<Schedule> schedules, long moves, double enoughWeight, double enoughCost,
                Optional<Runnable> beside, Deadline deadline) {
        Incumbent incumbent = run.incumbent;
        Annealing[] annealings = new Annealing[Math.max(1, run.threads - (beside.isPresent() ? 1 : 0))];
        Arrays.setAll(annealings,
                i -> new Annealing(table, goal, duals, incumbent.best(), schedules.apply(i), run.seeds.nextLong()));
        Deadline cooling = deadline.share(0.97);
        WorkerThreads.run(run.threads, thread -> {
            int i = thread - (run.threads - annealings.length);
            if (i >= 0) {
                annealings[i].run(moves, enoughWeight, enoughCost, cooling);
            }
            if (thread == 0) {
                beside.ifPresent(Runnable::run);
            }
        });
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
        favourites.forEach(Set::clear);
    }
}
