package org.sovsfc.api;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.questions.QuestionJson;
import org.sovsfc.mapping.Mapped;

/** A question about losing or adding something, such as {@code WhatIfQuestion.lose().zones("de").build()}. */
public final class WhatIfQuestion implements JsonDocument {
    /** Which failures would leave a chain with no compliant way? */
    public static final WhatIfQuestion SINGLE_FAILURES = of("ask", new JsonPrimitive("single-failures"));
    /** What would be admitted without the zone rules? */
    public static final WhatIfQuestion SOVEREIGNTY = of("ask", new JsonPrimitive("sovereignty"));
    /** Where would more CPU or bandwidth admit the most? */
    public static final WhatIfQuestion CAPACITY = of("ask", new JsonPrimitive("capacity"));

    @Mapped.Inline
    private final JsonObject fields;

    private WhatIfQuestion(JsonObject fields) {
        this.fields = fields;
    }

    private static WhatIfQuestion of(String key, JsonElement value) {
        JsonObject fields = new JsonObject();
        fields.add(key, value);
        return new WhatIfQuestion(fields);
    }

    /** Which chains would move or be suspended without some elements? */
    public static Builder lose() {
        return new Builder();
    }

    /** Malformed JSON is a {@link ChainException}. The rest is checked when it is asked. */
    public static WhatIfQuestion fromJson(String json) {
        return new WhatIfQuestion(
                InvalidInput.object(json, "a question must be a JSON object, such as {\"ask\": \"sovereignty\"}"));
    }

    /** Checks the fields as they were given against the engine's network, and makes the engine's question of them. */
    @Internal
    public <T> T toEngine(Object engineNetwork, Class<T> engineType) {
        return engineType.cast(QuestionJson.read(fields, (Network) engineNetwork));
    }

    /** Collects what is lost, by id or by name. */
    public static final class Builder {
        private final JsonObject lost = new JsonObject();

        private Builder() {
        }

        /** A link's name is {@code A-B}. */
        public Builder links(String... names) {
            return add("links", names);
        }

        public Builder switches(String... names) {
            return add("nodes", names);
        }

        public Builder vnfs(String... names) {
            return add("vnfs", names);
        }

        public Builder zones(String... names) {
            return add("zones", names);
        }

        public WhatIfQuestion build() {
            return of("lose", lost.deepCopy());
        }

        private Builder add(String kind, String... names) {
            for (String name : names) {
                lost.asMap().computeIfAbsent(kind, any -> new JsonArray()).getAsJsonArray().add(name);
            }
            return this;
        }
    }
}
