package org.sovsfc.engine.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;

/** The paper's CS-Greedy (section VI-C): in random order, each chain takes its cheapest candidate that still fits. */
final class GreedySolver implements Solver {
    private final Memory memory = new Memory();

    @Override
    public Plan solve(Scenario scenario, Options options) {
        return choose(memory.problem(scenario), memory, options).plan(OptionalDouble.empty(), options.threads());
    }

    /** Moves no running chain. Every method starts from this plan, so no time limit cuts it short. */
    static Assignment choose(Problem problem, Memory memory, Options options) {
        List<Memory.Cheapest> cheapest = memory.cheapest(problem, options);
        List<Request> order = new ArrayList<>(problem.requests);
        Collections.shuffle(order, new Random(options.seed()));
        Assignment assignment = Assignment.current(problem);
        for (Request request : order) {
            if (request.current == null && request.demand.hasCpuIn(assignment.ledger)
                    && !options.cancelled().getAsBoolean()) {
                Iterator<Candidate> ways = cheapest.get(request.index).iterator();
                while (assignment.get(request) == null && ways.hasNext()) {
                    assignment.admit(request, ways.next());
                }
            }
        }
        return assignment;
    }
}
