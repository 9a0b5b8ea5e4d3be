package org.sovsfc.app.log;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.sovsfc.api.LogEntry;
import org.sovsfc.engine.evidence.HashChain;

/**
 * One node's copy of a log, in one folder. Each period begins a segment, and so does a line after a hole, which another
 * node may fill later. One thread writes; any may read.
 */
public final class LogFiles {
    private static final String PERIOD = "Z\",\"kind\":\"period\"";

    private final Path folder;
    private final NavigableMap<Long, Segment> segments = new ConcurrentSkipListMap<>();
    private final Set<Segment> unsynced = new HashSet<>();

    public LogFiles(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.collect(Collectors.toList())) {
                Matcher name = Segment.NAME.matcher(file.getFileName().toString());
                if (name.matches()) {
                    Segment segment = new Segment(folder, Long.parseLong(name.group(1)));
                    segment.recover();
                    note(segment);
                }
            }
        }
    }

    private void note(Segment segment) {
        if (segment.last() >= segment.first) {
            segments.put(segment.first, segment);
            unsynced.add(segment);
        }
    }

    /** Takes consecutive lines, and ignores those that it has. */
    public void append(List<String> lines) throws IOException {
        long first = HashChain.number(lines.get(0)).orElseThrow();
        for (int start = 0, end = 1; start < lines.size(); start = end++) {
            if (!has(first + start)) {
                while (end < lines.size() && !has(first + end) && !beginsPeriod(lines.get(end))) {
                    end++;
                }
                Map.Entry<Long, Segment> before = segments.lowerEntry(first + start);
                Segment segment = before == null || before.getValue().last() < first + start - 1
                        || beginsPeriod(lines.get(start)) ? new Segment(folder, first + start) : before.getValue();
                segment.append(lines.subList(start, end));
                note(segment);
            }
        }
    }

    private static boolean beginsPeriod(String line) {
        return line.contains(PERIOD) && IndexRow.of(line, 0, 0).kind == LogEntry.Kind.PERIOD;
    }

    private boolean has(long seq) {
        Map.Entry<Long, Segment> around = segments.floorEntry(seq);
        return around != null && seq <= around.getValue().last();
    }

    void sync() throws IOException {
        for (Segment segment : unsynced) {
            segment.sync();
        }
        unsynced.clear();
    }

    /** In order, with a hole between each two. */
    List<SeqRange> ranges() {
        List<SeqRange> ranges = new ArrayList<>();
        for (Segment segment : segments.values()) {
            boolean joins = !ranges.isEmpty() && ranges.get(ranges.size() - 1).last() + 1 >= segment.first;
            ranges.add(SeqRange.of(joins ? ranges.remove(ranges.size() - 1).first() : segment.first, segment.last()));
        }
        return ranges;
    }

    /** The number of the line that begins the period of a time, or 0 if it has no period that is so old. */
    long periodAt(long timeMs) {
        return segments.descendingMap().values().stream().filter(segment -> segment.firstRow().timeMs <= timeMs
                && segment.firstRow().kind == LogEntry.Kind.PERIOD).mapToLong(segment -> segment.first).findFirst()
                .orElse(0);
    }

    /** Deletes the periods that ended before a time. */
    void prune(long timeMs) throws IOException {
        for (Segment segment : List.copyOf(segments.headMap(periodAt(timeMs)).values())) {
            segments.remove(segment.first);
            unsynced.remove(segment);
            segment.delete();
        }
    }

    /** The first line that it lacks of some ranges, leaving out what it would prune at the given time. */
    OptionalLong firstLacking(List<SeqRange> offered, long prunedMs) {
        long floor = periodAt(prunedMs);
        List<SeqRange> own = ranges();
        return offered.stream().flatMapToLong(range -> LongStream.concat(LongStream.of(range.first(), floor),
                own.stream().mapToLong(each -> each.last() + 1))
                .filter(seq -> seq >= floor && range.contains(seq, seq) && !has(seq))).min();
    }

    /** The time of a line that begins a range. */
    Instant timeOfFirst(SeqRange range) {
        return Instant.ofEpochMilli(segments.ceilingEntry(range.first()).getValue().firstRow().timeMs);
    }

    /** Up to so many consecutive lines. */
    List<String> lines(long first, int most) {
        List<String> lines = new ArrayList<>();
        scan(first, false, (row, line) -> row.seq == first + lines.size() && lines.add(line.get())
                && lines.size() < most);
        return lines;
    }

    /** Visits the rows from one number on, or back. */
    void scan(long from, boolean backwards, Segment.Visitor visitor) {
        try {
            for (Segment segment : (backwards ? segments.headMap(from, true).descendingMap() : segments).values()) {
                if ((backwards || segment.last() >= from) && !segment.scan(from, backwards, visitor)) {
                    return;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
