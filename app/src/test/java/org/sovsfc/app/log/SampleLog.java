package org.sovsfc.app.log;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.ExportPart;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.LogQuery;
import org.sovsfc.engine.evidence.ExportCheck;
import org.sovsfc.engine.evidence.HashChain;
import org.sovsfc.engine.evidence.LogKey;
import org.sovsfc.engine.evidence.SignedHead;

/** A log in a folder, written by hand: one entry a day unless a test says otherwise. */
final class SampleLog {
    static final long DAY_MS = 86_400_000;
    static final LogKey KEY = LogKey.generate();

    final LogFiles files;
    final List<String> lines = new ArrayList<>();

    private final HashChain chain = new HashChain(0, HashChain.NO_HASH);

    SampleLog(Path folder) throws IOException {
        files = new LogFiles(folder);
    }

    static Instant day(double day) {
        return Instant.ofEpochMilli((long) (day * DAY_MS));
    }

    static LogEntry.Builder entry(double day, LogEntry.Kind kind) {
        return LogEntry.builder(kind, day(day).toEpochMilli());
    }

    static LogEntry.Builder chain(double day, String tenant, String id, ChainState state, String... zones) {
        return entry(day, LogEntry.Kind.CHAIN).tenant(tenant).chain(id).state(state).zones(List.of(zones));
    }

    SampleLog add(LogEntry.Builder... entries) throws IOException {
        List<String> more = Stream.of(entries).map(entry -> chain.link(entry.build().toJson()))
                .collect(Collectors.toList());
        lines.addAll(more);
        files.append(more);
        return this;
    }

    List<String> export(LogQuery query) {
        List<String> all = new ArrayList<>();
        Optional<String> cursor = Optional.empty();
        do {
            ExportPart part = new LogExport(files, query.withCursor(cursor.orElse(null))).next(KEY, day(999));
            all.addAll(part.lines());
            cursor = part.cursor();
        } while (cursor.isPresent());
        return all;
    }

    static InputStream file(List<String> lines) {
        return new ByteArrayInputStream((String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    static SignedHead verify(List<String> lines) throws IOException {
        return ExportCheck.verify(file(lines), LogKey.readPublic(KEY.publicPem().getBytes(StandardCharsets.UTF_8)));
    }

    static long common(List<String> later, List<String> earlier) throws IOException {
        return ExportCheck.commonEntries(file(later), verify(later), file(earlier), verify(earlier));
    }
}
