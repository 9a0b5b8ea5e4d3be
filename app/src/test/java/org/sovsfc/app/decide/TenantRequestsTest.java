package org.sovsfc.app.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.sovsfc.app.simulation.Square.chain;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainExplanation;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.HistoryEntry;
import org.sovsfc.api.RejectedChain;
import org.sovsfc.api.RejectionReason;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.TenantRequest;
import org.sovsfc.api.TenantResult;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.audit.GivenSource;
import org.sovsfc.app.report.ChainQuestions;
import org.sovsfc.app.report.ChainReporter;
import org.sovsfc.app.report.LiveScenario;
import org.sovsfc.app.simulation.Rig;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.tenancy.TenantView;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Endpoint;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.traffic.Match;

class TenantRequestsTest {
    private static final Caller ACME = Caller.of(Caller.Kind.REST, "acme").boundTo("acme");

    private final Square square = new Square();
    private final Rig rig = square.rig;

    private static Tenant acme(String fields) {
        return TenantRequest.fromJson(("{'name': 'acme', " + fields + "}").replace('\'', '"')).check()
                .unwrap(Tenant.class);
    }

    private static Chain.Builder own(String id, double mbps, String ports) {
        return chain(id, mbps, ports).tenant("acme");
    }

    private TenantResult set(String fields, boolean dryRun) {
        return rig.await(rig.decider().setTenant("acme", old -> acme(fields), dryRun));
    }

    private AdmissionResult submit(Submission submission) {
        return rig.await(rig.decider().submit(submission));
    }

    @Test
    void aChangeOfLawMovesOrSuspendsJustThoseThatItsDryRunNames() {
        square.add(own("moves", 10, "1"));
        square.add(own("stops", 10, "2").maxLatencyMs(5));
        square.add(own("stays", 10, "3").processIn(Set.of("de")));
        square.add(chain("other", 10, "4"));
        StateSnapshot before = rig.decider().snapshot();
        TenantResult foreseen = set("'transitIn': 'eu'", true);
        assertThat(rig.decider().snapshot()).isEqualTo(before);
        for (TenantResult result : List.of(foreseen, set("'transitIn': 'eu'", false))) {
            assertThat(result.moved()).containsExactly("moves");
            assertThat(result.suspended()).singleElement().returns("stops", RejectedChain::id)
                    .extracting(RejectedChain::detail).asString().contains("the policy of tenant acme");
        }
        assertThat(square.get("moves").history()).extracting(HistoryEntry::state).containsOnly(ChainState.ACTIVE);
        assertThat(square.get("moves").placement().orElseThrow().zones()).doesNotContain("ch");
        assertThat(square.get("other").placement().orElseThrow().zones()).contains("ch");
        assertThat(set("'maxChains': 9", true).admitted()).containsExactly("stops");
        assertThat(set("'maxChains': 9", false).admitted()).containsExactly("stops");
    }

    @Test
    void quotasHoldInABurstAndADryRunOfALowerOneFreesNothing() {
        set("'maxMbps': 50", false);
        List<CompletableFuture<AdmissionResult>> answers = IntStream.range(1, 6).mapToObj(i -> rig.decider()
                .submit(Submission.add(List.of(own("c" + i, 20, "" + i).build()), Set.of(), false)))
                .collect(Collectors.toList());
        assertThat(answers.stream().map(answer -> rig.await(answer).chains().get(0).rejection().map(Rejection::reason)))
                .filteredOn(Optional::isPresent).hasSize(3).containsOnly(Optional.of(Reason.QUOTA));
        assertThat(set("'maxMbps': 20", true).suspended()).hasSize(1);
        assertThat(square.add(own("late", 20, "9")).state()).isEqualTo(ChainState.REJECTED);
        assertThat(set("'maxMbps': 20", false).suspended()).extracting(RejectedChain::reason)
                .containsExactly(RejectionReason.QUOTA);
    }

    @Test
    void aChainThatFailsOpenIsFencedOnceItsTenantForbidsThat() {
        square.add(own("open", 10, "1").maxLatencyMs(0.1).failOpen(true));
        assertThat(square.get("open").fenced()).isEmpty();
        set("'failOpen': false", false);
        rig.clock().pass(60_000);
        assertThat(rig.audit(Optional.empty()).verdictCounts()).containsEntry(Verdict.BLOCKED, 1);
        assertThatThrownBy(() -> square.add(own("next", 10, "2").failOpen(true)))
                .hasMessageEndingWith("tenant acme does not allow failOpen");
    }

