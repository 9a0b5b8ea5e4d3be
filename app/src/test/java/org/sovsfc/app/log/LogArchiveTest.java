package org.sovsfc.app.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sovsfc.api.LogEntry;
import org.sovsfc.app.simulation.Clock;
import org.sovsfc.engine.evidence.HashChain;

/** Three nodes on one simulated clock. */
class LogArchiveTest {
    private static final String LOG = "abc";

    private final Clock clock = new Clock();
    private final Map<String, LogArchive> nodes = new TreeMap<>();
    private final Set<String> away = new HashSet<>();
    private final HashChain chain = new HashChain(0, HashChain.NO_HASH);
    @TempDir
    private Path folder;

    @BeforeEach
    void start() {
        for (String name : List.of("a", "b", "c")) {
            nodes.put(name, new LogArchive(folder.resolve(name), new LogArchive.Peers() {
                @Override
                public String self() {
                    return name;
                }

                @Override
                public LogCopies node(String other) {
                    return nodes.get(other);
                }

                @Override
                public void tellAll(Consumer<LogCopies> message) {
                    nodes.keySet().stream().filter(other -> !other.equals(name) && !away.contains(other)
                            && !away.contains(name)).map(nodes::get).forEach(message);
                }
            }, clock.loop(), () -> 400));
        }
    }

    private void write(String node, int count) {
        nodes.get(node).keep(Stream.generate(() -> chain.link(LogEntry.builder(LogEntry.Kind.REQUEST, clock.nowMs())
                .build().toJson())).limit(count).collect(Collectors.toList()));
        nodes.get(node).stillDeciding();
        clock.pass(3 * LogArchive.TICK_MS);
    }

    private List<SeqRange> ranges(String node) {
        CompletableFuture<LogFiles> files = nodes.get(node).files();
        clock.pass(1);
        return files.join().ranges();
    }

    @Test
    void aLeaderThatWasAwayFillsItsHoleFromAnyNode() {
        nodes.get("a").open(LOG);
        write("a", 5);
        away.add("c");
        write("a", 2500);
        assertThat(nodes.get("a").isSafe(1, 2505)).isTrue();
        away.add("a");
        nodes.get("c").open(LOG);
        write("c", 5);
        assertThat(ranges("c")).containsExactly(SeqRange.of(1, 5), SeqRange.of(2506, 2510));
        assertThat(nodes.get("c").isSafe(2506, 2510)).as("while the others may still answer").isFalse();
        away.remove("c");
        clock.pass(3 * LogArchive.TICK_MS);
        assertThat(List.of(ranges("b"), ranges("c"))).containsOnly(List.of(SeqRange.of(1, 2510)));
        assertThat(nodes.get("b").lastDecided()).isPresent();
    }

    @Test
    void linesWaitUntilTheFolderCanBeWritten() throws IOException {
        Files.createFile(folder.resolve("a"));
        nodes.get("a").open(LOG);
        write("a", 5);
        clock.pass(LogArchive.SILENCE_MS);
        assertThat(nodes.get("a").fault()).isPresent();
        assertThat(nodes.get("a").isSafe(1, 5)).isFalse();
        Files.delete(folder.resolve("a"));
        write("a", 1);
        assertThat(nodes.get("a").fault()).isEmpty();
        assertThat(nodes.get("a").isSafe(1, 6)).isTrue();
    }
}
