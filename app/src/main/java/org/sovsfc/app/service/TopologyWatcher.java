package org.sovsfc.app.service;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.hosts.HostTracker;
import org.sovsfc.app.network.LinkDamper;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.onos.Onos;
import org.sovsfc.app.packets.ChainIndex;
import org.sovsfc.app.packets.HostProbes;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.report.TrafficCounters;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.engine.traffic.Prefix;

/** Keeps the decider and the reconciler told of the network, off ONOS's event threads. */
final class TopologyWatcher implements AutoCloseable {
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
    private final HostTracker hosts;
    private final AtomicBoolean surveyDue = new AtomicBoolean();
    private final Runnable stopWatching;

    TopologyWatcher(Onos onos, Loop loop, Loop background, Decider decider, Reconciler reconciler,
            TrafficCounters counters,
            ChainIndex chains, Supplier<Settings> settings) {
        this.onos = onos;
        this.loop = loop;
        this.background = background;
        this.decider = decider;
        this.reconciler = reconciler;
        hosts = new HostTracker(loop::nowMs, this::ask, chains::hosts, this::surveySoon);
        loop.every(() -> HostTracker.TICK_MS, () -> hosts.tick(settings.get().probeIntervalMs()));
        stopWatching = onos.topology().watch(this::surveySoon, device -> loop.run(() -> connection(device)),
                device -> loop.run(() -> masterChanged(device)));
        loop.run(() -> onos.topology().available().forEach(this::connection));
        surveySoon();
        background.sparingly(() -> SAMPLE_INTERVAL_MS, () -> onos.topology().available().forEach(counters::sample));
        background.sparingly(() -> SWEEP_INTERVAL_MS, () -> onos.topology().available().forEach(this::sweep));
    }

    private void ask(ConnectPoint port, HostId host, Prefix address) {
        onos.packets().send(port, HostProbes.question(host, address));
    }

    /** Takes an ARP or neighbour discovery frame, which must not change afterwards. */
    void heard(ConnectPoint port, Ethernet frame) {
        loop.run(() -> HostProbes.report(port, frame, hosts));
    }

    private void surveySoon() {
        if (!surveyDue.getAndSet(true)) {
            loop.run(this::rawTopology);
        }
    }

    private void rawTopology() {
        surveyDue.set(false);
        long nowMs = loop.nowMs();
        RawTopology seen = onos.topology().rawTopology();
        List<RawTopology.Host> others = seen.hosts().stream().filter(host -> !HostProbes.isOwn(host.mac()))
                .collect(Collectors.toList());
        decider.observe(RawTopology.of(seen.switches(), damper.steady(seen, nowMs),
                hosts.correct(RawTopology.of(seen.switches(), seen.arcs(), others, seen.catalogue())), seen.catalogue())
                .withHostNames(seen.hostNames()));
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
