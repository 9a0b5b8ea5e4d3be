package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Names;
import org.sovsfc.engine.traffic.Prefix;

/** Reads single JSON values, each either in its JSON type or as typed text. */
final class Values {
    private Values() {
    }

    static JsonObject object(JsonElement json) {
        if (json == null || !json.isJsonObject()) {
            throw expected("an object {...}", json);
        }
        return json.getAsJsonObject();
    }

    static List<JsonElement> list(JsonElement json, int limit, String things) {
        if (!json.isJsonArray()) {
            throw expected("a list [...]", json);
        }
        Limits.require(json.getAsJsonArray().size(), limit, things);
        return json.getAsJsonArray().asList();
    }

    static <T> List<T> list(JsonElement json, int limit, String things, Function<JsonElement, T> reader) {
        return list(json, limit, things).stream().map(reader).collect(Collectors.toUnmodifiableList());
    }

    static String text(JsonElement json) {
        if (!json.isJsonPrimitive()) {
            throw expected("a single value", json);
        }
        return json.getAsString();
    }

    static String name(JsonElement json) {
        return Text.name(text(json));
    }

    static String function(JsonElement json) {
        return Names.function(name(json));
    }

    static double number(JsonElement json) {
        return Quantities.number(text(json));
    }

    static double mbps(JsonElement json) {
        return Quantities.mbps(text(json));
    }

    static double millis(JsonElement json) {
        return Quantities.millis(text(json));
    }

    static boolean flag(JsonElement json) {
        return Quantities.flag(text(json));
    }

    static Prefix prefix(JsonElement json) {
        return Prefix.parse(name(json));
    }

    /** At least one zone: an empty rule could mean "anywhere" as well as "nowhere". */
    static Set<String> zones(JsonElement json) {
        return Quantities.zones(json.isJsonArray()
                ? String.join(",", list(json, Limits.MAX_ZONES, "zones", Values::name)) : text(json));
    }

    /** The zones that an element lies in, which may be none. */
    static Set<String> ownZones(JsonElement json) {
        return json.isJsonArray() && json.getAsJsonArray().isEmpty() ? Set.of() : zones(json);
    }

    /** The shared risks of a link, which may be none. As in zones, letter case does not count. */
    static Set<String> risks(JsonElement json) {
        String text = json.isJsonArray() ? String.join(",", list(json, Limits.MAX_RISKS, "risks", Values::name))
                : text(json);
        return text.isBlank() ? Set.of() : Collections.unmodifiableSet(new LinkedHashSet<>(
                Quantities.split(text, "[,;]", Limits.MAX_RISKS, "risks").stream()
                        .map(risk -> Names.zone(Text.name(risk))).collect(Collectors.toList())));
    }

    private static InputException expected(String kind, JsonElement json) {
        String found;
        if (json == null || json.isJsonNull()) {
            found = "null";
        } else if (json.isJsonPrimitive()) {
            found = Text.quote(json.getAsString());
        } else {
            found = json.isJsonArray() ? "a list" : "an object";
        }
        return new InputException("expected " + kind + ", found " + found);
    }
}
