package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.MemoryUse;
import org.sovsfc.app.store.StoredChain;

/** Finds out whether a submission can be stored: whether the heap holds its chains, and the switches their fences. */
final class Reservation {
    private final Occupancy occupancy;
    private final Submission submission;
    private final MemoryUse before;
    /** A running chain gets its new fences only together with a route, and admission judges both. */
    private final List<StoredChain> waiting = new ArrayList<>();
    private long newcomersLeft;
    private int added;
    private long addedRules;

    Reservation(Occupancy occupancy, Submission submission) {
        this.occupancy = occupancy;
        this.submission = submission;
        before = occupancy.heap.use();
        newcomersLeft = submission.chains.keySet().stream().filter(id -> !occupancy.heap.has(id)).count();
    }

    void add(StoredChain chain) {
        newcomersLeft -= occupancy.heap.has(chain.id()) ? 0 : 1;
        occupancy.hold(chain, submission);
        added++;
        addedRules += occupancy.heap.ownRules(chain.id());
        if (chain.waiting()) {
            waiting.add(chain);
        }
    }

    /** Whether the heap is too small, however little the chains need that have not been added yet. */
    boolean isHopeless() {
        long leastBytes = bytesIfTheRestNeed(RuleEstimator.LEAST_RULES);
        return added > 0 && leastBytes > Math.max(before.limitBytes(), before.usedBytes());
    }

    private long bytesIfTheRestNeed(long rulesEach) {
        return occupancy.heap.use().usedBytes() + HeapModel.addedBytes(newcomersLeft, newcomersLeft * rulesEach);
    }

    /** Ask once, when all chains have been added or it is hopeless. */
    Optional<ChainException> refusal() {
        return (isHopeless() ? Optional.of(lackOfHeap()) : lackOfTable())
                .map(cause -> new ChainException(ChainException.Kind.LIMIT, cause));
    }

    private String lackOfHeap() {
        long rulesEach = addedRules / added;
        long neededBytes = bytesIfTheRestNeed(Math.max(rulesEach, RuleEstimator.LEAST_RULES));
        int chains = submission.chains.size();
        long fitting = Math.max(0, before.limitBytes() - before.usedBytes()) * chains
                / (neededBytes - before.usedBytes());
        return String.format(Locale.ROOT, "the controller's heap has no room for %s: with the %,d that are stored it "
                        + "would need %,d MB, and the limit is %,d MB of its %,d MB; nothing has changed. %s chains, "
                        + "or start ONOS with -Xmx%dg or more",
                chains == 1 ? String.format(Locale.ROOT, "a chain of about %,d rules", rulesEach)
                        : String.format(Locale.ROOT, "%,d chains of about %,d rules each", chains, rulesEach),
                before.chains(), (neededBytes >> 20) + 1, before.limitBytes() >> 20, before.heapBytes() >> 20,
                fitting == 0 ? "Remove" : String.format(Locale.ROOT, "Load up to about %,d, remove other", fitting),
                (HeapModel.heapBytes(neededBytes) >> 30) + 1);
    }

    private Optional<String> lackOfTable() {
        return occupancy.tables().flatMap(tables -> tables.putIfFitting(waiting).stream().findFirst())
                .map(overflow -> "nothing was stored, since " + overflow.describe(waiting.size() == 1
                        ? "the chain's fences need" : "the chains' fences need"));
    }
}