    @Test
    void theAuditHoldsAChainToItsTenantsPolicy() {
        StoredChain viaZurich = square.add(own("c", 10, "1"));
        rig.clock().pass(60_000);
        StoredChain bound = viaZurich.toBuilder().request(viaZurich.request().toBuilder()
                .tenantPolicy(acme("'transitIn': 'eu'").policy()).build()).build();
        assertThat(GivenSource.audit(rig::report, StateSnapshot.of(rig.decider().topology(), List.of(bound)),
                rig.clock().nowMs()).violations().get("c")).contains("its tenant's transitIn eu");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void aNewLeaderFinishesAChangeOfLawThatWasCutShort(int halfSteps) {
        square.add(own("c", 10, "1"));
        rig.clock().pass(1000);
        rig.store().crashAfter(halfSteps);
        rig.decider().setTenant("acme", old -> acme("'avoid': 'ch'"), false);
        rig.clock().pass(60_000);
        boolean defined = rig.decider().topology().network().tenants().containsKey("acme");
        assertThat(square.get("c").placement().orElseThrow().zones().contains("ch")).isEqualTo(!defined);
        assertThat(rig.log().entries().stream().anyMatch(entry -> entry.definition().isPresent())).isEqualTo(defined);
    }

    @Test
    void aScenarioDefinesItsTenantsOnlyIfItIsStored() {
        List<Tenant> tenants = List.of(acme("'avoid': 'ch', 'maxChains': 1"));
        List<Chain> chains = List.of(own("c", 10, "1").weight(2).build(), own("d", 10, "2").build());
        assertThatThrownBy(() -> submit(Submission.add(List.of(own("c", 10, "1").build(), own("same", 10, "1").build()),
                Set.of(), false).defining(tenants))).hasMessageContaining("already claims");
        for (Set<RequestOption> options : List.of(Set.of(RequestOption.DRY_RUN), Set.<RequestOption>of())) {
            assertThat(rig.decider().topology().network().tenants()).isEmpty();
            assertThat(submit(Submission.add(chains, options, false).defining(tenants)).chains())
                    .extracting(chain -> chain.placement().map(Placement::path))
                    .containsExactly(Optional.of(List.of("paris", "berlin", "warsaw")), Optional.empty());
        }
        assertThatThrownBy(() -> submit(Submission.add(List.of(), Set.of(), false)
                .defining(List.of(acme("'maxChains': 1"))))).hasMessageContaining("is defined differently");
        assertThatThrownBy(() -> rig.await(rig.decider().removeTenant("acme", false)))
                .hasMessageContaining("has 2 chains, which would lose its policy");
        Scenario exported = ScenarioJson.read(LiveScenario.export(rig.decider().snapshot()));
        assertThat(exported.network().tenants().values()).containsExactlyElementsOf(tenants);
    }

    @Test
    void aLoginKeepsToItsEndpointsItsOwnChainsAndItsOwnTraffic() {
        square.add(chain("secret", 10, "80-90").tenant("globex"));
        Function<Chain.Builder, String> refusal = chain -> catchThrowable(() ->
                submit(Submission.put(chain.build(), Set.of()).by(ACME))).getMessage();
        assertThat(refusal.apply(own("c", 10, "1"))).contains("none so far");
        set("'endpoints': 'a, b'", false);
        assertThat(List.of(own("secret", 10, "1"), own("c", 10, "85"), own("c", 10, "80-90"),
                own("c", 10, "1").weight(2),
                chain("c", 10, "1").tenant("globex"), own("c", 10, "1").match(Match.parse("src=10.0.0.0/8")),
                own("c", 10, "1").toHost(Optional.of(Endpoint.of("berlin/77", List.of())))))
                .extracting(refusal).noneMatch(text -> text.contains("secret") || text.contains("globex"));
        rig.await(rig.decider().remove(List.of("secret"), false, Optional.of("acme")));
        assertThat(square.get("secret").request().tenant()).isEqualTo("globex");
        assertThat(submit(Submission.put(own("c", 10, "1").build(), Set.of()).by(ACME)).chains())
                .extracting(StoredChain::state).containsExactly(ChainState.ACTIVE);
    }

    @Test
    void aTenantsViewNamesNoOtherChainAndNoLoad() {
        square.add(own("light@acme", 90, "1").processIn(Set.of("de")));
        square.add(chain("secret", 90, "2").tenant("globex").weight(9).processIn(Set.of("de")), RequestOption.PREEMPT);
        square.add(own("late", 150, "3").processIn(Set.of("de")));
        TenantView view = new TenantView("acme", rig.decider()::find);
        assertThat(square.get("light@acme").toString()).contains("secret");
        assertThat(view.chains(rig.decider().snapshot().chains())).hasSize(2).allSatisfy(chain ->
                assertThat(ChainReporter.status(chain).toJson() + chain.history())
                        .doesNotContain("secret", "@acme", "of 100"));
        ChainExplanation why = ChainQuestions.explain(rig.decider().snapshot(), square.get("late"),
                SolverOptions.DEFAULT);
        assertThat(why.toJson()).contains("of 100 free");
        assertThat(view.explanation(why).toJson()).doesNotContain("of 100", "moves").contains("Lower its rate");
    }
}
