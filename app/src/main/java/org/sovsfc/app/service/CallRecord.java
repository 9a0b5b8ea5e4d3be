package org.sovsfc.app.service;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sovsfc.api.Caller;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.RequestOption;
import org.sovsfc.app.log.LogEntries;
import org.sovsfc.engine.InputException;

/** Puts one call into the log, and holds its answer back until the store has that. A dry run is not recorded. */
final class CallRecord {
    private static final int MOST_NAMES = 1000;
    /** Anybody with a login can have text of theirs recorded. */
    private static final int MOST_CHARS = 4000;

    private final LeaderSession session;
    private final LogEntry.Builder entry;
    private final boolean dryRun;
    /** By tenant, if that is known. */
    private final Map<Optional<String>, List<String>> chains = new LinkedHashMap<>();

    CallRecord(LeaderSession session, Caller caller, String call, RequestOption... options) {
        this.session = session;
        dryRun = List.of(options).contains(RequestOption.DRY_RUN);
        entry = LogEntry.builder(LogEntry.Kind.REQUEST, System.currentTimeMillis()).by(caller)
                .call(cut(call + (List.of(options).contains(RequestOption.PREEMPT) ? ", preempting" : "")));
        caller.tenant().ifPresent(entry::tenant);
    }

    CallRecord tenant(String name) {
        entry.tenant(cut(name));
        return this;
    }

    CallRecord chain(String id, Optional<String> tenant) {
        chains.computeIfAbsent(tenant, any -> new ArrayList<>()).add(cut(id));
        return this;
    }

    CallRecord request(ChainRequest fields) {
        if (fields.toJson().length() <= MOST_CHARS) {
            entry.request(fields);
        }
        return this;
    }

    /** Makes the call, unless the log can take no more. */
    <T> CompletableFuture<T> around(Supplier<CompletableFuture<T>> call) {
        if (dryRun) {
            return session.whileOpen(call.get());
        } else if (session.decider.log().isFull()) {
            throw new ChainException(ChainException.Kind.UNAVAILABLE, "the log cannot be written, so no change is "
                    + "taken until the controller's disk has room; the chains keep running");
        }
        List<LogEntry> entries = entries();
        CompletableFuture<Void> saved = session.decider.record(entries, false);
        CompletableFuture<T> answer = CompletableFuture.completedFuture(null)
                .thenCompose(any -> session.whileOpen(call.get()));
        return answer.handle((value, failure) -> {
            List<LogEntry> refusals = failure == null ? List.of() : refusals(entries, failure);
            return saved.isDone() && refusals.isEmpty() ? saved
                    : session.whileOpen(session.decider.record(refusals, true));
        }).thenCompose(written -> written).thenCompose(written -> answer);
    }

    private List<LogEntry> entries() {
        LogEntry common = entry.build();
        List<LogEntry> entries = new ArrayList<>();
        chains.forEach((tenant, ids) -> LogEntries.inParts(ids, MOST_NAMES).forEach(some -> {
            LogEntry.Builder part = common.toBuilder();
            common.tenant().or(() -> tenant).ifPresent(part::tenant);
            entries.add((some.size() == 1 ? part.chain(some.get(0)) : part.chains(some)).build());
        }));
        return entries.isEmpty() ? List.of(common) : entries;
    }

    /** None for a failure that leaves open whether the change was made. */
    private static List<LogEntry> refusals(List<LogEntry> requests, Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        ChainException.Kind kind = cause instanceof ChainException ? ((ChainException) cause).kind()
                : cause instanceof InputException ? ChainException.Kind.INVALID : ChainException.Kind.UNAVAILABLE;
        return kind == ChainException.Kind.UNAVAILABLE ? List.of() : requests.stream().map(request -> request
                .toBuilder().kind(LogEntry.Kind.REFUSAL).time(Instant.ofEpochMilli(System.currentTimeMillis()))
                .cause(kind.name()).detail(cut(cause.getMessage())).build()).collect(Collectors.toList());
    }

    private static String cut(String text) {
        return text.length() <= MOST_CHARS ? text : text.substring(0, MOST_CHARS);
    }
}
