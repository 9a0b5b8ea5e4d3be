package org.sovsfc.app.log;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.LogPage;
import org.sovsfc.api.LogQuery;

/** Answers one {@link LogQuery}. It goes back through the index, and reads only the lines that it returns. */
public final class LogReader {
    private static final int MOST_ENTRIES = 10_000;
    /** A time, and how many of the selected entries up to it have been given. It tells nothing of the others. */
    private static final Pattern CURSOR = Pattern.compile("(\\d{1,18})-(\\d{1,18})");

    private final LogFiles files;
    private final LogQuery query;
    private final LogSelection selection;
    private final List<LogEntry> found = new ArrayList<>();
    private final long skipped;
    private long untilMs;
    private long toSkip;
    private boolean more;

    /** @param asTenant whether the query's tenant is the one who reads the answer */
    public LogReader(LogFiles files, LogQuery query, boolean asTenant) {
        this.files = files;
        this.query = query;
        selection = new LogSelection(query, asTenant);
        checkPeriod(query);
        Matcher cursor = CURSOR.matcher(query.cursor().orElse("0-0"));
        if (query.limit() < 1 || query.limit() > MOST_ENTRIES) {
            throw invalid("the limit must be from 1 to " + MOST_ENTRIES + ", not " + query.limit());
        } else if (!cursor.matches()) {
            throw invalid("this is no cursor of the log; give the one that the page before named, or none");
        }
        untilMs = query.cursor().isPresent() ? Long.parseLong(cursor.group(1))
                : query.at().or(query::until).map(Instant::toEpochMilli).orElse(Long.MAX_VALUE);
        skipped = Long.parseLong(cursor.group(2));
        toSkip = skipped;
    }

    static void checkPeriod(LogQuery query) {
        if (query.at().isPresent() && query.since().or(query::until).isPresent()) {
            throw invalid("at asks about one moment, and since and until about a period; give one or the other");
        } else if (query.since().flatMap(since -> query.until().filter(since::isAfter)).isPresent()) {
            throw invalid("since is later than until");
        }
    }

    static ChainException invalid(String message) {
        return new ChainException(ChainException.Kind.INVALID, message);
    }

    public LogPage page() {
        if (query.at().isPresent()) {
            findStates();
        } else {
            long sinceMs = query.since().map(Instant::toEpochMilli).orElse(Long.MIN_VALUE);
            files.scan(Long.MAX_VALUE, true, (row, line) -> row.timeMs >= sinceMs
                    && (row.timeMs > untilMs || !selection.takes(row, line) || take(row, line)));
        }
        Collections.reverse(found);
        Optional<String> cursor = Optional.of(untilMs + "-" + (skipped + found.size())).filter(any -> more);
        if (query.at().isPresent() && skipped == 0) {
            BlindTimes.between(files, selection, untilMs, untilMs).stream().limit(query.limit()).forEach(found::add);
        }
        return LogPage.of(found, cursor, lacking(files, query.at().or(query::since).orElse(Instant.EPOCH)));
    }

    /** The last entry of each chain. While that is installing, its traffic may still take the way of the one before. */
    private void findStates() {
        Set<Long> settled = new HashSet<>();
        files.scan(Long.MAX_VALUE, true, (row, line) -> {
            if (row.timeMs > untilMs || row.kind != LogEntry.Kind.CHAIN && row.kind != LogEntry.Kind.GONE) {
                return row.timeMs > untilMs || row.kind != LogEntry.Kind.PERIOD;
            } else if (!selection.takes(row, line) || settled.contains(row.chain)) {
                return true;
            } else if (!row.installing) {
                settled.add(row.chain);
            }
            return row.kind == LogEntry.Kind.GONE || take(row, line);
        });
    }

    /** Says whether there is room for more. */
    private boolean take(IndexRow row, Supplier<String> line) {
        untilMs = untilMs == Long.MAX_VALUE ? row.timeMs : untilMs;
        more = found.size() == query.limit();
        if (toSkip-- <= 0 && !more) {
            found.add(selection.entry(line.get()));
        }
        return !more;
    }

    /** What the files lack of the time since then, in sentences. */
    static List<String> lacking(LogFiles files, Instant since) {
        List<SeqRange> ranges = files.ranges();
        return IntStream.range(0, ranges.size()).filter(i -> ranges.get(i).first() > 1
                && files.timeOfFirst(ranges.get(i)).isAfter(since))
                .mapToObj(i -> (i == 0 ? "the log has no entries any more before " : "the deciding node lacks some "
                        + "entries, which another node may have, before ") + files.timeOfFirst(ranges.get(i)))
                .collect(Collectors.toList());
    }
}
