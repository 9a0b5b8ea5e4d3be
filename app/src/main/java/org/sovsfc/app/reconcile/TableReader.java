package org.sovsfc.app.reconcile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.runtime.Loop;

/**
 * Asks a switch for its table: as it connects, shortly after changes, and at intervals. ONOS calls a batch done even
 * if the switch answered it with certain errors, and never notices a lost delete.
 */
final class TableReader {
    /** Shorter than the interval of ONOS's own statistics polls. */
    private static final long INTERVAL_MS = 4000;
    /** Lets the steps of a move go first. */
    private static final long SOON_MS = 250;
    private static final long PATIENCE_MS = 30_000;
    /** A table that takes long to list is listed less often after changes. */
    private static final int REST_PER_READING = 10;

    private final DeviceId device;
    private final Fabric fabric;
    private final Loop loop;
    private final Consumer<Reading> listener;
    private final List<Reading> awaited = new ArrayList<>();
    private Collection<Set<Criterion>> beingWritten = List.of();
    private boolean online;
    private boolean answers;
    private long dueMs = Long.MAX_VALUE;
    private long tookMs;

    TableReader(DeviceId device, Fabric fabric, Loop loop, Consumer<Reading> listener) {
        this.device = device;
        this.fabric = fabric;
        this.loop = loop;
        this.listener = listener;
    }

    /** The first reading is asked for before anything is written, so that it shows what the switch has lost. */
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

    void writing(Collection<Set<Criterion>> matches) {
        beingWritten = matches;
        awaited.forEach(reading -> reading.overtaken.addAll(matches));
    }

    void written() {
        beingWritten = List.of();
        readWithin(Math.max(SOON_MS, REST_PER_READING * tookMs));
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
        read(reading -> { });
        readWithin(INTERVAL_MS);
    }

    /** Reads at once. The listener has the reading first, unless a later one has come before it. */
    void read(Consumer<Reading> then) {
        Reading reading = new Reading(loop.nowMs());
        reading.overtaken.addAll(beingWritten);
        awaited.removeIf(old -> old.askedMs + PATIENCE_MS < reading.askedMs);
        awaited.add(reading);
        fabric.read(device, rules -> loop.run(() -> {
            reading.fill(rules);
            if (awaited.contains(reading)) {
                awaited.subList(0, awaited.indexOf(reading) + 1).clear();
                answers = true;
                tookMs = loop.nowMs() - reading.askedMs;
                listener.accept(reading);
            }
            then.accept(reading);
        }));
    }
}
