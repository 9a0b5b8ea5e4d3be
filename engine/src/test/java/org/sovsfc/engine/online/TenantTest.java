package org.sovsfc.engine.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.BruteForce;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.Sketch;
import org.sovsfc.engine.explain.Explainer;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.model.TenantPolicy;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.verify.Verifier;

class TenantTest {
    private static final String TENANTS = "{'zones': {'eu': ['de', 'fr']}, 'functions': {'FW': {'cpuPerMbps': 2}},"
            + "'nodes': [{'id': 's', 'zones': 'fr'}, {'id': 'ch', 'zones': 'ch', 'cpu': 500},"
            + " {'id': 'de', 'zones': 'de', 'cpu': 500}, {'id': 't', 'zones': 'de'}],"
            + "'links': [{'a': 's', 'b': 'ch', 'mbps': 200, 'delayMs': 1}, {'a': 'ch', 'b': 't', 'mbps': 200,"
            + " 'delayMs': 1}, {'a': 's', 'b': 'de', 'mbps': 200, 'delayMs': 5}, {'a': 'de', 'b': 't', 'mbps': 200,"
            + " 'delayMs': 5}], 'tenants': {'acme': %s}, 'chains': [%s]}";

    private static Scenario scenario(String acme, String... chains) {
        return Sketch.of(String.format(TENANTS, acme, String.join(", ", chains)));
    }

    private static String chain(String id, double mbps, String more) {
        return Sketch.chain(id, mbps, "'tenant': 'acme', 'functions': 'FW'" + more);
    }

    private static Plan plan(Scenario scenario) {
        return SolverMethod.ADAPTIVE.newSolver().solve(scenario, SolverOptions.DEFAULT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'transitIn': 'eu'}", "{'processIn': ['de']}", "{'avoid': 'ch'}"})
    void aChainObeysItsTenantWhateverItSaysOfIt(String acme) {
        Scenario scenario = scenario(acme, chain("bound", 10, ", 'tenantPolicy': {}"),
                Sketch.chain("labelled", 10, "'tenant': 'other', 'functions': 'FW'"));
        Plan plan = plan(scenario);
        assertThat(plan.admitted().get("bound").vnfs()).containsExactly("de");
        assertThat(plan.admitted().get("labelled").vnfs()).containsExactly("ch");
        assertThat(Verifier.violations(scenario.network(), scenario.chains().get(0), plan.admitted().get("labelled")))
                .isNotEmpty();
        assertThat(plan(scenario.withoutSovereignty()).admitted().get("bound").vnfs()).containsExactly("ch");
        assertThat(ScenarioJson.read(ScenarioJson.write(scenario).toString())).isEqualTo(scenario);
    }

    @Test
    void anExplanationNamesTheTenantsRule() {
        Scenario scenario = scenario("{'transitIn': 'eu'}", chain("c", 10, ", 'maxLatencyMs': 5"));
        assertThat(Explainer.explain(scenario, "c", SolverOptions.DEFAULT).lines())
                .anyMatch(line -> line.endsWith("the cause is the policy of tenant acme: transitIn eu."))
                .anyMatch(line -> line.contains("Allow ch in the policy of tenant acme"));
    }

    @ParameterizedTest
    @CsvSource({"maxMbps, 100, 110", "maxCpu, 200, 220", "maxChains, 2, 3"})
    void aJointPlanKeepsAQuotaAndAdmitsTheMostWithinIt(String quota, int most, int needed) {
        Scenario scenario = scenario("{'" + quota + "': " + most + "}", chain("a", 60, ", 'weight': 1"),
                chain("b", 10, ", 'symmetric': true, 'weight': 2"), chain("c", 30, ", 'weight': 2"));
        Plan plan = plan(scenario);
        assertThat(plan.admitted()).containsOnlyKeys("b", "c");
        assertThat(plan.optimal(scenario)).isTrue();
        assertThat(plan.rejected().get("a").reason()).isEqualTo(Reason.QUOTA);
        assertThat(Explainer.explain(Scenario.of(scenario.network(), scenario.chains(), plan.admitted()), "a",
                SolverOptions.DEFAULT).lines())
                .contains("  - Raise the quota of tenant acme to " + quota + " " + needed);
    }

    @Test
    void aLowerQuotaShedsTheLightestChains() {
        Scenario scenario = scenario("{'maxMbps': 100}", chain("light", 40, ""), chain("heavy", 40, ", 'weight': 5"));
        Admission admission = Admission.of(Scenario.of(scenario.network(), scenario.chains(),
                plan(scenario).admitted()));
        assertThat(admission.rebase(scenario("{'maxMbps': 50}").network())).containsExactly(
                Map.entry("light", "the quota of tenant acme has 50 Mbps, too little for all its chains"));
    }

    @Test
    void aTenantsFaultsAreListedWithTheirPlace() {
        assertThatThrownBy(() -> scenario("{'transitIn': 'ue'}"))
                .hasMessageContaining("tenants[0] \"acme\": transitIn");
        assertThatThrownBy(() -> scenario("{'maxChains': 1.5, 'avoid': [], 'maxMpbs': 1}"))
                .hasMessageContainingAll("maxChains", "avoid", "maxMbps");
    }

    @Test
    void everyMethodKeepsPoliciesAndQuotasAndTheAdaptiveOneIsOptimal() {
        for (long seed = 1; seed <= 60; seed++) {
            Scenario scenario = withTenants(RandomScenarios.small(seed), new Random(seed));
            double most = BruteForce.optimum(scenario).weight(scenario);
            for (SolverMethod method : SolverMethod.values()) {
                Plan plan = method.newSolver().solve(scenario, SolverOptions.DEFAULT);
                assertThat(Verifier.violations(scenario, plan)).as("%s, seed %s", method, seed).isEmpty();
                assertThat(plan.upperBound().orElse(most)).as("%s, seed %s", method, seed).isGreaterThan(most - 1e-6);
                assertThat(plan.weight(scenario)).as("%s, seed %s", method, seed)
                        .isBetween(method == SolverMethod.ADAPTIVE ? most - 1e-9 : 0, most + 1e-9);
            }
            assertThat(BruteForce.fit(scenario, new Admission(scenario.network())
                    .admit(scenario.chains(), AdmissionOptions.builder().build()).placed())).isTrue();
        }
    }

    private static Scenario withTenants(Scenario drawn, Random random) {
        Network network = drawn.network().withTenants(List.of(
                Tenant.of("a", TenantPolicy.of(Set.of(), Set.of("europe"), Set.of(), false),
                        Map.of(Quota.MBPS, 20.0 + random.nextInt(30), Quota.CHAINS, 2.0), List.of()),
                Tenant.of("b", TenantPolicy.of(Set.of("eu"), Set.of(), Set.of(), true),
                        Map.of(Quota.CPU, 10.0 * random.nextInt(6)), List.of())));
        return Scenario.of(network, drawn.chains().stream().map(chain -> network.govern(chain.toBuilder()
                .tenant(random.nextInt(3) == 0 ? "b" : "a").build())).collect(Collectors.toList()));
    }
}
