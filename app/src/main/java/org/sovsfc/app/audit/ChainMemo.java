package org.sovsfc.app.audit;

import java.util.Optional;
import org.sovsfc.app.store.StoredChain;

/** What is remembered of one form of a chain: its stakes, its last result, and what that rests on. */
final class ChainMemo {
    /** By how many audits a chain whose entries have changed goes before those that are due for another reason. */
    private static final int HEAD_START = 8;
    private static final long NOT_DUE = Long.MAX_VALUE;

    private final StoredChain chain;
    private final StakeSketch stakes;
    private Footprint footprint = new Footprint();
    private ChainAudit result;
    private long turn;

    ChainMemo(StoredChain chain, StakeSketch stakes, long audit) {
        this.chain = chain;
        this.stakes = stakes;
        this.turn = audit;
    }

    StoredChain chain() {
        return chain;
    }

    StakeSketch stakes() {
        return stakes;
    }

    Footprint footprint() {
        return footprint;
    }

    /** Out of date if the chain is due. */
    Optional<ChainAudit> result() {
        return Optional.ofNullable(result);
    }

    /** Whether it has to be traced before anything can be said of it. */
    boolean isDue() {
        return turn != NOT_DUE;
    }

    /** The lower, the sooner it is traced where there is no time for all. Whoever waits comes to be first. */
    long turn() {
        return turn;
    }

    void makeDue(long audit) {
        turn = Math.min(turn, audit);
    }

    void makeUrgent(long audit) {
        makeDue(audit - HEAD_START);
    }

    /** Takes a new result. Only a clean one may be used again: any other may depend on the time. */
    void traced(ChainAudit found, Footprint restingOn, long audit) {
        result = found;
        footprint = restingOn;
        turn = found.isClean() ? NOT_DUE : audit + 1;
    }

    /** Takes the result of a second look, on tables that are not remembered. The chain stays due. */
    void revised(ChainAudit found) {
        result = found;
    }
}
