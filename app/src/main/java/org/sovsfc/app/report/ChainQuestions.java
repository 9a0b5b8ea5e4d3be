package org.sovsfc.app.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainExplanation;
import org.sovsfc.api.ElementIds;
import org.sovsfc.api.RejectionReason;
import org.sovsfc.api.WhatIfQuestion;
import org.sovsfc.api.WhatIfResult;
import org.sovsfc.app.decide.ResolvedChain;
import org.sovsfc.app.store.Snapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.explain.Explainer;
import org.sovsfc.engine.explain.ExplanationJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.policy.ZoneRule;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.whatif.WhatIf;
import org.sovsfc.mapping.JsonMapping;

/** Answers that change nothing. The engine gives them in the JSON that the planner prints, which is typed here. */
public final class ChainQuestions {
    private ChainQuestions() {
    }

    /** Explains a stored chain. What stands in its way in the controller alone is beyond the engine's suggestions. */
    public static ChainExplanation explain(Snapshot snapshot, StoredChain chain, SolverOptions options) {
        Optional<Rejection> local = chain.rejection()
                .filter(why -> chain.outbid() || why.reason() == Reason.SWITCH || why.reason() == Reason.NO_TAG);
        if (chain.withdrawing()) {
            throw new ChainException(ChainException.Kind.CONFLICT, "chain \"" + chain.id() + "\" is being withdrawn");
        }
        return local.map(why -> unfixable(chain.id(), why))
                .orElseGet(() -> explain(snapshot, ResolvedChain.of(chain, snapshot.site()), true, options));
    }

    /** Explains a request as if it took the place of any chain of its name. */
    public static ChainExplanation explain(Snapshot snapshot, Chain request, SolverOptions options) {
        return explain(snapshot, ResolvedChain.asked(request, StoredChain.builder(request, 0).build(), snapshot.site()),
                false,
                options);
    }

    private static ChainExplanation explain(Snapshot snapshot, ResolvedChain resolved, boolean asStored,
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
        return JsonMapping.STRICT.read(ExplanationJson.write(
                Explainer.explain(Scenario.of(live.network(), chains, embeddings), resolved.id(), options)),
                ChainExplanation.class);
    }

    private static ChainExplanation unfixable(String id, Rejection why) {
        return ChainExplanation.of(id, false, Optional.of(RejectionReason.valueOf(why.reason().name())),
                Optional.of(why.detail()), List.of(), true,
                List.of(id + " is not admitted (" + why.reason() + "): " + why.detail() + "."));
    }

    public static WhatIfResult whatIf(Scenario scenario, WhatIfQuestion question, SolverOptions options) {
        return JsonMapping.STRICT.read(WhatIf.run(scenario, JsonMapping.STRICT.write(question), options),
                WhatIfResult.class);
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
