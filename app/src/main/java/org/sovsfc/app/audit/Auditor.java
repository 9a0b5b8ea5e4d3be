package org.sovsfc.app.audit;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.sovsfc.api.HistoryEntry;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;

/** Audits chains against the flow entries that the switches report. Any thread may call it. */
public final class Auditor {
    /** How long after a change to a chain the switches may still show its earlier form. */
    private static final long CHANGE_MS = 30_000;

    private final Function<DeviceId, Iterable<FlowEntry>> tables;
    private final Supplier<Settings> settings;

    /** For a network whose tags lie in the default range. */
    public Auditor(Function<DeviceId, Iterable<FlowEntry>> tables) {
        this(tables, () -> Settings.read(name -> null));
    }

    public Auditor(Function<DeviceId, Iterable<FlowEntry>> tables, Supplier<Settings> settings) {
        this.tables = tables;
        this.settings = settings;
    }

    /** Audits one tenant's chains, or all. The snapshot must hold all, as any chain may be narrower than another. */
    public Audit audit(StateSnapshot snapshot, Optional<String> tenant, long nowMs) {
        PortPeers portPeers = new PortPeers(snapshot.topology());
        Claims claims = new Claims(snapshot.topology(), snapshot.chains());
        Headers appTags = Headers.tagged(settings.get().firstTag(), settings.get().lastTag());
        BiFunction<StoredChain, Tables, ChainAudit> inspect = (chain, reading) ->
                new Inspection(portPeers, claims, reading, appTags, each -> changing(each, nowMs), chain).run();
        Tables first = new Tables(tables, nowMs);
        List<ChainAudit> audits = snapshot.chains().stream()
                .filter(chain -> tenant.map(chain.request().tenant()::equals).orElse(true))
                .map(chain -> inspect.apply(chain, first)).collect(Collectors.toList());
        // Switches are read one after another, so a move can show its old ingress with its old path already gone.
        Tables second = new Tables(tables, nowMs);
        audits.replaceAll(audit -> audit.verdict() != Verdict.VIOLATION ? audit : inspect.apply(audit.chain(), second));
        return new Audit(audits, List.of(), tenant, nowMs);
    }

    private static boolean changing(StoredChain chain, long nowMs) {
        List<HistoryEntry> history = chain.history();
        return chain.withdrawing() || (!chain.confirmed() || !chain.leaving().isEmpty())
                && (history.isEmpty() || nowMs - history.get(history.size() - 1).time().toEpochMilli() < CHANGE_MS);
    }
}
