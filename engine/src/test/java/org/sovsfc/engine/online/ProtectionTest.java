package org.sovsfc.engine.online;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.engine.BruteForce;
import org.sovsfc.engine.RandomScenarios;
import org.sovsfc.engine.explain.Explainer;
import org.sovsfc.engine.explain.Suggestion;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;
import org.sovsfc.engine.verify.Verifier;
import org.sovsfc.engine.whatif.NetworkElement;
import org.sovsfc.engine.whatif.WhatIf;
import org.sovsfc.engine.whatif.WhatIfAnswer;

/** Detours and their capacity, by hand on small networks and against brute force. */
class ProtectionTest {
    private static final AdmissionOptions USUAL = AdmissionOptions.builder().build();

    /** Links are given as {@code a-b}, with a risk after a colon. Each has 100 Mbps and takes 1 ms. */
    private static Network network(String... links) {
        List<Link> all = Stream.of(links).map(text -> Link.builder(text.substring(0, 3), text.substring(0, 1),
                text.substring(2, 3), 100, 1).risks(text.length() > 3 ? Set.of(text.substring(4)) : Set.of()).build())
                .collect(Collectors.toList());
        return Network.of(FunctionType.DEFAULTS, Map.of(), all.stream().flatMap(link -> Stream.of(link.a(), link.b()))
                .distinct().map(id -> Node.builder(id).zones(Set.of(id)).build()).collect(Collectors.toList()), all,
                List.of());
    }

    private static Chain.Builder chain(String from, String to, double mbps) {
        return Chain.builder(from + to, from, to, mbps).protection(Protection.REQUIRED);
    }

    private static Embedding admit(Admission admission, Chain.Builder chain) {
        Decision decision = admission.admit(List.of(chain.build()), USUAL);
        assertThat(decision.rejected()).isEmpty();
        Embedding way = decision.placed().get(chain.build().id());
        admission.book(chain.build(), way);
        return way;
    }

    private static String refusal(Admission admission, Chain.Builder chain) {
        Rejection why = admission.admit(List.of(chain.build()), USUAL).rejected().get(chain.build().id());
        return why.reason() + ": " + why.detail();
    }

    @Test
    void detoursTurnBackWhereTheyMustInBothDirections() {
        Admission admission = new Admission(network("a-b", "b-c", "c-d", "d-e", "e-a"));
        Embedding way = admit(admission, chain("a", "c", 10).symmetric(true));
        assertThat(way.detours()).extracting(detour -> String.join("", detour.nodes()))
                .containsExactly("aedc", "bcdea", "baedc", "cdea");
        assertThat(way.walk("b-c"::equals, false).orElseThrow().straightened().segments().get(0))
                .containsExactly("a", "e", "d", "c");
        assertThat(way.walk(Set.of("b-c", "d-e")::contains, false)).isEmpty();
    }

    @Test
    void chainsThatNoFailureHitsTogetherShareTheirStandby() {
        String[] links = {"a-b", "c-d", "a-x", "c-x", "x-y", "y-b", "y-d"};
        Admission admission = new Admission(network(links));
        admit(admission, chain("a", "b", 80));
        admit(admission, chain("c", "d", 70));
        assertThat(admission.standbyMbps("x-y", "x")).isEqualTo(80);
        assertThat(refusal(admission, Chain.builder("xy", "x", "y", 101))).startsWith("BANDWIDTH");
        admission.release("ab");
        assertThat(admission.usedMbps("x-y", "x")).isEqualTo(70);

        links[0] += ":duct";
        links[1] += ":duct";
        Admission ducted = new Admission(network(links));
        admit(ducted, chain("a", "b", 80));
        assertThat(refusal(ducted, chain("c", "d", 70))).contains("PROTECTION: the link c-d", "that has room");
    }

    @Test
    void aRefusalNamesTheLinkAndTheCause() {
        Admission ring = new Admission(network("a-b", "b-c", "c-a", "c-d"));
        assertThat(refusal(ring, chain("a", "d", 1))).contains("PROTECTION: the link c-d has no way round");
        assertThat(refusal(ring, chain("a", "b", 1).avoid(Set.of("c")))).contains("PROTECTION: the link a-b");
        assertThat(refusal(ring, chain("a", "b", 1).maxLatencyMs(1.5))).contains("a-b", "budget of 1.5 ms");
        assertThat(refusal(new Admission(network("a-b:duct", "b-c", "c-a:duct")), chain("a", "b", 1)))
                .contains("PROTECTION", "risks");
        Chain.Builder lenient = chain("a", "d", 1).protection(Protection.IF_POSSIBLE);
        assertThat(admit(ring, lenient).uncovered(lenient.build())).containsExactly("c-d");
    }

    @Test
    void anExplanationOffersWhatWouldAdmitIt() {
        Scenario scenario = Scenario.of(network("a-b", "b-c", "c-a"),
                List.of(chain("a", "b", 1).maxLatencyMs(1.5).build()));
        assertThat(Explainer.explain(scenario, "ab", SolverOptions.DEFAULT).suggestions()).extracting(Suggestion::text)
                .containsExactly("Raise its latency budget to 2 ms",
                        "Protect it only where possible, which leaves a-b uncovered");
    }

