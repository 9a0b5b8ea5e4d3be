package org.sovsfc.engine.format;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Scenario;

/** The planner's result file. */
public final class ResultJson {
    private ResultJson() {
    }

    public static JsonObject write(Scenario scenario, Plan plan, double seconds) {
        JsonObject summary = new JsonObject();
        summary.addProperty("chains", scenario.chains().size());
        summary.addProperty("admitted", plan.admitted().size());
        summary.add("weight", Json.number(plan.weight(scenario)));
        Json.put(summary, "upperBound", plan.upperBound());
        summary.addProperty("optimal", plan.optimal(scenario));
        summary.add("cost", Json.number(plan.cost(scenario)));
        Json.put(summary, "costLowerBound", plan.costLowerBound());
        summary.add("seconds", Json.number(Math.round(seconds * 1e3) / 1e3));
        JsonArray admitted = new JsonArray();
        JsonArray rejected = new JsonArray();
        for (Chain chain : scenario.chains()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("id", chain.id());
            Embedding embedding = plan.admitted().get(chain.id());
            if (embedding != null) {
                EmbeddingJson.write(embedding).asMap().forEach(entry::add);
                admitted.add(entry);
            } else {
                Rejection rejection = plan.rejected().get(chain.id());
                entry.addProperty("reason", rejection.reason().name());
                entry.addProperty("detail", rejection.detail());
                rejected.add(entry);
            }
        }
        JsonObject json = new JsonObject();
        json.add("summary", summary);
        json.add("admitted", admitted);
        json.add("rejected", rejected);
        return json;
    }
}
