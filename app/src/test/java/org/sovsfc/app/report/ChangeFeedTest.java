package org.sovsfc.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.app.simulation.Square.chain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ChainUpdates;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.store.StoredChain;

class ChangeFeedTest {
    private static final int MOST_REMOVALS = 4;

    private final Map<String, StoredChain> chains = new TreeMap<>();
    private final ChangeFeed feed = new ChangeFeed(() -> List.copyOf(chains.values()), MOST_REMOVALS);

    private void put(String id, double mbps) {
        chains.put(id, StoredChain.builder(chain(id, mbps, "1").build(), 1).build());
    }

    private ChainUpdates after(String cursor) {
        return feed.after(Optional.of(cursor), 100);
    }

    private void assertRefused(String cursor, ChainException.Kind kind, String words) {
        assertThatThrownBy(() -> after(cursor)).hasFieldOrPropertyWithValue("kind", kind).hasMessageContaining(words);
    }

    @Test
    void aClientThatHasCaughtUpHasExactlyTheStoredChains() {
        Random random = new Random(1);
        Map<String, String> copy = new HashMap<>();
        Optional<String> cursor = Optional.empty();
        int expiries = 0;
        int comparisons = 0;
        for (int round = 0; round < 5000; round++) {
            for (int changes = random.nextInt(20) == 0 ? 20 : random.nextInt(3); changes > 0; changes--) {
                put("c" + random.nextInt(20), 1 + random.nextInt(3));
                chains.remove("c" + random.nextInt(30));
                feed.cursor();
            }
            try {
                ChainUpdates updates = feed.after(cursor, 1 + random.nextInt(6));
                updates.changed().forEach(chain -> copy.put(chain.id(), chain.toJson()));
                updates.removed().forEach(copy::remove);
                cursor = Optional.of(updates.cursor());
                if (!updates.more()) {
                    comparisons++;
                    assertThat(copy).isEqualTo(chains.values().stream().map(ChainReporter::status)
                            .collect(Collectors.toMap(ChainStatus::id, ChainStatus::toJson)));
                }
            } catch (ChainException e) {
                assertThat(e.kind()).isEqualTo(ChainException.Kind.EXPIRED);
                expiries++;
                copy.clear();
                cursor = Optional.empty();
            }
        }
        assertThat(List.of(expiries, comparisons)).allMatch(count -> count > 50);
    }

    @Test
    void aNewNoteIsAChangeAndANewLineOfHistoryIsNone() {
        put("a", 1);
        String cursor = feed.cursor();
        chains.put("a", chains.get("a").noted(1, "tried again"));
        assertThat(after(cursor)).isEqualTo(ChainUpdates.of(List.of(), List.of(), cursor, false));
        chains.put("a", chains.get("a").withGap("paris", 5));
        assertThat(after(cursor).changed()).extracting(ChainStatus::id).containsExactly("a");
    }

    @Test
    void aCursorThatItCannotServeIsRefusedWithTheCause() {
        List.of("a", "b", "c", "d", "e").forEach(id -> put(id, 1));
        String cursor = feed.cursor();
        assertRefused(new ChangeFeed(List::of).cursor(), ChainException.Kind.EXPIRED, "change of leader");
        assertRefused(cursor + "0", ChainException.Kind.INVALID, "no cursor");
        assertRefused("", ChainException.Kind.INVALID, "no cursor");
        chains.keySet().retainAll(List.of("e"));
        assertThat(after(cursor).removed()).containsExactly("a", "b", "c", "d");
        chains.clear();
        assertRefused(cursor, ChainException.Kind.EXPIRED, "too old");
    }

    @Test
    void itFollowsADeciderWhoseSnapshotIsSharedWhileNothingChanges() {
        Square square = new Square();
        ChangeFeed live = new ChangeFeed(() -> square.rig.decider().snapshot().chains());
        String cursor = live.cursor();
        square.add(chain("pay", 10, "1"));
        assertThat(live.after(Optional.of(cursor), 9).changed()).extracting(ChainStatus::id).containsExactly("pay");
        assertThat(square.rig.decider().snapshot()).isSameAs(square.rig.decider().snapshot());
        square.rig.await(square.rig.decider().remove(List.of("pay"), false));
        assertThat(live.after(Optional.of(cursor), 9).removed()).containsExactly("pay");
    }
}
