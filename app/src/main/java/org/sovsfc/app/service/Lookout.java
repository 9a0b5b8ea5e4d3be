package org.sovsfc.app.service;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.network.LinkDamper;
import org.sovsfc.app.network.Survey;
import org.sovsfc.app.onos.Onos;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.report.Meter;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.steering.Rule;

/** Keeps the decider and the reconciler told of the network, off ONOS's event threads. */
final class Lookout implements AutoCloseable {
    private static final long SAMPLE_INTERVAL_MS = 2000;
    private static final long SWEEP_INTERVAL_MS = 20_000;
    /** Lets the claimed rules go first, so that a switch is never without both the old and the new. */
    private static final long FIRST_SWEEP_MS = 1000;

    private final Onos onos;
    private final Loop loop;
    private final Loop background;
    private final Decider decider;
    private final Reconciler reconciler;
    private final LinkDamper damper = new LinkDamper();
    private final AtomicBoolean surveyDue = new AtomicBoolean();
    private final Runnable stopWatching;

    Lookout(Onos onos, Loop loop, Loop background, Decider decider, Reconciler reconciler, Meter meter) {
        this.onos = onos;
        this.loop = loop;
        this.background = background;
        this.decider = decider;
        this.reconciler = reconciler;
        stopWatching = onos.topology().watch(this::surveySoon, device -> loop.run(() -> connection(device)),
                device -> loop.run(() -> masterChanged(device)));
        loop.run(() -> onos.topology().available().forEach(this::connection));
        surveySoon();
        background.every(() -> SAMPLE_INTERVAL_MS, () -> onos.topology().available().forEach(meter::sample));
        background.every(() -> SWEEP_INTERVAL_MS, () -> onos.topology().available().forEach(this::sweep));
    }

    private void surveySoon() {
        if (!surveyDue.getAndSet(true)) {
            loop.run(this::survey);
        }
    }

    private void survey() {
        surveyDue.set(false);
        long nowMs = loop.nowMs();
        Survey seen = onos.topology().survey();
        decider.observe(Survey.of(seen.switches(), damper.steady(seen.arcs(), nowMs), seen.hosts(), seen.catalogue()));
        damper.nextReleaseMs(nowMs).ifPresent(timeMs -> loop.after(timeMs - nowMs + 1, this::surveySoon));
    }

    private void connection(DeviceId device) {
        boolean online = onos.topology().isReachable(device);
        reconciler.setOnline(device, online);
        if (online) {
            background.after(FIRST_SWEEP_MS, () -> sweep(device));
        }
    }

    private void masterChanged(DeviceId device) {
        if (onos.topology().isReachable(device)) {
            reconciler.masterChanged(device);
            background.after(FIRST_SWEEP_MS, () -> sweep(device));
        } else {
            connection(device);
        }
    }

    private void sweep(DeviceId device) {
        long takenMs = background.nowMs();
        reconciler.sweep(device, onos.fabric().ownEntries(device).stream().map(Rule::of).collect(Collectors.toList()),
                takenMs);
    }

    @Override
    public void close() {
        stopWatching.run();
    }
}
