package org.sovsfc.engine.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sovsfc.engine.routing.Candidate;

/** One solve of the adaptive method. */
final class Optimisation {
    final Incumbent incumbent;
    double[] prices;
    private final Problem problem;
    private final Deadline deadline;
    private final Pricing pricing;
    private final Options options;

    Optimisation(Assignment start, Options options, Deadline deadline) {
        problem = start.problem;
        this.deadline = deadline;
        this.options = options;
        incumbent = new Incumbent(start, options, deadline);
        incumbent.bound(problem.viableWeight());
        pricing = new Pricing(problem, options.threads());
        prices = new double[problem.graph.resourceCount()];
    }

    void admit() {
        try (Relaxation relaxation = new Relaxation(incumbent.best(), OptionalDouble.empty())) {
            generate(relaxation, true);
        }
        if (!incumbent.proven()) {
            try (Program program = program()) {
                program.requireWeight(incumbent.best().weight());
                program.maximiseWeight().startFrom(incumbent.best());
                if (program.solve("max_deterministic_time:1", 0, deadline)) {
                    incumbent.offer(program.solution());
                }
            }
        }
    }

    void economise() {
        try (Relaxation relaxation = new Relaxation(incumbent.best(), OptionalDouble.of(incumbent.best().weight()))) {
            generate(relaxation, false);
        }
        try (Program program = program()) {
            program.requireWeight(incumbent.best().weight());
            if (program.minimiseCost().startFrom(incumbent.best()).solve("max_deterministic_time:1", 0.002, deadline)) {
                incumbent.offer(program.solution());
            }
        }
    }

    private Program program() {
        Program program = new Program(problem, Backend.SAT);
        problem.requests.forEach(request -> request.candidates.forEach(way -> program.allow(request, way)));
        return program;
    }

    private void generate(Relaxation relaxation, boolean weight) {
        Deadline share = deadline.share(0.6);
        for (boolean added = true; added;) {
            Optional<Duals> duals = relaxation.solve(share);
            if (duals.isEmpty()) {
                return;
            }
            double bound = pricing.run(duals.get(), share);
            if (bound == Double.POSITIVE_INFINITY) {
                return;
            }
            if (weight) {
                incumbent.bound(bound);
                prices = duals.get().perUnit;
            }
            List<Request> improving = new ArrayList<>();
            for (Request request : problem.requests) {
                Candidate way = pricing.best[request.index];
                if (way != null && duals.get().profit(request, way)
                        > relaxation.profitToBeat(request) + 1e-6 * relaxation.scale()) {
                    improving.add(request);
                }
            }
            added = false;
            for (Request request : improving) {
                added |= relaxation.add(request, pricing.best[request.index]);
            }
        }
    }
}
