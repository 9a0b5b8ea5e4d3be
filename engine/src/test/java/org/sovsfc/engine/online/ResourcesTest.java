package org.sovsfc.engine.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sovsfc.engine.BruteForce;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.verify.Verifier;
import org.sovsfc.engine.whatif.WhatIf;

/** Resources beside CPU. */
class ResourcesTest {
    private static final String SCENARIO = "{'functions': {'FW': {'cpuPerMbps': 1, 'resources': {'Memory': "
            + "{'perMbps': 2, 'perChain': 10}, 'licences': {'perChain': 1}}}}, 'nodes': [{'id': 'a', 'resources': "
            + "'licences=2'}], 'links': [], 'vnfs': [{'id': 'one', 'node': 'a', 'functions': 'FW', 'cpu': 999, "
            + "'resources': {'memory': 100}}, {'id': 'two', 'node': 'a', 'functions': 'FW', 'cpu': 999, 'resources': "
            + "{'memory': 50}}], 'chains': [%s]}";

    private static Scenario read(String text) {
        return ScenarioJson.read(text.replace('\'', '"'));
    }

    private static Scenario scenario(double... mbps) {
        return read(String.format(SCENARIO, IntStream.range(0, mbps.length).mapToObj(i -> "{'id': 'c" + i
                + "', 'from': 'a', 'to': 'a', 'functions': ['FW'], 'mbps': " + mbps[i] + "}")
                .collect(Collectors.joining(","))));
    }

    private static Plan solve(Scenario scenario) {
        return SolverMethod.ADAPTIVE.newSolver().solve(scenario, SolverOptions.DEFAULT);
    }

    @Test
    void aRefusalNamesTheResourceAndTheAdviceHowMuchToAdd() {
        Scenario scenario = scenario(50);
        assertThat(solve(scenario).rejected().get("c0")).returns(Reason.RESOURCE, Rejection::reason)
                .extracting(Rejection::detail).asString().startsWith("needs 110 of memory at ");
        assertThat(WhatIf.of(WhatIf.Kind.CAPACITY, List.of()).run(scenario, SolverOptions.DEFAULT).lines()
                .toString()).contains("Add 10 of memory to one, for 110 in all");
    }

    @Test
    void theVnfsOfANodeShareWhatItStates() {
        assertThat(solve(scenario(1, 1, 1)).rejected().values()).singleElement().extracting(Rejection::detail)
                .asString().startsWith("needs 1 of licences at a, which has 0 of 2 free");
    }

    @Test
    void aScenarioKeepsThemAndRefusesANameThatNoFunctionNeeds() {
        assertThat(ScenarioJson.read(ScenarioJson.write(scenario(1)).toString())).isEqualTo(scenario(1));
        assertThatThrownBy(() -> read(String.format(SCENARIO, "").replace("{'memory': 50}", "{'memroy': 50}")))
                .isInstanceOf(InputException.class).hasMessageContaining("memroy").hasMessageContaining("memory");
    }

    @Test
    void exactMethodsFindWhatBruteForceDoesAndNoMethodOverbooks() {
        int bound = 0;
        for (long seed = 0; seed < 40; seed++) {
            Scenario scenario = RandomScenarios.smallWithResources(seed);
            double optimum = BruteForce.optimum(scenario).weight(scenario);
            for (SolverMethod method : SolverMethod.values()) {
                Plan plan = method.newSolver().solve(scenario, SolverOptions.DEFAULT);
                assertThat(Verifier.violations(scenario, plan)).as("%s, seed %d", method, seed).isEmpty();
                if (plan.upperBound().isPresent()) {
                    assertThat(plan.weight(scenario)).as("%s, seed %d", method, seed).isCloseTo(optimum, within(1e-9));
                    bound += plan.rejected().values().stream().anyMatch(why -> why.reason() == Reason.RESOURCE) ? 1 : 0;
                }
            }
        }
        assertThat(bound).as("plans in which a resource decides").isGreaterThan(10);
    }
}
