package org.sovsfc.engine.format;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.Collection;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;

/** Strict JSON within the {@link Limits}. */
public final class Json {
    private Json() {
    }

    public static JsonElement parse(byte[] bytes) {
        return parse(Text.decode(bytes));
    }

    public static JsonElement parse(String text) {
        Limits.requireSize(text.length());
        String document = Text.withoutMark(text);
        if (document.isBlank()) {
            throw new InputException("the input is empty; expected JSON");
        }
        // A first pass builds nothing, so that a refusal costs no heap.
        JsonReader reader = new JsonReader(new StringReader(document));
        reader.setStrictness(Strictness.STRICT);
        try {
            check(reader);
        } catch (EOFException e) {
            throw new InputException(place(reader) + ": the JSON ends too early; is it cut off, or a bracket missing?");
        } catch (IOException e) {
            throw new InputException(place(reader) + ": not valid JSON; look just before there for a missing or extra"
                    + " comma or bracket, a comment, NaN, or text without straight double quotes");
        }
        return JsonParser.parseString(document);
    }

    private static void check(JsonReader reader) throws IOException {
        checkValue(reader, "items in one list", 1, 0);
        // Fails on anything after the value.
        reader.peek();
    }

    /** Returns the number of values read so far, given that number before this one. */
    private static int checkValue(JsonReader reader, String name, int depth, int before) throws IOException {
        int values = before + 1;
        Limits.require(values, Limits.MAX_VALUES, "JSON values");
        Limits.require(depth, Limits.MAX_DEPTH, "levels of nesting");
        if (reader.peek() == JsonToken.BEGIN_ARRAY) {
            reader.beginArray();
            for (int count = 1; reader.hasNext(); count++) {
                Limits.require(count, Limits.MAX_CHAINS, name);
                values = checkValue(reader, name, depth + 1, values);
            }
            reader.endArray();
        } else if (reader.peek() == JsonToken.BEGIN_OBJECT) {
            reader.beginObject();
            for (Set<String> keys = new HashSet<>(); reader.hasNext();) {
                String key = reader.nextName();
                if (!keys.add(key)) {
                    throw new InputException(place(reader) + ": repeated key " + Text.quote(key) + "; keep one");
                }
                Limits.require(keys.size(), Limits.MAX_CHAINS, "keys in one object");
                boolean list = reader.peek() == JsonToken.BEGIN_ARRAY;
                values = checkValue(reader, list ? "items in " + Text.quote(key) : name, depth + 1, values);
            }
            reader.endObject();
        } else if (reader.peek() == JsonToken.STRING) {
            // Skipping a string would not check its characters.
            reader.nextString();
        } else {
            reader.skipValue();
        }
        return values;
    }

    /** Gson tells its position only in this text. */
    private static String place(JsonReader reader) {
        Matcher position = Pattern.compile("line (\\d+) column (\\d+)").matcher(reader.toString());
        return position.find() ? "line " + position.group(1) + ", column " + position.group(2) : "JSON";
    }

    public static String pretty(JsonElement json) {
        return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().serializeNulls().create().toJson(json);
    }

    /** A whole file with each item of its lists on one line, which keeps a large one small and easy to search. */
    public static String rows(JsonObject document) {
        StringJoiner fields = new StringJoiner(",\n", "{\n", "\n}\n");
        document.asMap().forEach((key, value) -> fields.add("  " + new JsonPrimitive(key) + ": "
                + (!value.isJsonArray() || value.getAsJsonArray().isEmpty() ? value : value.getAsJsonArray().asList()
                .stream().map(item -> "    " + item).collect(Collectors.joining(",\n", "[\n", "\n  ]")))));
        return fields.toString();
    }

    /** A number that is written without a fraction where it has none; null where JSON has no such number. */
    public static JsonElement number(double value) {
        if (!Double.isFinite(value)) {
            return JsonNull.INSTANCE;
        }
        return value == (long) value ? new JsonPrimitive((long) value) : new JsonPrimitive(value);
    }

    public static JsonArray strings(Collection<String> texts) {
        return array(texts, JsonPrimitive::new);
    }

    public static <T> JsonArray array(Collection<T> items, Function<T, JsonElement> writer) {
        JsonArray array = new JsonArray();
        items.forEach(item -> array.add(writer.apply(item)));
        return array;
    }

    public static void put(JsonObject json, String key, OptionalDouble value) {
        value.ifPresent(present -> json.add(key, number(present)));
    }

    public static void put(JsonObject json, String key, Set<String> zones) {
        if (!zones.isEmpty()) {
            json.add(key, strings(zones));
        }
    }

    static void put(JsonObject json, String key, boolean flag) {
        if (flag) {
            json.addProperty(key, true);
        }
    }
}
