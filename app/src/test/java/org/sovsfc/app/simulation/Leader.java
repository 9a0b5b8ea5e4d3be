package org.sovsfc.app.simulation;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.reconcile.Fabric;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.store.StoredChain;

/** One term of one deciding node: the real decider and reconciler, each on a thread of its own. */
final class Leader implements Fabric, Decider.Listener {
    private static final long FIRST_SWEEP_MS = 1000;
    private static final long SWEEP_MS = 20_000;

    final Reconciler reconciler;
    final Decider decider;
    final Clock.Strand deciding;

    private final Clock.Strand reconciling;
    private final Rig rig;

    Leader(Rig rig) {
        this.rig = rig;
        deciding = rig.clock.strand(rig::lagMs, this::decide);
        reconciling = rig.clock.strand(rig::lagMs, Runnable::run);
        reconciler = new Reconciler(reconciling, this, () -> rig.settings);
        decider = new Decider(deciding, () -> rig.settings, rig.store, reconciler, this);
        rig.switches.values().forEach(this::connection);
        reconciling.every(() -> SWEEP_MS, () -> rig.switches.values().forEach(this::sweep));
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
    }

    @Override
    public void add(DeviceId device, List<Rule> rules, Consumer<Collection<Rule>> answer) {
        if (inOffice()) {
            rig.switches.get(device).send(true, rules, rig.hasty ? late -> { } : answer);
            if (rig.hasty) {
                answer.accept(List.of());
            }
        }
    }

    @Override
    public void remove(DeviceId device, List<Rule> rules, Consumer<Collection<Rule>> answer) {
        if (inOffice()) {
            rig.switches.get(device).send(false, rules, answer);
        }
    }

    @Override
    public void read(DeviceId device, Consumer<Collection<Rule>> answer) {
        rig.switches.get(device).read(answer);
    }

    @Override
    public void changed(StoredChain chain) {
        rig.clock.log(() -> chain.id() + " is " + chain.state() + chain.placement().map(at -> " on route "
                + at.route().serial() + " " + at.path() + at.embedding().vnfs()).orElse("") + ": " + chain.lastCause());
    }

    @Override
    public void removed(StoredChain chain) {
        rig.clock.log(() -> chain.id() + " is gone");
    }
}
