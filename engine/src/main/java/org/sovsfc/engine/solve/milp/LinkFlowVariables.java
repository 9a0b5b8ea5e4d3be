package org.sovsfc.engine.solve.milp;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.PathSearch;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.ResourceLedger;
import org.sovsfc.engine.solve.ortools.MipSolution;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;

/**
 * One chain in the link-flow formulation, equations 3 to 10. There is no variable for what the policy forbids (21,
 * 22), nor for what the latency budget puts out of reach. For a chain that forks it is a relaxation: the flow of
 * a split one may divide anywhere, and copies cross no link.
 */
final class LinkFlowVariables {
    private final IntegerProgram program;
    private final Demand demand;
    private final Graph graph;
    private final MPVariable taken;
    /** The paper's y by stage and VNF, and its x by segment and arc. */
    private final List<Map<Integer, MPVariable>> visits = new ArrayList<>();
    private final List<Map<Integer, MPVariable>> crossings = new ArrayList<>();
    /** By passive stage and node, whether the copy is made there. */
    private final Map<Integer, List<MPVariable>> copies = new HashMap<>();

    LinkFlowVariables(IntegerProgram program, EmbeddingRequest request, MPVariable taken, boolean routes) {
        this.program = program;
        this.taken = taken;
        demand = request.demand();
        graph = demand.graph();
        demand.quotaUse().forEach((quota, amount) -> program.use(taken, quota, amount));
        for (int k = 0; k < demand.stages(); k++) {
            place(request, k);
        }
        if (routes) {
            MPConstraint latency = program.solver.makeConstraint(-MPSolver.infinity(), 0);
            if (demand.chain().maxLatencyMs().isPresent()) {
                latency.setCoefficient(taken, -demand.linkBudgetMs());
            }
            for (int k = 0; k <= demand.stages(); k++) {
                route(k, latency);
            }
        } else {
            for (int k = 0; k < demand.stages(); k++) {
                for (int later = k + 1; later < demand.stages(); later++) {
                    keepClose(k, later);
                }
            }
        }
    }

    /** What is left of the latency budget without routes: two stages cannot be too far apart. */
    private void keepClose(int stage, int later) {
        visits.get(stage).forEach((v, visit) -> {
            List<Integer> far = visits.get(later).keySet().stream()
                    .filter(other -> !demand.mayReachBoth(stage, v, later, other)).collect(Collectors.toList());
            if (!far.isEmpty()) {
                MPConstraint row = program.solver.makeConstraint(0, 1);
                row.setCoefficient(visit, 1);
                far.forEach(other -> row.setCoefficient(visits.get(later).get(other), 1));
            }
        });
    }

    private void place(EmbeddingRequest request, int stage) {
        Map<Integer, MPVariable> byVnf = new LinkedHashMap<>();
        MPConstraint once = program.solver.makeConstraint(0, 0);
        once.setCoefficient(taken, -1);
        for (int v : demand.hosts(stage)) {
            if (demand.canReach(stage, v) && !demand.clashesAlone(stage, v)
                    && program.problem.fixed().clashing(demand, stage, v).isEmpty()) {
                MPVariable visit = variable();
                byVnf.put(v, visit);
                once.setCoefficient(visit, 1);
                program.use(visit, graph.pool(v), demand.cpu(stage));
                program.use(visit, graph.port(v), demand.rateMbps());
                demand.namedUse(stage, v).forEach((resource, amount) -> program.use(visit, resource, amount));
                program.visit(visit, request, stage, v);
            }
        }
        visits.add(byVnf);
    }

    private MPVariable variable() {
        return program.solver.makeVar(0, 1, demand.chain().split().isEmpty(), "");
    }

    /** Lets the flow out of a segment where a stage is, with 1, or into the next with -1. */
    private void pass(int stage, IntFunction<MPConstraint> balance, int sign) {
        if (demand.isPassive(stage)) {
            List<MPVariable> made = copies.computeIfAbsent(stage,
                    any -> Stream.generate(this::variable).limit(graph.nodeCount()).collect(Collectors.toList()));
            IntStream.range(0, made.size()).forEach(node -> balance.apply(node).setCoefficient(made.get(node), sign));
        } else {
            visits.get(stage).forEach((v, visit) -> balance.apply(graph.nodeOf(v)).setCoefficient(visit, sign));
        }
    }

