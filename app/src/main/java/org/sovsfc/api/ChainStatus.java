package org.sovsfc.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sovsfc.engine.model.Chain;

/** A chain as it stood at one moment. {@link #toJson()} has every field; the other methods give the common ones. */
public final class ChainStatus {
    private final JsonObject fields;

    private ChainStatus(JsonObject fields) {
        this.fields = fields;
    }

    /** Reads what {@link #toJson()} wrote. */
    public static ChainStatus fromJson(String json) {
        return new ChainStatus(JsonParser.parseString(json).getAsJsonObject());
    }

    public String id() {
        return fields.get("id").getAsString();
    }

    public String tenant() {
        return text("tenant").orElse(Chain.DEFAULT_TENANT);
    }

    public ChainState state() {
        return ChainState.valueOf(fields.get("state").getAsString());
    }

    /** The name of the reason for which it has no embedding, such as {@code LATENCY}. */
    public Optional<String> reason() {
        return text("reason");
    }

    /** The same with its numbers, for people. */
    public Optional<String> detail() {
        return text("detail");
    }

    /** The VNF of each stage; empty without an embedding. */
    public List<String> vnfs() {
        return embedded("vnfs");
    }

    /** The names of the switches that it passes, in order. */
    public List<String> path() {
        return embedded("path");
    }

    /** The zones that it passes. */
    public List<String> zones() {
        return embedded("zones");
    }

    public String toJson() {
        return fields.toString();
    }

    private Optional<String> text(String field) {
        return Optional.ofNullable(fields.get(field)).map(JsonElement::getAsString);
    }

    private List<String> embedded(String field) {
        List<String> items = new ArrayList<>();
        if (fields.has("embedding")) {
            fields.getAsJsonObject("embedding").getAsJsonArray(field).forEach(item -> items.add(item.getAsString()));
        }
        return items;
    }
}
