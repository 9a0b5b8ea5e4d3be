package org.sovsfc.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.TenantJson;
import org.sovsfc.engine.model.Tenant;
import org.sovsfc.mapping.Mapped;

/**
 * The fields of a tenant as somebody gave them. It is checked when it is submitted.
 *
 * <pre>{@code
 * TenantRequest.builder("acme").transitIn("eu").maxMbps(100).build()
 * }</pre>
 */
public final class TenantRequest implements JsonDocument {
    @Mapped.Inline
    private final JsonObject fields;

    TenantRequest(JsonObject fields) {
        this.fields = fields;
    }

    public static Builder builder(String name) {
        return new Builder(new JsonObject()).set("name", name);
    }

    public Builder toBuilder() {
        return new Builder(fields.deepCopy());
    }

    /** Reads a tenant object; malformed JSON is a {@link ChainException}. */
    public static TenantRequest fromJson(String json) {
        return new TenantRequest(InvalidInput.object(json, "a tenant must be a JSON object"));
    }

    public Optional<String> name() {
        return Optional.ofNullable(fields.get("name")).filter(JsonElement::isJsonPrimitive)
                .map(JsonElement::getAsString);
    }

    /** Reads it as a whole tenant, or throws with its faults. Only the service knows whether its zones exist. */
    public TenantDefinition check() {
        return new TenantDefinition(InvalidInput.refused(() -> TenantJson.read(fields)));
    }

    /** The same for the tenant that an update with these fields would leave. */
    public TenantDefinition applyTo(TenantDefinition tenant) {
        return new TenantDefinition(InvalidInput.refused(() -> TenantJson.patch(tenant.unwrap(Tenant.class), fields)));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TenantRequest && fields.equals(((TenantRequest) other).fields);
    }

    @Override
    public int hashCode() {
        return fields.keySet().hashCode();
    }

    @Override
    public String toString() {
        return toJson();
    }

    /** Has a method for each field of the tenant object, which docs/tenants.md describes. */
    public static final class Builder {
        private final JsonObject fields;

        private Builder(JsonObject fields) {
            this.fields = fields;
        }

        public Builder processIn(String... zones) {
            return put("processIn", Json.strings(List.of(zones)));
        }

        public Builder transitIn(String... zones) {
            return put("transitIn", Json.strings(List.of(zones)));
        }

        public Builder avoid(String... zones) {
            return put("avoid", Json.strings(List.of(zones)));
        }

        /** Whether its chains may ask to fail open. */
        public Builder failOpen(boolean allowed) {
            return put("failOpen", new JsonPrimitive(allowed));
        }

        /** Whether a meter holds each of its chains to its rates. */
        public Builder police(boolean police) {
            return put("police", new JsonPrimitive(police));
        }

        public Builder maxMbps(double rate) {
            return set("maxMbps", Double.toString(rate));
        }

        public Builder maxCpu(double units) {
            return set("maxCpu", Double.toString(units));
        }

        public Builder maxChains(int count) {
            return put("maxChains", new JsonPrimitive(count));
        }

        /** The hosts and switch ports between which its own logins may request chains. */
        public Builder endpoints(String... ends) {
            return put("endpoints", Json.strings(List.of(ends)));
        }

        /** Sets a field, by its name in the tenant object, to text as people type it: {@code 1G}, {@code de,fr}. */
        public Builder set(String field, String text) {
            return put(field, new JsonPrimitive(text));
        }

        /** In an update, drops a rule or a quota. */
        public Builder clear(String field) {
            return put(field, JsonNull.INSTANCE);
        }

        public TenantRequest build() {
            return new TenantRequest(fields.deepCopy());
        }

        private Builder put(String field, JsonElement value) {
            fields.add(field, value);
            return this;
        }
    }
}
