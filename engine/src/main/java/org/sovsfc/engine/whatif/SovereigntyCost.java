package org.sovsfc.engine.whatif;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;

/** The paper's paired comparison on one network: the best plan for its chains, with and without their zone rules. */
final class SovereigntyCost {
    private final List<String> lines = new ArrayList<>();
    private final SolverOptions half;
    private SolverMethod method = SolverMethod.ADAPTIVE;

    private SovereigntyCost(SolverOptions options) {
        half = options.toBuilder().timeLimitSeconds(options.timeLimitSeconds() / 2).build();
    }

    static WhatIfAnswer answer(Scenario scenario, SolverOptions options) {
        return new SovereigntyCost(options).compare(scenario);
    }

    private WhatIfAnswer compare(Scenario scenario) {
        Admission live = Admission.of(scenario);
        Map<String, Embedding> running = new LinkedHashMap<>(scenario.embeddings());
        running.keySet().removeIf(id -> !live.isBooked(id));
        Plan with = best(scenario, running);
        Plan without = best(scenario.withoutSovereignty(), with.admitted());
        int more = without.admitted().size() - with.admitted().size();
        WhatIfAnswer.Figures bound = report("with", scenario, with);
        WhatIfAnswer.Figures free = report("without", scenario, without);
        List<String> gained = without.admitted().keySet().stream().filter(id -> !with.admitted().containsKey(id))
                .collect(Collectors.toList());
        double lostWeight = without.weight(scenario) - with.weight(scenario);
        lines.add(lostWeight < 1e-9 ? "Sovereignty costs no admission."
                : "Sovereignty costs " + (Math.abs(lostWeight - more) < 1e-9 ? WhatIfAnswer.chains(more)
                : "a weight of " + Quantities.show(lostWeight)) + ". Admitted only without the rules: "
                + WhatIfAnswer.some(gained) + ".");
        List<Chain> both = scenario.chains().stream().filter(chain -> with.admitted().containsKey(chain.id())
                && without.admitted().containsKey(chain.id())).collect(Collectors.toList());
        if (!both.isEmpty()) {
            lines.add("Mean latency of the " + WhatIfAnswer.chains(both.size()) + " in both plans: "
                    + Quantities.show(meanLatencyMs(scenario, with, both)) + " ms with the rules, "
                    + Quantities.show(meanLatencyMs(scenario, without, both)) + " ms without.");
        }
        return new AutoValue_WhatIfAnswer_Comparison(WhatIf.Kind.SOVEREIGNTY, List.copyOf(lines),
                scenario.chains().size(), bound, free, List.copyOf(gained));
    }

    /** A plan that is no worse than the known embeddings, even if the solver runs out of time. */
    private Plan best(Scenario scenario, Map<String, Embedding> known) {
        Plan plan;
        try {
            plan = method.newSolver().solve(Scenario.of(scenario.network(), scenario.chains()), half);
        } catch (RuntimeException | LinkageError e) {
            lines.add("The solver failed, so this is greedy: " + e);
            method = SolverMethod.GREEDY;
            plan = method.newSolver().solve(scenario, half);
        }
        Plan given = Plan.of(known, Map.of(), plan.upperBound());
        return given.weight(scenario) > plan.weight(scenario) + 1e-9 ? Plan.of(known, Map.of(), OptionalDouble.empty())
                : plan;
    }

    private WhatIfAnswer.Figures report(String key, Scenario scenario, Plan plan) {
        lines.add("Planned " + key + " zone rules, " + plan.admitted().size() + " of "
                + WhatIfAnswer.chains(scenario.chains().size()) + " would be admitted"
                + (plan.optimal(scenario) ? "" : " (not proven to be the most)") + ", at a cost of "
                + Quantities.show(plan.cost(scenario)) + ".");
        return new AutoValue_WhatIfAnswer_Figures(plan.admitted().size(), plan.weight(scenario), plan.cost(scenario),
                meanLatencyMs(scenario, plan, scenario.chains()), plan.optimal(scenario));
    }

    private static double meanLatencyMs(Scenario scenario, Plan plan, List<Chain> chains) {
        return chains.stream().filter(chain -> plan.admitted().containsKey(chain.id()))
                .mapToDouble(chain -> plan.admitted().get(chain.id()).latencyMs(scenario.network(), chain))
                .average().orElse(0);
    }
}
