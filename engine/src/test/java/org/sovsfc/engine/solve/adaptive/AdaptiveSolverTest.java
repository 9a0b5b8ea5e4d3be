package org.sovsfc.engine.solve.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.solve.Progress;
import org.sovsfc.engine.solve.Solver;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.solve.milp.CandidateSelectionSolver;
import org.sovsfc.engine.solve.problem.CandidateCache;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;
import org.sovsfc.engine.solve.problem.EmbeddingRequest;
import org.sovsfc.engine.verify.Verifier;

/** What the adaptive method promises beyond brute force's reach. */
class AdaptiveSolverTest {
    /** No machine is slow enough for this limit to matter. */
    private static final SolverOptions PATIENT = SolverOptions.builder().timeLimitSeconds(3600).build();
    private static final Scenario BACKBONE = RandomScenarios.backbone(1, 15, 50);

    private static Plan valid(Solver solver, Scenario scenario, SolverOptions options) {
        Plan plan = solver.solve(scenario, options);
        assertThat(Verifier.violations(scenario, plan)).isEmpty();
        return plan;
    }

    private static double greedyWeight(Scenario scenario) {
        return valid(SolverMethod.GREEDY.newSolver(), scenario, PATIENT).weight(scenario);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void admitsAsManyAsTheLinkFlowProgram(long seed) {
        Scenario scenario = RandomScenarios.backbone(seed, 9, 32);
        SolverOptions options = PATIENT.toBuilder().admissionOnly(true).build();
        Plan exact = valid(SolverMethod.LF_MILP.newSolver(), scenario, options);
        Plan plan = valid(new AdaptiveSolver(), scenario, options);
        assertThat(exact.optimal(scenario)).isTrue();
        assertThat(plan.weight(scenario)).isEqualTo(exact.weight(scenario)).isGreaterThan(greedyWeight(scenario));
        assertThat(plan.optimal(scenario)).isTrue();
    }

    @Test
    void repeatsOnTwoThreads() {
        assertThat(valid(new AdaptiveSolver(), BACKBONE, PATIENT))
                .isEqualTo(valid(new AdaptiveSolver(), BACKBONE, PATIENT));
    }

    @Test
    void progressOnlyImprovesAndEndsAtThePlan() {
        List<Progress> reports = new ArrayList<>();
        Plan plan = valid(new AdaptiveSolver(), BACKBONE, PATIENT.toBuilder().progress(reports::add).build());
        assertThat(reports.stream().map(Progress::weight)).isSorted().startsWith(greedyWeight(BACKBONE))
                .endsWith(plan.weight(BACKBONE));
        assertThat(reports.stream().map(report -> -report.upperBound().orElse(Double.POSITIVE_INFINITY))).isSorted()
                .endsWith(-plan.upperBound().getAsDouble());
    }

    @Test
    void cancelledAtAnyPointItKeepsAValidPlanAndBound() {
        AtomicInteger polls = new AtomicInteger();
        SolverOptions.Builder options = PATIENT.toBuilder().threads(1).admissionOnly(true);
        double most = valid(new AdaptiveSolver(), BACKBONE,
                options.cancelled(() -> polls.incrementAndGet() < 0).build()).weight(BACKBONE);
        for (int allowed = polls.get(); allowed > 0; allowed = allowed * 2 / 3) {
            polls.set(allowed);
            Plan plan = valid(new AdaptiveSolver(), BACKBONE,
                    options.cancelled(() -> polls.decrementAndGet() <= 0).build());
            assertThat(plan.upperBound().getAsDouble()).isGreaterThanOrEqualTo(most);
        }
    }

    @Test
    void aLargeSolveBeatsGreedyAndStopsWhenCancelled() {
        Scenario scenario = RandomScenarios.backbone(4, 120, 900);
        double greedy = greedyWeight(scenario);
        AtomicBoolean cancelled = new AtomicBoolean();
        Plan plan = valid(new AdaptiveSolver(), scenario, PATIENT.toBuilder().cancelled(cancelled::get)
                .progress(now -> cancelled.set(now.weight() > greedy
                        && now.weight() > 0.97 * now.upperBound().orElse(Double.POSITIVE_INFINITY))).build());
        assertThat(cancelled).isTrue();
        assertThat(plan.weight(scenario)).isGreaterThan(greedy);
        assertThat(Thread.getAllStackTraces().keySet()).noneMatch(thread -> thread.getName().equals("sovsfc-solver-1"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.003, 0.02, 0.1})
    void underAnyTimeLimitItIsNoWorseThanGreedy(double seconds) {
        Plan plan = valid(new AdaptiveSolver(), BACKBONE, SolverOptions.builder().timeLimitSeconds(seconds).build());
        assertThat(plan.weight(BACKBONE)).isGreaterThanOrEqualTo(greedyWeight(BACKBONE));
        assertThat(plan.upperBound().getAsDouble()).isLessThanOrEqualTo(BACKBONE.chains().size());
    }

    /** Links so thin that no bound comes down to the best plan. */
    private static Scenario thin() {
        Scenario plain = RandomScenarios.backbone(2, 16, 45);
        Random random = new Random(1);
        return Scenario.of(plain.network().withLinks(plain.network().links().values().stream()
                .map(link -> link.toBuilder().mbps(155 << random.nextInt(2)).build()).collect(Collectors.toList())),
                plain.chains().stream().map(chain -> chain.toBuilder().mbps(20 + random.nextInt(120))
                        .weight(1 + random.nextDouble()).build()).collect(Collectors.toList()));
    }

    @Test
    void withAGapToReachItGoesOnAfterItsUsualEffort() {
        Scenario scenario = thin();
        AtomicLong polls = new AtomicLong();
        SolverOptions.Builder options = PATIENT.toBuilder().admissionOnly(true);
        Plan usual = valid(new AdaptiveSolver(), scenario,
                options.cancelled(() -> polls.incrementAndGet() < 0).build());
        assertThat(usual.optimal(scenario)).isFalse();

        polls.set(polls.get() * 5 / 4);
        Plan longer = valid(new AdaptiveSolver(), scenario,
                options.gap(0).cancelled(() -> polls.decrementAndGet() < 0).build());
        assertThat(polls.get() < 0 || longer.optimal(scenario)).isTrue();

    }

    @Test
    void itStopsOnceWeightAndCostAreNearEnough() {
        Plan plan = valid(new AdaptiveSolver(), BACKBONE, PATIENT.toBuilder().gap(0.1).build());
        assertThat(plan.weight(BACKBONE)).isGreaterThanOrEqualTo(0.9 * plan.upperBound().getAsDouble());
        assertThat(plan.cost(BACKBONE)).isLessThanOrEqualTo(1.1 * plan.costLowerBound().getAsDouble());
    }

    @Test
    void aSecondSolveStartsFromTheFirst() {
        AdaptiveSolver solver = new AdaptiveSolver();
        Plan first = valid(solver, BACKBONE, PATIENT);
        Plan second = valid(solver, BACKBONE, SolverOptions.builder().timeLimitSeconds(1e-9).build());
        assertThat(first.weight(BACKBONE)).isGreaterThan(greedyWeight(BACKBONE));
        assertThat(second.admitted()).isEqualTo(first.admitted());
    }

    @Test
    void losingALinkDropsExactlyTheCandidatesThatCrossIt() {
        AdaptiveSolver solver = new AdaptiveSolver();
        EmbeddingProblem before = new CandidateCache().problem(BACKBONE);
        String lost = solver.solve(before, PATIENT).chosen().values().stream()
                .flatMap(way -> way.embedding().links().stream()).flatMap(List::stream).findFirst().orElseThrow();
        Network rest = BACKBONE.network().withLinks(BACKBONE.network().links().values().stream()
                .filter(link -> !link.id().equals(lost)).collect(Collectors.toList()));
        EmbeddingProblem after = new CandidateCache().problem(Scenario.of(rest, BACKBONE.chains()));
        solver.solve(after, PATIENT.toBuilder().cancelled(() -> true).build());
        for (EmbeddingRequest request : before.requests()) {
            assertThat(after.requests().get(request.index()).candidates().stream().map(Candidate::embedding))
                    .containsExactlyElementsOf(request.candidates().stream().map(Candidate::embedding)
                            .filter(way -> way.links().stream().noneMatch(links -> links.contains(lost)))
                            .collect(Collectors.toList()));
        }
    }

    /** The scenarios share the names of their nodes, links, VNFs and chains, and nothing else. */
    @Test
    void nothingStaleSurvivesAChangeOfEverything() {
        Map<SolverMethod, Solver> reused =
                Map.of(SolverMethod.ADAPTIVE, new AdaptiveSolver(), SolverMethod.CS_MILP,
                        new CandidateSelectionSolver());
        for (long seed = 0; seed < 12; seed++) {
            Scenario drawn = RandomScenarios.small(seed);
            List<Chain> stricter = drawn.chains().stream().map(chain -> chain.toBuilder().avoid(Set.of("ch"))
                    .mbps(1.5 * chain.mbps()).maxLatencyMs(6).build()).collect(Collectors.toList());
            Network draining = drawn.network().withVnfs(drawn.network().vnfs().values().stream()
                    .map(vnf -> vnf.toBuilder().draining(vnf.id().equals("v0")).build()).collect(Collectors.toList()));
            for (Scenario scenario : List.of(drawn, Scenario.of(draining, drawn.chains()),
                    Scenario.of(draining, stricter))) {
                reused.forEach((method, solver) -> assertThat(valid(solver, scenario, PATIENT).weight(scenario))
                        .isEqualTo(valid(method.newSolver(), scenario, PATIENT).weight(scenario)));
            }
        }
    }
}
