package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Quota;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.engine.model.TenantPolicy;

/** The tenant object, which is the same in files, in REST and in the commands' output. */
public final class TenantJson {
    private static final String POLICY_FIELDS = "processIn transitIn avoid failOpen|allowFailOpen police";
    private static final Keys POLICY = new Keys(POLICY_FIELDS);
    /** A live tenant also carries the fields from {@code chains} on. They are ignored, so that output loads again. */
    private static final Keys KEYS = new Keys("name|id " + POLICY_FIELDS
            + " maxMbps maxCpu maxChains endpoints chains admitted usedMbps usedCpu");

    private TenantJson() { }

    /** Checks syntax only; {@link #faults} holds a tenant against a network. */
    public static Tenant read(JsonElement json) {
        Fields fields = new Fields(json, KEYS);
        Map<Quota, Double> quotas = new EnumMap<>(Quota.class);
        for (Quota quota : Quota.values()) {
            fields.optional(quota.key(), value -> amount(quota, value)).ifPresent(most -> quotas.put(quota, most));
        }
        Tenant tenant = Tenant.of(fields.required("name", Values::name, ""), policy(fields), quotas,
                fields.optional("endpoints", TenantJson::endpoints).orElse(List.of()));
        fields.done();
        return tenant;
    }

    private static double amount(Quota quota, JsonElement json) {
        return quota == Quota.CHAINS ? Quantities.count(Values.text(json))
                : quota == Quota.MBPS ? Values.mbps(json) : Values.number(json);
    }

    private static List<String> endpoints(JsonElement json) {
        List<String> typed = json.isJsonArray() ? Values.list(json, Limits.MAX_ENDPOINTS, "endpoints", Values::text)
                : Quantities.split(Values.text(json), "[,;]", Limits.MAX_ENDPOINTS, "endpoints");
        return typed.stream().map(Text::name).distinct().collect(Collectors.toList());
    }

    static TenantPolicy readPolicy(JsonElement json) {
        Fields fields = new Fields(json, POLICY);
        TenantPolicy policy = policy(fields);
        fields.done();
        return policy;
    }

    private static TenantPolicy policy(Fields fields) {
        Function<String, Set<String>> zones = key -> fields.optional(key, Values::zones).orElse(Set.of());
        return TenantPolicy.of(zones.apply("processIn"), zones.apply("transitIn"), zones.apply("avoid"),
                fields.optional("failOpen", Values::flag).orElse(false))
                .withPolice(fields.optional("police", Values::flag).orElse(false));
    }

    /** A scenario's tenants: an object by name, or a list. Their faults are noted in the document. */
    static List<Tenant> readAll(Fields document, UnaryOperator<Tenant> checked) {
        document.all().computeIfPresent("tenants", (key, json) -> !json.isJsonObject() ? json
                : Json.array(json.getAsJsonObject().entrySet(), each -> named(each.getKey(), each.getValue())));
        Set<String> names = new HashSet<>();
        return document.each("tenants", Limits.MAX_TENANTS, (json, index) -> {
            Tenant tenant = read(json);
            if (!names.add(tenant.name())) {
                throw new InputException("the name " + Text.quote(tenant.name()) + " is used twice; give each its own");
            }
            return checked.apply(tenant);
        });
    }

    private static JsonElement named(String name, JsonElement json) {
        JsonElement copy = json.deepCopy();
        if (copy.isJsonObject()) {
            copy.getAsJsonObject().remove("name");
            copy.getAsJsonObject().addProperty("id", name);
        }
        return copy;
    }

    /** The zones that it names and that are not known, one a line. */
    public static List<String> faults(Tenant tenant, ZoneNames zones) {
        return tenant.policy().zoneRules().entrySet().stream().flatMap(rule -> rule.getValue().stream()
                .flatMap(zone -> zones.fault(zone).stream()).limit(Limits.MAX_STAGES)
                .map(fault -> rule.getKey() + ": " + fault)).collect(Collectors.toList());
    }

    /** The tenant with its zones resolved, unless one is unknown. */
    static Tenant resolved(Tenant typed, ZoneNames zones) {
        Tenant tenant = zones.resolve(typed, Optional.empty());
        List<String> faults = faults(tenant, zones);
        if (!faults.isEmpty()) {
            throw new InputException(String.join("\n", faults));
        }
        return tenant;
    }

    /** Replaces the fields that {@code changes} has, and removes those that it sets to null. */
    public static Tenant patch(Tenant tenant, JsonObject changes) {
        Fields fields = new Fields(changes, KEYS);
        fields.done();
        JsonObject json = write(tenant);
        fields.all().forEach(json::add);
        return read(json);
    }

    public static JsonObject write(Tenant tenant) {
        JsonObject json = new JsonObject();
        json.addProperty("name", tenant.name());
        json.asMap().putAll(write(tenant.policy()).asMap());
        tenant.quotas().forEach((quota, most) -> json.add(quota.key(), Json.number(most)));
        json.add("endpoints", Json.strings(tenant.endpoints()));
        return json;
    }

    static JsonObject write(TenantPolicy policy) {
        JsonObject json = new JsonObject();
        policy.zoneRules().forEach((key, zones) -> Json.put(json, key, zones));
        json.addProperty("failOpen", policy.allowsFailOpen());
        Json.put(json, "police", policy.police());
        return json;
    }
}
