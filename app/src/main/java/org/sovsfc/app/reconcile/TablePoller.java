package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.steering.SwitchEntry;
import org.sovsfc.app.switches.Reading;

/**
 * Asks a switch for its table: as it connects, shortly after changes, and at intervals. ONOS calls a batch done even
 * if the switch answered it with certain errors, and never notices a lost delete.
 */
final class TablePoller {
    /** Shorter than the interval of ONOS's own statistics polls. */
    private static final long INTERVAL_MS = 4000;
    /** Lets the steps of a move go first. */
    private static final long SOON_MS = 250;
    private static final long PATIENCE_MS = Reading.LONGEST_WAIT_MS + 30_000;
    /** A table of up to this many rules is cheap enough to ask for again while an answer is outstanding. */
    private static final int SMALL_TABLE = 500;
    private final DeviceId device;
    private final Fabric fabric;
    private final Loop loop;
    private final Consumer<TableListing> listener;
    private final List<TableListing> awaited = new ArrayList<>();
    private Collection<SwitchEntry.Key> beingWritten = List.of();
    private boolean online;
    private boolean answers;
    private long dueMs = Long.MAX_VALUE;
    private int size;
    /** The latest routine listing, which is not asked for twice while the table is large. */
    private TableListing routine;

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
            read(listing -> { });
            readWithin(INTERVAL_MS);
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
        readWithin(SOON_MS);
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
        if (size <= SMALL_TABLE || !awaited.contains(routine) || isOverdue(routine)) {
            routine = read(fabric::readRoutinely, listing -> { });
        }
        readWithin(INTERVAL_MS);
    }

    private boolean isOverdue(TableListing listing) {
        return listing.askedMs + PATIENCE_MS < loop.nowMs();
    }

    /** Reads at once. The listener has the listing first, unless a later one has come before it. */
    void read(Consumer<TableListing> then) {
        read(fabric::read, then);
    }

    private TableListing read(BiConsumer<DeviceId, Consumer<Collection<SwitchEntry>>> how,
            Consumer<TableListing> then) {
        TableListing listing = new TableListing(loop.nowMs());
        listing.overtaken.addAll(beingWritten);
        awaited.removeIf(this::isOverdue);
        awaited.add(listing);
        how.accept(device, entries -> loop.run(() -> {
            routine = routine == listing ? null : routine;
            listing.fill(entries);
            if (awaited.contains(listing)) {
                awaited.subList(0, awaited.indexOf(listing) + 1).clear();
                answers = true;
                size = entries.size();
                listener.accept(listing);
            }
            then.accept(listing);
        }));
        return listing;
    }
}
