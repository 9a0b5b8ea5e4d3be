package org.sovsfc.app.service;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainEvent;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.audit.Audit;
import org.sovsfc.app.audit.AuditWarnings;
import org.sovsfc.app.audit.Auditor;
import org.sovsfc.app.audit.Leftover;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.network.Switches;
import org.sovsfc.app.onos.OnosFabric;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.report.MacFenceWarnings;
import org.sovsfc.app.report.TrafficCounters;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;

/** Audits on demand and in the background, and raises each violation, leftover and gap once. */
final class AuditMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(AuditMonitor.class);
    private static final int MOST_TRIES = 3;

    private final Decider decider;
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
        this.auditor = new Auditor(fabric::entries, settings);
        this.events = events;
    }

    /** Audits again if a chain that seems to be violated has changed while the tables were read. */
    Audit audit(Optional<String> tenant) {
        for (int tries = 1; ; tries++) {
            StateSnapshot snapshot = decider.snapshot();
            Audit audit = auditor.audit(snapshot, tenant, System.currentTimeMillis());
            Set<String> violated = audit.violations().keySet();
            if (tries == MOST_TRIES || snapshot.chains().stream().filter(chain -> violated.contains(chain.id()))
                    .allMatch(chain -> decider.find(chain.id()).equals(Optional.of(chain)))) {
                return audit.withLeftovers(leftovers(snapshot.topology().switches()));
            }
        }
    }

    private List<Leftover> leftovers(Switches switches) {
        return reconciler.leftovers().values().stream().flatMap(List::stream).map(rule -> Leftover.of(rule.device(),
                switches.label(rule.device()), rule.priority(), rule.selector(), rule.treatment()))
                .collect(Collectors.toList());
    }

    void check() {
        Audit audit = audit(Optional.empty());
        Map<String, String> violations = audit.violations();
        violations.forEach((id, finding) -> decider.find(id).filter(chain -> !finding.equals(raised.get(id)))
                .ifPresent(chain -> {
                    LOG.error("AUDIT VIOLATION by chain {}: {}", id, finding);
                    events.raise(ChainEvent.Type.VIOLATION, chain, finding);
                }));
        raised = violations;
        verdicts = audit.verdictCounts();
        notices.update(audit, System.currentTimeMillis());
        macFences.update(decider.snapshot().chains().stream().collect(Collectors.toMap(StoredChain::id, chain ->
                decider.perimeter(chain.id()).map(Perimeter::fences).orElse(List.of()))), System.currentTimeMillis());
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
}
