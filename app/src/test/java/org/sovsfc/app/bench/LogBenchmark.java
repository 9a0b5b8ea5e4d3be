package org.sovsfc.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.LogPage;
import org.sovsfc.api.LogQuery;
import org.sovsfc.app.log.LogFiles;
import org.sovsfc.app.log.LogReader;
import org.sovsfc.engine.evidence.HashChain;

/** Questions to a log of a million entries, of 20,000 chains and 100 tenants, all in one period. */
final class LogBenchmark {
    private static final int ENTRIES = 1_000_000;
    private static final int CHAINS = 20_000;
    private static final int SAMPLES = 11;

    private LogBenchmark() { }

    static void run() throws IOException {
        Path folder = Files.createTempDirectory("sovsfc-log");
        try {
            write(new LogFiles(folder));
            LogFiles files = new LogFiles(folder);
            Instant middle = Instant.ofEpochSecond(ENTRIES / 2);
            LogQuery all = LogQuery.ALL;
            Benchmark.heading("question, in ms", "entries", "first", "median", "worst");
            time("the latest", files, all);
            time("one chain", files, all.withChain("c7"));
            time("one chain at a time", files, all.withChain("c7").withAt(middle));
            time("a chain that never was, at a time", files, all.withChain("none").withAt(middle));
            time("one tenant at a time", files, all.withTenant("t7").withAt(middle));
            time("one tenant's first day", files, all.withTenant("t7").withUntil(Instant.ofEpochSecond(86_400)));
            time("all chains at a time", files, all.withAt(middle).withLimit(10_000));
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
            }
        }
    }

    private static void write(LogFiles files) throws IOException {
        HashChain chain = new HashChain(0, HashChain.NO_HASH);
        Random random = new Random(1);
        List<String> lines = new ArrayList<>();
        for (int second = 0; second < ENTRIES; second++) {
            int id = random.nextInt(CHAINS);
            lines.add(chain.link(LogEntry.builder(LogEntry.Kind.CHAIN, 1000L * second).tenant("t" + id % 100)
                    .chain("c" + id).state(ChainState.ACTIVE).path(List.of("Paris", "Frankfurt", "Berlin", "Warsaw"))
                    .vnfs(List.of("fw-berlin")).zones(List.of("fr", "de", "pl")).cause("retried").build().toJson()));
            if (lines.size() == 1000) {
                files.append(lines);
                lines.clear();
            }
        }
    }

    private static void time(String question, LogFiles files, LogQuery query) {
        double[] tookMs = new double[SAMPLES];
        int entries = 0;
        for (int i = 0; i < SAMPLES; i++) {
            long startNs = System.nanoTime();
            LogPage page = new LogReader(files, query, false).page();
            entries = page.toJson().isEmpty() ? 0 : page.entries().size();
            tookMs[i] = (System.nanoTime() - startNs) / 1e6;
        }
        double firstMs = tookMs[0];
        Arrays.sort(tookMs);
        Benchmark.row(question, entries, firstMs, tookMs[SAMPLES / 2], tookMs[SAMPLES - 1]);
    }
}
