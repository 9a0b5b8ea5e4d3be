package org.sovsfc.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.verify.Verifier;
import org.sovsfc.planner.generate.GeneratorFlags;
import org.sovsfc.planner.generate.ScenarioGenerator;
import org.sovsfc.planner.topology.RandomTopology;

/** The controller's admission on scenarios of the paper's size, which only the planner can draw. */
class AdmissionQualityTest {
    /** The most chains that fit, for the seeds from 1, as the adaptive method proves by its bound. */
    private static final List<Integer> OPTIMA = List.of(103, 78, 103, 86, 93);
    private static final AdmissionOptions OPTIONS =
            AdmissionOptions.builder().solver(SolverOptions.builder().threads(1).build()).build();

    private static Scenario drawn(int seed) {
        return new ScenarioGenerator(RandomTopology.of(37), new GeneratorFlags(), seed).scenario(3);
    }

    @Test
    void aLoadReachesTheJointOptimum() {
        Scenario scenario = drawn(1);
        Map<String, Embedding> placed = new Admission(scenario.network()).admit(scenario.chains(), OPTIONS).placed();

        verify(scenario, placed);
        assertThat(placed).hasSize(OPTIMA.get(0));
    }

    @Test
    void oneByOneComesWithinSevenPercentOfTheJointOptimum() {
        int admitted = 0;
        for (int seed = 1; seed <= OPTIMA.size(); seed++) {
            admitted += admitOneByOne(drawn(seed));
        }
        int most = OPTIMA.stream().mapToInt(Integer::intValue).sum();
        assertThat(admitted).isBetween((int) (0.93 * most), most);
    }

    private static int admitOneByOne(Scenario scenario) {
        AdmissionOptions withoutSolver = OPTIONS.toBuilder().method(SolverMethod.GREEDY).build();
        Admission admission = new Admission(scenario.network());
        Map<String, Chain> asked = new HashMap<>();
        Map<String, Embedding> running = new HashMap<>();
        for (Chain chain : scenario.chains()) {
            asked.put(chain.id(), chain);
            Map<String, Embedding> placed = admission.admit(List.of(chain), withoutSolver).placed();
            placed.forEach((id, embedding) -> admission.book(asked.get(id), embedding));
            running.putAll(placed);
            verify(scenario, running);
        }
        return running.size();
    }

    private static void verify(Scenario scenario, Map<String, Embedding> embeddings) {
        List<Chain> running = scenario.chains().stream().filter(chain -> embeddings.containsKey(chain.id()))
                .collect(Collectors.toList());
        assertThat(Verifier.violations(Scenario.of(scenario.network(), running),
                Plan.of(embeddings, Map.of(), OptionalDouble.empty()))).isEmpty();
    }
}
