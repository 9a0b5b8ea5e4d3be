package org.sovsfc.planner.console;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.verify.Verifier;

/** A plan that has passed the verifier, and the time that its solver took. */
@AutoValue
public abstract class VerifiedPlan {
    public abstract Scenario scenario();

    public abstract Plan plan();

    public abstract double seconds();

    public static VerifiedPlan by(Solver solver, Scenario scenario, SolverOptions options) {
        long start = System.nanoTime();
        Plan plan = solver.solve(scenario, options);
        double seconds = (System.nanoTime() - start) / 1e9;
        List<String> violations = Verifier.violations(scenario, plan);
        if (!violations.isEmpty()) {
            throw new IllegalStateException("the solver returned an invalid plan: " + violations);
        }
        return new AutoValue_VerifiedPlan(scenario, plan, seconds);
    }

    /** The CPU units in use on the VNFs that pass the test. */
    public double cpuUsed(Predicate<Vnf> test) {
        Network network = scenario().network();
        double used = 0;
        for (Chain chain : scenario().chains()) {
            for (Embedding share : Optional.ofNullable(plan().admitted().get(chain.id())).map(Embedding::shares)
                    .orElse(List.of())) {
                for (int stage = 0; stage < chain.stages().size(); stage++) {
                    if (test.test(network.vnfs().get(share.vnfs().get(stage)))) {
                        used += network.functions().get(chain.stages().get(stage).function()).cpuPerMbps()
                                * (chain.mbps() + chain.replyMbps()) * share.parts() / Embedding.PARTS;
                    }
                }
            }
        }
        return used;
    }

    /** The CPU units that those VNFs can draw on, with each node's pool counted once. */
    public double cpuCapacity(Predicate<Vnf> test) {
        Network network = scenario().network();
        List<Vnf> vnfs = network.vnfs().values().stream().filter(test).collect(Collectors.toList());
        return vnfs.stream().mapToDouble(vnf -> vnf.cpu().orElse(0)).sum()
                + vnfs.stream().filter(vnf -> vnf.cpu().isEmpty()).map(Vnf::node).distinct()
                .mapToDouble(node -> network.nodes().get(node).cpu().orElse(0)).sum();
    }
}
