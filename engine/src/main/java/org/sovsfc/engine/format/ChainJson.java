package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Endpoint;
import org.sovsfc.engine.model.Names;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Scope;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.TenantPolicy;
import org.sovsfc.engine.traffic.Match;

/** The chain object, which is the same in files, in REST and in the commands' output. */
public final class ChainJson {
    /** A live chain also carries the fields from {@code state} on. They are ignored, so that output loads again. */
    static final Keys KEYS = new Keys("id|name|chain tenant from|source to|destination functions "
            + "mbps|rate|ratembps|bandwidth|bandwidthmbps maxLatencyMs|maxLatency weight processIn transitIn avoid "
            + "segments match symmetric returnMbps failOpen police split protect protectIfPossible fromHost toHost "
            + "fromScope toScope tenantPolicy state embedding reason detail traffic dropped history notes "
            + "moved preempted decisionMs");

    private static final Keys STAGE = new Keys("type|function processIn");
    private static final Keys SEGMENT = new Keys("transitIn");
    private static final Keys HOST = new Keys("name addresses");
    private static final int MAX_MATCH_CHARS = 400;

    private ChainJson() {
    }

    /** Checks syntax only; {@link ChainCheck} holds a chain against a network. */
    public static Chain read(JsonElement json) {
        Fields fields = new Fields(json, KEYS);
        Chain chain = read(fields, new HashSet<>());
        fields.done();
        return chain;
    }

    /** Notes its faults in {@code fields}; the chain is usable only if there are none. */
    static Chain read(Fields fields, Set<String> takenIds) {
        Chain.Builder chain = Chain.builder(fields.uniqueId(takenIds, Optional.empty()),
                fields.required("from", Values::name, ""), fields.required("to", Values::name, ""),
                fields.required("mbps", json -> positive(Values.mbps(json)), 1.0));
        List<Stage> stages = fields.required("functions", ChainJson::stages, null);
        if (stages != null) {
            chain.stages(stages);
            fields.optional("segments", json -> segments(json, stages.size())).ifPresent(chain::segmentTransitIn);
        }
        fields.optional("tenant", Values::name).ifPresent(chain::tenant);
        fields.optional("maxLatencyMs", Values::millis).ifPresent(chain::maxLatencyMs);
        fields.optional("weight", json -> positive(Values.number(json))).ifPresent(chain::weight);
        fields.optional("processIn", Values::zones).ifPresent(chain::processIn);
        fields.optional("transitIn", Values::zones).ifPresent(chain::transitIn);
        fields.optional("avoid", Values::zones).ifPresent(chain::avoid);
        fields.optional("match", ChainJson::match).ifPresent(chain::match);
        fields.optional("fromScope", json -> Scope.parse(Values.name(json))).ifPresent(chain::fromScope);
        fields.optional("toScope", json -> Scope.parse(Values.name(json))).ifPresent(chain::toScope);
        fields.optional("failOpen", Values::flag).ifPresent(chain::failOpen);
        fields.optional("police", Values::flag).ifPresent(chain::police);
        chain.protection(protection(fields));
        fields.optional("tenantPolicy", TenantJson::readPolicy).ifPresent(chain::tenantPolicy);
        fields.optional("returnMbps", Values::mbps).ifPresent(chain::returnMbps);
        boolean symmetric = fields.optional("symmetric", Values::flag).orElse(false);
        if (fields.has("returnMbps") && !symmetric) {
            fields.fault("returnMbps: only a symmetric chain carries replies; set symmetric, or leave it out");
        }
        fields.optional("split", ChainJson::shares).filter(most -> most > 1).ifPresent(chain::split);
        Chain read = chain.symmetric(symmetric).fromHost(fields.optional("fromHost", ChainJson::host))
                .toHost(fields.optional("toHost", ChainJson::host)).build();
        ChainCheck.againstSplit(read).forEach(fields::fault);
        return read;
    }

