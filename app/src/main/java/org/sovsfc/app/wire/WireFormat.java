package org.sovsfc.app.wire;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.app.log.LogCopies;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.store.StoredChainJson;
import org.sovsfc.app.switches.ListedRules;
import org.sovsfc.app.switches.Reading;
import org.sovsfc.app.switches.SwitchOrder;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.mapping.JsonMapping;

/** Everything that goes between nodes, as JSON in UTF-8. */
public final class WireFormat {
    private static final Map<String, Method> METHODS = Stream.of(AsyncChainService.class, Messages.Events.class,
                    Messages.Calls.class, Messages.Copies.class, Messages.PacketIns.class, LogCopies.class)
            .flatMap(type -> Stream.of(type.getMethods())).filter(method -> !Modifier.isStatic(method.getModifiers()))
            .collect(Collectors.toMap(WireFormat::name, method -> method));
    private static final JsonMapping MAPPING = StoredChainJson.MAPPING
            .with(StoredChain.class, StoredChainJson::write, json -> StoredChainJson.read(json.getAsJsonObject()))
            .with(Invocation.class, WireFormat::write, json -> invocation(json.getAsJsonArray()))
            .with(CallResult.class, WireFormat::write, json -> result(json.getAsJsonArray()));

    private WireFormat() {
    }

    static byte[] encode(Invocation message) {
        return bytes(write(message));
    }

    static Invocation decode(byte[] message) {
        return invocation(parse(message).getAsJsonArray());
    }

    public static byte[] encode(Reading reading) {
        return bytes(withTables(null).write(reading));
    }

    public static Reading decodeReading(byte[] reading, Function<byte[], ListedRules> tables) {
        return withTables(tables).read(parse(reading), Reading.class);
    }

    public static byte[] encode(SwitchOrder order) {
        return bytes(MAPPING.write(order));
    }

    public static SwitchOrder decodeOrder(byte[] order) {
        return MAPPING.read(parse(order), SwitchOrder.class);
    }

    private static JsonMapping withTables(Function<byte[], ListedRules> reader) {
        return MAPPING.with(ListedRules.class, table -> MAPPING.write(table.toBytes(), byte[].class),
                json -> reader.apply(MAPPING.read(json, byte[].class)));
    }

    /** The method's name, and then its arguments. */
    private static JsonArray write(Invocation invocation) {
        JsonArray json = new JsonArray();
        json.add(name(invocation.method));
        Type[] types = invocation.method.getGenericParameterTypes();
        for (int i = 0; i < types.length; i++) {
            if (types[i] == byte[].class) {
                Limits.requireSize(((byte[]) invocation.arguments.get(i)).length);
            }
            json.add(MAPPING.write(invocation.arguments.get(i), types[i]));
        }
        return json;
    }

    private static Invocation invocation(JsonArray json) {
        Type[] types = method(json).getGenericParameterTypes();
        return new Invocation(method(json), IntStream.range(0, types.length)
                .mapToObj(i -> MAPPING.readAs(json.get(i + 1), types[i])).collect(Collectors.toList()));
    }

    /** The method's name, and then the value. */
    private static JsonArray write(CallResult result) {
        JsonArray json = new JsonArray();
        json.add(name(result.method));
        json.add(MAPPING.write(result.value(), resultType(result.method)));
        return json;
    }

    private static CallResult result(JsonArray json) {
        return new CallResult(method(json), MAPPING.readAs(json.get(1), resultType(method(json))));
    }

    private static Type resultType(Method method) {
        return ((ParameterizedType) method.getGenericReturnType()).getActualTypeArguments()[0];
    }

    private static String name(Method method) {
        return method.getDeclaringClass().getSimpleName() + "." + method.getName();
    }

    private static Method method(JsonArray json) {
        return Optional.ofNullable(METHODS.get(json.get(0).getAsString()))
                .orElseThrow(() -> new JsonParseException("this release has no message " + json.get(0)));
    }

    private static byte[] bytes(JsonElement json) {
        return json.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static JsonElement parse(byte[] bytes) {
        return JsonParser.parseString(new String(bytes, StandardCharsets.UTF_8));
    }
}
