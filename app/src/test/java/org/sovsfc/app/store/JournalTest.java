package org.sovsfc.app.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.app.simulation.FakeStore;

class JournalTest {
    private static final Map<String, Optional<String>> FIRST = Map.of("a", Optional.of("1"), "b/c", Optional.of("1"));
    private static final Map<String, Optional<String>> SECOND =
            Map.of("a", Optional.empty(), "b/c", Optional.of("2"), "d", Optional.of("2"));
    private static final Map<String, String> AFTER_FIRST = Map.of("a", "1", "b/c", "1");
    private static final Map<String, String> AFTER_SECOND = Map.of("b/c", "2", "d", "2");

    private final Deque<Runnable> discards = new ArrayDeque<>();
    private final FakeStore map = new FakeStore(discards::add);

    private static Journal open(SharedMap map) {
        return new Journal(map, (key, value) -> { });
    }

    private static Map<String, String> contents(SharedMap map) {
        Map<String, String> contents = new HashMap<>();
        new Journal(map, contents::put);
        return contents;
    }

    private void discard(int most) {
        for (int i = 0; i < most && !discards.isEmpty(); i++) {
            discards.pollLast().run();
        }
    }

    @Test
    void keepsOneCopyOfEachKeyAndNoneOfADeletedOne() {
        Journal journal = open(map);
        journal.commit(FIRST);
        journal.commit(SECOND);
        discard(Integer.MAX_VALUE);
        assertThat(map.entries()).containsOnlyKeys("head", "1/2/b/c", "1/2/d");
        assertThat(contents(map)).isEqualTo(AFTER_SECOND);
    }

    /** The commit writes three keys and then the head: eight places to crash, of which only the last is after it. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void aCrashBetweenWritesLeavesAllOrNothing(int place) {
        Journal journal = open(map);
        journal.commit(FIRST);
        map.crashAfter(place);
        assertThatThrownBy(() -> journal.commit(SECOND)).isInstanceOf(FakeStore.Crash.class);
        assertThat(contents(map)).isEqualTo(place == 8 ? AFTER_SECOND : AFTER_FIRST);
        discard(Integer.MAX_VALUE);
        assertThat(map.entries()).hasSize(3);
        assertThat(contents(map)).isEqualTo(place == 8 ? AFTER_SECOND : AFTER_FIRST);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aCrashWhileDiscardingBringsNothingBack(int done) {
        Journal journal = open(map);
        journal.commit(FIRST);
        journal.commit(SECOND);
        discard(done);
        discards.clear();
        assertThat(contents(map)).isEqualTo(AFTER_SECOND);
    }

    /** The value takes three parts, so the commit has eight places to crash. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void aValueThatIsTooLongForTheMapIsKeptWholeOrNotAtAll(int place) {
        String value = "\u20ac" + "\ud83d\ude00".repeat(SplitValues.MOST_CHARS);
        Journal journal = open(map);
        journal.commit(FIRST);
        map.crashAfter(place);
        assertThatThrownBy(() -> journal.commit(Map.of("a", Optional.of(value)))).isInstanceOf(FakeStore.Crash.class);
        assertThat(contents(map).get("a").equals(place == 8 ? value : "1")).isTrue();
        assertThat(map.entries().values()).allMatch(StandardCharsets.UTF_8.newEncoder()::canEncode);
        open(map).commit(SECOND);
        discard(Integer.MAX_VALUE);
        assertThat(map.entries()).hasSize(3);
        assertThat(contents(map)).isEqualTo(AFTER_SECOND);
    }

    @Test
    void aDeposedWriterCommitsNothing() {
        Journal deposed = open(map);
        deposed.commit(FIRST);
        Journal successor = open(map);
        assertThatThrownBy(() -> deposed.commit(SECOND)).hasMessage("another node has taken over the chain store");
        successor.commit(Map.of("e", Optional.of("3")));
        assertThat(contents(map)).isEqualTo(Map.of("a", "1", "b/c", "1", "e", "3"));
        assertThat(contents(map)).as("nor once its term is forgotten").doesNotContainKey("d");
    }

    @Test
    void aDeletionThatIsDiscardedWhileTheMapIsReadStaysADeletion() {
        FakeStore slow = new FakeStore(discards::add) {
            @Override
            public Map<String, String> entries() {
                Map<String, String> seen = super.entries();
                JournalTest.this.discard(Integer.MAX_VALUE);
                seen.keySet().removeIf(key -> key.equals("1/2/a"));
                return seen;
            }
        };
        Journal journal = open(slow);
        journal.commit(FIRST);
        journal.commit(SECOND);
        assertThat(contents(slow)).isEqualTo(AFTER_SECOND);
    }

    @Test
    void theHeadDoesNotGrowWithTermsThatCommitNothing() {
        open(map).commit(FIRST);
        IntStream.range(0, 100).forEach(i -> open(map));
        assertThat(map.get("head")).contains("{\"1\":1,\"101\":0}");
    }
}