    private static int shares(JsonElement json) {
        int most = Quantities.count(Values.text(json));
        if (most < 1 || most > Limits.MAX_SHARES) {
            throw new InputException("must be from 1 to " + Limits.MAX_SHARES);
        }
        return most;
    }

    private static Protection protection(Fields fields) {
        Protection asked = fields.optional("protect", json -> {
            if (Text.clean(Values.text(json)).matches("(?i)if[-_ ]?possible")) {
                return Protection.IF_POSSIBLE;
            }
            return Values.flag(json) ? Protection.REQUIRED : Protection.NONE;
        }).orElse(Protection.NONE);
        if (!fields.optional("protectIfPossible", Values::flag).orElse(false)) {
            return asked;
        }
        if (asked == Protection.REQUIRED) {
            fields.fault("protect rejects a chain that cannot be protected, and protectIfPossible admits it; keep one");
        }
        return Protection.IF_POSSIBLE;
    }

    private static double positive(double value) {
        if (value == 0) {
            throw new InputException("must be more than 0");
        }
        return value;
    }

    private static List<Stage> stages(JsonElement json) {
        if (json.isJsonArray()) {
            return Values.list(json, Limits.MAX_STAGES, "functions in one chain", ChainJson::stage);
        }
        String text = Text.clean(Values.text(json));
        if (text.equals("-") || text.equalsIgnoreCase("none")) {
            return List.of();
        }
        return Quantities.split(text, "[,;\\n\u2192]|-?>", Limits.MAX_STAGES, "functions in one chain").stream()
                .map(ChainJson::typedStage).collect(Collectors.toUnmodifiableList());
    }

    private static Stage stage(JsonElement json) {
        if (!json.isJsonObject()) {
            return typedStage(Values.text(json));
        }
        Fields fields = new Fields(json, STAGE);
        Stage stage = Stage.of(fields.required("type", Values::function, ""),
                fields.optional("processIn", Values::zones).orElse(Set.of()));
        fields.done();
        return stage;
    }

    private static Stage typedStage(String text) {
        String[] parts = text.split("@", 2);
        return Stage.of(Names.function(Text.name(parts[0])), parts.length == 1 ? Set.of() : Quantities.zones(parts[1]));
    }

    private static List<Set<String>> segments(JsonElement json, int stages) {
        List<Set<String>> segments = Values.list(json, Limits.MAX_STAGES + 1, "segments", segment -> {
            Fields fields = new Fields(segment.isJsonNull() ? new JsonObject() : segment, SEGMENT);
            Set<String> zones = fields.optional("transitIn", Values::zones).orElse(Set.of());
            fields.done();
            return zones;
        });
        if (segments.size() != stages + 1) {
            throw new InputException("lists " + segments.size() + ", but the chain has " + (stages + 1)
                    + ", one more than its functions; write {} for a segment without a rule");
        }
        return segments;
    }

    private static Match match(JsonElement json) {
        String text = !json.isJsonObject() ? Values.text(json) : json.getAsJsonObject().entrySet().stream()
                .filter(field -> !field.getValue().isJsonNull())
                .map(field -> field.getKey() + "=" + Values.text(field.getValue())).collect(Collectors.joining(","));
        Limits.require(text.length(), MAX_MATCH_CHARS, "characters");
        try {
            return Match.parse(Text.clean(text).replaceAll("\\p{Cc}", " "));
        } catch (InputException e) {
            // The place of this field is put before the message anyway.
            throw new InputException(e.getMessage().replaceFirst("^match: ", ""));
        }
    }

    private static Endpoint host(JsonElement json) {
        Fields fields = new Fields(json, HOST);
        Endpoint host = Endpoint.of(fields.required("name", Values::name, ""), fields.optional("addresses",
                list -> Values.list(list, Limits.MAX_ADDRESSES, "addresses", Values::prefix)).orElse(List.of()));
        fields.done();
        return host;
    }

