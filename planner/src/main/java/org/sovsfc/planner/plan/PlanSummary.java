package org.sovsfc.planner.plan;

import static org.sovsfc.planner.console.TextTable.percent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.explain.Explanation;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.verify.StandbyUse;
import org.sovsfc.planner.console.TextTable;
import org.sovsfc.planner.console.VerifiedPlan;

/** A plan in a screenful. */
final class PlanSummary {
    private static final int LISTED = 3;

    private final VerifiedPlan solved;
    private final Scenario scenario;
    private final Plan plan;

    PlanSummary(VerifiedPlan solved) {
        this.solved = solved;
        scenario = solved.scenario();
        plan = solved.plan();
    }

    String outcome(SolverMethod method) {
        int chains = scenario.chains().size();
        return String.format(Locale.ROOT, "Admitted %d of %d chains (%s) with %s in %.2f s.%n", plan.admitted().size(),
                chains, percent(plan.admitted().size(), chains), method, solved.seconds())
                + "Weight " + Quantities.show(plan.weight(scenario)) + "; " + bound(method) + ".\n"
                + "Cost " + Quantities.show(plan.cost(scenario)) + " (Mbps x link cost).\n" + costBound() + standby();
    }

    private String costBound() {
        double cost = plan.cost(scenario);
        return plan.costLowerBound().stream().filter(any -> cost > 0).mapToObj(least -> "No plan of that weight costs "
                + "less than " + Quantities.show(least) + ", which is " + percent(cost - least, cost) + " less.\n")
                .findAny().orElse("");
    }

    String text(SolverMethod method, List<Explanation> explanations) {
        return outcome(method) + Stream.of(zones(), rejections()).filter(table -> table.rows().size() > 1)
                .map(table -> "\n" + table.text()).collect(Collectors.joining())
                + explanations.stream().map(explanation -> "\n" + String.join("\n", explanation.lines()) + "\n")
                .collect(Collectors.joining());
    }

    private String standby() {
        StandbyUse use = new StandbyUse(scenario.network());
        List<Chain> admitted = scenario.chains().stream().filter(chain -> plan.admitted().containsKey(chain.id()))
                .collect(Collectors.toList());
        admitted.forEach(chain -> use.add(chain, plan.admitted().get(chain.id())));
        admitted.removeIf(chain -> chain.protection() == Protection.NONE);
        long covered = admitted.stream().filter(chain -> plan.admitted().get(chain.id()).uncovered(chain).isEmpty())
                .count();
        return admitted.isEmpty() ? "" : String.format(Locale.ROOT, "Protected: %d of %d on every link. Standby "
                + "capacity is %s of what all paths take; dedicated to each chain it would be %s.%n", covered,
                admitted.size(), percent(use.sharedMbps(), use.pathMbps()),
                percent(use.dedicatedMbps(), use.pathMbps()));
    }

    private String bound(SolverMethod method) {
        if (plan.upperBound().isEmpty()) {
            return method + " proved no upper bound";
        }
        String bound = "upper bound " + Quantities.show(plan.upperBound().getAsDouble());
        return bound + (plan.optimal(scenario) ? ", so this is optimal" : ", so a plan may exist that admits more");
    }

    TextTable zones() {
        Network network = scenario.network();
        Map<String, Predicate<Vnf>> members = new LinkedHashMap<>();
        for (String zone : network.zoneNames()) {
            Set<String> inside = network.expand(Set.of(zone));
            members.put(zone, vnf -> !Collections.disjoint(vnf.zones(), inside));
        }
        if (network.vnfs().values().stream().anyMatch(vnf -> vnf.zones().isEmpty())) {
            members.put("(none)", vnf -> vnf.zones().isEmpty());
        }
        TextTable table = new TextTable("ZONE", "VNFS", "CPU USED", "CPU", "LOAD");
        members.forEach((zone, inside) -> {
            double used = solved.cpuUsed(inside);
            double capacity = solved.cpuCapacity(inside);
            table.add(zone, network.vnfs().values().stream().filter(inside).count(), used, capacity,
                    percent(used, capacity));
        });
        return table;
    }

    private TextTable rejections() {
        Map<Reason, List<String>> byReason = new EnumMap<>(Reason.class);
        scenario.chains().stream().map(Chain::id).filter(plan.rejected()::containsKey).forEach(id ->
                byReason.computeIfAbsent(plan.rejected().get(id).reason(), reason -> new ArrayList<>()).add(id));
        TextTable table = new TextTable("REJECTED FOR", "CHAINS", "SUCH AS");
        byReason.forEach((reason, ids) -> {
            for (int i = 0; i < Math.min(ids.size(), LISTED); i++) {
                table.add(i == 0 ? reason : "", i == 0 ? ids.size() : "",
                        ids.get(i) + ": " + plan.rejected().get(ids.get(i)).detail());
            }
        });
        return table;
    }
}
