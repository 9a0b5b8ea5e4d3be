package org.sovsfc.app.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.steering.Route;
import org.sovsfc.engine.format.EmbeddingJson;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Prefix;
import org.sovsfc.mapping.JsonMapping;

/**
 * The stored form of a chain: the properties of {@link StoredChain} and its parts, by their Java names. What a release
 * wrote must open in every later one, so a property keeps its name, and a new one is an optional, a flag, or has a
 * default in {@link #read}.
 */
public final class StoredChainJson {
    public static final JsonMapping MAPPING = JsonMapping.STRICT
            .with(ConnectPoint.class, port -> new JsonPrimitive(port.deviceId() + "/" + port.port().toLong()),
                    json -> connectPoint(json.getAsString()))
            .with(PortNumber.class, port -> new JsonPrimitive(port.toLong()),
                    json -> PortNumber.portNumber(json.getAsLong()))
            .withText(MacAddress.class, MacAddress::valueOf)
            .withText(DeviceId.class, DeviceId::deviceId)
            .withText(Prefix.class, Prefix::parse)
            .withText(Match.class, Match::parse)
            .with(Embedding.class, EmbeddingJson::write, json -> EmbeddingJson.read(json.getAsJsonObject()))
            .with(Rejection.class, StoredChainJson::write, json -> rejection(json.getAsJsonObject()));

    private static final JsonMapping CHAINS =
            MAPPING.with(Route.class, StoredChainJson::write, json -> route(json.getAsJsonObject()));

    private static final List<String> MOSTLY_EMPTY = List.of("bypasses", "feeds");

    private StoredChainJson() {
    }

    public static JsonObject write(StoredChain chain) {
        JsonObject json = CHAINS.write(chain);
        json.remove("cautions");
        json.remove("closed");
        leaving(json).filter(route -> chain.closed().contains(route.get("serial").getAsInt()))
                .forEach(route -> route.addProperty("closed", true));
        return json;
    }

    public static StoredChain read(JsonObject stored) {
        JsonObject json = new JsonObject();
        json.add("sourceWhereabouts", MAPPING.write(Whereabouts.NONE));
        json.add("destinationWhereabouts", MAPPING.write(Whereabouts.NONE));
        json.add("served", new JsonObject());
        List.of("gaps", "cautions", "closed", "stateLostAt").forEach(key -> json.add(key, new JsonArray()));
        json.asMap().putAll(stored.asMap());
        StoredChain chain = CHAINS.read(json, StoredChain.class);
        return chain.toBuilder().closed(leaving(json).filter(route -> route.has("closed"))
                        .map(route -> route.get("serial").getAsInt()).collect(Collectors.toSet()))
                .stateLostAt(stored.has("stateLostAt") ? chain.stateLostAt() : named(chain.lastCause())).build();
    }

    /** Release 1.0 kept these VNFs only in the words of the history. */
    private static List<String> named(String cause) {
        String[] parts = cause.split("its connections lost the state held at ", 2);
        return parts.length == 1 ? List.of() : List.of(parts[1].split(", "));
    }

    private static Stream<JsonObject> leaving(JsonObject chain) {
        return chain.getAsJsonArray("leaving").asList().stream().map(JsonElement::getAsJsonObject);
    }

    /** The hops of the first way stand in the route itself, and {@code ways} has any others. */
    private static JsonObject write(Route route) {
        JsonObject json = MAPPING.write(route);
        json.asMap().remove("meters", new JsonArray());
        json.getAsJsonArray("ways").forEach(way ->
                MOSTLY_EMPTY.forEach(key -> way.getAsJsonObject().asMap().remove(key, new JsonArray())));
        json.asMap().putAll(json.getAsJsonArray("ways").remove(0).getAsJsonObject().asMap());
        return json;
    }

    private static Route route(JsonObject stored) {
        JsonArray ways = new JsonArray();
        ways.add(way(stored));
        Optional.ofNullable(stored.getAsJsonArray("ways")).ifPresent(others -> others.forEach(each ->
                ways.add(way(each.getAsJsonObject()))));
        JsonObject json = way(stored);
        json.add("ways", ways);
        json.asMap().putIfAbsent("meters", new JsonArray());
        return MAPPING.read(json, Route.class);
    }

    private static JsonObject way(JsonObject stored) {
        JsonObject json = new JsonObject();
        MOSTLY_EMPTY.forEach(key -> json.add(key, new JsonArray()));
        json.asMap().putAll(stored.asMap());
        return json;
    }

    private static JsonObject write(Rejection why) {
        JsonObject json = new JsonObject();
        json.addProperty("reason", why.reason().name());
        json.addProperty("detail", why.detail());
        return json;
    }

    private static Rejection rejection(JsonObject json) {
        return Rejection.of(Reason.valueOf(json.get("reason").getAsString()), json.get("detail").getAsString());
    }

    /** ONOS's own parser refuses the negative numbers of reserved ports, such as that of the controller. */
    private static ConnectPoint connectPoint(String text) {
        int slash = text.lastIndexOf('/');
        return new ConnectPoint(DeviceId.deviceId(text.substring(0, Math.max(0, slash))),
                PortNumber.portNumber(Long.parseLong(text.substring(slash + 1))));
    }
}
