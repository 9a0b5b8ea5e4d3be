package org.sovsfc.app.service;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainEvent;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.audit.Audit;
import org.sovsfc.app.audit.AuditSource;
import org.sovsfc.app.audit.AuditWarnings;
import org.sovsfc.app.audit.Auditor;
import org.sovsfc.app.audit.Leftover;
import org.sovsfc.app.audit.ReportedTable;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.network.Switches;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.onos.OnosFabric;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.report.MacFenceWarnings;
import org.sovsfc.app.report.TrafficCounters;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;

/** Audits on demand and in the background, and raises each violation, leftover and gap once. */
final class AuditMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(AuditMonitor.class);
    private static final int MOST_TRIES = 3;
    /** How long one background audit may go on tracing, unless large tables took much longer to read. */
    private static final long TRACING_MS = 3000;
    /** It rests at least this many times as long as it has worked. */
    private static final int REST_FACTOR = 3;

    private final Decider decider;
    private final OnosFabric fabric;
    private final Supplier<Settings> settings;
    private final Auditor auditor;
    private final Reconciler reconciler;
    private final EventPublisher events;
    private final AuditWarnings notices = new AuditWarnings(text -> LOG.warn("Audit: {}", text));
    private final MacFenceWarnings macFences;
    private volatile Map<String, String> raised = Map.of();
    private volatile Map<Verdict, Integer> verdicts = Map.of();

    AuditMonitor(Decider decider, OnosFabric fabric, Reconciler reconciler, TrafficCounters counters,
                 Supplier<Settings> settings, EventPublisher events) {
        this.macFences = new MacFenceWarnings(counters::packets, LOG::warn);
        this.reconciler = reconciler;
        this.decider = decider;
        this.fabric = fabric;
        this.settings = settings;
        this.auditor = new Auditor(new Live(), settings);
        this.events = events;
    }

    /** Audits again if a chain that seems to be violated has changed while the tables were read. */
    Audit audit(Optional<String> tenant) {
        for (int tries = 1; ; tries++) {
            Audit audit = auditor.audit(tenant);
            if (tries == MOST_TRIES || audit.violators().stream().allMatch(this::isCurrent)) {
                record(audit);
                return audit.withLeftovers(leftovers(decider.topology().switches()));
            }
        }
    }

    private synchronized void record(Audit audit) {
        List<LogEntry> changes = audit.mapVerdicts((chain, verdict, worst) -> isCurrent(chain)
                ? decider.log().audited(chain, verdict, worst) : Optional.empty());
        if (!changes.isEmpty()) {
            decider.record(changes, true);
        }
    }

    private boolean isCurrent(StoredChain chain) {
        return decider.find(chain.id()).equals(Optional.of(chain));
    }

    private List<Leftover> leftovers(Switches switches) {
        return reconciler.leftovers().values().stream().flatMap(List::stream).map(rule -> Leftover.of(rule.device(),
                switches.label(rule.device()), rule.priority(), rule.selector(), rule.treatment()))
                .collect(Collectors.toList());
    }

    /** Audits again and again on a loop that has nothing else to do. */
    void watch(Loop loop) {
        loop.after(settings.get().auditIntervalMs(), () -> check(loop));
    }

    private void check(Loop loop) {
        long startMs = loop.nowMs();
        long readMs = startMs;
        try {
            StateSnapshot snapshot = decider.snapshot();
            TableRound tables = new TableRound(fabric::routineTable,
                    snapshot.chains().isEmpty() ? List.of() : inUse(snapshot.topology()));
            tables.askAll().join();
            readMs = loop.nowMs();
            publish(auditor.auditWithin(Math.max(TRACING_MS, (readMs - startMs) / REST_FACTOR), snapshot, tables)
                    .withLeftovers(leftovers(snapshot.topology().switches())));
            macFences.update(snapshot.chains().stream().collect(Collectors.toMap(StoredChain::id, chain ->
                    decider.perimeter(chain.id()).map(Perimeter::fences).orElse(List.of()))), loop.nowMs());
        } finally {
            loop.after(restMs(settings.get().auditIntervalMs(), readMs - startMs, loop.nowMs() - readMs),
                    () -> check(loop));
        }
    }

    /** Audits begin an interval apart, unless that would leave too little rest. Waiting for switches is no work. */
    static long restMs(long intervalMs, long waitedMs, long workedMs) {
        return Math.max(intervalMs - waitedMs - workedMs, REST_FACTOR * workedMs);
    }

    private static List<DeviceId> inUse(TopologySnapshot topology) {
        return topology.network().nodes().keySet().stream().map(DeviceId::deviceId).collect(Collectors.toList());
    }

    /** What has been raised of a chain stands until an audit of its present form says otherwise. */
    private void publish(Audit audit) {
        record(audit);
        Map<String, String> violations = audit.violations();
        Set<String> undecided = new HashSet<>(audit.putOff());
        for (StoredChain chain : audit.violators()) {
            String finding = violations.get(chain.id());
            if (!isCurrent(chain)) {
                violations.remove(chain.id());
                undecided.add(chain.id());
            } else if (!finding.equals(raised.get(chain.id()))) {
                LOG.error("AUDIT VIOLATION by chain {}: {}", chain.id(), finding);
                events.raise(ChainEvent.Type.VIOLATION, chain, finding);
            }
        }
        undecided.stream().filter(raised::containsKey).forEach(id -> violations.put(id, raised.get(id)));
        raised = violations;
        verdicts = audit.verdictCounts();
        notices.update(audit, System.currentTimeMillis());
    }

    Map<Verdict, Integer> verdicts() {
        return verdicts;
    }

    List<String> warnings() {
        Stream<String> violations = raised.entrySet().stream().filter(each -> decider.find(each.getKey()).isPresent())
                .map(each -> "the audit found a violation by chain " + each.getKey() + ": " + each.getValue());
        return Stream.of(violations, notices.warnings().stream(), macFences.warnings().stream()).flatMap(part -> part)
                .collect(Collectors.toList());
    }

    /** The decider's chains, and the tables as the switches list them when asked. */
    private final class Live implements AuditSource {
        @Override
        public StateSnapshot snapshot() {
            return decider.snapshot();
        }

        @Override
        public Function<DeviceId, ReportedTable> tables() {
            return new TableRound(fabric::table, inUse(decider.topology()));
        }

        @Override
        public long nowMs() {
            return System.currentTimeMillis();
        }
    }
}
