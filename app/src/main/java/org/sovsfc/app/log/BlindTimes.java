package org.sovsfc.app.log;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.LogQuery;

/** Finds the blind times that touch a period. The end of one, or all of it, may be recorded long after that. */
public final class BlindTimes {
    private BlindTimes() { }

    /** Those that concern all chains and have not ended. */
    public static List<LogEntry> open(LogFiles files, long nowMs) {
        return between(files, new LogSelection(LogQuery.ALL, false), nowMs, nowMs).stream()
                .filter(entry -> entry.chain().isEmpty() && entry.until().isEmpty()).collect(Collectors.toList());
    }

    /** The last entry of each, in the order in which they began. */
    static List<LogEntry> between(LogFiles files, LogSelection selection, long sinceMs, long untilMs) {
        Map<Spot, LogEntry> found = new LinkedHashMap<>();
        files.scan(0, false, (row, line) -> {
            if (row.kind == LogEntry.Kind.BLIND && (row.isShared() || selection.takes(row, line))) {
                LogEntry entry = selection.entry(line.get());
                Spot spot = new AutoValue_BlindTimes_Spot(entry.chain(), entry.cause(), entry.from().orElseThrow());
                boolean touches = spot.from().toEpochMilli() <= untilMs
                        && entry.until().filter(end -> end.toEpochMilli() < sinceMs).isEmpty();
                found.compute(spot, (same, earlier) -> touches ? entry : null);
            }
            return true;
        });
        return found.values().stream().sorted(Comparator.comparing(entry -> entry.from().orElseThrow()))
                .collect(Collectors.toList());
    }

    /** What the entries for the start and for the end of one have in common. */
    @AutoValue
    abstract static class Spot {
        abstract Optional<String> chain();

        abstract Optional<String> cause();

        abstract Instant from();
    }
}
