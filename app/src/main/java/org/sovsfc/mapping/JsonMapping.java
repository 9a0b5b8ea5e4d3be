package org.sovsfc.mapping;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.TenantJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Tenant;

/**
 * Writes and reads immutable values by their declared types. A value class is an object with a key for each property,
 * an empty optional has no key, and unknown keys are ignored. Gson's own mapping cannot build AutoValue's classes, and
 * knows neither optionals nor {@link Mapped.Inline}.
 */
public final class JsonMapping {
    /** Refuses an object that lacks a property, unless that is an optional or a flag. */
    public static final JsonMapping STRICT = new JsonMapping(Map.of(), true)
            .withText(String.class, Function.identity())
            .withText(Instant.class, Instant::parse)
            .with(byte[].class, bytes -> new JsonPrimitive(Base64.getEncoder().encodeToString(bytes)),
                    json -> Base64.getDecoder().decode(json.getAsString()))
            .with(Boolean.class, JsonPrimitive::new, JsonElement::getAsBoolean)
            .with(Integer.class, JsonPrimitive::new, JsonElement::getAsInt)
            .with(Long.class, JsonPrimitive::new, JsonElement::getAsLong)
            .with(Double.class, JsonPrimitive::new, JsonElement::getAsDouble)
            .with(BigDecimal.class, JsonPrimitive::new, JsonElement::getAsBigDecimal)
            .with(OptionalInt.class, value -> value.isEmpty() ? JsonNull.INSTANCE : new JsonPrimitive(value.getAsInt()),
                    json -> json.isJsonNull() ? OptionalInt.empty() : OptionalInt.of(json.getAsInt()))
            .with(OptionalDouble.class,
                    value -> value.isEmpty() ? JsonNull.INSTANCE : new JsonPrimitive(value.getAsDouble()),
                    json -> json.isJsonNull() ? OptionalDouble.empty() : OptionalDouble.of(json.getAsDouble()))
            .with(Void.class, nothing -> JsonNull.INSTANCE, json -> null)
            .with(JsonObject.class, json -> json, JsonElement::getAsJsonObject)
            .with(Tenant.class, TenantJson::write, TenantJson::read)
            .with(Chain.class, ChainJson::write, ChainJson::read);

    /** Takes a missing collection for an empty one and a missing number for 0, as in a document written by hand. */
    public static final JsonMapping LENIENT = new JsonMapping(STRICT.forms, false);

    private static final Map<Class<?>, Class<?>> BOXES = Map.of(boolean.class, Boolean.class, int.class, Integer.class,
            long.class, Long.class, double.class, Double.class);

    private final Map<Class<?>, Form<?>> forms;
    private final boolean strict;

    private JsonMapping(Map<Class<?>, Form<?>> forms, boolean strict) {
        this.forms = forms;
        this.strict = strict;
    }

    /** The same mapping with a form of its own for one class. */
    public <T> JsonMapping with(Class<T> type, Function<T, JsonElement> writer, Function<JsonElement, T> reader) {
        Map<Class<?>, Form<?>> more = new HashMap<>(forms);
        more.put(type, new Form<>(type, writer, reader));
        return new JsonMapping(more, strict);
    }

    /** The same for a class that is written as its {@code toString()}. */
    public <T> JsonMapping withText(Class<T> type, Function<String, T> parser) {
        return with(type, value -> new JsonPrimitive(value.toString()), json -> parser.apply(json.getAsString()));
    }

    public JsonObject write(Object value) {
        return write(value, value.getClass()).getAsJsonObject();
    }

    public JsonElement write(Object value, Type type) {
        Class<?> raw = raw(type);
        if (forms.containsKey(raw)) {
            return forms.get(raw).write(value);
        } else if (raw == Optional.class) {
            return ((Optional<?>) value).map(present -> write(present, argument(type, 0))).orElse(JsonNull.INSTANCE);
        } else if (raw.isEnum()) {
            return new JsonPrimitive(name((Enum<?>) value));
        } else if (raw.isArray() || value instanceof Collection) {
            JsonArray items = new JsonArray();
            (raw.isArray() ? Arrays.asList((Object[]) value) : (Collection<?>) value)
                    .forEach(item -> items.add(write(item, argument(type, 0))));
            return items;
        }
        JsonObject object = new JsonObject();
        if (raw == Map.class) {
            ((Map<?, ?>) value).forEach((key, item) ->
                    object.add(write(key, argument(type, 0)).getAsString(), write(item, argument(type, 1))));
            return object;
        }
        for (ValueShape.Property property : ValueShape.of(raw).properties) {
            JsonElement json = write(property.of(value), property.type());
            if (!json.isJsonNull()) {
                if (property.inline) {
                    object.asMap().putAll(json.getAsJsonObject().asMap());
                } else {
                    object.add(property.key, json);
                }
            }
        }
        return object;
    }

