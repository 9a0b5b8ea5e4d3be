package org.sovsfc.engine.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.engine.Sketch.chain;
import static org.sovsfc.engine.Sketch.threeWays;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.engine.Sketch;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.verify.Verifier;

/** Each rule of the policy under every method, with answers worked out by hand on {@link Sketch#threeWays}. */
class PolicyTest {
    private static Plan plan(SolverMethod method, Scenario scenario) {
        Plan plan = method.newSolver().solve(scenario, SolverOptions.DEFAULT);
        assertThat(Verifier.violations(scenario, plan)).as("%s", method).isEmpty();
        return plan;
    }

    /** The segments of chain c with a slash for each VNF, or why it was rejected. */
    private static String outcome(Plan plan) {
        Embedding way = plan.admitted().get("c");
        return way == null ? plan.rejected().get("c").reason() + ": " + plan.rejected().get("c").detail()
                : way.segments().stream().map(nodes -> String.join(" ", nodes)).collect(Collectors.joining(" / "));
    }

    private static void expect(Scenario scenario, String outcome) {
        for (SolverMethod method : SolverMethod.values()) {
            assertThat(outcome(plan(method, scenario))).as("%s", method).startsWith(outcome);
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', value = {
        "no rule | 'functions': 'FW' | s ch / ch t",
        "no function | 'functions': [] | s ch t",
        "no function, but a rule | 'functions': [], 'transitIn': 'eu' | s de t",
        "a VNF without the function | 'functions': 'DPI' | s de / de t",
        "a zone | 'functions': 'FW', 'processIn': 'de' | s de / de t",
        "an overlapping zone | 'functions': 'FW', 'processIn': 'sap' | s de / de t",
        "a group | 'functions': 'FW', 'processIn': 'eu' | s de / de t",
        "a group in a group | 'functions': 'DPI', 'transitIn': 'europe' | s de / de t",
        "avoid | 'functions': 'FW', 'avoid': 'ch' | s de / de t",
        "avoid beats an allowed zone | 'functions': 'FW', 'processIn': 'eu', 'avoid': 'sap, ch' | s fr / fr t",
        "a link's zone avoided | 'functions': 'FW@fr', 'avoid': 'sea' | s fr / fr s ch t",
        "a link's zone not listed | 'functions': 'FW@fr', 'transitIn': 'eu' | s fr / fr s de t",
        "a link's zone listed | 'functions': 'FW@fr', 'transitIn': 'eu, sea' | s fr / fr t",
        "rules by stage | 'functions': 'FW@ch,DPI@de', 'segments': [{}, {'transitIn': 'ch, de'}, {}] "
            + "| s ch / ch t de / de t",
        "a rule by segment | 'functions': 'FW@fr', 'segments': [{}, {'transitIn': 'eu'}] | s fr / fr s de t",
        "one VNF twice | 'functions': 'FW,FW' | s ch / ch / ch t",
        "a budget just met | 'functions': 'DPI', 'maxLatencyMs': 4 | s de / de t",
        "a budget missed | 'functions': 'FW@de', 'maxLatencyMs': 3.9 "
            + "| LATENCY: needs 4 ms through de; the budget is 3.9 ms",
        "stage against chain | 'functions': 'FW@ch', 'processIn': 'eu' | POLICY: its zone rules allow no usable VNF",
        "a forbidden source | 'functions': [], 'avoid': 'fr' | POLICY: its source s is in fr",
        "a forbidden destination | 'functions': [], 'transitIn': 'fr' | POLICY: its destination t is in de",
        "no compliant way | 'functions': [], 'avoid': 'ch, sap, sea' | POLICY: every way from s to t crosses",
        "a function that nothing runs | 'functions': 'NAT' | NO_VNF: no usable VNF runs NAT",
        "too much CPU | 'functions': 'DPI', 'symmetric': true, 'returnMbps': 41 | CPU: DPI needs 102 CPU units",
        "too much for the replies | 'functions': [], 'symmetric': true, 'returnMbps': 101 "
            + "| BANDWIDTH: needs 101 Mbps on the link from ch to s"})
    void oneChain(String name, String fields, String outcome) {
        expect(threeWays(chain("c", 10, fields)), outcome);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"s | s | FW | s ch / ch s", "de | de | DPI | de / de", "s | s | none | s",
        "s | island | none | NO_ROUTE", "island | island | FW | NO_ROUTE", "island | island | none | island"})
    void unusualEnds(String from, String to, String functions, String outcome) {
        expect(threeWays("{'id': 'c', 'mbps': 1, 'from': '" + from + "', 'to': '" + to + "', 'functions': '"
                + functions + "'}"), outcome);
    }

    @Test
    void aNodeWithoutAZoneSatisfiesNoRule() {
        expect(threeWays("{'id': 'c', 'mbps': 1, 'from': 'island', 'to': 'island', 'functions': [],"
                + " 'transitIn': 'europe'}"), "POLICY: its source island is in no zone");
    }

    @Test
    void repliesBookTheOppositeArcs() {
        String back = "{'id': 'back', 'from': 't', 'to': 's', 'mbps': 60, 'functions': [], 'maxLatencyMs': 2}";
        for (SolverMethod method : SolverMethod.values()) {
            String there = "'functions': [], 'maxLatencyMs': 2, 'symmetric': ";
            assertThat(plan(method, threeWays(chain("c", 60, there + false), back)).admitted()).hasSize(2);
            assertThat(plan(method, threeWays(chain("c", 60, there + true), back)).admitted()).hasSize(1);
        }
    }

    @Test
    void fractionalWeightsAndRatesAreNotRounded() {
        String fields = "'functions': 'FW@de', 'weight': ";
        Scenario scenario = threeWays(chain("a", 33.4, fields + 0.26), chain("b", 66.6, fields + 0.25),
                chain("c", 66.7, fields + 0.5), chain("d", 33.35, fields + 0.1));
        for (SolverMethod method : List.of(SolverMethod.ADAPTIVE, SolverMethod.CS_MILP, SolverMethod.LF_MILP)) {
            assertThat(plan(method, scenario).admitted()).as("%s", method).containsOnlyKeys("a", "b");
        }
    }

    @Test
    void tinyWeightsCountLikeLargeOnes() {
        String fields = "'functions': 'FW@de', 'weight': ";
        Scenario scenario = threeWays(chain("a", 50, fields + 2e-8), chain("b", 50, fields + 2e-8),
                chain("c", 51, fields + 3e-8), chain("d", 51, fields + 3e-8), chain("e", 51, fields + 3e-8));
        for (SolverMethod method : List.of(SolverMethod.ADAPTIVE, SolverMethod.CS_MILP, SolverMethod.LF_MILP)) {
            assertThat(plan(method, scenario).admitted()).as("%s", method).containsOnlyKeys("a", "b");
        }
    }

    /** The paper's candidates all take the cheapest of the parallel links. */
    @Test
    void parallelLinksOfNoLengthEachCarryTheirOwn() {
        Scenario scenario = Sketch.of("{'nodes': [{'id': 's'}, {'id': 't'}], 'links': ["
                + "{'a': 's', 'b': 't', 'mbps': 10, 'delayMs': 0}, {'a': 't', 'b': 's', 'mbps': 10, 'delayMs': 0}],"
                + "'chains': [" + chain("a", 10, "'functions': []") + ", " + chain("b", 10, "'functions': []") + "]}");
        for (SolverMethod method : List.of(SolverMethod.ADAPTIVE, SolverMethod.LF_MILP)) {
            assertThat(plan(method, scenario).admitted().values()).extracting(way -> way.links().get(0))
                    .containsExactlyInAnyOrder(List.of("0"), List.of("1"));
        }
        for (SolverMethod method : List.of(SolverMethod.CS_MILP, SolverMethod.GREEDY)) {
            assertThat(plan(method, scenario).rejected().values()).singleElement()
                    .matches(rejection -> rejection.reason() == Reason.NOT_FOUND);
        }
    }

    @Test
    void noChainsMakeAnEmptyPlan() {
        for (SolverMethod method : SolverMethod.values()) {
            assertThat(plan(method, threeWays()).admitted()).isEmpty();
        }
    }
}
