package org.sovsfc.engine.online;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.format.EmbeddingJson;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Branch;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.verify.Verifier;

/** Split chains, and taps. */
class ForksTest {
    /** From s to t by way of a, b or c, each with a firewall; a tap hangs off b, and one off the Swiss a. */
    private static final String SCENARIO = "{'functions': {'FW': {'cpuPerMbps': 1}, 'IDS': {'cpuPerMbps': 1, "
            + "'delayMs': 9}}, 'nodes': [{'id': 's', 'zones': 'de'}, {'id': 't', 'zones': 'de'}, {'id': 'x', 'zones': "
            + "'de'}, {'id': 'a', 'zones': 'ch', 'cpu': 100, 'functions': 'FW'}, {'id': 'b', 'zones': 'de', 'cpu': "
            + "100, 'functions': 'FW'}, {'id': 'c', 'zones': 'de', 'cpu': 60, 'functions': 'FW'}], 'links': ["
            + Stream.of("sa", "at", "sb", "bt", "sc", "ct", "bx").map(ends -> "{'id': '" + ends + "', 'a': '"
                    + ends.charAt(0) + "', 'b': '" + ends.charAt(1) + "', 'mbps': 200, 'delayMs': "
                    + (ends.contains("a") ? 1 : ends.contains("b") ? 2 : 3) + "}").collect(Collectors.joining(","))
            + "], 'vnfs': [{'id': 'ids-x', 'node': 'x', 'functions': 'IDS', 'cpu': 999, 'mode': 'tap'}, {'id': "
            + "'ids-a', 'node': 'a', 'functions': 'IDS', 'cpu': 999, 'mode': 'tap'}], 'chains': [{'id': 'c', 'from': "
            + "'s', 'to': 't', %s}]}";

    private static Scenario scenario(String fields) {
        return ScenarioJson.read(String.format(SCENARIO, fields).replace('\'', '"'));
    }

    private static Plan solve(SolverMethod method, Scenario scenario) {
        Plan plan = method.newSolver().solve(scenario, SolverOptions.DEFAULT);
        assertThat(Verifier.violations(scenario, plan)).as("%s", method).isEmpty();
        plan.admitted().values()
                .forEach(way -> assertThat(EmbeddingJson.read(EmbeddingJson.write(way))).isEqualTo(way));
        return plan;
    }

    private static String shares(Embedding embedding) {
        return embedding == null ? "" : embedding.shares().stream().map(share -> share.vnfs().get(0) + share.parts())
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({"100, 3, a32", "200, 3, a16 b16", "270, 3, ''", "240, 2, ''", "240, 8, a13 b13 c6"})
    void aChainTakesAsFewSharesAsFitOrNone(int mbps, int split, String expected) {
        Scenario scenario = scenario("'functions': 'FW', 'mbps': " + mbps + ", 'split': " + split);
        for (SolverMethod method : SolverMethod.values()) {
            assertThat(shares(solve(method, scenario).admitted().get("c"))).as("%s", method)
                    .isEqualTo(expected);
        }
    }

    @Test
    void onlyTheShareOfALostVnfMovesAndItMaySplitFurther() {
        Scenario scenario = scenario("'functions': 'FW', 'mbps': 128, 'split': 3");
        Embedding before = solve(SolverMethod.GREEDY, scenario).admitted().get("c");
        assertThat(shares(before)).isEqualTo("a16 b16");
        Network rest = scenario.network().withVnfs(scenario.network().vnfs().values().stream()
                .filter(vnf -> !vnf.id().equals("a")).collect(Collectors.toList()));
        assertThat(shares(new Admission(rest).admit(scenario.chains(), AdmissionOptions.builder()
                .previous(Map.of("c", before)).build()).placed().get("c"))).isEqualTo("b8 c8 b16");
    }

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void copiesKeepTheZonesAndAddNoLatency(SolverMethod method) {
        Scenario scenario = scenario("'functions': 'FW,IDS', 'mbps': 50, 'symmetric': true, 'avoid': 'ch', "
                + "'maxLatencyMs': 4");
        Embedding way = solve(method, scenario).admitted().get("c");
        assertThat(way.branches()).containsExactly(Branch.of(1, List.of("b", "x"), List.of("bx")));
        assertThat(way.latencyMs(scenario.network(), scenario.chains().get(0))).isEqualTo(4);
        Admission booked = Admission.of(Scenario.of(scenario.network(), scenario.chains(), Map.of("c", way)));
        assertThat(List.of(booked.usedMbps("bx", "b"), booked.usedMbps("bx", "x"))).containsExactly(100.0, 0.0);
        Embedding abroad = Embedding.of(List.of("b", "ids-a"), way.segments(), way.links())
                .withBranches(List.of(Branch.of(1, List.of("b", "t", "a"), List.of("bt", "at"))));
        assertThat(Verifier.violations(scenario.network(), scenario.chains().get(0), abroad))
                .contains("switch a is outside its allowed zones", "VNF ids-a is outside its allowed zones");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "'functions': 'FW', 'split': 2, 'protect': true | split and protect",
        "'functions': 'FW', 'split': 2, 'match': 'proto=icmp' | neither sport nor another proto",
        "'functions': 'FW', 'split': 9 | from 1 to 8",
        "'functions': 'IDS', 'protect': true | protect cannot be combined with a tap",
        "'functions': 'IDS', 'segments': [{'transitIn': 'de'}, {}] | segments cannot be combined with a tap"})
    void whatDoesNotCombineIsNamed(String fields, String words) {
        assertThatThrownBy(() -> scenario(fields + ", 'mbps': 1")).isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aTapCannotStandInForAFirewall() {
        assertThatThrownBy(() -> ScenarioJson.read(String.format(SCENARIO, "'functions': 'FW', 'mbps': 1")
                .replace("'functions': 'IDS'", "'functions': 'FW'").replace('\'', '"')))
                .hasMessageContaining("give taps a function of their own");
    }

    @Test
    void noMethodOverbooksOrBoundsBelowAnothersPlan() {
        Set<String> seen = new HashSet<>();
        for (long seed = 0; seed < Long.getLong("sovsfc.seeds", 40); seed++) {
            Scenario scenario = RandomScenarios.smallForked(seed);
            List<Plan> plans = Stream.of(SolverMethod.values()).map(method -> solve(method, scenario))
                    .collect(Collectors.toList());
            Decision online = new Admission(scenario.network()).admit(scenario.chains(),
                    AdmissionOptions.builder().build());
            plans.add(Plan.of(online.placed(), online.rejected(), OptionalDouble.empty()));
            assertThat(online.solverFailure()).isEmpty();
            assertThat(Verifier.violations(scenario, plans.get(plans.size() - 1))).as("seed %d", seed).isEmpty();
            double most = plans.stream().mapToDouble(plan -> plan.weight(scenario)).max().orElseThrow();
            assertThat(plans).as("seed %d", seed).allMatch(plan -> plan.upperBound().orElse(most) > most - 1e-6);
            online.placed().values().forEach(way ->
                    seen.add(!way.others().isEmpty() ? "split" : !way.branches().isEmpty() ? "branched" : "plain"));
        }
        assertThat(seen).contains("split", "branched");
    }
}
