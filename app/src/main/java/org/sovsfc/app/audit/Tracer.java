package org.sovsfc.app.audit;

import java.util.List;
import org.sovsfc.api.HistoryEntry;
import org.sovsfc.app.store.StoredChain;

/** Audits single chains against one reading of the tables. It holds the memory that an audit needs while it runs. */
final class Tracer {
    /** How long after a change to a chain the switches may still show its earlier form. */
    private static final long CHANGE_MS = 30_000;

    private final AuditMemory memory;
    private final TableIndex tables;
    private final long nowMs;
    private StakeIndex stakes;

    /** The memory must take in no other snapshot while this is in use. */
    Tracer(AuditMemory memory, TableIndex tables, long nowMs) {
        this.memory = memory;
        this.tables = tables;
        this.nowMs = nowMs;
    }

    ChainAudit trace(ChainMemo chain, Footprint footprint) {
        if (stakes == null) {
            stakes = new StakeIndex(memory.network().topology(), memory.chains());
        }
        stakes.age();
        tables.age();
        return new Inspection(memory.network(), new Claims(stakes, chain, footprint), new Tables(tables, footprint),
                memory.appTags(), each -> changing(each, nowMs), chain.chain()).run();
    }

    /** Whether what would be a violation is put down to a change of the chain's rules. */
    static boolean changing(StoredChain chain, long nowMs) {
        List<HistoryEntry> history = chain.history();
        return chain.withdrawing() || (!chain.confirmed() || !chain.leaving().isEmpty())
                && (history.isEmpty() || nowMs - history.get(history.size() - 1).time().toEpochMilli() < CHANGE_MS);
    }
}
