package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sovsfc.mapping.Mapped;

/** One entry of the log. Its kind decides which of the optional values it has; docs/log.md lists them. */
@AutoValue
public abstract class LogEntry implements JsonDocument {
    /** What it records. Later releases may add kinds. Their order is part of the stored form. */
    @Mapped.LowerCase
    public enum Kind {
        /** Somebody asked for a change. */
        REQUEST,
        /** That was refused. */
        REFUSAL,
        /** From now on a chain is in this state, and runs here or nowhere. */
        CHAIN,
        /** A chain is no longer there, or no longer this tenant's. */
        GONE,
        TENANT,
        ZONES,
        VERDICT,
        /** A time in which the app could not see the network, or a part of it. */
        BLIND,
        /** The entries that follow at the same time state all zones, tenants and chains anew. */
        PERIOD
    }

    public abstract Instant time();

    public abstract Kind kind();

    public abstract Optional<String> tenant();

    public abstract Optional<String> chain();

    /** In place of {@link #chain}, for a call about several. */
    public abstract Optional<List<String>> chains();

    /** Who made the call. */
    public abstract Optional<Caller> by();

    /** What was asked for, such as {@code add} or {@code drain link Paris-Zurich}. */
    public abstract Optional<String> call();

    public abstract Optional<ChainState> state();

    public abstract Optional<RejectionReason> reason();

    public abstract Optional<Verdict> verdict();

    /** Why, for people. It names nothing of another tenant. */
    public abstract Optional<String> cause();

    /** The cause in full, for the operator only. */
    public abstract Optional<String> detail();

    /** The names of the switches. */
    public abstract Optional<List<String>> path();

    /** Those off that path which its further shares or its copies pass. */
    public abstract Optional<List<String>> otherSwitches();

    public abstract Optional<List<String>> vnfs();

    public abstract Optional<List<String>> zones();

    /** The zones of its detours, which the switches may take at any time. */
    public abstract Optional<List<String>> standbyZones();

    /** The fields that were asked for, or those of a chain whose form is new. */
    public abstract Optional<ChainRequest> request();

    /** Absent when a tenant is removed. */
    public abstract Optional<TenantDefinition> definition();

    /** The zones of switches, links, VNFs and groups, by such names as {@code switch Paris}. */
    public abstract Optional<Map<String, Set<String>>> zonesOf();

    /** When a blind time began. */
    public abstract Optional<Instant> from();

    /** When it ended; absent while it lasts. */
    public abstract Optional<Instant> until();

    /** Its number in the whole log, which a tenant is not told. */
    public abstract Optional<Long> seq();

    @Internal
    public abstract Builder toBuilder();

    @Internal
    public static Builder builder(Kind kind, long timeMs) {
        return new AutoValue_LogEntry.Builder().kind(kind).time(Instant.ofEpochMilli(timeMs));
    }

    /** Builds an entry. */
    @Internal
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder time(Instant time);

        public abstract Builder kind(Kind kind);

        public abstract Builder tenant(String tenant);

        public abstract Builder chain(String chain);

        public abstract Builder chains(List<String> chains);

        public abstract Builder by(Caller by);

        public abstract Builder call(String call);

        public abstract Builder state(ChainState state);

        public abstract Builder reason(RejectionReason reason);

        public abstract Builder verdict(Verdict verdict);

        public abstract Builder cause(String cause);

        public abstract Builder detail(String detail);

        public abstract Builder path(List<String> path);

        public abstract Builder otherSwitches(List<String> otherSwitches);

        public abstract Builder vnfs(List<String> vnfs);

        public abstract Builder zones(List<String> zones);

        public abstract Builder standbyZones(List<String> standbyZones);

        public abstract Builder request(ChainRequest request);

        public abstract Builder definition(TenantDefinition definition);

        public abstract Builder zonesOf(Map<String, Set<String>> zonesOf);

        public abstract Builder from(Instant from);

        public abstract Builder until(Instant until);

        public abstract Builder seq(long seq);

        public abstract LogEntry build();
    }
}
