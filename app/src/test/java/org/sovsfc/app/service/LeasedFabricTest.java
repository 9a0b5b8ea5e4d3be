package org.sovsfc.app.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.reconcile.Fabric;
import org.sovsfc.app.steering.SwitchEntry;

class LeasedFabricTest implements Fabric {
    private long nowMs;
    private boolean deposed;
    private int questions;
    private int batches;
    private final LeasedFabric lease = new LeasedFabric(this, () -> ++questions > 0 && !deposed, () -> nowMs);

    @Test
    void rulesDoNotWaitForTheStoreWhileTheLeaseRuns() {
        lease.renew();
        nowMs += LeasedFabric.LENGTH_MS - 1;
        lease.add(DeviceId.NONE, List.of(), refused -> { });
        assertEquals(List.of(1, 1), List.of(questions, batches));
    }

    @Test
    void leaderThatPausedAndWasNotReplacedGoesOn() {
        lease.renew();
        nowMs += LeasedFabric.LENGTH_MS;
        lease.remove(DeviceId.NONE, List.of(), refused -> { });
        assertEquals(List.of(2, 1), List.of(questions, batches));
    }

    @Test
    void leaderThatWasReplacedInAPauseSendsNothing() {
        lease.renew();
        nowMs += LeasedFabric.LENGTH_MS;
        deposed = true;
        assertThrows(IllegalStateException.class, () -> lease.add(DeviceId.NONE, List.of(), refused -> { }));
        assertThrows(IllegalStateException.class, () -> lease.remove(DeviceId.NONE, List.of(), refused -> { }));
        assertEquals(0, batches);
    }

    @Override
    public void add(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        batches++;
    }

    @Override
    public void read(DeviceId device, Consumer<Collection<SwitchEntry>> answer) {
        answer.accept(List.of());
    }

    @Override
    public void remove(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        batches++;
    }
}