    private void route(int segment, MPConstraint latency) {
        Map<Integer, MPConstraint> balances = new HashMap<>();
        IntFunction<MPConstraint> balance =
                node -> balances.computeIfAbsent(node, key -> program.solver.makeConstraint(0, 0));
        Map<Integer, MPVariable> byArc = new LinkedHashMap<>();
        for (int arc = 0; arc < graph.arcCount(); arc++) {
            if (demand.canCross(segment, arc) && graph.tail(arc) != graph.head(arc)) {
                MPVariable crossing = variable();
                byArc.put(arc, crossing);
                balance.apply(graph.tail(arc)).setCoefficient(crossing, 1);
                balance.apply(graph.head(arc)).setCoefficient(crossing, -1);
                if (demand.chain().maxLatencyMs().isPresent()) {
                    latency.setCoefficient(crossing, graph.link(arc).delayMs());
                }
                program.use(crossing, arc, demand.chain().mbps());
                program.use(crossing, arc ^ 1, demand.chain().replyMbps());
                program.charge(crossing, graph.link(arc).cost() * demand.rateMbps());
            }
        }
        crossings.add(byArc);
        if (segment == 0) {
            balance.apply(demand.source()).setCoefficient(taken, -1);
        } else {
            pass(segment - 1, balance, -1);
        }
        if (segment == demand.stages()) {
            MPConstraint end = balance.apply(demand.target());
            end.setCoefficient(taken, end.getCoefficient(taken) + 1);
        } else {
            pass(segment, balance, 1);
        }
    }

    /** The variables that are one when the chain takes the way. */
    List<MPVariable> variablesOf(Candidate way) {
        List<MPVariable> variables = new ArrayList<>(List.of(taken));
        int k = 0;
        for (int step : way.steps()) {
            variables.add(step >= 0 ? crossings.get(k).get(step) : visits.get(k++).get(~step));
        }
        variables.removeIf(Objects::isNull);
        return variables;
    }

    /** The way of a solution without the loops that a flow may hold, unless it is a trifle too slow. */
    Optional<Candidate> way(MipSolution answer, ResourceLedger ledger) {
        if (demand.forks()) {
            return new PathSearch(graph).cheapest(demand, ledger, Prices.COST);
        }
        List<Integer> steps = new ArrayList<>();
        int at = demand.source();
        for (int k = 0; k <= demand.stages(); k++) {
            int vnf = k < demand.stages() ? chosen(visits.get(k), answer).get(0) : Graph.NONE;
            int end = vnf == Graph.NONE ? demand.target() : graph.nodeOf(vnf);
            steps.addAll(path(chosen(crossings.get(k), answer), at, end));
            if (vnf != Graph.NONE) {
                steps.add(~vnf);
            }
            at = end;
        }
        return demand.candidate(new Candidate(demand, steps.stream().mapToInt(step -> step).toArray()).embedding());
    }

    private List<Integer> path(List<Integer> arcs, int start, int end) {
        List<Integer> path = new ArrayList<>();
        List<Integer> passed = new ArrayList<>(List.of(start));
        for (int at = start; at != end;) {
            int from = at;
            Integer arc = arcs.stream().filter(other -> graph.tail(other) == from).findFirst().orElseThrow();
            arcs.remove(arc);
            at = graph.head(arc);
            path.add(arc);
            passed.add(at);
            int first = passed.indexOf(at);
            path.subList(first, path.size()).clear();
            passed.subList(first + 1, passed.size()).clear();
        }
        return path;
    }

    private static List<Integer> chosen(Map<Integer, MPVariable> variables, MipSolution answer) {
        return variables.keySet().stream().filter(key -> answer.takes(variables.get(key)))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
