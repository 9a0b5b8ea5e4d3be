package org.sovsfc.app.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.network.Sketch;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;

class RuleCompilerTest {
    private static final int BASE = 30_000;

    private final Sketch sketch = new Sketch();
    private final RuleCompiler compiler = new RuleCompiler(BASE);
    private final TagPool tags = new TagPool();

    RuleCompilerTest() {
        sketch.host("fw", Sketch.berlin(3), "sfc.function=FW");
        sketch.host("bump", Sketch.berlin(4), "sfc.function=FW sfc.returnPort=5");
        sketch.host("nat", Sketch.berlin(6), "sfc.function=FW sfc.mode=routed sfc.nat=192.0.2.0/28");
    }

    /** From alice to bob through VNFs in Berlin. */
    private Route bare(String match, boolean symmetric, String... vnfs) {
        return lay(match, symmetric, through(vnfs));
    }

    private Embedding through(String... vnfs) {
        String berlin = Sketch.berlin(1).deviceId().toString();
        List<List<String>> segments = new ArrayList<>(Collections.nCopies(vnfs.length, List.of(berlin)));
        List<List<String>> links = new ArrayList<>(Collections.nCopies(vnfs.length, List.of()));
        segments.add(0, List.of(Sketch.paris(1).deviceId().toString(), berlin));
        links.add(0, List.copyOf(sketch.topology().wires().keySet()));
        return Embedding.of(List.of(vnfs), segments, links);
    }

    private Route lay(String match, boolean symmetric, Embedding embedding) {
        Chain chain = Chain.builder("c", "alice", "bob", 1)
                .functions(embedding.vnfs().stream().map(vnf -> vnf.equals("ids") ? "DPI" : "FW")
                        .toArray(String[]::new)).build();
        return Route.lay(sketch.topology(), chain, sketch.ends(match, symmetric), embedding);
    }

    private RouteRules compile(String match, String... vnfs) {
        return compiler.compile(tag(bare(match, false, vnfs), 0, 100, 199));
    }

    private Route tag(Route bare, int lane, int first, int last) {
        return tags.tag(bare, 1, lane, new TagPool.Range(first, last), Optional.empty(), List::of);
    }

    private static List<String> actions(RouteRules rules) {
        return rules.requestHops().stream().map(hop -> hop.get(0).treatment().immediate().toString())
                .collect(Collectors.toList());
    }

    private static int lowest(List<Rule> rules) {
        return rules.stream().mapToInt(Rule::priority).min().orElseThrow();
    }

    private static int highest(List<Rule> rules) {
        return rules.stream().mapToInt(Rule::priority).max().orElseThrow();
    }

    @Test
    void sharesHaveTheirGatesInCommonAndTagsOfTheirOwnOnceTheyPart() {
        Route both = tag(lay("", false, Embedding.ofShares(List.of(through("fw").asShare(16),
                through("bump").asShare(16)))), 0, 100, 199);
        assertThat(both.ways().stream().flatMap(way -> way.requests().stream().skip(2))
                .map(hop -> hop.in() + " " + hop.tag())).hasSize(4).doesNotHaveDuplicates();
        RouteRules rules = compiler.compile(both);
        assertThat(rules.gates()).isEqualTo(compiler.compile(both.along(both.ways().get(0))).gates());
        assertThat(rules.body()).containsAll(compiler.compile(both.along(both.ways().get(1))).body());
    }

        @Test
    void whatMissedATapDoesNotGoOnAsIfItHadPassedIt() {
        sketch.host("ids", Sketch.berlin(7), "sfc.function=DPI sfc.mode=tap");
        RouteRules.Exit tapped = compile("", "ids", "nat").exits().get(0);
        assertThat(tapped.passed()).containsExactly("DPI", "FW");
        assertThat(tapped.interchangeableWith(compile("", "nat").exits().get(0))).isFalse();
        assertThat(compile("", "nat", "ids").exits().get(0).passed()).containsExactly("FW");
    }

    @Test
    void aVnfThatIsVisitedTwiceGetsTwoTagsAndItsOwnPortIsInPort() {
        assertThat(actions(compile("", "fw", "fw"))).containsExactly(
                "[VLAN_PUSH:vlan, VLAN_ID:100, OUTPUT:1]", "[OUTPUT:3]", "[VLAN_ID:101, OUTPUT:IN_PORT]",
                "[VLAN_POP, ETH_DST:00:00:00:00:00:02, OUTPUT:2]");
    }

