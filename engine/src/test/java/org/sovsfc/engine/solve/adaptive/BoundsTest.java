package org.sovsfc.engine.solve.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sovsfc.engine.BruteForce;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.problem.Assignment;
import org.sovsfc.engine.solve.problem.CandidateCache;
import org.sovsfc.engine.solve.problem.EmbeddingProblem;

/**
 * The bounds that prices give, against brute force. In a whole solve of networks this small an exact program has the
 * last word, and would hide a fault in them. {@code -Dsovsfc.seeds=N} runs more networks.
 */
class BoundsTest {
    private static final Deadline DEADLINE = Deadline.of(SolverOptions.builder().timeLimitSeconds(1e6).build());

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("sovsfc.seeds", 101));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noBoundAndNoLimitCutsOffTheOptimum(long seed) {
        Stream.of(RandomScenarios.small(seed), RandomScenarios.smallCrowded(seed)).forEach(BoundsTest::check);
    }

    @Test
    void cutsCloseMostOfTheGapOnCrowdedNetworks() {
        DoubleSummaryStatistics left = LongStream.range(0, 30).mapToObj(RandomScenarios::smallCrowded)
                .flatMapToDouble(scenario -> check(scenario).stream()).summaryStatistics();
        assertThat(left.getCount()).isGreaterThan(15);
        assertThat(left.getAverage()).isLessThan(0.3);
    }

    /** Returns the share of the weight's gap that cuts leave, if there is a gap. */
    private static OptionalDouble check(Scenario scenario) {
        Plan optimum = BruteForce.optimum(scenario);
        EmbeddingProblem problem = new CandidateCache().problem(scenario);
        Assignment best = new Assignment(problem);
        problem.requests().forEach(request -> Optional.ofNullable(optimum.admitted().get(request.demand().chain().id()))
                .ifPresent(way -> assertThat(best.admit(request, request.demand().candidate(way).orElseThrow()))
                        .isTrue()));
        OptionalDouble left = check(PhaseGoal.mostWeight(best), new Assignment(problem), best, best.weight());
        check(PhaseGoal.leastCost(best), best, best, -best.cost());
        return left;
    }

    private static OptionalDouble check(PhaseGoal goal, Assignment start, Assignment best, double reached) {
        ColumnPricing pricing = new ColumnPricing(goal.problem, 1);
        try (ColumnGeneration generation = new ColumnGeneration(goal, pricing, bound -> false)) {
            generation.run(start, DEADLINE);
            double plain = generation.bound;
            while (generation.mayTighten(reached - goal.unit)) {
                generation.tighten(DEADLINE);
            }
            assertThat(generation.bound).isFinite().isGreaterThan(reached - 1e-6);

            LossLimit limit = new LossLimit(generation.duals, reached);
            assertThat(goal.problem.requests()).allMatch(request -> limit.allows(request).test(best.get(request)));

            DualPrices guess = Subgradient.guess(goal, generation.duals.perWeight);
            for (DualPrices rough : List.of(guess, guess.times(0.5))) {
                assertThat(pricing.bound(Subgradient.improve(goal, rough, 0.05, DEADLINE), DEADLINE)).isFinite()
                        .isGreaterThan(reached - 1e-6);
            }
            return plain < reached + 0.01 ? OptionalDouble.empty()
                    : OptionalDouble.of((generation.bound - reached) / (plain - reached));
        }
    }
}
