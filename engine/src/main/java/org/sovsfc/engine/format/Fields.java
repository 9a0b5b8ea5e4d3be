package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * One JSON object being read. A faulty field is noted and reads as absent; {@link #done} then reports them all.
 * A null is an absent field.
 */
final class Fields {
    private final Map<String, JsonElement> values = new LinkedHashMap<>();
    private final Faults faults = new Faults();

    Fields(JsonElement json, Keys keys) {
        Values.object(json).entrySet().forEach(field -> keys.find(field.getKey()).ifPresentOrElse(key -> {
            if (values.put(key, field.getValue()) != null) {
                fault(Text.quote(field.getKey()) + " repeats the field " + key + "; keep one");
            }
        }, () -> fault(keys.unknown("field", field.getKey()))));
    }

    /** The fields under their proper names, nulls included. */
    Map<String, JsonElement> all() {
        return values;
    }

    boolean has(String key) {
        return values.containsKey(key) && !values.get(key).isJsonNull();
    }

    <T> Optional<T> optional(String key, Function<JsonElement, T> reader) {
        return has(key) ? faults.attempt(key, () -> reader.apply(values.get(key))) : Optional.empty();
    }

    /** Gives {@code standIn} for a missing or faulty field, so that reading can go on. */
    <T> T required(String key, Function<JsonElement, T> reader, T standIn) {
        if (!has(key)) {
            fault("\"" + key + "\" is missing");
        }
        return optional(key, reader).orElse(standIn);
    }

    /** Reads a list of objects, each with its index and its id as its place, and leaves out the faulty ones. */
    <T> List<T> each(String key, int limit, BiFunction<JsonElement, Integer, T> reader) {
        List<T> items = new ArrayList<>();
        List<JsonElement> list = optional(key, json -> Values.list(json, limit, key)).orElse(List.of());
        for (int i = 0; i < list.size(); i++) {
            JsonElement item = list.get(i);
            int index = i;
            JsonElement id = item.isJsonObject() ? item.getAsJsonObject().get("id") : null;
            String label = id != null && id.isJsonPrimitive() ? " " + Text.quote(id.getAsString()) : "";
            faults.attempt(key + "[" + i + "]" + label, () -> reader.apply(item, index)).ifPresent(items::add);
        }
        return items;
    }

    /** Reads {@code id}, which must not be among those taken, and takes it. */
    String uniqueId(Set<String> taken, Optional<String> fallback) {
        String id = fallback.isEmpty() ? required("id", Values::name, "")
                : optional("id", Values::name).orElse(fallback.get());
        if (!id.isEmpty() && !taken.add(id)) {
            fault("the id " + Text.quote(id) + " is used twice; give each its own");
        }
        return id;
    }

    void fault(String message) {
        faults.add("", message);
    }

    void done() {
        faults.throwIfAny();
    }
}
