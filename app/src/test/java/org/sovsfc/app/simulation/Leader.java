package org.sovsfc.app.simulation;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.hosts.HostTracker;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.packets.ChainIndex;
import org.sovsfc.app.reconcile.Fabric;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.steering.SwitchEntry;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.switches.Reading;

/** One term of one deciding node: the real decider, reconciler and host tracker, each on a thread of its own. */
final class Leader implements Fabric, Decider.Listener {
    private static final long FIRST_SWEEP_MS = 1000;
    private static final long SWEEP_MS = 20_000;

    final Reconciler reconciler;
    final Decider decider;
    final Clock.Strand deciding;
    final HostTracker tracker;

    private final ChainIndex index = new ChainIndex();
    private final Clock.Strand watching;
    private final Clock.Strand reconciling;
    private final Rig rig;
    /** What ONOS last reported, and what the decider was told of it. */
    private RawTopology reported = RawTopology.EMPTY;
    private RawTopology shown = RawTopology.EMPTY;

    Leader(Rig rig) {
        this.rig = rig;
        deciding = rig.clock.strand(rig::lagMs, this::decide);
        reconciling = rig.clock.strand(rig::lagMs, Runnable::run);
        reconciler = new Reconciler(reconciling, this, () -> rig.settings);
        decider = new Decider(deciding, () -> rig.settings, rig.store, reconciler, this, rig.log, rig.heapBytes);
        watching = rig.clock.strand(() -> 0, Runnable::run);
        watching.every(() -> SWEEP_MS, decider::tendLog);
        tracker = new HostTracker(rig.clock::nowMs, (port, host, address) -> rig.hosts.filter(any -> inOffice())
                .ifPresent(hosts -> hosts.ask(port, host, address)), index::hosts,
                () -> watching.run(() -> observe(reported)));
        if (rig.hosts.isPresent()) {
            decider.snapshot().chains().forEach(index::put);
            watching.every(() -> HostTracker.TICK_MS, () -> tracker.tick(rig.settings.probeIntervalMs()));
        }
        rig.switches.values().forEach(this::connection);
        reconciling.every(() -> SWEEP_MS, () -> rig.switches.values().forEach(this::sweep));
    }

    void observe(RawTopology rawTopology) {
        reported = rawTopology;
        RawTopology next = rig.hosts.isEmpty() ? rawTopology
                : RawTopology.of(rawTopology.switches(), rawTopology.arcs(), tracker.correct(rawTopology),
                        rawTopology.catalogue());
        shown = next.equals(shown) ? shown : next;
        decider.observe(shown);
    }

    boolean hasSeen(RawTopology rawTopology) {
        return reported == rawTopology && decider.topology().rawTopology() == shown && decider.isReady();
    }

    void connection(FakeSwitch device) {
        reconciler.setOnline(device.id, device.connected());
        device.sweptByMs = rig.clock.nowMs() + 2 * FIRST_SWEEP_MS;
        reconciling.after(FIRST_SWEEP_MS, () -> sweep(device));
    }

    private void sweep(FakeSwitch device) {
        if (device.connected()) {
            reconciler.sweep(device.id, List.copyOf(device.stored.values()), rig.clock.nowMs());
        }
    }

    private boolean inOffice() {
        return rig.leader().equals(Optional.of(this));
    }

    private void decide(Runnable task) {
        try {
            task.run();
        } catch (FakeStore.Crash e) {
            if (inOffice()) {
                rig.crash(false);
            }
            stop();
        } catch (IllegalStateException e) {
            if (inOffice()) {
                throw e;
            }
            stop();
        }
        if (inOffice()) {
            rig.watcher.decided();
        }
    }

    void stop() {
        deciding.kill();
        reconciling.kill();
        watching.kill();
    }

    @Override
    public void add(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        if (inOffice()) {
            rig.switches.get(device).send(true, entries, rig.hasty ? late -> { } : answer);
            if (rig.hasty) {
                answer.accept(List.of());
            }
        }
    }

    @Override
    public void remove(DeviceId device, List<SwitchEntry> entries, Consumer<Collection<SwitchEntry>> answer) {
        if (inOffice()) {
            rig.switches.get(device).send(false, entries, answer);
        }
    }

    @Override
    public void read(DeviceId device, Consumer<Collection<SwitchEntry>> answer) {
        rig.switches.get(device).read(answer);
    }

    /** Large tables wait for their turn, as on a real controller. */
    @Override
    public void readRoutinely(DeviceId device, Consumer<Collection<SwitchEntry>> answer) {
        long rules = rig.switches.values().stream().mapToLong(each -> each.table.entries().size()).sum();
        if (rules < 5L * Reading.RULES_PER_SECOND) {
            read(device, answer);
        } else {
            reconciling.after(Math.min(Reading.LONGEST_WAIT_MS, rules * 1000 / Reading.RULES_PER_SECOND),
                    () -> read(device, answer));
        }
    }

    @Override
    public void changed(StoredChain chain) {
        rig.hosts.ifPresent(any -> index.put(chain));
        rig.watcher.stored(chain);
        rig.clock.log(() -> chain.id() + " is " + chain.state() + chain.placement().map(at -> " on route "
                + at.route().serial() + " " + at.path() + at.embedding().vnfs()).orElse("") + ": " + chain.lastCause());
    }

    @Override
    public void removed(StoredChain chain) {
        index.remove(chain.id());
        rig.clock.log(() -> chain.id() + " is gone");
    }
}
