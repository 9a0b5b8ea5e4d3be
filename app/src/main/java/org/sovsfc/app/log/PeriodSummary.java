package org.sovsfc.app.log;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.LogQuery;
import org.sovsfc.api.PeriodReport;
import org.sovsfc.api.Verdict;

/** Follows one tenant's chains through a period of the log, for its report. */
public final class PeriodSummary {
    private static final int MOST_SPANS = 10_000;

    private final Instant since;
    private final Instant until;
    private final Map<String, Set<String>> zones = new TreeMap<>();
    private final Map<String, Set<String>> standbyZones = new TreeMap<>();
    /** By chain, the entries whose ways its traffic may be on. It matters only before the period. */
    private final Map<String, List<LogEntry>> ways = new HashMap<>();
    private final Spans outages = new Spans();
    private final Spans violations = new Spans();
    private final Spans doubts = new Spans();

    private PeriodSummary(Instant since, Instant until) {
        this.since = since;
        this.until = until;
    }

    public static PeriodReport report(LogFiles files, LogQuery query, Instant now) {
        LogReader.checkPeriod(query);
        if (query.tenant().isEmpty() || query.at().isPresent()) {
            throw LogReader.invalid("a report is on one tenant and a period; name the tenant, and since or until");
        }
        Instant since = query.since().or(() -> files.ranges().stream().findFirst().map(files::timeOfFirst)).orElse(now);
        PeriodSummary summary = new PeriodSummary(since, query.until().filter(now::isAfter).orElse(now));
        LogSelection selection = new LogSelection(query, true);
        long untilMs = summary.until.toEpochMilli();
        Set<LogEntry.Kind> kinds = EnumSet.of(LogEntry.Kind.CHAIN, LogEntry.Kind.GONE, LogEntry.Kind.VERDICT);
        files.scan(files.periodAt(since.toEpochMilli()), false, (row, line) -> {
            if (row.timeMs <= untilMs && kinds.contains(row.kind) && selection.takes(row, line)) {
                summary.take(selection.entry(line.get()));
            }
            return row.timeMs <= untilMs;
        });
        BlindTimes.between(files, selection, since.toEpochMilli(), untilMs).forEach(blind -> summary.doubts
                .add(PeriodReport.Span.of(blind.chain(), blind.from().orElseThrow(), blind.until(),
                        blind.cause().orElseThrow())));
        return summary.finish(query.tenant().get(), new ArrayList<>(LogReader.lacking(files, since)));
    }

    private void take(LogEntry entry) {
        String chain = entry.chain().orElseThrow();
        Optional<Verdict> verdict = entry.verdict();
        if (entry.kind() != LogEntry.Kind.CHAIN) {
            violations.set(entry, entry.cause().filter(any -> verdict.equals(Optional.of(Verdict.VIOLATION))));
            doubts.set(entry, entry.cause().filter(any -> verdict.equals(Optional.of(Verdict.UNKNOWN)))
                    .map(cause -> "the audit could not tell: " + cause));
        }
        if (entry.kind() != LogEntry.Kind.VERDICT) {
            outages.set(entry, entry.state().filter(EnumSet.of(ChainState.SUSPENDED, ChainState.REJECTED)::contains)
                    .map(state -> state + entry.reason().map(reason -> " (" + reason + ")").orElse("")
                            + entry.cause().map(cause -> ": " + cause).orElse("")));
            if (entry.time().isAfter(since)) {
                use(entry);
            } else if (entry.state().equals(Optional.of(ChainState.INSTALLING))) {
                ways.computeIfAbsent(chain, name -> new ArrayList<>()).add(entry);
            } else {
                ways.put(chain, new ArrayList<>(List.of(entry)));
            }
        }
    }

    private void use(LogEntry entry) {
        BiConsumer<Map<String, Set<String>>, List<String>> note = (users, used) -> used.forEach(zone ->
                users.computeIfAbsent(zone, name -> new TreeSet<>()).add(entry.chain().orElseThrow()));
        note.accept(zones, entry.zones().orElse(List.of()));
        note.accept(standbyZones, entry.standbyZones().orElse(List.of()));
    }

    private PeriodReport finish(String tenant, List<String> notes) {
        ways.values().forEach(entries -> entries.forEach(this::use));
        List<List<PeriodReport.Span>> lists = List.of(outages.all(), violations.all(), doubts.all());
        if (lists.stream().anyMatch(list -> list.size() >= MOST_SPANS)) {
            notes.add("a list ends after " + MOST_SPANS + " lines; choose a shorter period for the rest");
        }
        return PeriodReport.of(tenant, since, until, zones, standbyZones, lists.get(0), lists.get(1), lists.get(2),
                notes);
    }

    /** The times in which something held for each chain. */
    private final class Spans {
        private final Map<String, PeriodReport.Span> open = new HashMap<>();
        private final List<PeriodReport.Span> ended = new ArrayList<>();

        /** From this entry on it holds, for the given cause, or no longer does. */
        void set(LogEntry entry, Optional<String> cause) {
            String chain = entry.chain().orElseThrow();
            cause.ifPresentOrElse(text -> open.putIfAbsent(chain,
                    PeriodReport.Span.of(entry.chain(), entry.time(), Optional.empty(), text)),
                    () -> Optional.ofNullable(open.remove(chain)).ifPresent(span -> add(
                            PeriodReport.Span.of(span.chain(), span.from(), Optional.of(entry.time()), span.cause()))));
        }

        void add(PeriodReport.Span span) {
            if (ended.size() < MOST_SPANS && span.until().filter(since::isAfter).isEmpty()) {
                ended.add(PeriodReport.Span.of(span.chain(), Collections.max(List.of(since, span.from())),
                        span.until().filter(end -> !end.isAfter(until)), span.cause()));
            }
        }

        List<PeriodReport.Span> all() {
            open.values().forEach(this::add);
            ended.sort(Comparator.comparing(PeriodReport.Span::from));
            return ended;
        }
    }
}
