package org.sovsfc.app.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.app.simulation.FakeStore;

class CommitLogTest {
    private static final long FULL_BYTES = 500;

    @TempDir
    private Path folder;

    /** The store as a restart brings it back. */
    private FakeStore storeWith(Map<String, String> entries) {
        return storeWith(entries, new CommitLog(folder.resolve("commits"), FULL_BYTES, line -> { }));
    }

    private static FakeStore storeWith(Map<String, String> entries, CommitLog log) {
        FakeStore store = new FakeStore(Runnable::run) {
            @Override
            public Optional<CommitLog> commitLog() {
                return Optional.of(log);
            }
        };
        store.putAll(entries);
        return store;
    }

    private static Journal open(SharedMap map) {
        return new Journal(map, (key, value) -> { });
    }

    private static Map<String, String> contents(SharedMap map) {
        Map<String, String> contents = new HashMap<>();
        new Journal(map, contents::put);
        return contents;
    }

    private static Map<String, Optional<String>> set(String key, String value) {
        return Map.of(key, Optional.of(value));
    }

    /** Returns the store as it was before the changes that it is to lose. */
    private Map<String, String> commitAroundASnapshot() {
        FakeStore store = storeWith(Map.of());
        Journal journal = open(store);
        journal.commit(Map.of("kept", Optional.of("1"), "changed", Optional.of("1"), "gone", Optional.of("1")));
        Map<String, String> snapshot = store.entries();
        journal.commit(Map.of("changed", Optional.of("2"), "gone", Optional.empty()));
        open(store).commit(set("new", "line\nbreak"));
        return snapshot;
    }

    @Test
    void whatTheStoreHasLostIsCommittedAgain() {
        FakeStore store = storeWith(commitAroundASnapshot());
        Map<String, String> all = Map.of("kept", "1", "changed", "2", "new", "line\nbreak");
        assertThat(contents(store)).isEqualTo(all);
        FakeStore withoutLog = new FakeStore(Runnable::run);
        withoutLog.putAll(store.entries());
        assertThat(contents(withoutLog)).isEqualTo(all);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 9, 10})
    void aCrashWhileThatIsDoneLosesNothing(int place) {
        FakeStore store = storeWith(commitAroundASnapshot());
        store.crashAfter(place);
        assertThatThrownBy(() -> open(store)).isInstanceOf(FakeStore.Crash.class);
        assertThat(contents(storeWith(store.entries()))).containsOnlyKeys("kept", "changed", "new");
    }

    @Test
    void anotherNodeRestoresWhatTheFormerLeaderCommitted() {
        CommitLog other = new CommitLog(folder.resolve("other"), FULL_BYTES, line -> { });
        FakeStore store = storeWith(Map.of(), new CommitLog(folder.resolve("own"), FULL_BYTES, other::keep));
        Journal journal = open(store);
        journal.commit(set("old", "1"));
        Map<String, String> snapshot = store.entries();
        journal.commit(Map.of("old", Optional.empty(), "new", Optional.of("2")));
        assertThat(contents(storeWith(snapshot, other))).isEqualTo(Map.of("new", "2"));
    }

    @Test
    void aDeposedWritersCommitStaysOut() {
        FakeStore store = storeWith(Map.of());
        Journal deposed = open(store);
        open(store);
        assertThatThrownBy(() -> deposed.commit(set("a", "1"))).hasMessageContaining("taken over");
        assertThat(contents(store)).isEmpty();
    }

    @Test
    void aNewStoreTakesNothingFromAnEarlierOne() {
        commitAroundASnapshot();
        FakeStore fresh = storeWith(Map.of());
        assertThat(contents(fresh)).isEmpty();
        assertThat(contents(fresh)).isEmpty();
    }

    @Test
    void itKeepsTwoFilesAndReadsBoth() throws IOException {
        FakeStore store = storeWith(Map.of());
        Journal journal = open(store);
        IntStream.range(0, 100).forEach(i -> journal.commit(set("old", "1")));
        Map<String, String> snapshot = store.entries();
        IntStream.range(0, 8).forEach(i -> journal.commit(set("key" + i, "1")));
        assertThat(Files.size(folder.resolve("commits")) + Files.size(folder.resolve("commits.1")))
                .isLessThan(3 * FULL_BYTES);
        assertThat(contents(storeWith(snapshot))).hasSize(9);
    }

    @Test
    void theStoreDoesAloneWhileTheFileCannotBeWritten() throws IOException {
        FakeStore store = storeWith(Map.of());
        Journal journal = open(store);
        Files.createDirectories(folder.resolve("commits.1/full"));
        Files.createDirectory(folder.resolve("commits"));
        journal.commit(set("a", "1"));
        assertThat(contents(store)).containsOnlyKeys("a");
    }

    @Test
    void formatOneOpensWithoutTheLineThatWasCutShort() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("commits-1.jsonl")) {
            Files.copy(fixture, folder.resolve("commits"), StandardCopyOption.REPLACE_EXISTING);
        }
        assertThat(contents(storeWith(Map.of("head", "{\"1\":1}", "1/1/a", "1"))))
                .isEqualTo(Map.of("a", "1", "b", "zürich \"2\""));
    }
}
