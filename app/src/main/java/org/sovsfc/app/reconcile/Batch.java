package org.sovsfc.app.reconcile;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.steering.SwitchEntry;

/**
 * Entries that are sent to one switch together, all to be added or all to be removed. A batch that was given up can
 * still overtake later ones, so no entry that it would undo counts as confirmed.
 */
final class Batch {
    /** After a change of master ONOS can sit on a batch for 5 s. One that is silent for this long is taken for lost. */
    private static final long LATE_MS = 10_000;

    /** How a batch went wrong. */
    enum Failure {
        REFUSED, SILENT,
        /** ONOS called it done, and the switch's table shows that it was not. */
        IGNORED
    }

    final boolean adding;
    final Map<SwitchEntry, Slot> entries;

    private final Loop loop;
    private final TableWriter writer;
    private final TableChecker checker;
    private final Map<Slot.LateChange, Slot> late = new LinkedHashMap<>();
    private boolean awaited = true;

    Batch(boolean adding, Map<SwitchEntry, Slot> entries, Loop loop, TableWriter writer, TableChecker checker) {
        this.adding = adding;
        this.entries = entries;
        this.loop = loop;
        this.writer = writer;
        this.checker = checker;
    }

    void send(Fabric fabric, DeviceId device, int timeoutMs) {
        entries.values().forEach(slot -> slot.inFlight = true);
        entries.forEach((entry, slot) -> slot.sent(entry));
        List<SwitchEntry> all = List.copyOf(entries.keySet());
        loop.afterSilence(timeoutMs, () -> awaited, () -> {
            giveUp();
            writer.failed(this, all, Failure.SILENT);
        });
        Consumer<Collection<SwitchEntry>> answer = refused -> loop.run(() -> answered(refused));
        if (adding) {
            fabric.add(device, all, answer);
        } else {
            fabric.remove(device, all, answer);
        }
    }

    /** A switch that refuses a match also refuses to delete it, and then has nothing to delete. */
    private void answered(Collection<SwitchEntry> refused) {
        if (awaited && (refused.isEmpty() ? checker.distrusts() : !adding && checker.poller.answers())) {
            checker.poller.read(this::check);
        } else {
            finish(refused, Failure.REFUSED);
        }
    }

    private void check(TableListing listing) {
        finish(entries.keySet().stream().filter(entry -> adding ? !listing.has(entry) : listing.hasKeyOf(entry))
                .collect(Collectors.toList()), Failure.IGNORED);
    }

    private void finish(Collection<SwitchEntry> failed, Failure how) {
        if (!awaited) {
            writer.landed(this);
            return;
        }
        stopWaiting();
        if (failed.isEmpty()) {
            entries.forEach(this::confirm);
            writer.done(this);
        } else {
            writer.failed(this, failed, how);
        }
    }

    private void confirm(SwitchEntry entry, Slot slot) {
        if (adding) {
            slot.note(entry, Slot.Presence.CONFIRMED, loop.nowMs());
        } else {
            slot.removed(entry);
        }
    }

    void giveUp() {
        if (awaited) {
            stopWaiting();
            entries.forEach((entry, slot) -> late.put(slot.gaveUp(entry, adding), slot));
            loop.after(LATE_MS, () -> writer.landed(this));
        }
    }

    private void stopWaiting() {
        awaited = false;
        entries.values().forEach(slot -> slot.inFlight = false);
    }

    /** Takes it that ONOS has made its changes by now, or never will, and returns the slots that this concerns. */
    List<Slot> settle() {
        late.forEach((change, slot) -> slot.settled(change));
        List<Slot> settled = List.copyOf(late.values());
        late.clear();
        return settled;
    }
}
