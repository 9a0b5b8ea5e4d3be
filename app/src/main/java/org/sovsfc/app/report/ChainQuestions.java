package org.sovsfc.app.report;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.api.ChainDefinition;
import org.sovsfc.api.ChainEmbedding;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainExplanation;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ElementIds;
import org.sovsfc.api.RejectedChain;
import org.sovsfc.api.RejectionReason;
import org.sovsfc.api.SuggestedChange;
import org.sovsfc.api.WhatIfQuestion;
import org.sovsfc.api.WhatIfResult;
import org.sovsfc.app.decide.ResolvedChain;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.explain.CapacityUpgrade;
import org.sovsfc.engine.explain.Explainer;
import org.sovsfc.engine.explain.Explanation;
import org.sovsfc.engine.explain.Suggestion;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.online.Capacity;
import org.sovsfc.engine.policy.ZoneRule;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.whatif.WhatIf;
import org.sovsfc.engine.whatif.WhatIfAnswer;

/** Answers that change nothing. The engine works them out, and they get the API's types here. */
public final class ChainQuestions {
    private ChainQuestions() {
    }

    /** Explains a stored chain. What stands in its way in the controller alone is beyond the engine's suggestions. */
    public static ChainExplanation explain(StateSnapshot snapshot, StoredChain chain, SolverOptions options) {
        Optional<Rejection> local = chain.rejection()
                .filter(why -> chain.outbid() || why.reason() == Reason.SWITCH || why.reason() == Reason.NO_TAG
                        || why.reason() == Reason.TABLE_FULL);
        if (chain.withdrawing()) {
            throw new ChainException(ChainException.Kind.CONFLICT, "chain \"" + chain.id() + "\" is being withdrawn");
        }
        return local.map(why -> unfixable(chain.id(), why))
                .orElseGet(() -> explain(snapshot, ResolvedChain.of(chain, snapshot.topology()), true, options));
    }

    /** Explains a request as if it took the place of any chain of its name. */
    public static ChainExplanation explain(StateSnapshot snapshot, Chain typed, SolverOptions options) {
        Chain request = snapshot.topology().zoneNames().resolve(typed);
        return explain(snapshot, ResolvedChain.asked(request, StoredChain.builder(request, 0).build(),
                snapshot.topology()), false, options);
    }

    private static ChainExplanation explain(StateSnapshot snapshot, ResolvedChain resolved, boolean asStored,
            SolverOptions options) {
        if (resolved.obstacle().isPresent()) {
            return unfixable(resolved.id(), resolved.obstacle().get());
        }
        Scenario live = LiveScenario.solvable(snapshot);
        Map<String, Embedding> embeddings = new LinkedHashMap<>(live.embeddings());
        if (!asStored) {
            embeddings.remove(resolved.id());
        }
        List<Chain> chains = Stream.concat(live.chains().stream().filter(chain -> !chain.id().equals(resolved.id())),
                resolved.solvable().stream()).collect(Collectors.toList());
        Explanation why = Explainer.explain(Scenario.of(live.network(), chains, embeddings), resolved.id(), options);
        return ChainExplanation.of(why.id(), why.admitted(), why.rejection().map(ChainQuestions::reason),
                why.rejection().map(Rejection::detail), each(why.suggestions(), one -> change(why.chain(), one)),
                why.complete(), why.lines());
    }

    private static SuggestedChange change(Chain chain, Suggestion suggestion) {
        return change(suggestion.kind(), suggestion.text(), OptionalInt.of(suggestion.moves()), suggestion.chain()
                .map(changed -> ChainRequest.between(ChainDefinition.wrap(chain), ChainDefinition.wrap(changed))),
                suggestion.zone(), suggestion.vnf(), suggestion.upgrade());
    }

    private static SuggestedChange change(Enum<?> kind, String text, OptionalInt moves, Optional<ChainRequest> chain,
            Optional<String> zone, Optional<String> drained, Optional<CapacityUpgrade> upgrade) {
        Optional<Vnf> vnf = upgrade.flatMap(CapacityUpgrade::vnf);
        Optional<Link> link = upgrade.flatMap(CapacityUpgrade::link);
        Function<Capacity.Kind, Optional<BigDecimal>> total = wanted ->
                upgrade.filter(more -> more.capacity().kind() == wanted).map(CapacityUpgrade::total);
        return SuggestedChange.of(SuggestedChange.Kind.valueOf(kind.name()), text, moves, chain, zone,
                drained.or(() -> vnf.map(Vnf::id)), vnf.map(Vnf::node), upgrade.flatMap(CapacityUpgrade::pool),
                link.map(Link::id), link.map(Link::a), link.map(Link::b), total.apply(Capacity.Kind.CPU),
                total.apply(Capacity.Kind.BANDWIDTH), total.apply(Capacity.Kind.PORT),
                upgrade.flatMap(more -> more.capacity().resource()), total.apply(Capacity.Kind.RESOURCE),
                upgrade.map(CapacityUpgrade::add));
    }

