package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.sovsfc.engine.traffic.Prefix;

/** A place where functions run. A scenario's node with {@code cpu} is one VNF that has the node's id and zones. */
@AutoValue
public abstract class Vnf {
    public abstract String id();

    public abstract String node();

    public abstract Set<String> functions();

    /** Its own zones, or its node's if it declared none. */
    public abstract Set<String> zones();

    /** Its own CPU units; without them it draws on its node's pool. */
    public abstract OptionalDouble cpu();

    /** What it has of named resources. For any other it draws on its node, and if that states none has no limit. */
    public abstract Map<String, Double> resources();

    /** What its ports carry: every visit books the chain's rate here, and that of its replies. */
    public abstract OptionalDouble portMbps();

    /** Whether it is an IP hop that knows no tags, so that only headers tell its traffic apart when it leaves. */
    public abstract boolean routed();

    /** Whether it is passive: it gets a copy of the traffic, and returns nothing. */
    public abstract boolean tap();

    /** The prefix that it rewrites source addresses into. */
    public abstract Optional<Prefix> nat();

    /** A draining VNF keeps serving the embeddings that it has, and gets no new ones. */
    public abstract boolean draining();

    /** Whether packets come back with their tag and addresses, or not at all. Only such a VNF can serve a share. */
    public boolean keepsHeaders() {
        return !routed() && nat().isEmpty();
    }

    public abstract Builder toBuilder();

    public static Builder builder(String id, String node) {
        return new AutoValue_Vnf.Builder().id(id).node(node).zones(Set.of()).routed(false).draining(false)
                .tap(false).resources(Map.of());
    }

    /** Builds a VNF. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder id(String id);

        public abstract Builder node(String node);

        public abstract Builder functions(Set<String> functions);

        public abstract Builder zones(Set<String> zones);

        public abstract Builder cpu(double cpu);

        public abstract Builder resources(Map<String, Double> resources);

        public abstract Builder portMbps(double mbps);

        public abstract Builder routed(boolean routed);

        public abstract Builder tap(boolean tap);

        public abstract Builder nat(Prefix prefix);

        public abstract Builder draining(boolean draining);

        public abstract Vnf build();
    }
}
