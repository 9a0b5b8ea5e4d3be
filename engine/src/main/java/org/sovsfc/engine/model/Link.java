package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.Set;

/** Two opposite arcs between two nodes, each with the whole capacity. */
@AutoValue
public abstract class Link {
    /** The zone of a link that may run anywhere, such as a tunnel. No chain with a transit or avoid rule takes it. */
    public static final String UNSTATED = "unstated";

    public abstract String id();

    public abstract String a();

    public abstract String b();

    public abstract double mbps();

    public abstract double delayMs();

    public abstract double cost();

    /** The zones that the link itself passes through. */
    public abstract Set<String> zones();

    /** What it shares with other links that would fail with it, such as a duct or a cable. */
    public abstract Set<String> risks();

    /** A draining link keeps carrying the paths and detours that it has, and gets no new ones. */
    public abstract boolean draining();

    public abstract Builder toBuilder();

    /** Starts a link whose cost is its delay. */
    public static Builder builder(String id, String a, String b, double mbps, double delayMs) {
        return new AutoValue_Link.Builder().id(id).a(a).b(b).mbps(mbps).delayMs(delayMs).cost(delayMs).zones(Set.of())
                .risks(Set.of()).draining(false);
    }

    /** Builds a link. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder id(String id);

        public abstract Builder a(String node);

        public abstract Builder b(String node);

        public abstract Builder mbps(double mbps);

        public abstract Builder delayMs(double delayMs);

        public abstract Builder cost(double cost);

        public abstract Builder zones(Set<String> zones);

        public abstract Builder risks(Set<String> risks);

        public abstract Builder draining(boolean draining);

        public abstract Link build();
    }
}
