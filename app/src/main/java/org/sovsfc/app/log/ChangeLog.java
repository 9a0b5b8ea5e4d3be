package org.sovsfc.app.log;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.sovsfc.api.Finding;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.store.ChainStore;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.evidence.LogKey;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Tenant;

/** Compares the chains, zones and verdicts with what the log last said of them, and records what differs. */
public final class ChangeLog {
    private static final int LONGEST_PERIOD_DAYS = 30;

    private final LogWriter writer;
    private final LongSupplier clockMs;
    private final Map<String, StoredChain> chains = new LinkedHashMap<>();
    private final Map<String, Tenant> tenants = new TreeMap<>();
    /** Also of what is down, so that coming back is no change. */
    private final Map<String, Set<String>> zones = new TreeMap<>();
    private final Map<String, Verdict> verdicts = new ConcurrentHashMap<>();
    private Network network;

    /** In a store that has had no log, it begins one with the histories of the stored chains. */
    public ChangeLog(ChainStore store, LogSink sink, LongSupplier clockMs, List<StoredChain> stored,
            Collection<Tenant> defined) {
        this.writer = new LogWriter(store, sink);
        this.clockMs = clockMs;
        stored.forEach(chain -> chains.put(chain.id(), chain));
        defined.forEach(tenant -> tenants.put(tenant.name(), tenant));
        if (writer.isEmpty()) {
            add(stored.stream().flatMap(LogEntries::ofHistory).sorted(Comparator.comparing(LogEntry::time))
                    .collect(Collectors.toList()));
            restate("the log begins");
        }
        // The store may call a chain confirmed whose last entry does not, so each confirmation is recorded anew.
        chains.replaceAll((id, chain) -> chain.toBuilder().confirmed(false).build());
    }

    /** For any thread. The answer comes after the commit that has them. */
    public CompletableFuture<Void> add(List<LogEntry> entries) {
        return writer.add(entries);
    }

    /** Takes the present form of a chain, or its absence. */
    public void chain(String id, Optional<StoredChain> now) {
        Optional<StoredChain> before = Optional.ofNullable(now.isPresent() ? chains.put(id, now.get())
                : chains.remove(id));
        List<LogEntry> entries = LogEntries.ofChange(before, now, clockMs.getAsLong());
        if (!entries.isEmpty()) {
            add(entries);
            if (entries.get(0).kind() == LogEntry.Kind.GONE) {
                verdicts.remove(id);
            }
        }
    }

    public void tenant(String name, Optional<Tenant> now) {
        tenants.compute(name, (key, old) -> now.orElse(null));
        add(List.of(LogEntries.ofTenant(name, now, clockMs.getAsLong())));
    }

    public void network(Network now) {
        if (now != network) {
            network = now;
            Map<String, Set<String>> changed = LogEntries.zonesIn(now);
            zones.keySet().stream().filter(name -> !now.nodes().isEmpty() && name.startsWith(LogEntries.GROUP))
                    .forEach(group -> changed.putIfAbsent(group, Set.of()));
            changed.entrySet().removeIf(each -> each.getValue().equals(zones.getOrDefault(each.getKey(), Set.of())));
            zones.putAll(changed);
            add(LogEntries.ofZones(changed, clockMs.getAsLong()));
        }
    }

    /** For any thread: the entry to record, if the verdict is not the chain's last. */
    public Optional<LogEntry> audited(StoredChain chain, Verdict verdict, Optional<Finding> worst) {
        return verdicts.put(chain.id(), verdict) == verdict ? Optional.empty()
                : Optional.of(LogEntries.ofVerdict(chain, verdict, worst, clockMs.getAsLong()));
    }

    /** For any thread. */
    public Optional<Verdict> verdict(String id) {
        return Optional.ofNullable(verdicts.get(id));
    }

    /** Commits the store, with all entries so far. */
    public void commit() {
        writer.commit();
    }

    public void tend(int retentionDays) {
        long nowMs = clockMs.getAsLong();
        writer.trim();
        verdicts.keySet().retainAll(chains.keySet());
        Optional<Instant> loss = writer.takeLoss();
        loss.ifPresent(since -> add(List.of(LogEntries.blind("the log could not be written", since,
                Optional.of(Instant.ofEpochMilli(nowMs)), nowMs))));
        if (loss.isPresent() || !isFull()
                && nowMs - writer.periodMs() >= TimeUnit.DAYS.toMillis(Math.min(retentionDays, LONGEST_PERIOD_DAYS))) {
            restate("a new period begins");
        }
    }

    /** What follows needs nothing that went before, so that can be pruned, and no question need look further back. */
    private void restate(String cause) {
        long nowMs = clockMs.getAsLong();
        List<LogEntry> entries = new ArrayList<>(List.of(LogEntry.builder(LogEntry.Kind.PERIOD, nowMs).cause(cause)
                .build()));
        entries.addAll(LogEntries.ofZones(zones, nowMs));
        tenants.forEach((name, tenant) -> entries.add(LogEntries.ofTenant(name, Optional.of(tenant), nowMs)));
        chains.values().forEach(chain -> entries.add(LogEntries.restated(chain, nowMs)));
        add(entries);
        verdicts.clear();
    }

    /** For any thread: whether further entries would be lost. */
    public boolean isFull() {
        return writer.isFull();
    }

    /** For any thread. */
    public LogKey key() {
        return writer.key;
    }
}
