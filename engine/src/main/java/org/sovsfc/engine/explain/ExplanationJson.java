package org.sovsfc.engine.explain;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Locale;

/** Writes explanations as the commands, REST and the planner show them. */
public final class ExplanationJson {
    private ExplanationJson() {
    }

    public static JsonObject write(Explanation explanation) {
        JsonObject json = new JsonObject();
        json.addProperty("id", explanation.id());
        json.addProperty("admitted", explanation.admitted());
        explanation.rejection().ifPresent(rejection -> {
            json.addProperty("reason", rejection.reason().name());
            json.addProperty("detail", rejection.detail());
        });
        JsonArray suggestions = new JsonArray();
        explanation.suggestions().forEach(suggestion -> suggestions.add(write(suggestion)));
        json.add("suggestions", suggestions);
        json.addProperty("complete", explanation.complete());
        JsonArray lines = new JsonArray();
        explanation.lines().forEach(lines::add);
        json.add("lines", lines);
        return json;
    }

    private static JsonObject write(Suggestion suggestion) {
        JsonObject json = new JsonObject();
        json.addProperty("kind", suggestion.kind().name().toLowerCase(Locale.ROOT));
        json.addProperty("text", suggestion.text());
        json.addProperty("moves", suggestion.moves());
        suggestion.change().deepCopy().entrySet().forEach(field -> json.add(field.getKey(), field.getValue()));
        return json;
    }
}
