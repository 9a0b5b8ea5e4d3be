package org.sovsfc.app.log;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.runtime.Loop;

/**
 * This node's files of the log. The deciding node writes its own lines and sends them to the others, and any node
 * fetches what it lacks from any that has it. All writing is on one loop, which nothing else waits for.
 */
public final class LogArchive implements LogSink, LogCopies {
    static final long TICK_MS = 1000;
    /** A node that has said nothing for this long is not waited for. */
    static final long SILENCE_MS = 10_000;
    private static final int MOST_LINES = 1000;
    private static final Logger LOG = LoggerFactory.getLogger(LogArchive.class);

    /** The other nodes. */
    public interface Peers {
        String self();

        LogCopies node(String name);

        void tellAll(Consumer<LogCopies> message);
    }

    private final Path base;
    private final Peers peers;
    private final Loop loop;
    private final IntSupplier retentionDays;
    private final long startedMs;
    private final Deque<List<String>> unwritten = new ArrayDeque<>();
    /** What each other node last said that it has, and when. */
    private final Map<String, Map.Entry<Long, List<SeqRange>>> held = new ConcurrentHashMap<>();
    private volatile String name;
    private volatile LogFiles files;
    private volatile List<SeqRange> synced = List.of();
    private volatile Optional<String> fault = Optional.empty();
    private volatile boolean deciding;
    private Optional<String> source = Optional.empty();
    private long askedMs;

    public LogArchive(Path base, Peers peers, Loop loop, IntSupplier retentionDays) {
        this.base = base;
        this.peers = peers;
        this.loop = loop;
        this.retentionDays = retentionDays;
        startedMs = loop.nowMs();
        loop.every(() -> TICK_MS, this::tick);
    }

    @Override
    public synchronized Optional<String> open(String log) {
        use(log);
        unwritten.clear();
        return Optional.ofNullable(files).flatMap(own -> own.ranges().stream().reduce((earlier, later) -> later)
                .map(range -> own.lines(range.last(), 1).get(0)));
    }

    /** A new store has a new log. The files of the one before are left alone. */
    private synchronized void use(String log) {
        if (!log.equals(name)) {
            name = log;
            files = null;
            synced = List.of();
            unwritten.clear();
            held.clear();
        }
        if (files == null) {
            attempt(() -> files = new LogFiles(base.resolve(log)));
        }
    }

    @Override
    public void keep(List<String> lines) {
        String log = name;
        loop.run(() -> {
            write(lines);
            peers.tellAll(others -> others.lines(log, lines));
        });
    }

    private synchronized void write(List<String> lines) {
        unwritten.add(lines);
        if (fault.isEmpty()) {
            attempt(this::writeAll);
        }
    }

    private void writeAll() throws IOException {
        for (; !unwritten.isEmpty(); unwritten.poll()) {
            files.append(unwritten.peek());
        }
    }

    private synchronized void tick() {
        if (name == null) {
            return;
        }
        use(name);
        boolean decided = deciding;
        deciding = false;
        if (files != null && attempt(() -> {
            files.prune(prunedMs());
            writeAll();
            files.sync();
            if (decided) {
                noteDecider();
            }
        })) {
            fault.ifPresent(any -> LOG.info("The log can be written again"));
            fault = Optional.empty();
            synced = files.ranges();
            peers.tellAll(others -> others.holds(peers.self(), name, synced, decided));
        }
    }

    private long prunedMs() {
        return loop.nowMs() - TimeUnit.DAYS.toMillis(retentionDays.getAsInt());
    }

    @Override
    public boolean isSafe(long first, long last) {
        Predicate<List<SeqRange>> has = ranges -> ranges.stream().anyMatch(range -> range.contains(first, last));
        List<List<SeqRange>> others = held.values().stream().filter(word -> loop.nowMs() - word.getKey() < SILENCE_MS)
                .map(Map.Entry::getValue).collect(Collectors.toList());
        return has.test(synced)
                && (others.stream().anyMatch(has) || others.isEmpty() && loop.nowMs() - startedMs >= SILENCE_MS);
    }

    @Override
    public Optional<String> fault() {
        return fault;
    }

    /** The deciding node says so at least every second. */
    public void stillDeciding() {
        deciding = true;
    }

    /** When this node last knew that some node was deciding. It outlasts a restart. */
    public Optional<Instant> lastDecided() {
        try {
            return Optional.of(Files.getLastModifiedTime(base.resolve(name).resolve("decided")).toInstant());
        } catch (IOException never) {
            return Optional.empty();
        }
    }

    private void noteDecider() throws IOException {
        Files.setLastModifiedTime(Files.write(base.resolve(name).resolve("decided"), new byte[0]),
                FileTime.fromMillis(loop.nowMs()));
    }

    /** The files, once they have every line that was handed over before, or cannot take it. */
    public CompletableFuture<LogFiles> files() {
        return CompletableFuture.supplyAsync(() -> Optional.ofNullable(files).orElseThrow(() -> new ChainException(
                ChainException.Kind.UNAVAILABLE, "the log cannot be opened: " + fault.orElse(""))), loop::run);
    }

    @Override
    public void holds(String from, String log, List<SeqRange> ranges, boolean decides) {
        loop.run(() -> {
            if (decides || name == null) {
                use(log);
            }
            if (log.equals(name) && files != null) {
                held.put(from, Map.entry(loop.nowMs(), ranges));
                if (decides) {
                    attempt(this::noteDecider);
                }
                if (source.isEmpty() || loop.nowMs() - askedMs >= TICK_MS) {
                    fetchFrom(from);
                }
            }
        });
    }

    private void fetchFrom(String node) {
        OptionalLong lacking = files.firstLacking(held.getOrDefault(node, Map.entry(0L, List.of())).getValue(),
                prunedMs());
        source = Optional.of(node).filter(any -> lacking.isPresent());
        askedMs = loop.nowMs();
        lacking.ifPresent(first -> peers.node(node).wantedFrom(peers.self(), name, first));
    }

    @Override
    public void wantedFrom(String from, String log, long first) {
        loop.run(() -> Optional.ofNullable(files).filter(any -> log.equals(name))
                .map(own -> own.lines(first, MOST_LINES)).filter(lines -> !lines.isEmpty())
                .ifPresent(lines -> peers.node(from).lines(log, lines)));
    }

    @Override
    public void lines(String log, List<String> lines) {
        loop.run(() -> {
            if (log.equals(name) && files != null && attempt(() -> files.append(lines))) {
                source.ifPresent(this::fetchFrom);
            }
        });
    }

    private interface Writing {
        void run() throws IOException;
    }

    private synchronized boolean attempt(Writing writing) {
        try {
            writing.run();
            return true;
        } catch (IOException | UncheckedIOException e) {
            if (fault.isEmpty()) {
                LOG.error("The log in {} cannot be written: {}", base, e.toString());
            }
            fault = Optional.of(base + ": " + e.getMessage());
            return false;
        }
    }
}
