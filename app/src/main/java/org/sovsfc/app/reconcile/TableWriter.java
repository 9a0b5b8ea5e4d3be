package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.SwitchEntry;

/**
 * Sends one switch what its table lacks. ONOS orders neither batches nor the entries in one, so only one batch is under
 * way at a time, and additions go before removals: a fence is never away between two owners.
 */
final class TableWriter {
    /** ONOS can sit on what reaches its flow store as that changes hands, and bring old rules back much later. */
    private static final long HANDOVER_MS = 500;
    /** How seldom an entry is tried again while a coarser one stands in for it. */
    private static final long COARSE_RETRY_MS = 10_000;
    /** After so many batches of additions the gates that are to close go first, or a long load would keep them open. */
    private static final int MOST_ADDITIONS_IN_A_ROW = 2;

    private static final Map<SwitchEntry.Kind, String> REFUSED = Map.of(SwitchEntry.Kind.FLOW, "a rule",
            SwitchEntry.Kind.GROUP, "a fast-failover group, which protection needs",
            SwitchEntry.Kind.METER, "a meter, which policing needs; it must have ids from firstMeter to lastMeter");

    private final SwitchTable table;
    private final Fabric fabric;
    private final WriteWindow window;
    private final Loop loop;
    private final Supplier<Settings> settings;
    /** Batches that were given up, and have since been answered or lost. */
    private final List<Batch> landed = new ArrayList<>();
    private Batch underWay;
    private long pausedToMs;
    private boolean sendDue;
    /** How many batches of additions have been sent in a row. */
    private int additionsInARow;

    TableWriter(SwitchTable table, Fabric fabric, WriteWindow window, Loop loop, Supplier<Settings> settings) {
        this.window = window;
        this.table = table;
        this.fabric = fabric;
        this.loop = loop;
        this.settings = settings;
    }

    /** The switch has come or gone, so the batch under way may never be answered. */
    void restart() {
        pausedToMs = 0;
        if (underWay != null) {
            underWay.giveUp();
            resume(underWay);
        }
    }

    void pauseForHandover() {
        pausedToMs = loop.nowMs() + HANDOVER_MS;
        loop.after(HANDOVER_MS + 1, this::sendSoon);
    }

    void sendSoon() {
        if (!sendDue) {
            sendDue = true;
            loop.run(this::send);
        }
    }

    private void send() {
        if (underWay == null) {
            // Only now, or the answer to the batch under way would confirm what the late one may have undone.
            landed.forEach(batch -> table.recheck(batch.settle()));
            landed.clear();
        }
        sendDue = false;
        Collection<Slot> open = table.settle();
        if (table.isOnline() && underWay == null && pausedToMs <= loop.nowMs()) {
            if (additionsInARow >= MOST_ADDITIONS_IN_A_ROW && send(false, WriteOrder.closures(open))) {
                return;
            }
            if (window.admits(this, open.size())
                    && !send(true, WriteOrder.additions(open, loop.nowMs(), table::isCoarsened))) {
                send(false, WriteOrder.removals(open));
            } else if (underWay == null) {
                send(false, WriteOrder.closures(open));
            }
        }
    }

    /** Says whether there was anything to send. */
    private boolean send(boolean adding, Map<SwitchEntry, Slot> entries) {
        if (!entries.isEmpty()) {
            additionsInARow = adding ? additionsInARow + 1 : 0;
            underWay = new Batch(adding, entries, loop, this, table.checker);
            window.sent(underWay);
            table.checker.poller.writing(entries.keySet());
            underWay.send(fabric, table.device, settings.get().installTimeoutMs());
        }
        return !entries.isEmpty();
    }

    void done(Batch batch) {
        batch.entries.keySet().forEach(table::refine);
        if (table.hasCoarseEntries()) {
            batch.entries.values().forEach(slot -> slot.watchers().forEach(SwitchTable.Watcher::rulesChanged));
        }
        resume(batch);
    }

    /** Nothing is known of the batch's other entries. */
    void failed(Batch batch, Collection<SwitchEntry> entries, Batch.Failure how) {
        long pauseMs = settings.get().retryMs();
        Set<SwitchTable.Watcher> watchers = new LinkedHashSet<>();
        for (SwitchEntry entry : entries) {
            Slot slot = batch.entries.get(entry);
            if (batch.adding && how != Batch.Failure.SILENT && slot.isClaimed(entry)) {
                table.coarsen(entry);
            }
            if (!batch.adding && how == Batch.Failure.IGNORED) {
                // ONOS deletes only what its store has, and that may have lost it. Meanwhile a gate is overwritten.
                table.inherit(entry);
            } else {
                slot.heldToMs = loop.nowMs() + (table.isCoarsened(entry) ? COARSE_RETRY_MS : pauseMs);
            }
            watchers.addAll(slot.watchers());
        }
        if (how != Batch.Failure.SILENT) {
            table.checker.distrust();
        }
        if (batch.adding) {
            resume(batch);
            entries.stream().map(entry -> batch.entries.get(entry).heldToMs).distinct()
                    .forEach(timeMs -> loop.after(timeMs - loop.nowMs() + 1, this::sendSoon));
        } else {
            loop.after(pauseMs, () -> resume(batch));
        }
        String words = how == Batch.Failure.REFUSED ? "refused " + REFUSED.get(entries.iterator().next().kind())
                : how == Batch.Failure.SILENT
                ? "did not answer within " + settings.get().installTimeoutMs() + " ms"
                : batch.adding ? "lacks a rule that it was sent" : "keeps a rule that it was told to delete";
        watchers.forEach(each -> each.rulesFailed(table.device, words, batch.adding && how == Batch.Failure.IGNORED));
        if (table.hasCoarseEntries()) {
            watchers.forEach(SwitchTable.Watcher::rulesChanged);
        }
    }

    /** A batch that was given up has been answered or lost. */
    void landed(Batch batch) {
        landed.add(batch);
        sendSoon();
    }

    private void resume(Batch batch) {
        if (underWay == batch) {
            underWay = null;
            window.ended(batch);
            table.checker.poller.written();
            sendSoon();
        }
    }
}