    @Test
    void aChainThatCannotBeProtectedAgainRunsOnAndIsCoveredWhenItCan() {
        Network ring = network("a-b", "b-c", "c-a");
        Admission admission = new Admission(ring);
        Chain chain = chain("a", "b", 100).build();
        Embedding before = admit(admission, chain.toBuilder());
        assertThat(admission.cut(network("b-c", "c-a"))).containsOnlyKeys("ab");
        Embedding after = admission.admit(List.of(chain), USUAL.toBuilder().freeCapacityOnly().first(Set.of("ab"))
                .previous(Map.of("ab", before)).build()).placed().get("ab");
        assertThat(after.uncovered(chain)).containsExactly("c-a", "b-c");
        admission.book(chain, after);
        assertThat(admission.rebase(network("b-c", "c-a"))).isEmpty();
        assertThat(admission.rebase(ring)).isEmpty();
        assertThat(admit(admission, chain.toBuilder()).uncovered(chain)).isEmpty();
    }

    @Test
    void pathsAndDetoursLeaveWhatIsDraining() {
        Network whole = network("a-b", "a-c", "c-b", "a-d", "d-e", "e-b");
        Admission admission = new Admission(whole);
        assertThat(admit(admission, chain("a", "b", 1)).allNodes()).contains("c");
        assertThat(admission.rebase(whole.withNodes(whole.nodes().values().stream().map(node ->
                node.toBuilder().draining(node.id().equals("c")).build()).collect(Collectors.toList())))).isEmpty();
        assertThat(admit(admission, chain("a", "b", 1)).allNodes()).contains("d").doesNotContain("c");
        assertThat(refusal(admission, chain("a", "c", 1))).contains("NO_ROUTE", "being drained, such as c");
    }

    @Test
    void theVerifierFindsEachFaultOfAStandby() {
        Network ring = network("a-b", "b-c", "c-a");
        Embedding bare = Embedding.of(List.of(), List.of(List.of("a", "b")), List.of(List.of("a-b")));
        Embedding way = bare.withDetours(List.of(Detour.of(0, 0, false, List.of("a", "c", "b"), List.of("c-a", "b-c"),
                1)));
        Chain.Builder chain = chain("a", "b", 60);
        assertThat(Verifier.violations(ring, chain.build(), way)).isEmpty();
        assertThat(Verifier.violations(network("a-b:r", "b-c:r", "c-a"), chain.build(), way)).singleElement()
                .asString().contains("would fail with");
        Chain other = Chain.builder("cb", "c", "b", 50).build();
        Embedding direct = Embedding.of(List.of(), List.of(List.of("c", "b")), List.of(List.of("b-c")));
        Scenario both = Scenario.of(ring, List.of(chain.build(), other));
        assertThat(Verifier.violations(both, Plan.of(Map.of("ab", way, "cb", direct), Map.of(),
                OptionalDouble.empty()))).singleElement().asString().contains("b-c out of c is booked for 110");
        assertThat(Verifier.violations(both, Plan.of(Map.of("ab", bare, "cb", direct), Map.of(),
                OptionalDouble.empty()))).singleElement().asString().contains("a-b has no detour");
        assertThat(Verifier.violations(ring, chain.maxLatencyMs(1.5).build(), way).get(0)).contains("on a detour");
        assertThat(Verifier.violations(ring, chain.avoid(Set.of("c")).build(), way).get(0)).contains("switch c");
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("sovsfc.seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyMethodIsValidAndBoundsTheOptimumWhichAdaptiveFinds(long seed) {
        Scenario scenario = RandomScenarios.smallProtected(seed);
        double most = BruteForce.optimum(scenario).weight(scenario);
        for (SolverMethod method : SolverMethod.values()) {
            Plan plan = method.newSolver().solve(scenario, SolverOptions.DEFAULT);
            assertThat(Verifier.violations(scenario, plan)).as("%s", method).isEmpty();
            assertThat(plan.upperBound().orElse(most)).as("%s", method).isGreaterThan(most - 1e-6);
            assertThat(plan.weight(scenario)).as("%s", method)
                    .isBetween(method == SolverMethod.ADAPTIVE ? most - 1e-9 : 0, most + 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void requestsAndCutsNeverOverbook(long seed) {
        Scenario drawn = RandomScenarios.backbone(seed, 12, 50);
        Random random = new Random(seed);
        Admission admission = new Admission(drawn.network());
        Map<String, Chain> chains = new LinkedHashMap<>();
        Map<String, Embedding> running = new HashMap<>();
        for (Chain each : drawn.chains()) {
            Chain chain = each.toBuilder().mbps(2 * each.mbps()).functions("NAT").maxLatencyMs(60)
                    .symmetric(random.nextInt(4) == 0).protection(Protection.values()[random.nextInt(3)]).build();
            chains.put(chain.id(), chain);
            running.putAll(admission.admit(List.of(chain), USUAL.toBuilder().method(SolverMethod.GREEDY).build())
                    .placed());
            running.forEach((id, way) -> admission.book(chains.get(id), way));
            assertThat(BruteForce.fit(Scenario.of(drawn.network(), List.copyOf(chains.values())), running)).isTrue();
        }
        assertThat(running.size()).isBetween(10, 49);
        Scenario full = Scenario.of(drawn.network(), List.copyOf(chains.values()), running);
        for (Link link : drawn.network().links().values()) {
            WhatIfAnswer.Impact impact = WhatIf.of(WhatIf.Kind.LOSE, List.of(NetworkElement.named(drawn.network(),
                    NetworkElement.Kind.LINK, link.id()))).run(full, SolverOptions.builder().timeLimitSeconds(0.02)
                    .build()).as(WhatIfAnswer.Impact.class).orElseThrow();
            assertThat(impact.suspended().keySet()).noneMatch(id -> chains.get(id).protection() == Protection.REQUIRED);
        }
    }
}