    /** Replaces the fields that {@code changes} has, and removes those that it sets to null. */
    public static Chain patch(Chain chain, JsonObject changes) {
        Fields fields = new Fields(changes, KEYS);
        JsonObject json = write(chain);
        // What only made sense beside the old value goes with it.
        for (String end : List.of("from", "to")) {
            if (fields.has(end) && !fields.all().get(end).equals(json.get(end))) {
                json.remove(end + "Host");
            }
        }
        if (fields.all().containsKey("symmetric") && !fields.optional("symmetric", Values::flag).orElse(false)) {
            json.remove("returnMbps");
        }
        if (fields.all().containsKey("protect") || fields.optional("protectIfPossible", Values::flag).orElse(false)) {
            json.remove("protect");
            json.remove("protectIfPossible");
        }
        fields.done();
        fields.all().forEach(json::add);
        return read(json);
    }

    /** The fields that differ, as {@link #patch} takes them. */
    public static JsonObject changes(Chain chain, Chain changed) {
        JsonObject before = write(chain);
        JsonObject after = write(changed);
        JsonObject fields = new JsonObject();
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .forEach(key -> fields.add(key, after.get(key)));
        return fields;
    }

    public static JsonObject write(Chain chain) {
        JsonObject json = new JsonObject();
        json.addProperty("id", chain.id());
        json.addProperty("tenant", chain.tenant());
        json.addProperty("from", chain.from());
        json.addProperty("to", chain.to());
        chain.fromHost().ifPresent(host -> json.add("fromHost", writeHost(host)));
        chain.toHost().ifPresent(host -> json.add("toHost", writeHost(host)));
        writeScope(json, "fromScope", chain.fromScope());
        writeScope(json, "toScope", chain.toScope());
        json.add("functions", Json.array(chain.stages(), ChainJson::writeStage));
        json.add("mbps", Json.number(chain.mbps()));
        Json.put(json, "maxLatencyMs", chain.maxLatencyMs());
        json.add("weight", Json.number(chain.weight()));
        Json.put(json, "processIn", chain.processIn());
        Json.put(json, "transitIn", chain.transitIn());
        Json.put(json, "avoid", chain.avoid());
        if (!chain.segmentTransitIn().isEmpty()) {
            json.add("segments", Json.array(chain.segmentTransitIn(), zones -> {
                JsonObject segment = new JsonObject();
                Json.put(segment, "transitIn", zones);
                return segment;
            }));
        }
        if (!chain.match().equals(Match.ANY)) {
            json.addProperty("match", chain.match().toString());
        }
        if (chain.symmetric()) {
            json.addProperty("symmetric", true);
            Json.put(json, "returnMbps", chain.returnMbps());
        }
        Json.put(json, "failOpen", chain.failOpen());
        Json.put(json, "police", chain.police());
        chain.split().ifPresent(most -> json.addProperty("split", most));
        Json.put(json, "protect", chain.protection() == Protection.REQUIRED);
        Json.put(json, "protectIfPossible", chain.protection() == Protection.IF_POSSIBLE);
        if (!chain.tenantPolicy().equals(TenantPolicy.NONE)) {
            json.add("tenantPolicy", TenantJson.write(chain.tenantPolicy()));
        }
        return json;
    }

    private static void writeScope(JsonObject json, String key, Scope scope) {
        if (scope != Scope.HOST) {
            json.addProperty(key, scope.toString());
        }
    }

    private static JsonElement writeStage(Stage stage) {
        if (stage.processIn().isEmpty()) {
            return new JsonPrimitive(stage.function());
        }
        JsonObject json = new JsonObject();
        json.addProperty("type", stage.function());
        Json.put(json, "processIn", stage.processIn());
        return json;
    }

    private static JsonObject writeHost(Endpoint host) {
        JsonObject json = new JsonObject();
        json.addProperty("name", host.name());
        json.add("addresses", Json.array(host.addresses(), address -> new JsonPrimitive(address.toString())));
        return json;
    }
}
