package org.sovsfc.api;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.Text;
import org.sovsfc.mapping.Mapped;

/** A VNF that ONOS cannot discover. Its fields mirror a host's annotations, which docs/vnfs.md describes. */
public final class VnfDeclaration implements JsonDocument {
    private static final List<String> FIELDS = List.of(
            "name", "port", "function", "cpu", "zone", "mode", "returnPort", "nat", "mac", "portMbps", "probe",
            "resources");

    @Mapped.Inline
    private final Map<String, String> fields;

    private VnfDeclaration(Map<String, String> fields) {
        for (String needed : FIELDS.subList(0, 3)) {
            if (!fields.containsKey(needed)) {
                throw InvalidInput.of("a VNF needs a " + needed);
            }
        }
        this.fields = Collections.unmodifiableMap(new TreeMap<>(fields));
    }

    /** The port is written as {@code SWITCH/NUMBER}. */
    public static Builder builder(String name, String port, String function) {
        return new Builder(Map.of()).set("name", name).set("port", port).set("function", function);
    }

    public Builder toBuilder() {
        return new Builder(fields);
    }

    /** Reads an object of its fields; a fault is a {@link ChainException}. */
    public static VnfDeclaration fromJson(String json) {
        Builder vnf = new Builder(Map.of());
        InvalidInput.object(json, "a VNF must be a JSON object with name, port and function").asMap()
                .forEach((field, value) -> {
                    if (field.equals("resources") && value.isJsonObject()) {
                        vnf.set(field, value.getAsJsonObject().entrySet().stream()
                                .map(each -> each.getKey() + "=" + each.getValue()).reduce((a, b) -> a + "," + b)
                                .orElse(null));
                    } else if (FIELDS.contains(field) && (value.isJsonArray() || value.isJsonObject())) {
                        throw InvalidInput.of(field + " must be text or a number");
                    } else {
                        vnf.set(field, value.isJsonPrimitive() ? value.getAsString() : null);
                    }
                });
        return vnf.build();
    }

    public String name() {
        return fields.get("name");
    }

    public String port() {
        return fields.get("port");
    }

    /** Every field that is set, as text. */
    public Map<String, String> fields() {
        return fields;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof VnfDeclaration && fields.equals(((VnfDeclaration) other).fields);
    }

    @Override
    public int hashCode() {
        return fields.hashCode();
    }

    /** Refuses an unknown field or unprintable text at once. The service holds the values against the network. */
    public static final class Builder {
        private final Map<String, String> fields;

        private Builder(Map<String, String> fields) {
            this.fields = new HashMap<>(fields);
        }

        /** Without CPU units of its own it shares its switch's. */
        public Builder cpu(double units) {
            return set("cpu", Double.toString(units));
        }

        /** Adds what it has of a named resource. Without that it shares its switch's, or has no limit. */
        public Builder resource(String name, double amount) {
            return set("resources", (fields.containsKey("resources") ? fields.get("resources") + "," : "") + name + "="
                    + BigDecimal.valueOf(amount).toPlainString());
        }

        /** Without them it is in its switch's. */
        public Builder zones(String... zones) {
            return set("zone", String.join(",", zones));
        }

        /** Makes it an IP hop that knows no tags. */
        public Builder routed(String mac) {
            return set("mode", "routed").set("mac", mac);
        }

        /** Makes it passive: it gets a copy of the traffic, and returns nothing. */
        public Builder tap() {
            return set("mode", "tap");
        }

        public Builder returnPort(long number) {
            return set("returnPort", Long.toString(number));
        }

        /** The prefix that it rewrites source addresses into. */
        public Builder nat(String prefix) {
            return set("nat", prefix);
        }

        public Builder portMbps(double capacity) {
            return set("portMbps", Double.toString(capacity));
        }

        /** Sets any field, such as {@code probe}, to text as people type it. Null leaves it out. */
        public Builder set(String field, String text) {
            if (!FIELDS.contains(field)) {
                throw InvalidInput.of(Suggest.unknown("field", field, FIELDS));
            }
            try {
                fields.compute(field, (key, old) -> text == null ? null : Text.name(text));
            } catch (InputException e) {
                throw InvalidInput.of(field + ": " + e.getMessage());
            }
            return this;
        }

        public VnfDeclaration build() {
            return new VnfDeclaration(fields);
        }
    }
}
