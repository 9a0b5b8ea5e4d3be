package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.onosproject.net.DeviceId;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;

/**
 * Audits chains against the flow entries that the switches report. It traces only those whose last result may no longer
 * hold. Any thread may call it, and waits for an audit that is under way.
 */
public final class Auditor {
    /** Chains from one port meet the same entries and neighbours, so they are traced together. */
    private static final Comparator<ChainMemo> ORDER = Comparator.comparingLong(ChainMemo::turn)
            .thenComparingInt(memo -> memo.chain().ends().flatMap(ends -> ends.source().port()).hashCode());

    private final AuditSource source;
    private final Supplier<Settings> settings;
    private final AuditMemory memory = new AuditMemory();

    public Auditor(AuditSource source, Supplier<Settings> settings) {
        this.source = source;
        this.settings = settings;
    }

    /** Audits one tenant's chains, or all, however long that takes. */
    public synchronized Audit audit(Optional<String> tenant) {
        return audit(source.snapshot(), source.tables(), tenant, chain -> true, Long.MAX_VALUE);
    }

    /**
     * Audits all chains, but puts off those whose rules are on their way to or from the switches, and those that it has
     * not come to after tracing for the given time. The tables must have been read after the snapshot was taken.
     */
    public synchronized Audit auditWithin(long tracingMs, StateSnapshot snapshot,
                                          Function<DeviceId, ReportedTable> tables) {
        long nowMs = source.nowMs();
        return audit(snapshot, tables, Optional.empty(),
                chain -> chain.confirmed() && !chain.withdrawing() || !Tracer.changing(chain, nowMs), tracingMs);
    }

    private Audit audit(StateSnapshot snapshot, Function<DeviceId, ReportedTable> reading, Optional<String> tenant,
                        Predicate<StoredChain> ready, long tracingMs) {
        long nowMs = source.nowMs();
        memory.begin();
        takeIn(snapshot);
        Map<String, ChainAudit> results = new LinkedHashMap<>();
        List<ChainMemo> due = new ArrayList<>();
        TableIndex tables = memory.takeIn(reading);
        for (ChainMemo memo : memory.chains()) {
            StoredChain chain = memo.chain();
            if (tenant.map(chain.request().tenant()::equals).orElse(true)) {
                results.put(chain.id(), memo.isDue() ? ChainAudit.putOff(chain) : memo.result().orElseThrow());
                if (memo.isDue() && ready.test(chain)) {
                    due.add(memo);
                }
            }
        }
        due.sort(ORDER);
        List<String> suspects = new ArrayList<>();
        int traced = trace(due, tables, nowMs, tracingMs, results, suspects);
        lookAgain(suspects, results);
        return new Audit(List.copyOf(results.values()), traced, List.of(), tenant, nowMs);
    }

    private void takeIn(StateSnapshot snapshot) {
        memory.takeIn(snapshot, Headers.tagged(settings.get().firstTag(), settings.get().lastTag()));
    }

    /** Returns how many it came to, which is one at least. Those with a new violation are suspects. */
    private int trace(List<ChainMemo> due, TableIndex tables, long nowMs, long tracingMs,
                      Map<String, ChainAudit> results, List<String> suspects) {
        Tracer tracer = new Tracer(memory, tables, nowMs);
        long startMs = source.nowMs();
        int traced = 0;
        while (traced < due.size() && (traced == 0 || source.nowMs() - startMs < tracingMs)) {
            ChainMemo memo = due.get(traced++);
            Footprint footprint = new Footprint();
            ChainAudit result = tracer.trace(memo, footprint);
            if (result.verdict() == Verdict.VIOLATION
                    && !memo.result().map(ChainAudit::findings).equals(Optional.of(result.findings()))) {
                suspects.add(memo.chain().id());
            }
            memory.keep(memo, result, footprint, tables);
            results.put(memo.chain().id(), result);
        }
        return traced;
    }

    /**
     * Switches are read one after another and later than the chains, so a move can show its old ingress with its old
     * path already gone. A violation counts once two readings have shown it.
     */
    private void lookAgain(List<String> suspects, Map<String, ChainAudit> results) {
        if (suspects.isEmpty()) {
            return;
        }
        takeIn(source.snapshot());
        Tracer tracer = new Tracer(memory, memory.glance(source.tables()), source.nowMs());
        for (String id : suspects) {
            memory.chain(id).ifPresentOrElse(memo -> {
                memo.revised(tracer.trace(memo, new Footprint()));
                results.put(id, memo.result().orElseThrow());
            }, () -> results.remove(id));
        }
    }
}
