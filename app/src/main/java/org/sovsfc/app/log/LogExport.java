package org.sovsfc.app.log;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ExportPart;
import org.sovsfc.api.LogQuery;
import org.sovsfc.engine.evidence.HashChain;
import org.sovsfc.engine.evidence.LogKey;
import org.sovsfc.engine.evidence.SignedHead;
import org.sovsfc.mapping.JsonMapping;

/**
 * Makes an export part by part. The whole log goes out as it is stored. A tenant's entries get numbers and hashes of
 * their own, since the gaps in the stored ones would show what others do.
 */
public final class LogExport {
    private static final int MOST_LINES = 2000;

    private final LogFiles files;
    private final LogQuery query;
    private final List<String> lines = new ArrayList<>();
    private Progress at;

    public LogExport(LogFiles files, LogQuery query) {
        this.files = files;
        this.query = query;
        if (query.chain().isPresent() || query.until().isPresent() || query.at().isPresent()) {
            throw LogReader.invalid("an export takes only a tenant and since");
        }
        at = query.cursor().map(text -> JsonMapping.STRICT.read(LogLines.parse(text), Progress.class))
                .orElseGet(this::start);
    }

    /** Nothing is signed as whole that has a hole. */
    private Progress start() {
        List<SeqRange> ranges = files.ranges();
        if (ranges.isEmpty()) {
            throw new ChainException(ChainException.Kind.UNAVAILABLE, "the log's files are empty; see the ONOS log");
        }
        SeqRange whole = ranges.get(ranges.size() - 1);
        Instant since = query.since().orElse(Instant.EPOCH).truncatedTo(ChronoUnit.MILLIS);
        if (whole.first() > 1 && !since.isAfter(files.timeOfFirst(whole))) {
            if (ranges.size() > 1) {
                throw new ChainException(ChainException.Kind.UNAVAILABLE, "the deciding node lacks some entries; start "
                        + "the node that has them, or export since " + files.timeOfFirst(whole).plusMillis(1));
            }
            since = files.timeOfFirst(whole).plusMillis(files.periodAt(files.timeOfFirst(whole).toEpochMilli())
                    == whole.first() ? 0 : 1);
        }
        return new AutoValue_LogExport_Progress(whole.first(), whole.last(), since, 0, 0, HashChain.NO_HASH);
    }

    public ExportPart next(LogKey key, Instant now) {
        LogSelection selection = new LogSelection(query, true);
        HashChain own = new HashChain(at.last(), at.hash());
        long sinceMs = at.since().toEpochMilli();
        AtomicLong next = new AtomicLong(at.next());
        files.scan(at.next(), false, (row, line) -> {
            if (row.seq != next.get() || row.seq > at.end()) {
                return false;
            } else if (row.timeMs >= sinceMs && selection.takes(row, line)) {
                lines.add(query.tenant().isEmpty() ? line.get() : own.link(selection.json(line.get()).toString()));
            }
            next.incrementAndGet();
            return lines.size() < MOST_LINES;
        });
        if (next.get() == at.next()) {
            throw new ChainException(ChainException.Kind.UNAVAILABLE, "the log was pruned meanwhile; export it again");
        }
        advance(next.get());
        if (at.next() <= at.end()) {
            return ExportPart.of(lines, Optional.of(JsonMapping.STRICT.write(at, Progress.class).toString()));
        }
        lines.add(SignedHead.of(at.first() == 0 ? 1 : at.first(), at.last(), at.hash(), at.since(), now, query.tenant())
                .line(key));
        return ExportPart.of(lines, Optional.empty());
    }

    private void advance(long next) {
        HashChain end = lines.isEmpty() ? new HashChain(at.last(), at.hash())
                : HashChain.after(lines.get(lines.size() - 1));
        at = new AutoValue_LogExport_Progress(next, at.end(), at.since(), at.first() != 0 || lines.isEmpty()
                ? at.first() : HashChain.number(lines.get(0)).orElseThrow(), end.last(), end.lastHash());
    }

    /** How far an export has come. */
    @AutoValue
    abstract static class Progress {
        /** The stored lines that are left to look at. */
        abstract long next();

        abstract long end();

        abstract Instant since();

        /** The lines that have gone out; 0 before the first. */
        abstract long first();

        abstract long last();

        abstract String hash();
    }
}
