package org.sovsfc.engine.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.engine.Sketch.chain;
import static org.sovsfc.engine.Sketch.threeWays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;

/** The verifier judges every other test, so each kind of violation is shown to it once. */
class VerifierTest {
    private static final Embedding THROUGH_CH = way("s ch / ch t");
    private static final String FW = "'functions': 'FW'";

    /** Segments of node ids, with a slash for the VNF at the node before it. */
    private static Embedding way(String text) {
        List<List<String>> segments = Arrays.stream(text.split(" / ")).map(segment -> List.of(segment.split(" ")))
                .collect(Collectors.toList());
        List<List<String>> links = new ArrayList<>();
        segments.forEach(nodes -> links.add(IntStream.range(1, nodes.size())
                .mapToObj(i -> nodes.get(i - 1) + "-" + nodes.get(i)).collect(Collectors.toList())));
        return Embedding.of(segments.subList(0, segments.size() - 1).stream().map(nodes -> nodes.get(nodes.size() - 1))
                .collect(Collectors.toList()), segments, links);
    }

    private static List<String> violations(Scenario scenario, Map<String, Embedding> admitted) {
        return Verifier.violations(scenario, Plan.of(admitted, Map.of(), OptionalDouble.empty()));
    }

    @Test
    void acceptsAPlanThatFillsALinkExactly() {
        assertThat(violations(threeWays(chain("c", 100, FW)), Map.of("c", THROUGH_CH))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', value = {
        "10 | 'functions': 'FW' | s ch t | it needs 1 VNFs",
        "10 | 'functions': 'FW' | ch / ch t | segment 0 does not start at s",
        "10 | 'functions': 'FW' | s ch / de t | segment 1 does not start at ch",
        "10 | 'functions': 'FW' | s ch / ch | it does not end at t",
        "10 | 'functions': [] | s t | the link from s to t is not in the network",
        "10 | 'functions': 'FW' | s / s ch t | VNF s is not in the network",
        "10 | 'functions': 'DPI' | s ch / ch t | VNF ch does not run DPI",
        "10 | 'functions': 'FW', 'processIn': 'eu' | s ch / ch t | VNF ch is outside",
        "10 | 'functions': 'FW@fr' | s de / de t | VNF de is outside",
        "10 | 'functions': [], 'transitIn': 'eu' | s ch t | switch ch is outside",
        "10 | 'functions': [], 'avoid': 'sap' | s de t | switch de is outside",
        "10 | 'functions': [], 'segments': [{'transitIn': 'eu'}] | s ch t | switch ch is outside",
        "10 | 'functions': [], 'transitIn': 'eu' | s fr t | the link from fr to t leaves",
        "10 | 'functions': [], 'avoid': 'sea' | s fr t | the link from fr to t leaves",
        "10 | 'functions': [], 'maxLatencyMs': 3.99 | s de t | it takes 4.000 ms",
        "51 | 'functions': 'DPI' | s de / de t | node de is booked for 102.0 CPU units",
        "26 | 'functions': 'DPI', 'symmetric': true | s de / de t | node de is booked for 104.0 CPU units",
        "101 | 'functions': [] | s ch t | link s-ch out of s is booked for 101.0 Mbps",
        "1 | 'functions': [], 'symmetric': true, 'returnMbps': 101 | s ch t | link s-ch out of ch is booked"})
    void findsWhatOneChainBreaks(double mbps, String fields, String way, String violation) {
        assertThat(violations(threeWays(chain("c", mbps, fields)), Map.of("c", way(way))))
                .anyMatch(text -> text.contains(violation));
    }

    @Test
    void findsWhatTwoChainsBreakTogether() {
        assertThat(twoThroughCh(60, vnf -> vnf)).anyMatch(text -> text.contains("120.0 Mbps and has 100"));
        assertThat(twoThroughCh(10, vnf -> vnf.cpu(19))).singleElement().asString().startsWith("VNF ch is booked");
        assertThat(twoThroughCh(10, vnf -> vnf.portMbps(19))).singleElement().asString().startsWith("the port of ch");
        assertThat(twoThroughCh(10, vnf -> vnf.routed(true)))
                .containsExactly("chain b: on leaving ch it cannot be told from chain a");
    }

    private static List<String> twoThroughCh(double mbps, UnaryOperator<Vnf.Builder> change) {
        Scenario scenario = threeWays(chain("a", mbps, FW), chain("b", mbps, FW));
        Vnf changed = change.apply(scenario.network().vnfs().get("ch").toBuilder()).build();
        return violations(Scenario.of(scenario.network().withVnfs(List.of(changed)), scenario.chains()),
                Map.of("a", THROUGH_CH, "b", THROUGH_CH));
    }

    @Test
    void findsFaultsInTheListsAndTheBound() {
        Scenario scenario = threeWays(chain("c", 1, FW));
        assertThat(violations(scenario, Map.of("x", THROUGH_CH))).containsExactly(
                "chain c: it must be either admitted or rejected", "chain x: it is not in the scenario");
        assertThat(Verifier.violations(scenario, Plan.of(Map.of("c", THROUGH_CH),
                Map.of("c", Rejection.of(Reason.CPU, "")), OptionalDouble.of(0.5)))).containsExactly(
                "chain c: it must be either admitted or rejected", "the admitted weight exceeds the upper bound");
    }
}