    public <T> T read(JsonElement json, Class<T> type) {
        return type.cast(readAs(json, type));
    }

    public Object readAs(JsonElement json, Type type) {
        Class<?> raw = raw(type);
        if (forms.containsKey(raw)) {
            return forms.get(raw).reader.apply(json);
        } else if (raw == Optional.class) {
            return json.isJsonNull() ? Optional.empty() : Optional.of(readAs(json, argument(type, 0)));
        } else if (raw.isEnum()) {
            return Stream.of(raw.getEnumConstants()).filter(each -> name((Enum<?>) each).equals(json.getAsString()))
                    .findAny().orElseThrow(() -> new JsonParseException(json + " is no " + raw.getSimpleName()));
        } else if (raw.isArray() || Collection.class.isAssignableFrom(raw)) {
            List<Object> items = json.getAsJsonArray().asList().stream().map(item -> readAs(item, argument(type, 0)))
                    .collect(Collectors.toUnmodifiableList());
            return raw.isArray() ? items.toArray((Object[]) Array.newInstance(raw.getComponentType(), 0))
                    : raw == Set.class ? Collections.unmodifiableSet(new LinkedHashSet<>(items)) : items;
        } else if (raw == Map.class) {
            Map<Object, Object> map = new LinkedHashMap<>();
            json.getAsJsonObject().asMap().forEach((key, item) ->
                    map.put(readAs(new JsonPrimitive(key), argument(type, 0)), readAs(item, argument(type, 1))));
            return Collections.unmodifiableMap(map);
        }
        ValueShape shape = ValueShape.of(raw);
        return shape.create(shape.properties.stream().map(each -> read(json.getAsJsonObject(), each)).toArray());
    }

    private Object read(JsonObject owner, ValueShape.Property property) {
        Type type = property.type();
        if (property.inline) {
            boolean there = !property.optional() || ValueShape.of(raw(argument(type, 0))).properties.stream()
                    .allMatch(part -> part.optional() || owner.has(part.key));
            return readAs(there ? owner : JsonNull.INSTANCE, type);
        } else if (owner.has(property.key)) {
            return readAs(owner.get(property.key), type);
        } else if (property.optional()) {
            return readAs(JsonNull.INSTANCE, type);
        } else if (type == boolean.class) {
            return false;
        } else if (strict) {
            throw new JsonParseException("\"" + property.key + "\" is missing");
        }
        return Collection.class.isAssignableFrom(raw(type)) ? readAs(new JsonArray(), type)
                : raw(type) == Map.class ? Map.of()
                : Number.class.isAssignableFrom(raw(type)) ? readAs(new JsonPrimitive(0), type) : null;
    }

    private static String name(Enum<?> constant) {
        return constant.getDeclaringClass().isAnnotationPresent(Mapped.LowerCase.class)
                ? constant.name().toLowerCase(Locale.ROOT) : constant.name();
    }

    private static Class<?> raw(Type type) {
        Class<?> raw = (Class<?>) (type instanceof ParameterizedType ? ((ParameterizedType) type).getRawType() : type);
        return raw.isPrimitive() ? BOXES.get(raw) : raw;
    }

    private static Type argument(Type type, int index) {
        return type instanceof Class ? ((Class<?>) type).getComponentType()
                : ((ParameterizedType) type).getActualTypeArguments()[index];
    }

    private static final class Form<T> {
        private final Class<T> type;
        private final Function<T, JsonElement> writer;
        private final Function<JsonElement, T> reader;

        Form(Class<T> type, Function<T, JsonElement> writer, Function<JsonElement, T> reader) {
            this.type = type;
            this.writer = writer;
            this.reader = reader;
        }

        JsonElement write(Object value) {
            return writer.apply(type.cast(value));
        }
    }
}
