package org.sovsfc.app.log;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.sovsfc.api.LogEntry;
import org.sovsfc.app.store.ChainStore;
import org.sovsfc.engine.evidence.HashChain;
import org.sovsfc.engine.evidence.LogKey;

/**
 * Numbers and chains the entries, and puts them into the store in the commit that has the change itself. They stay
 * there until they are safe in files. The latest always stay, since the next leader goes on from them.
 */
final class LogWriter {
    /** While the files cannot be written, the store takes this many lines. */
    static final int MOST_BACKLOG = 50_000;
    private static final int MOST_IN_A_BATCH = 250;

    final LogKey key;

    private final ChainStore store;
    private final LogSink sink;
    private final NavigableMap<Long, List<String>> batches;
    private final Queue<Map.Entry<List<LogEntry>, CompletableFuture<Void>>> waiting = new ConcurrentLinkedQueue<>();
    /** By the number of a batch's first line, the number in its key. */
    private final Map<Long, Long> keys = new HashMap<>();
    /** The keys of batches that are safe. To write one anew costs the store half as much as a removal and a new key. */
    private final Deque<Long> spareKeys = new ArrayDeque<>();
    private HashChain chain = new HashChain(0, HashChain.NO_HASH);
    private long latestMs;
    private long periodMs;
    private Optional<Instant> losingSince = Optional.empty();
    private volatile int backlog;

    LogWriter(ChainStore store, LogSink sink) {
        this.store = store;
        this.sink = sink;
        key = store.log().key().orElseGet(LogKey::generate);
        if (store.log().key().isEmpty()) {
            store.setLogKey(key);
        }
        batches = store.log().batches();
        keys.putAll(store.log().keys());
        periodMs = store.log().periodMs();
        // The files are ahead only if the store has lost commits, and must not be contradicted then.
        Stream.concat(sink.open(key.id()).stream(), Stream.ofNullable(batches.lastEntry())
                .map(batch -> batch.getValue().get(batch.getValue().size() - 1)))
                .max(Comparator.comparing(line -> HashChain.number(line).orElseThrow())).ifPresent(line -> {
                    chain = HashChain.after(line);
                    latestMs = LogLines.timeMs(line);
                });
        batches.values().forEach(this::handOver);
    }

    boolean isEmpty() {
        return chain.last() == 0;
    }

    long periodMs() {
        return periodMs;
    }

    /** For any thread. The answer comes when the store has them. */
    CompletableFuture<Void> add(List<LogEntry> entries) {
        CompletableFuture<Void> saved = new CompletableFuture<>();
        waiting.add(Map.entry(entries, saved));
        return saved;
    }

    /** Commits the store, with all entries so far. */
    void commit() {
        List<CompletableFuture<Void>> answers = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        boolean full = isFull();
        for (var next = waiting.poll(); next != null; next = waiting.poll()) {
            answers.add(next.getValue());
            for (LogEntry entry : next.getKey()) {
                if (full) {
                    losingSince = losingSince.or(() -> Optional.of(entry.time()));
                } else {
                    lines.add(line(entry));
                }
            }
        }
        long first = chain.last() + 1 - lines.size();
        LogEntries.inParts(lines, MOST_IN_A_BATCH).forEach(batch -> {
            long number = HashChain.number(batch.get(0)).orElseThrow();
            batches.put(number, List.copyOf(batch));
            keys.put(number, spareKeys.isEmpty() ? number : spareKeys.poll());
            store.addLogLines(keys.get(number), batch, periodMs);
        });
        store.commit();
        batches.tailMap(first, true).values().forEach(this::handOver);
        answers.forEach(answer -> answer.complete(null));
    }

    /** Time never goes back in the log, and a period shares no moment with the one before. */
    private String line(LogEntry entry) {
        boolean period = entry.kind() == LogEntry.Kind.PERIOD;
        latestMs = Math.max(entry.time().toEpochMilli(), period ? latestMs + 1 : latestMs);
        periodMs = period ? latestMs : periodMs;
        return chain.link(entry.toBuilder().time(Instant.ofEpochMilli(latestMs)).build().toJson());
    }

    private void handOver(List<String> lines) {
        backlog += lines.size();
        sink.keep(lines);
    }

    /** Frees the keys of the lines that are safe, and stages the removal of those that were not used since. */
    void trim() {
        spareKeys.forEach(store::dropLogLines);
        spareKeys.clear();
        while (batches.size() > 1
                && sink.isSafe(batches.firstKey(), batches.firstKey() + batches.firstEntry().getValue().size() - 1)) {
            spareKeys.add(keys.remove(batches.firstKey()));
            backlog -= batches.pollFirstEntry().getValue().size();
        }
    }

    /** For any thread. */
    boolean isFull() {
        return backlog >= MOST_BACKLOG && sink.fault().isPresent();
    }

    /** When entries began to be lost, once that is over. It says so once. */
    Optional<Instant> takeLoss() {
        Optional<Instant> since = losingSince.filter(any -> !isFull());
        since.ifPresent(any -> losingSince = Optional.empty());
        return since;
    }
}
