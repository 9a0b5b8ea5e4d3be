package org.sovsfc.app.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainEvent;
import org.sovsfc.app.audit.ReportedTable;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.log.BlindTimes;
import org.sovsfc.app.log.LogArchive;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.onos.Onos;
import org.sovsfc.app.packets.AddressResolver;
import org.sovsfc.app.packets.ChainIndex;
import org.sovsfc.app.packets.HostProbes;
import org.sovsfc.app.packets.VnfProber;
import org.sovsfc.app.probes.LinkProbeFrames;
import org.sovsfc.app.probes.ProbeTracer;
import org.sovsfc.app.probes.TraceFrames;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.report.Metrics;
import org.sovsfc.app.report.TrafficCounters;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.runtime.ThreadLoop;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.switches.SwitchOrder;

/** Everything that runs while this node decides. When any of it fails, all of it is replaced. */
final class LeaderSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LeaderSession.class);
    private static final long POLL_CHECK_MS = 1000;
    private static final long LOG_TENDING_MS = 3000;

    final Decider decider;
    final Reconciler reconciler;
    final TrafficCounters counters;
    final AuditMonitor audits;
    final Doctor doctor;
    final LiveReports reports;
    final LinkWatch links;
    final LogArchive archive;
    final ProbeTracer tracer = new ProbeTracer(new Tracing());
    final Metrics metrics = new Metrics();
    /** Completes when the term is over, and with it every call that was waiting. */
    final CompletableFuture<Void> over = new CompletableFuture<>();

    private final Onos onos;
    private final Supplier<Settings> settings;
    private final List<ThreadLoop> loops = new ArrayList<>();
    private final Set<CompletableFuture<?>> awaited = ConcurrentHashMap.newKeySet();
    private final ChainIndex index = new ChainIndex();
    private final Loop packetLoop;
    private final AddressResolver neighbours;
    private final VnfProber prober;
    private final TopologyWatcher watcher;

    LeaderSession(Onos onos, Supplier<Settings> settings, EventPublisher events, ChainMirror mirror,
            LogArchive archive) {
        this.onos = onos;
        this.archive = archive;
        this.settings = settings;
        LeasedFabric lease = new LeasedFabric(onos.fabric(), onos.cluster().beginTerm(),
                () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
        reconciler = new Reconciler(vitalLoop("reconciler"), lease, settings);
        links = new LinkWatch(loop("links", failure -> LOG.warn("The links could not be probed", failure)),
                onos.packets()::send);
        try {
            decider = new Decider(vitalLoop("decider"), settings, onos.store(), reconciler,
                    listener(events, mirror), archive, Runtime.getRuntime().maxMemory());
        } catch (RuntimeException e) {
            loops.forEach(ThreadLoop::close);
            throw e;
        }
        decider.snapshot().chains().forEach(index::put);
        mirror.lead(decider.snapshot().chains());
        counters = new TrafficCounters(onos.fabric()::ownEntries, onos.fabric()::dropped,
                new RuleCompiler(settings.get().priority()));
        packetLoop = loop("packets", failure -> LOG.warn("A packet could not be handled", failure));
        neighbours = new AddressResolver(index, decider::topology, onos.packets()::send);
        prober = new VnfProber(onos.packets()::send);
        Loop background = loop("background", failure -> LOG.warn("A background check failed", failure));
        watcher = new TopologyWatcher(onos, vitalLoop("topology"), background, decider, reconciler, counters, index,
                settings);
        audits = new AuditMonitor(decider, onos.fabric(), reconciler, counters, settings, events);
        LongSupplier rules = () -> decider.usage().memory().rules();
        background.every(() -> POLL_CHECK_MS, () -> onos.settings().fitPollsTo(rules.getAsLong()));
        doctor = new Doctor(onos, decider::topology, rules, settings);
        loop("doctor", failure -> LOG.warn("The switches could not be examined", failure))
                .every(() -> settings.get().auditIntervalMs(), doctor::check);
        reports = new LiveReports(decider);
        background.every(() -> LiveReports.TIDY_MS, reports::tidy);
        vitalLoop("lease").every(() -> LeasedFabric.LENGTH_MS / 2, lease::renew);
        packetLoop.every(() -> settings.get().probeIntervalMs(), this::probe);
        links.start(decider, settings);
        audits.watch(loop("audit", failure -> LOG.warn("The background audit failed", failure)));
        keepLog(loop("record", failure -> LOG.warn("A blind time was not recorded", failure)));
    }

    private void keepLog(Loop loop) {
        BlindSpots spots = new BlindSpots(archive.lastDecided(), entry -> decider.record(List.of(entry), true));
        loop.run(() -> spots.inherit(BlindTimes.open(archive.files().join(), loop.nowMs())));
        loop.every(() -> BlindSpots.TICK_MS, () -> {
            if (decider.isReady()) {
                spots.tick(loop.nowMs(), decider.topology().switches().all());
                archive.stillDeciding();
            }
        });
        loop.every(() -> LOG_TENDING_MS, decider::tendLog);
    }

    private Decider.Listener listener(EventPublisher events, ChainMirror mirror) {
        return new Decider.Listener() {
            @Override
            public void changed(StoredChain chain) {
                links.follow(chain.id(), Optional.of(chain));
                index.put(chain);
                mirror.changed(chain);
                events.raise(ChainEvent.Type.CHANGED, chain, chain.lastCause());
            }

            @Override
            public void removed(StoredChain chain) {
                links.follow(chain.id(), Optional.empty());
                index.remove(chain.id());
                mirror.removed(chain.id());
                events.raise(ChainEvent.Type.REMOVED, chain, chain.lastCause());
            }
        };
    }

    /** The decider's answer, which is cancelled if the session ends first. */
    <T> CompletableFuture<T> whileOpen(CompletableFuture<T> answer) {
        awaited.add(answer);
        answer.whenComplete((value, failure) -> awaited.remove(answer));
        if (over.isDone()) {
            answer.cancel(false);
        }
        return answer;
    }

    private void probe() {
        decider.setUnhealthy(prober.probe(decider.topology(), settings.get().probeMisses()));
    }

    /** Takes a probe or an address resolution that came in at any node. */
    void packet(ConnectPoint port, Ethernet frame) {
        if (LinkProbeFrames.isProbe(frame)) {
            links.heard(port, frame);
            return;
        } else if (TraceFrames.caught(frame).isPresent()) {
            tracer.caught(port, frame);
            return;
        }
        packetLoop.run(() -> {
            if (VnfProber.isProbe(frame)) {
                prober.heard(decider.topology(), port);
                return;
            }
            watcher.heard(port, frame.duplicate());
            if (!HostProbes.concerns(frame)) {
                neighbours.handle(port, frame);
            }
        });
    }

    boolean owns(ConnectPoint port, Ethernet frame) {
        return index.owns(port, frame);
    }

    private Loop vitalLoop(String name) {
        return loop(name, failure -> {
            LOG.error("The {} failed; starting again from the stored chains", name, failure);
            stop();
        });
    }

    private Loop loop(String name, Consumer<Throwable> onFailure) {
        ThreadLoop loop = new ThreadLoop(name, onFailure);
        loops.add(loop);
        return loop;
    }

    private void stop() {
        over.complete(null);
        awaited.forEach(answer -> answer.cancel(false));
        List.copyOf(loops).forEach(ThreadLoop::close);
    }

    /** Leaves every rule where it is. */
    @Override
    public void close() {
        watcher.close();
        stop();
    }

    private final class Tracing implements ProbeTracer.Switching {
        @Override
        public CompletableFuture<ReportedTable> table(DeviceId device) {
            return onos.fabric().table(device);
        }

        @Override
        public CompletableFuture<Boolean> carryOut(SwitchOrder order) {
            return onos.switches().carryOut(order);
        }

        @Override
        public CompletableFuture<Void> ask(AttachedVnf vnf) {
            return CompletableFuture.supplyAsync(() -> prober.ask(vnf), packetLoop::run).thenCompose(next -> next);
        }
    }
}
