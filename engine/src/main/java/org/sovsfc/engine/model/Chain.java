package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.traffic.Match;

/** One request: the paper's demand. An empty set of zones means that the rule was not given. */
@AutoValue
public abstract class Chain {
    public static final String DEFAULT_TENANT = "default";

    public abstract String id();

    public abstract String tenant();

    /** A node id whenever a solver sees the chain; in a request to the controller, a host or a switch port. */
    public abstract String from();

    public abstract String to();

    /** What {@link #from()} stood for before it was resolved to a node. */
    public abstract Optional<Endpoint> fromHost();

    public abstract Optional<Endpoint> toHost();

    public abstract Scope fromScope();

    public abstract Scope toScope();

    public abstract List<Stage> stages();

    public abstract double mbps();

    /** The one-way budget, function delays included. */
    public abstract OptionalDouble maxLatencyMs();

    public abstract double weight();

    public abstract Set<String> processIn();

    public abstract Set<String> transitIn();

    public abstract Set<String> avoid();

    /** The ids of nodes that one search must not use. It is no part of a request, and is never written. */
    public abstract Set<String> keepOff();

    /**
     * Each segment's own {@code transitIn}, which holds beside the chain's: none at all, or one more than there are
     * stages. A VNF and its switch belong to the segments on both their sides.
     */
    public abstract List<Set<String>> segmentTransitIn();

    public abstract Match match();

    /** Whether replies take the same path and VNFs backwards. */
    public abstract boolean symmetric();

    public abstract OptionalDouble returnMbps();

    public abstract boolean failOpen();

    /** Whether it asks that a meter hold it to its rates. */
    public abstract boolean police();

    /** On up to how many shares it may be carried. */
    public abstract OptionalInt split();

    public abstract Protection protection();

    /** A copy of its tenant's policy, which {@link Network#govern} puts there whatever a request says. */
    public abstract TenantPolicy tenantPolicy();

    /** Whether it asks to fail open, and may. */
    public boolean failsOpen() {
        return failOpen() && tenantPolicy().allowsFailOpen();
    }

    public int mostShares() {
        return split().orElse(1);
    }

    /** The same chain with the rates of a share that has so many of the {@link Embedding#PARTS}. */
    public Chain share(int parts) {
        if (parts == Embedding.PARTS) {
            return this;
        }
        Builder share = toBuilder().mbps(mbps() * parts / Embedding.PARTS);
        returnMbps().ifPresent(mbps -> share.returnMbps(mbps * parts / Embedding.PARTS));
        return share.build();
    }

    /** Whether it or its tenant asks for a meter. */
    public boolean isPoliced() {
        return police() || tenantPolicy().police();
    }

    /** Every zone that its own rules name, some perhaps twice. */
    public Stream<String> ownZones() {
        return Stream.of(Stream.of(processIn(), transitIn(), avoid()), stages().stream().map(Stage::processIn),
                segmentTransitIn().stream()).flatMap(lists -> lists).flatMap(Set::stream);
    }

    /** The zones that it or its tenant avoids. */
    public Set<String> allAvoided() {
        return tenantPolicy().avoid().isEmpty() ? avoid()
                : Stream.concat(avoid().stream(), tenantPolicy().avoid().stream()).collect(Collectors.toSet());
    }

    /** What replies book on every opposite arc, and in CPU and port capacity at every VNF. */
    public double replyMbps() {
        return symmetric() ? returnMbps().orElse(mbps()) : 0;
    }

    /** The same chain free of every zone rule. */
    public Chain withoutSovereignty() {
        return toBuilder().processIn(Set.of()).transitIn(Set.of()).avoid(Set.of()).segmentTransitIn(List.of())
                .stages(stages().stream().map(stage -> Stage.of(stage.function())).collect(Collectors.toList()))
                .tenantPolicy(tenantPolicy().withoutZones()).build();
    }

    public abstract Builder toBuilder();

    public static Builder builder(String id, String from, String to, double mbps) {
        return new AutoValue_Chain.Builder().id(id).tenant(DEFAULT_TENANT).from(from).to(to).stages(List.of())
                .mbps(mbps).weight(1).processIn(Set.of()).transitIn(Set.of()).avoid(Set.of())
                .segmentTransitIn(List.of()).match(Match.ANY).symmetric(false).failOpen(false)
                .fromScope(Scope.HOST).toScope(Scope.HOST).keepOff(Set.of()).protection(Protection.NONE)
                .police(false).tenantPolicy(TenantPolicy.NONE);
    }

    /** Builds a chain. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder id(String id);

        public abstract Builder tenant(String tenant);

        public abstract Builder from(String from);

        public abstract Builder to(String to);

        public abstract Builder fromHost(Optional<Endpoint> host);

        public abstract Builder toHost(Optional<Endpoint> host);

        public abstract Builder fromScope(Scope scope);

        public abstract Builder toScope(Scope scope);

        public abstract Builder stages(List<Stage> stages);

        /** Sets stages that have no zones of their own. */
        public Builder functions(String... functions) {
            return stages(Arrays.stream(functions).map(Stage::of).collect(Collectors.toList()));
        }

        public abstract Builder mbps(double mbps);

        public abstract Builder maxLatencyMs(double budgetMs);

        public abstract Builder maxLatencyMs(OptionalDouble budgetMs);

        public abstract Builder weight(double weight);

        public abstract Builder processIn(Set<String> zones);

        public abstract Builder transitIn(Set<String> zones);

        public abstract Builder avoid(Set<String> zones);

        public abstract Builder keepOff(Set<String> nodes);

        public abstract Builder segmentTransitIn(List<Set<String>> zones);

        public abstract Builder match(Match match);

        public abstract Builder symmetric(boolean symmetric);

        public abstract Builder returnMbps(double mbps);

        public abstract Builder failOpen(boolean failOpen);

        public abstract Builder split(int mostShares);

        public abstract Builder police(boolean police);

        public abstract Builder protection(Protection protection);

        public abstract Builder tenantPolicy(TenantPolicy policy);

        public abstract Chain build();
    }
}
