package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.ChainJson;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.mapping.JsonMapping;
import org.sovsfc.mapping.Mapped;

/** A chain as it stood at one moment. */
public final class ChainStatus implements JsonDocument {
    @Mapped.Inline
    private final ChainDefinition definition;
    private final ChainState state;
    private final Optional<String> reason;
    private final Optional<String> detail;
    @Mapped.Key("embedding")
    private final Optional<ChainPlacement> placement;
    private final List<String> notes;
    @Mapped.Inline
    private final Optional<SideEffects> sideEffects;
    @Mapped.Inline
    private final Optional<Activity> activity;
    /** The text that {@link #fromJson} was given, which may have other fields than these. */
    private volatile Optional<String> source = Optional.empty();

    @Internal
    public ChainStatus(ChainDefinition definition, ChainState state, Optional<String> reason, Optional<String> detail,
                       Optional<ChainPlacement> placement, List<String> notes, Optional<SideEffects> sideEffects,
                       Optional<Activity> activity) {
        this.definition = definition;
        this.state = state;
        this.reason = reason;
        this.detail = detail;
        this.placement = placement;
        this.notes = notes;
        this.sideEffects = sideEffects;
        this.activity = activity;
    }

    /** Reads what {@link #toJson()} wrote, or as much of it as a test cares about. */
    public static ChainStatus fromJson(String json) {
        JsonObject fields = JsonParser.parseString(json).getAsJsonObject();
        ChainStatus status = JsonMapping.LENIENT.with(Chain.class, ChainJson::write, any -> chainOrItsName(fields))
                .read(fields, ChainStatus.class);
        status.source = Optional.of(fields.toString());
        return status;
    }

    private static Chain chainOrItsName(JsonObject fields) {
        try {
            return ChainJson.read(fields);
        } catch (InputException e) {
            return Chain.builder(fields.has("id") ? fields.get("id").getAsString() : "", "", "", 0)
                    .tenant(fields.has("tenant") ? fields.get("tenant").getAsString() : Chain.DEFAULT_TENANT).build();
        }
    }

    public String id() {
        return definition.id();
    }

    public String tenant() {
        return definition.tenant();
    }

    public ChainDefinition definition() {
        return definition;
    }

    public ChainState state() {
        return state;
    }

    /** Why it has no embedding. */
    public Optional<RejectionReason> rejection() {
        return reason.map(RejectionReason::valueOf);
    }

    /** @deprecated Use {@link #rejection()}, of which this is the name. */
    @Deprecated
    public Optional<String> reason() {
        return reason;
    }

    /** The reason with its numbers, for people. */
    public Optional<String> detail() {
        return detail;
    }

    public Optional<ChainPlacement> placement() {
        return placement;
    }

    /** The VNF of each stage; empty without an embedding. */
    public List<String> vnfs() {
        return placed(at -> at.embedding().vnfs());
    }

    /** The names of the switches that it passes, in order. */
    public List<String> path() {
        return placed(ChainPlacement::path);
    }

    /** The zones that it passes. */
    public List<String> zones() {
        return placed(ChainPlacement::zones);
    }

    /** What its operator should know, in sentences. */
    public List<String> notes() {
        return notes;
    }

    /** Present in the answer to a request. */
    public Optional<SideEffects> sideEffects() {
        return sideEffects;
    }

    /** Present in the answer of {@link ChainService#chain}. */
    public Optional<Activity> activity() {
        return activity;
    }

    @Override
    public String toJson() {
        return source.orElseGet(JsonDocument.super::toJson);
    }

    @Override
    public String toString() {
        return toJson();
    }

    private List<String> placed(Function<ChainPlacement, List<String>> names) {
        return new ArrayList<>(placement.map(names).orElse(List.of()));
    }

    /** A chain's counters and history. */
    @AutoValue
    public abstract static class Activity {
        /** Absent without an embedding. */
        public abstract Optional<ChainTraffic> traffic();

        /** The latest changes, oldest first. */
        public abstract List<HistoryEntry> history();

        /** What its fences have dropped, also while it waits. */
        public abstract Optional<ChainTraffic.Count> dropped();

        @Internal
        public static Activity of(Optional<ChainTraffic> traffic, List<HistoryEntry> history,
                                  Optional<ChainTraffic.Count> dropped) {
            return new AutoValue_ChainStatus_Activity(traffic, history, dropped);
        }
    }
}