    @Test
    void ourTagReplacesTheTrafficsOwnUntilItIsDelivered() {
        assertThat(actions(compile("vlan=7"))).containsExactly(
                "[VLAN_ID:100, OUTPUT:1]", "[VLAN_ID:7, ETH_DST:00:00:00:00:00:02, OUTPUT:2]");
    }

    @Test
    void aRoutedNatGetsNoTagAndIsLeftByTheTranslatedHeaders() {
        RouteRules rules = compile("src=10.0.0.1,proto=udp,sport=5,dport=6", "nat");
        assertThat(actions(rules).get(1)).isEqualTo("[VLAN_POP, ETH_DST:00:00:00:00:00:05, OUTPUT:6]");
        assertThat(rules.exits().get(0).rules().get(0).selector().criteria()).extracting(Criterion::toString)
                .containsExactlyInAnyOrder("IN_PORT:6", "ETH_TYPE:ipv4", "VLAN_VID:None", "IP_PROTO:17",
                        "IPV4_SRC:192.0.2.0/28", "IPV4_DST:10.0.0.2/32", "UDP_DST:6");
    }

    @Test
    void repliesEnterATwoPortVnfWhereRequestsLeaveIt() {
        assertThat(bare("", true, "bump").replies()).extracting(Hop::in, hop -> hop.out().toLong())
                .containsExactly(tuple(Sketch.berlin(2), 5L), tuple(Sketch.berlin(4), 1L), tuple(Sketch.paris(1), 2L));
    }

    @Test
    void aNarrowerChainsFenceLiesAboveAWiderChainsGatesInEitherLane() {
        List<String> narrowing = List.of("src=10.0.0.0/8", "src=10.0.0.1", "src=10.0.0.1,proto=tcp",
                "src=10.0.0.1,proto=tcp,dport=1024-2047", "src=10.0.0.1,proto=tcp,dport=1500",
                "src=10.0.0.1,proto=tcp,dport=1500,vlan=7");
        for (int i = 1; i < narrowing.size(); i++) {
            RouteRules wide = compiler.compile(tag(bare(narrowing.get(i - 1), false), 1, 100, 199));
            RouteRules narrow = compile(narrowing.get(i));
            assertThat(narrow.fences().get(0).priority()).isGreaterThan(highest(wide.gates()))
                    .isLessThan(lowest(narrow.gates()));
        }
    }

    @Test
    void theMostPreciseRuleStaysInsideTheDocumentedPriorities() {
        RouteRules rules = compiler.compile(
                tag(bare("src=fd00::1,proto=tcp,sport=1,dport=2,vlan=7", false), 1, 100, 199));
        assertThat(highest(rules.gates())).isLessThan(BASE + 1750);
        assertThat(lowest(rules.body())).isEqualTo(BASE);
    }

    @Test
    void fragmentsUnderAPortMatchAreFenced() {
        assertThat(compile("dst=fd00::2,proto=udp,dport=53").fences()).extracting(rule -> rule.selector().toString())
                .anyMatch(match -> match.contains("UDP_SRC:0") && match.contains("UDP_DST:0"))
                .anyMatch(match -> match.contains("IP_PROTO:44"));
    }

    @Test
    void runningOutOfTagsHalfWayTakesNone() {
        Route twice = bare("", false, "fw", "fw");
        assertThatThrownBy(() -> tag(twice, 0, 4094, 4094)).isInstanceOfSatisfying(TagPool.Exhausted.class,
                exhausted -> assertThat(exhausted.port()).isEqualTo(Sketch.berlin(3)));
        assertThat(tag(bare("", false, "fw"), 0, 4094, 4094).hops().map(Hop::tag))
                .containsExactly(0, 4094, 4094);
    }

    @Test
    void aVnfKeepsOneTagForBothDirectionsAndForTheNextRoute() {
        Route first = tag(bare("", true, "fw"), 0, 100, 199);
        Route next = tags.tag(first.bare(), 2, 1, new TagPool.Range(100, 199), Optional.of(first), List::of);
        assertThat(Stream.of(first, next).flatMap(Route::hops).filter(Hop::fromVnf).map(Hop::tag)).containsOnly(100);
        tags.free(first);
        assertThatThrownBy(() -> tag(bare("", false, "fw"), 0, 100, 100)).isInstanceOf(TagPool.Exhausted.class);
    }

    @Test
    void aFreedTagIsReusedOnlyWhenTheRangeHasGoneRound() {
        List<Integer> given = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            Route route = tag(bare("", false), 0, 1, 3);
            given.add(route.requests().get(1).tag());
            tags.free(route);
        }
        assertThat(given).containsExactly(1, 2, 3, 1);
    }
}
