package org.sovsfc.engine.routing;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.engine.model.Embedding;

/**
 * Carries a chain on as few shares as it finds room for. For each number it tries shares of equal size, and then ones
 * that are each as large as fits. One share is placed after another, so it can miss a split that exists.
 */
public final class SplitSearch {
    private final Demand demand;
    private final ResourceLedger ledger;
    private final Prices prices;
    private final Set<PathSearch.Limit> honoured;
    private final PathSearch search;
    private final List<Candidate> shares = new ArrayList<>();

    SplitSearch(PathSearch search, Demand demand, ResourceLedger ledger, Prices prices,
            Set<PathSearch.Limit> honoured) {
        this.search = search;
        this.demand = demand;
        this.ledger = ledger.copy();
        this.prices = prices;
        this.honoured = honoured;
    }

    /**
     * A way on which each share of an earlier one keeps its parts, and its way or else its VNFs if it can. Only the
     * connections of the others change their VNFs.
     */
    public static Optional<Candidate> continuing(PathSearch search, Demand demand, ResourceLedger ledger, Prices prices,
            Embedding before) {
        return before.shares().size() > demand.chain().mostShares() || !demand.lackingQuotas(ledger).isEmpty()
                ? Optional.empty()
                : new SplitSearch(search, demand, ledger, prices, EnumSet.allOf(PathSearch.Limit.class))
                        .after(before.shares());
    }

    private Optional<Candidate> after(List<Embedding> before) {
        List<List<Candidate>> ways = new ArrayList<>();
        for (Embedding share : before) {
            int start = shares.size();
            EmbeddingReader.way(demand.share(share.parts()), share).filter(way -> !way.drains() && ledger.fits(way))
                    .or(() -> search.path(demand.share(share.parts(), share.vnfs()), ledger, prices, honoured)
                            .filter(way -> way.embedding().vnfs().equals(share.vnfs())))
                    .ifPresent(this::take);
            ways.add(List.copyOf(shares.subList(start, shares.size())));
        }
        for (int i = 0; i < before.size(); i++) {
            int start = shares.size();
            int parts = before.get(i).parts();
            int most = demand.chain().mostShares() - start - (int) ways.stream().filter(List::isEmpty).count() + 1;
            if (ways.get(i).isEmpty()) {
                search.path(demand.share(parts, before.get(i).vnfs()), ledger, prices, honoured).ifPresent(this::take);
                if (shares.size() == start && !place(parts, 1, most)) {
                    return Optional.empty();
                }
                ways.set(i, List.copyOf(shares.subList(start, shares.size())));
            }
        }
        return Optional.of(Candidate.of(demand, ways.stream().flatMap(List::stream).collect(Collectors.toList())));
    }

    /** For a chain that does not fit whole. */
    Optional<Candidate> find() {
        return demand.lackingQuotas(ledger).isEmpty() && place(Embedding.PARTS, 2, demand.chain().mostShares())
                ? Optional.of(Candidate.of(demand, shares)) : Optional.empty();
    }

    private boolean place(int parts, int fewest, int most) {
        return IntStream.rangeClosed(fewest, Math.min(most, parts))
                .anyMatch(count -> place(parts, count, true) || count > 1 && place(parts, count, false));
    }

    /** Takes shares for all the parts, or none. */
    private boolean place(int parts, int count, boolean equal) {
        int start = shares.size();
        for (int left = parts, open = count; left > 0; open--) {
            int least = (left + open - 1) / open;
            Optional<Candidate> way = largest(least, equal ? least : left);
            if (way.isEmpty()) {
                shares.subList(start, shares.size()).forEach(ledger::remove);
                shares.subList(start, shares.size()).clear();
                return false;
            }
            take(way.get());
            left -= way.get().demand().parts;
        }
        return true;
    }

    private Optional<Candidate> largest(int least, int most) {
        Optional<Candidate> best = way(least);
        for (int fits = least, tooMany = most + 1; best.isPresent() && tooMany - fits > 1;) {
            int parts = (fits + tooMany) / 2;
            Optional<Candidate> way = way(parts);
            fits = way.isPresent() ? parts : fits;
            tooMany = way.isPresent() ? tooMany : parts;
            best = way.isPresent() ? way : best;
        }
        return best;
    }

    private Optional<Candidate> way(int parts) {
        return search.path(demand.share(parts), ledger, prices, honoured);
    }

    private void take(Candidate way) {
        shares.add(way);
        ledger.add(way);
    }
}
