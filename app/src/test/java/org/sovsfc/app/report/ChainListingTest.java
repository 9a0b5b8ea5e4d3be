package org.sovsfc.app.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.app.simulation.Square.chain;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainPage;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.app.simulation.Square;
import org.sovsfc.app.store.StoredChain;

class ChainListingTest {
    private static final Square SQUARE = new Square();
    private static final List<StoredChain> CHAINS = List.of(SQUARE.add(chain("big", 5000, "1")),
            SQUARE.add(chain("p\u00e4y?", 1, "2").tenant("acme").avoid(Set.of("ch"))),
            SQUARE.add(chain("web", 1, "3")));

    private static ChainPage page(List<StoredChain> chains, int limit, Optional<String> cursor) {
        return ChainListing.page(chains, ChainFilter.ALL, OptionalInt.of(limit), cursor);
    }

    @Test
    void aCursorGoesOnAfterItsChainEvenIfThatIsGone() {
        ChainPage first = page(CHAINS, 2, Optional.empty());
        assertThat(first.chains()).extracting(ChainStatus::id).containsExactly("big", "p\u00e4y?");
        for (List<StoredChain> chains : List.of(CHAINS, List.of(CHAINS.get(0), CHAINS.get(2)))) {
            ChainPage second = page(chains, 1, first.nextCursor());
            assertThat(second.chains()).extracting(ChainStatus::id).containsExactly("web");
            assertThat(second).returns(chains.size(), ChainPage::total)
                    .returns(Optional.empty(), ChainPage::nextCursor);
        }
    }

    @ParameterizedTest
    @CsvSource({"ACME berlin, 1", "fw-zurich, 1", "rejected, 1", "'  active   FW ', 2", "acme zurich, 0", "'', 3"})
    void everyWordOfASearchMustOccur(String words, int total) {
        assertThat(ChainListing.page(CHAINS, ChainFilter.ALL.withSearch(words), OptionalInt.of(1), Optional.empty())
                .total()).isEqualTo(total);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "web", "after-x", "after-a b", "1f-2-2"})
    void aMadeUpCursorIsRefused(String cursor) {
        assertThatThrownBy(() -> page(CHAINS, 1, Optional.of(cursor))).hasMessageContaining("no cursor of the list");
    }
}