    /** For what stands in the way in the controller alone. */
    public static ChainExplanation unfixable(String id, Rejection why) {
        return ChainExplanation.of(id, false, Optional.of(reason(why)),
                Optional.of(why.detail()), List.of(), true,
                List.of(id + " is not admitted (" + why.reason() + "): " + why.detail() + "."));
    }

    public static WhatIfResult whatIf(Scenario scenario, WhatIfQuestion question, SolverOptions options) {
        WhatIfAnswer answer = question.toEngine(scenario.network(), WhatIf.class).run(scenario, options);
        return WhatIfResult.of(answer.question().word(),
                answer.as(WhatIfAnswer.Impact.class).map(impact -> WhatIfResult.LossImpact.of(
                        each(impact.moved(), ChainQuestions::moved), each(impact.suspended().entrySet(), chain ->
                                RejectedChain.of(chain.getKey(), reason(chain.getValue()), chain.getValue().detail())),
                        ElementIds.of(impact.nodes(), impact.links(), impact.vnfs()), impact.unaffected())),
                answer.as(WhatIfAnswer.Exposure.class).map(exposure -> WhatIfResult.Exposure.of(exposure.chains(),
                        exposure.exposed(), each(exposure.failures(), ChainQuestions::weakPoint), exposure.complete())),
                answer.as(WhatIfAnswer.Comparison.class).map(plans -> WhatIfResult.Comparison.of(plans.chains(),
                        summary(plans.with()), summary(plans.without()), plans.gained())),
                answer.as(WhatIfAnswer.Shortage.class).map(shortage -> WhatIfResult.Shortage.of(shortage.waiting(),
                        each(shortage.upgrades(), ChainQuestions::upgrade), shortage.complete())),
                answer.lines());
    }

    private static WhatIfResult.MovedChain moved(WhatIfAnswer.Move move) {
        Embedding way = move.embedding();
        return WhatIfResult.MovedChain.of(move.id(), move.cause(), move.keepsVnfs(), move.latencyMsBefore(),
                move.latencyMs(), ChainEmbedding.of(List.copyOf(way.hosts()), way.vnfs(),
                        each(way.segments(), List::copyOf), each(way.links(), List::copyOf)));
    }

    private static WhatIfResult.WeakPoint weakPoint(WhatIfAnswer.WeakPoint point) {
        return WhatIfResult.WeakPoint.of(WhatIfResult.WeakPoint.Kind.valueOf(point.element().kind().name()),
                point.element().id(), point.name(), point.chains());
    }

    private static WhatIfResult.PlanSummary summary(WhatIfAnswer.Figures plan) {
        return WhatIfResult.PlanSummary.of(plan.admitted(), plan.weight(), plan.cost(), plan.meanLatencyMs(),
                plan.optimal());
    }

    private static WhatIfResult.Upgrade upgrade(WhatIfAnswer.Gain gain) {
        CapacityUpgrade more = gain.upgrade();
        return WhatIfResult.Upgrade.of(change(more.capacity().kind(), more.text(), OptionalInt.empty(),
                Optional.empty(), Optional.empty(), Optional.empty(), Optional.of(more)), gain.admits(), gain.weight());
    }

    private static RejectionReason reason(Rejection why) {
        return RejectionReason.valueOf(why.reason().name());
    }

    private static <T, R> List<R> each(Collection<T> items, Function<T, R> mapper) {
        return items.stream().map(mapper).collect(Collectors.toUnmodifiableList());
    }

    /** What no segment or stage of the chain may use. */
    public static ElementIds forbidden(Network network, Chain chain) {
        int stages = chain.stages().size();
        List<ZoneRule> segments = IntStream.rangeClosed(0, stages)
                .mapToObj(segment -> ZoneRule.ofSegment(network, chain, segment)).collect(Collectors.toList());
        List<ZoneRule> places = IntStream.range(0, stages).mapToObj(stage -> ZoneRule.ofStage(network, chain, stage))
                .collect(Collectors.toList());
        Function<String, Set<String>> zonesAt = node -> network.nodes().get(node).zones();
        Predicate<String> passable = node -> segments.stream().anyMatch(rule -> rule.admitsPlace(zonesAt.apply(node)));
        return ElementIds.of(network.nodes().keySet().stream().filter(passable.negate()).collect(Collectors.toList()),
                network.links().values().stream().filter(link -> segments.stream().noneMatch(rule ->
                        rule.admitsLink(link.zones()) && rule.admitsPlace(zonesAt.apply(link.a()))
                                && rule.admitsPlace(zonesAt.apply(link.b())))).map(Link::id)
                        .collect(Collectors.toList()),
                network.vnfs().values().stream().filter(vnf -> !passable.test(vnf.node())
                        || stages > 0 && places.stream().noneMatch(rule -> rule.admitsPlace(vnf.zones())))
                        .map(Vnf::id).collect(Collectors.toList()));
    }
}
