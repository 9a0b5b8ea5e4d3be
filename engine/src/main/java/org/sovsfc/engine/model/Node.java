package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/** A switch. */
@AutoValue
public abstract class Node {
    public abstract String id();

    public abstract Set<String> zones();

    /** One CPU pool for the VNFs here that have none of their own. */
    public abstract OptionalDouble cpu();

    /** The same for named resources. */
    public abstract Map<String, Double> resources();

    /** How many of the controller's rules its table holds. The engine knows no rules, and only carries the number. */
    public abstract OptionalInt maxRules();

    public abstract OptionalDouble latitude();

    public abstract OptionalDouble longitude();

    /** The name that people know it by, where that is not its id: a live switch's id is its ONOS device id. */
    public abstract Optional<String> name();

    /** A draining switch keeps carrying the paths and detours that it has, and gets no new ones. */
    public abstract boolean draining();

    public String label() {
        return name().orElse(id());
    }

    public abstract Builder toBuilder();

    public static Builder builder(String id) {
        return new AutoValue_Node.Builder().id(id).zones(Set.of()).draining(false).resources(Map.of());
    }

    /** Builds a node. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder id(String id);

        public abstract Builder zones(Set<String> zones);

        public abstract Builder cpu(double cpu);

        public abstract Builder resources(Map<String, Double> resources);

        public abstract Builder maxRules(int rules);

        public abstract Builder latitude(double degrees);

        public abstract Builder longitude(double degrees);

        public abstract Builder name(String name);

        public abstract Builder draining(boolean draining);

        public abstract Node build();
    }
}
