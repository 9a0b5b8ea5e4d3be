package org.sovsfc.app.service;

import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.reconcile.Fabric;
import org.sovsfc.app.steering.SwitchEntry;

/**
 * The switches, for as long as this node decides. ONOS takes rules from any node, so a leader that wakes from a pause
 * would undo its successor's work. Its rules pass only while the store has lately said that it has no successor.
 */
final class LeasedFabric implements Fabric {
    /** Well under the time that ONOS's election takes to give a silent node up. */
    static final long LENGTH_MS = 1000;

    private final Fabric fabric;
    private final BooleanSupplier stillLatest;
    private final LongSupplier clockMs;
    private volatile long endsMs = Long.MIN_VALUE;

    /**
     * Starts out lapsed.
     *
     * @param stillLatest asks the store
     * @param clockMs a clock that is never set, and runs on through a pause
     */
    LeasedFabric(Fabric fabric, BooleanSupplier stillLatest, LongSupplier clockMs) {
        this.fabric = fabric;
        this.stillLatest = stillLatest;
        this.clockMs = clockMs;
    }

    /** Throws if another node has taken over. */
    void renew() {
        long askedMs = clockMs.getAsLong();
        if (!stillLatest.getAsBoolean()) {
            endsMs = Long.MIN_VALUE;
            throw new IllegalStateException("another node has taken over the switches");
        }
        endsMs = askedMs + LENGTH_MS;
    }

    private void require() {
        if (clockMs.getAsLong() >= endsMs) {
            renew();
        }
    }

    @Override
    public void add(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        require();
        fabric.add(device, entries, answer);
    }

    @Override
    public void remove(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        require();
        fabric.remove(device, entries, answer);
    }

    @Override
    public void read(DeviceId device, Consumer<Collection<SwitchEntry>> answer) {
        fabric.read(device, answer);
    }

    @Override
    public void readRoutinely(DeviceId device, Consumer<Collection<SwitchEntry>> answer) {
        fabric.readRoutinely(device, answer);
    }
}
