package org.sovsfc.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.mapping.Mapped;

/**
 * The fields of a chain as somebody gave them, or those that an update changes. It is immutable, and is checked when it
 * is submitted, so that one error lists every fault.
 *
 * <pre>{@code
 * ChainRequest.builder("payroll").from("h-paris").to("h-warsaw").functions("FW", "DPI")
 *         .mbps(50).processIn("de").build()
 * }</pre>
 */
public final class ChainRequest implements JsonDocument {
    @Mapped.Inline
    private final JsonObject fields;

    ChainRequest(JsonObject fields) {
        this.fields = fields;
    }

    /** Starts a chain, which also needs {@code from}, {@code to}, {@code functions} and {@code mbps}. */
    public static Builder builder(String id) {
        return changes().set("id", id);
    }

    /** Starts with no field, as for an update. */
    public static Builder changes() {
        return new Builder(new JsonObject());
    }

    public Builder toBuilder() {
        return new Builder(fields.deepCopy());
    }

    /** Reads a chain object; malformed JSON is a {@link ChainException}. */
    public static ChainRequest fromJson(String json) {
        return new ChainRequest(InvalidInput.object(json, "a chain must be a JSON object"));
    }

    /** The update that turns one chain into the other. */
    @Internal
    public static ChainRequest between(ChainDefinition chain, ChainDefinition changed) {
        return new ChainRequest(ChainJson.changes(chain.unwrap(Chain.class), changed.unwrap(Chain.class)));
    }

    /** The chain's name, if the request has one. */
    public Optional<String> id() {
        return Optional.ofNullable(fields.get("id")).filter(JsonElement::isJsonPrimitive).map(JsonElement::getAsString);
    }

    /** The names of the fields that it sets or clears. */
    public Set<String> fieldNames() {
        return Set.copyOf(fields.keySet());
    }

    /** Reads it as a whole chain, or throws with its faults. Only the service knows whether its names exist. */
    public ChainDefinition check() {
        return new ChainDefinition(InvalidInput.refused(() -> ChainJson.read(fields)));
    }

    /** The same for the chain that an update with these fields would leave. */
    public ChainDefinition applyTo(ChainDefinition chain) {
        return new ChainDefinition(InvalidInput.refused(() -> ChainJson.patch(chain.unwrap(Chain.class), fields)));
    }

    @Override
    public String toJson() {
        return fields.toString();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ChainRequest && fields.equals(((ChainRequest) other).fields);
    }

    @Override
    public int hashCode() {
        return fields.keySet().hashCode();
    }

    @Override
    public String toString() {
        return toJson();
    }

    /** @deprecated Use {@link #changes()}. */
    @Deprecated
    public static ChainRequest empty() {
        return changes().build();
    }

    /** @deprecated Use {@link #builder}. */
    @Deprecated
    public static ChainRequest of(String id, String from, String to, String functions) {
        return builder(id).from(from).to(to).set("functions", functions).build();
    }

    /** @deprecated Use {@link #toBuilder()}. */
    @Deprecated
    public ChainRequest with(String field, String text) {
        return toBuilder().set(field, text).build();
    }

    /** @deprecated Use {@link #toBuilder()}. */
    @Deprecated
    public ChainRequest with(String field, double number) {
        return with(field, Double.isFinite(number) ? BigDecimal.valueOf(number).toPlainString() : "" + number);
    }

    /** @deprecated Use {@link #toBuilder()}. */
    @Deprecated
    public ChainRequest with(String field, boolean flag) {
        return toBuilder().set(field, flag).build();
    }

    /** Has a method for each field of the chain object, which docs/formats.md describes. */
    public static final class Builder {
        private final JsonObject fields;

        private Builder(JsonObject fields) {
            this.fields = fields;
        }

        public Builder tenant(String name) {
            return set("tenant", name);
        }

        /** A host by name, address or id, or {@code SWITCH/PORT}. */
        public Builder from(String end) {
            return set("from", end);
        }

        public Builder to(String end) {
            return set("to", end);
        }

        public Builder fromScope(EndScope scope) {
            return set("fromScope", scope.name().toLowerCase(Locale.ROOT));
        }

        public Builder toScope(EndScope scope) {
            return set("toScope", scope.name().toLowerCase(Locale.ROOT));
        }

        /** In order, one an argument. {@code DPI@de+fr} keeps one function within some zones. */
        public Builder functions(String... functions) {
            return names("functions", functions);
        }

        public Builder mbps(double rate) {
            return number("mbps", rate);
        }

        public Builder maxLatencyMs(double budget) {
            return number("maxLatencyMs", budget);
        }

        public Builder weight(double weight) {
            return number("weight", weight);
        }

        /** The zones for its VNFs. As in every zone rule, an empty list is a fault, and does not mean "anywhere". */
        public Builder processIn(String... zones) {
            return names("processIn", zones);
        }

        public Builder transitIn(String... zones) {
            return names("transitIn", zones);
        }

        public Builder avoid(String... zones) {
            return names("avoid", zones);
        }

        /** The zones of each segment, of which there is one more than there are functions. Here none means any. */
        public Builder segments(List<Set<String>> zones) {
            return put("segments", Json.array(zones, own -> {
                JsonObject segment = new JsonObject();
                segment.add("transitIn", own.isEmpty() ? null : Json.strings(own));
                return segment;
            }));
        }

        /** Narrows the traffic, as in {@code proto=tcp,dport=443}. */
        public Builder match(String match) {
            return set("match", match);
        }

        public Builder symmetric(boolean symmetric) {
            return set("symmetric", symmetric);
        }

        public Builder returnMbps(double rate) {
            return number("returnMbps", rate);
        }

        public Builder failOpen(boolean failOpen) {
            return set("failOpen", failOpen);
        }

        /** On up to how many shares it may be carried. */
        public Builder split(int mostShares) {
            return set("split", Integer.toString(mostShares));
        }

        public Builder police(boolean police) {
            return set("police", police);
        }

        /** Asks for a standby way round every link of its path, and for a rejection if there is none. */
        public Builder protect(boolean protect) {
            return set("protect", protect);
        }

        /** Asks for standby ways where there are any, and admits the chain either way. */
        public Builder protectIfPossible(boolean protect) {
            return set("protectIfPossible", protect);
        }

        /** Sets a field, by its name in the chain object, to text as people type it: {@code 1G}, {@code de,fr}. */
        public Builder set(String field, String text) {
            fields.addProperty(field, text);
            return this;
        }

        public Builder set(String field, boolean flag) {
            return put(field, new JsonPrimitive(flag));
        }

        /** In an update, puts a field back to its default. */
        public Builder clear(String field) {
            return put(field, JsonNull.INSTANCE);
        }

        public ChainRequest build() {
            return new ChainRequest(fields.deepCopy());
        }

        /** JSON has no NaN, and a null in its place would drop the rule. As text it is refused. */
        private Builder number(String field, double value) {
            return Double.isFinite(value) ? put(field, Json.number(value)) : set(field, Double.toString(value));
        }

        private Builder names(String field, String... names) {
            return put(field, Json.strings(List.of(names)));
        }

        private Builder put(String field, JsonElement value) {
            fields.add(field, value);
            return this;
        }
    }
}
