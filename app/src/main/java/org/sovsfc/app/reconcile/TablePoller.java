package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.steering.SwitchEntry;

/**
 * Asks a switch for its table: as it connects, shortly after changes, and at intervals. ONOS calls a batch done even
 * if the switch answered it with certain errors, and never notices a lost delete.
 */
final class TablePoller {
    /** Shorter than the interval of ONOS's own statistics polls. */
    private static final long INTERVAL_MS = 4000;
    /** Lets the steps of a move go first. */
    private static final long SOON_MS = 250;
    private static final long PATIENCE_MS = 30_000;
    /** A table that takes long to list is listed less often after changes. */
    private static final int REST_PER_LISTING = 10;

    private final DeviceId device;
    private final Fabric fabric;
    private final Loop loop;
    private final Consumer<TableListing> listener;
    private final List<TableListing> awaited = new ArrayList<>();
    private Collection<SwitchEntry.Key> beingWritten = List.of();
    private boolean online;
    private boolean answers;
    private long dueMs = Long.MAX_VALUE;
    private long tookMs;

    TablePoller(DeviceId device, Fabric fabric, Loop loop, Consumer<TableListing> listener) {
        this.device = device;
        this.fabric = fabric;
        this.loop = loop;
        this.listener = listener;
    }

    /** The first listing is asked for before anything is written, so that it shows what the switch has lost. */
    void setOnline(boolean connected) {
        online = connected;
        awaited.clear();
        dueMs = Long.MAX_VALUE;
        if (connected) {
            readAtIntervals();
        }
    }

    /** Whether the switch has ever been read. One that is not reached by OpenFlow cannot be. */
    boolean answers() {
        return answers;
    }

    void writing(Collection<SwitchEntry> entries) {
        beingWritten = entries.stream().map(SwitchEntry::slot).collect(Collectors.toList());
        awaited.forEach(listing -> listing.overtaken.addAll(beingWritten));
    }

    void written() {
        beingWritten = List.of();
        readWithin(Math.max(SOON_MS, REST_PER_LISTING * tookMs));
    }

    void readWithin(long delayMs) {
        long timeMs = loop.nowMs() + delayMs;
        if (online && timeMs < dueMs) {
            dueMs = timeMs;
            loop.after(delayMs, () -> {
                if (dueMs == timeMs) {
                    readAtIntervals();
                }
            });
        }
    }

    private void readAtIntervals() {
        dueMs = Long.MAX_VALUE;
        read(listing -> { });
        readWithin(INTERVAL_MS);
    }

    /** Reads at once. The listener has the listing first, unless a later one has come before it. */
    void read(Consumer<TableListing> then) {
        TableListing listing = new TableListing(loop.nowMs());
        listing.overtaken.addAll(beingWritten);
        awaited.removeIf(old -> old.askedMs + PATIENCE_MS < listing.askedMs);
        awaited.add(listing);
        fabric.read(device, entries -> loop.run(() -> {
            listing.fill(entries);
            if (awaited.contains(listing)) {
                awaited.subList(0, awaited.indexOf(listing) + 1).clear();
                answers = true;
                tookMs = loop.nowMs() - listing.askedMs;
                listener.accept(listing);
            }
            then.accept(listing);
        }));
    }
}
