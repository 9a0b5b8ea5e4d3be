package org.sovsfc.engine.solve.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sovsfc.engine.BruteForce;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.ResourceLedger;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.solve.milp.IntegerProgram;
import org.sovsfc.engine.solve.ortools.Backend;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.CandidateCache;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.Incumbent;
import org.sovsfc.engine.verify.Verifier;

/** Every method against brute force. {@code -Dsovsfc.seeds=N} runs more networks. */
class SmallNetworksTest {
    private static final Map<Long, Plan> OPTIMA = new HashMap<>();

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("sovsfc.seeds", 101));
    }

    private static Plan optimum(long seed) {
        return OPTIMA.computeIfAbsent(seed, key -> BruteForce.optimum(RandomScenarios.small(seed)));
    }

    private static Plan valid(SolverMethod method, Scenario scenario) {
        Plan plan = method.newSolver().solve(scenario, SolverOptions.DEFAULT);
        assertThat(Verifier.violations(scenario, plan)).as("%s", method).isEmpty();
        return plan;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void adaptiveAndLinkFlowProveTheOptimum(long seed) {
        Scenario scenario = RandomScenarios.small(seed);
        double cost = optimum(seed).cost(scenario);
        for (SolverMethod method : List.of(SolverMethod.ADAPTIVE, SolverMethod.LF_MILP)) {
            Plan plan = valid(method, scenario);
            assertThat(plan.weight(scenario)).as("%s", method).isCloseTo(optimum(seed).weight(scenario), within(1e-9));
            assertThat(plan.optimal(scenario)).as("%s", method).isTrue();
            assertThat(plan.cost(scenario)).as("%s", method).isCloseTo(cost, within(1e-9 + 1e-4 * cost));
            plan.costLowerBound().ifPresent(least -> assertThat(least).isBetween(0.999 * cost, cost + 1e-6));
            assertThat(plan.costLowerBound().isPresent()).isEqualTo(method == SolverMethod.ADAPTIVE);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void selectionLiesBetweenGreedyAndTheOptimum(long seed) {
        Scenario scenario = RandomScenarios.small(seed);
        Plan plan = valid(SolverMethod.CS_MILP, scenario);
        assertThat(plan.weight(scenario)).isBetween(valid(SolverMethod.GREEDY, scenario).weight(scenario) - 1e-9,
                optimum(seed).weight(scenario) + 1e-9);
        assertThat(plan.upperBound()).isEmpty();
    }



    @ParameterizedTest
    @MethodSource("seeds")
    void thePlacementsAloneBoundTheOptimum(long seed) {
        Scenario scenario = RandomScenarios.small(seed);
        EmbeddingProblem problem = new CandidateCache().problem(scenario);
        Deadline deadline = Deadline.of(SolverOptions.DEFAULT);
        try (IntegerProgram program = new IntegerProgram(problem, Backend.SAT)) {
            program.allowAll(false, deadline);
            assertThat(program.boundAbove(new Incumbent(new Assignment(problem), SolverOptions.DEFAULT, deadline), "",
                    deadline)).isFinite().isGreaterThan(optimum(seed).weight(scenario) - 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void reasonsAreTrue(long seed) {
        Scenario scenario = RandomScenarios.small(seed);
        Plan plan = valid(SolverMethod.GREEDY, scenario);
        for (Chain chain : scenario.chains()) {
            if (plan.rejected().containsKey(chain.id())) {
                Reason reason = plan.rejected().get(chain.id()).reason();
                List<Embedding> ways = BruteForce.embeddings(scenario.network(), chain);
                assertThat(List.of(Reason.NO_VNF, Reason.NO_ROUTE, Reason.POLICY, Reason.LATENCY).contains(reason))
                        .as("%s %s", chain.id(), reason).isEqualTo(ways.isEmpty());
                assertThat(reason == Reason.NOT_FOUND).as("%s %s", chain.id(), reason)
                        .isEqualTo(ways.stream().anyMatch(way -> {
                            Map<String, Embedding> all = new HashMap<>(plan.admitted());
                            all.put(chain.id(), way);
                            return BruteForce.fit(scenario, all);
                        }));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void runningChainsStayAndMoveNoMoreThanAllowed(long seed) {
        Scenario scenario = RandomScenarios.small(seed);
        Map<String, Embedding> running = valid(SolverMethod.GREEDY, scenario).admitted();
        int maxMoves = (int) (seed % 3);
        Graph graph = new Graph(scenario.network());
        EmbeddingProblem problem = new EmbeddingProblem(new ResourceLedger(graph)).maxMoves(maxMoves);
        for (Chain chain : scenario.chains()) {
            Demand demand = graph.demand(chain);
            if (running.containsKey(chain.id())) {
                problem.keep(demand, demand.candidate(running.get(chain.id())).orElseThrow());
            } else {
                problem.offer(demand);
            }
        }
        AdaptiveSolution outcome = new AdaptiveSolver().solve(problem.fewestMoves(), SolverOptions.DEFAULT);
        Map<String, Embedding> after = new HashMap<>();
        outcome.chosen().forEach((id, way) -> after.put(id, way.embedding()));
        assertThat(BruteForce.fit(scenario, after)).isTrue();
        assertThat(keeps(running, after, maxMoves)).isTrue();
        double most = BruteForce.optimum(scenario, plan -> keeps(running, plan, maxMoves)).weight(scenario);
        assertThat(outcome.chosen().values().stream().map(Candidate::demand)
                .mapToDouble(demand -> demand.chain().weight()).sum()).isCloseTo(most, within(1e-9));
        assertThat(outcome.upperBound()).isCloseTo(most, within(1e-9));
    }

    private static boolean keeps(Map<String, Embedding> before, Map<String, Embedding> after, int maxMoves) {
        return after.keySet().containsAll(before.keySet())
                && before.keySet().stream().filter(id -> !before.get(id).equals(after.get(id))).count() <= maxMoves;
    }
}
