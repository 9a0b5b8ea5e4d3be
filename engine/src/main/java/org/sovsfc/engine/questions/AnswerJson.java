package org.sovsfc.engine.questions;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.sovsfc.engine.explain.CapacityUpgrade;
import org.sovsfc.engine.explain.Explanation;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.EmbeddingJson;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.whatif.WhatIfAnswer;

/** Writes explanations and what-if answers as the planner prints them. */
public final class AnswerJson {
    private final JsonObject json = new JsonObject();

    private AnswerJson() {
    }

    public static JsonObject write(Explanation explanation) {
        AnswerJson out = new AnswerJson().put("id", explanation.id()).put("admitted", explanation.admitted());
        explanation.rejection().ifPresent(out::rejection);
        return out.list("suggestions", explanation.suggestions(), (item, suggestion) -> {
            item.put("kind", key(suggestion.kind())).put("text", suggestion.text()).put("moves", suggestion.moves());
            suggestion.chain().ifPresent(chain -> item.put("chain", ChainJson.changes(explanation.chain(), chain)));
            suggestion.zone().ifPresent(zone -> item.put("zone", zone));
            suggestion.vnf().ifPresent(vnf -> item.put("vnf", vnf));
            suggestion.upgrade().ifPresent(item::upgrade);
        }).put("complete", explanation.complete()).put("lines", explanation.lines()).json;
    }

    public static JsonObject write(WhatIfAnswer answer) {
        AnswerJson out = new AnswerJson().put("question", answer.question().word());
        answer.as(WhatIfAnswer.Impact.class).ifPresent(impact -> out
                .list("moved", impact.moved(), (item, move) -> item.put("id", move.id()).put("cause", move.cause())
                        .put("keepsVnfs", move.keepsVnfs()).put("latencyMsBefore", move.latencyMsBefore())
                        .put("latencyMs", move.latencyMs()).put("embedding", EmbeddingJson.write(move.embedding())))
                .list("suspended", impact.suspended().keySet(),
                        (item, id) -> item.put("id", id).rejection(impact.suspended().get(id)))
                .put("lost", new AnswerJson().put("nodes", impact.nodes()).put("links", impact.links())
                        .put("vnfs", impact.vnfs()).json)
                .put("unaffected", impact.unaffected()));
        answer.as(WhatIfAnswer.Exposure.class).ifPresent(exposure -> out
                .put("chains", exposure.chains()).put("exposed", exposure.exposed())
                .list("failures", exposure.failures(), (item, point) -> item.put("kind", key(point.element().kind()))
                        .put("id", point.element().id()).put("name", point.name()).put("chains", point.chains()))
                .put("complete", exposure.complete()));
        answer.as(WhatIfAnswer.Comparison.class).ifPresent(plans -> out.put("chains", plans.chains())
                .put("with", write(plans.with())).put("without", write(plans.without())).put("gained", plans.gained()));
        answer.as(WhatIfAnswer.Shortage.class).ifPresent(shortage -> out.put("waiting", shortage.waiting())
                .list("upgrades", shortage.upgrades(), (item, gain) -> item.upgrade(gain.upgrade())
                        .put("kind", key(gain.upgrade().capacity().kind())).put("text", gain.upgrade().text())
                        .put("admits", gain.admits()).put("weight", gain.weight()))
                .put("complete", shortage.complete()));
        return out.put("lines", answer.lines()).json;
    }

    private static JsonObject write(WhatIfAnswer.Figures plan) {
        return new AnswerJson().put("admitted", plan.admitted()).put("weight", plan.weight()).put("cost", plan.cost())
                .put("meanLatencyMs", plan.meanLatencyMs()).put("optimal", plan.optimal()).json;
    }

    private void rejection(Rejection rejection) {
        put("reason", rejection.reason().name()).put("detail", rejection.detail());
    }

    /** The element, its new total under the name that scenarios use, and the addition. */
    private AnswerJson upgrade(CapacityUpgrade upgrade) {
        upgrade.link().ifPresent(link -> put("link", link.id()).put("a", link.a()).put("b", link.b()));
        upgrade.vnf().ifPresent(vnf -> put("vnf", vnf.id()).put("node", vnf.node()));
        upgrade.pool().ifPresent(pool -> put("pool", pool));
        upgrade.capacity().resource().ifPresent(name -> put("resource", name));
        return put(upgrade.link().isPresent() ? "mbps" : upgrade.capacity().resource().isPresent() ? "amount"
                        : upgrade.pool().isPresent() ? "cpu" : "portMbps",
                upgrade.total()).put("add", upgrade.add());
    }

    static String key(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private <T> AnswerJson list(String key, Collection<T> items, BiConsumer<AnswerJson, T> writer) {
        return put(key, Json.array(items, item -> {
            AnswerJson out = new AnswerJson();
            writer.accept(out, item);
            return out.json;
        }));
    }

    private AnswerJson put(String key, String value) {
        return put(key, new JsonPrimitive(value));
    }

    private AnswerJson put(String key, Number value) {
        return put(key, new JsonPrimitive(value));
    }

    private AnswerJson put(String key, boolean value) {
        return put(key, new JsonPrimitive(value));
    }

    private AnswerJson put(String key, List<String> value) {
        return put(key, Json.strings(value));
    }

    private AnswerJson put(String key, JsonElement value) {
        json.add(key, value);
        return this;
    }
}
