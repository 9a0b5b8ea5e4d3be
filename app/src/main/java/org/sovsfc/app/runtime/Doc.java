package org.sovsfc.app.runtime;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JSON object, written and read without ceremony. */
public final class Doc {
    private final JsonObject json;

    public Doc() {
        this(new JsonObject());
    }

    public Doc(JsonElement json) {
        this.json = json.getAsJsonObject();
    }

    /** Reads JSON that the app itself wrote. */
    public static Doc parse(String text) {
        return new Doc(JsonParser.parseString(text));
    }

    /** Sets a field. An empty optional sets none; what JSON has no type for becomes its text. */
    public Doc put(String key, Object value) {
        if (value instanceof Optional) {
            ((Optional<?>) value).ifPresent(present -> put(key, present));
        } else if (value instanceof OptionalDouble) {
            ((OptionalDouble) value).ifPresent(present -> put(key, present));
        } else if (value instanceof OptionalInt) {
            ((OptionalInt) value).ifPresent(present -> put(key, present));
        } else {
            json.add(key, element(value));
        }
        return this;
    }

    private static JsonElement element(Object value) {
        if (value instanceof Doc) {
            return ((Doc) value).json;
        } else if (value instanceof JsonElement) {
            return (JsonElement) value;
        } else if (value instanceof Collection || value instanceof Stream) {
            JsonArray array = new JsonArray();
            (value instanceof Stream ? (Stream<?>) value : ((Collection<?>) value).stream())
                    .forEachOrdered(item -> array.add(element(item)));
            return array;
        } else if (value instanceof Map) {
            Doc object = new Doc();
            ((Map<?, ?>) value).forEach((key, item) -> object.put(key.toString(), item));
            return object.json;
        } else if (value instanceof Number) {
            return new JsonPrimitive((Number) value);
        }
        return value instanceof Boolean ? new JsonPrimitive((Boolean) value) : new JsonPrimitive(value.toString());
    }

    public JsonObject json() {
        return json;
    }

    public String text(String key) {
        return json.get(key).getAsString();
    }

    public int integer(String key) {
        return json.get(key).getAsInt();
    }

    public long whole(String key) {
        return json.get(key).getAsLong();
    }

    public boolean flag(String key) {
        return json.has(key) && json.get(key).getAsBoolean();
    }

    public Doc child(String key) {
        return new Doc(json.get(key));
    }

    public Optional<String> maybeText(String key) {
        return Optional.ofNullable(json.get(key)).map(JsonElement::getAsString);
    }

    public OptionalInt maybeInteger(String key) {
        return json.has(key) ? OptionalInt.of(integer(key)) : OptionalInt.empty();
    }

    public Optional<Doc> maybeChild(String key) {
        return Optional.ofNullable(json.get(key)).map(Doc::new);
    }

    public List<String> texts(String key) {
        return texts(key, text -> text);
    }

    public <T> List<T> texts(String key, Function<String, T> reader) {
        return items(key).map(JsonElement::getAsString).map(reader).collect(Collectors.toList());
    }

    public <T> List<T> children(String key, Function<Doc, T> reader) {
        return items(key).map(Doc::new).map(reader).collect(Collectors.toList());
    }

    private Stream<JsonElement> items(String key) {
        return json.getAsJsonArray(key).asList().stream();
    }

    @Override
    public String toString() {
        return json.toString();
    }
}
