package org.sovsfc.app.decide;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.Need;
import org.sovsfc.app.doctor.Usage;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.switches.FlowSettings;
import org.sovsfc.app.switches.RangeGuard;

/**
 * Keeps the ledgers of the heap and of the switches' tables in step with the stored chains, and with those that open
 * requests are yet to store. The tables are counted only while some switch states a size.
 */
final class Occupancy {
    private static final Logger LOG = LoggerFactory.getLogger(Occupancy.class);
    /** The settings of ONOS under which a switch has the most range guards. */
    private static final FlowSettings ALL_GUARDS = FlowSettings.of(true, false, false);

    final HeapLedger heap;

    private final Map<String, StoredChain> stored;
    private final RuleCompiler compiler;
    private final Supplier<Settings> settings;
    private final Queue<Submission> answered = new ConcurrentLinkedQueue<>();
    /** The chains that the ledgers have as a submission asks for them, and not as they are stored. */
    private final Map<String, Submission> reserved = new HashMap<>();
    /** The switches that have turned a chain away since they last lost a rule. */
    private final Set<String> full = new HashSet<>();
    private Optional<TableLedger> tables = Optional.empty();
    private TopologySnapshot topology = TopologySnapshot.EMPTY;
    private Runnable rulesFreed = () -> { };
    private volatile Usage usage;

    /** @param stored a live view of the registry's chains, which is empty as yet */
    Occupancy(Map<String, StoredChain> stored, RuleCompiler compiler, Supplier<Settings> settings, long heapBytes) {
        this.stored = stored;
        this.compiler = compiler;
        this.settings = settings;
        heap = new HeapLedger(heapBytes, compiler);
        usage = Usage.of(heap.use(), Map.of());
    }

    /** The task runs when a switch that has turned a chain away has lost rules. */
    void whenRulesAreFreed(Runnable task) {
        rulesFreed = task;
    }

    void turnedAway(Overflow overflow) {
        full.add(overflow.device.toString());
    }

    void setTopology(TopologySnapshot next, Set<String> waiting) {
        topology = next;
        waiting.stream().filter(id -> !reserved.containsKey(id)).forEach(id -> heap.put(id, stored(id), next));
        if (next.tableSizes().isEmpty()) {
            tables = Optional.empty();
        } else if (tables.isEmpty()) {
            tables = Optional.of(new TableLedger(compiler));
            stored.forEach((id, chain) -> tables.get().put(id, Optional.of(chain)));
        }
        tables.ifPresent(ledger -> ledger.setTopology(next));
    }

    /** Takes the stored form of a chain, or its absence. */
    void put(String id, Optional<StoredChain> chain) {
        reserved.remove(id);
        heap.put(id, chain, topology);
        tables.ifPresent(ledger -> ledger.put(id, chain));
    }

    /** Starts to hold room for a submission's chains, each until it is stored or the submission is answered. */
    Reservation reserve(Submission submission) {
        dropAnswered();
        submission.answer.whenComplete((result, failure) -> answered.add(submission));
        return new Reservation(this, submission);
    }

    void hold(StoredChain chain, Submission submission) {
        reserved.put(chain.id(), submission);
        heap.put(chain.id(), Optional.of(chain), topology);
    }

    private void dropAnswered() {
        while (!answered.isEmpty()) {
            Submission submission = answered.poll();
            submission.chains.keySet().stream().filter(id -> reserved.get(id) == submission)
                    .forEach(id -> put(id, stored(id)));
        }
    }

    private Optional<StoredChain> stored(String id) {
        return Optional.ofNullable(stored.get(id));
    }

    /** Absent while no switch states a size. */
    Optional<TableLedger> tables() {
        tables.ifPresent(ledger -> {
            dropAnswered();
            ledger.setRangeGuards(RangeGuard.wanted(settings.get(), ALL_GUARDS).size());
        });
        return tables;
    }

    /** The stored chains have been ordered as they are. */
    void commit() {
        dropAnswered();
        tables().ifPresent(ledger -> ledger.commit(id -> stored(id).filter(any -> !reserved.containsKey(id))));
        Usage before = usage;
        usage = Usage.of(heap.use(), tables.map(TableLedger::use).orElse(Map.of()));
        Set<String> known = before.needs().stream().map(Need::subject).collect(Collectors.toSet());
        usage.needs().stream().filter(need -> !known.contains(need.subject())).forEach(need -> LOG.warn("{}", need));
        if (full.removeIf(id -> usage.rulesAt(id).orElse(0) < before.rulesAt(id).orElse(0))) {
            rulesFreed.run();
        }
    }

    /** As of the last commit. For any thread. */
    Usage usage() {
        return usage;
    }
}
