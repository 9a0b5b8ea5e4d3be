package org.sovsfc.app.service;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sovsfc.api.LogEntry;
import org.sovsfc.app.log.LogEntries;
import org.sovsfc.app.network.RawTopology;

/** Records the times in which the app could not see: no node decided, this one stood still, or a switch was away. */
final class BlindSpots {
    static final long TICK_MS = 250;
    /** The app was not running if two ticks lie this far apart. */
    private static final long PAUSE_MS = 2500;

    private final Consumer<LogEntry> log;
    private final Map<String, Instant> away = new HashMap<>();
    private Optional<Instant> undecidedSince;
    private long tickedMs;

    /** @param lastDecided when an earlier term was last known to go on */
    BlindSpots(Optional<Instant> lastDecided, Consumer<LogEntry> log) {
        this.undecidedSince = lastDecided;
        this.log = log;
    }

    /** Call it from the time when the decider takes requests. */
    void tick(long nowMs, Collection<RawTopology.Switch> switches) {
        undecidedSince.ifPresent(since -> ended("no controller was deciding", since, nowMs));
        undecidedSince = Optional.empty();
        if (tickedMs != 0 && nowMs - tickedMs > PAUSE_MS) {
            ended("the controller stood still", Instant.ofEpochMilli(tickedMs), nowMs);
        }
        tickedMs = nowMs;
        Set<String> causes = switches.stream().filter(each -> !each.available())
                .map(each -> "switch " + each.name() + " was not connected").collect(Collectors.toSet());
        away.keySet().stream().filter(cause -> !causes.contains(cause))
                .forEach(cause -> ended(cause, away.get(cause), nowMs));
        away.keySet().retainAll(causes);
        for (String cause : causes) {
            if (away.putIfAbsent(cause, Instant.ofEpochMilli(nowMs)) == null) {
                log.accept(LogEntries.blind(cause, away.get(cause), Optional.empty(), nowMs));
            }
        }
    }

    /** Takes over the absences whose end an earlier term did not see. */
    void inherit(List<LogEntry> open) {
        open.forEach(entry -> away.put(entry.cause().orElseThrow(), entry.from().orElseThrow()));
    }

    private void ended(String cause, Instant since, long nowMs) {
        log.accept(LogEntries.blind(cause, since, Optional.of(Instant.ofEpochMilli(nowMs)), nowMs));
    }
}
