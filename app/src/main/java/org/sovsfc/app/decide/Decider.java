package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.DrainResult;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.NetworkDrainResult;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.TenantResult;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.app.doctor.Usage;
import org.sovsfc.app.log.ChangeLog;
import org.sovsfc.app.log.LogSink;
import org.sovsfc.app.network.Drain;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.SharedMap;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Tenant;

/**
 * Takes the deciding node's requests. Every method may be called on any thread; the work happens on the decider's loop,
 * and the reads see only what is committed. An exception that escapes on the loop means that this decider must be
 * replaced by a new one, which starts from the store.
 */
public final class Decider {
    /** Requests that may wait for their turn. */
    public static final int MOST_QUEUED = 10_000;

    /** Hears of committed changes, on the decider's loop. */
    public interface Listener {
        void changed(StoredChain chain);

        void removed(StoredChain chain);
    }

    private final Loop loop;
    private final Supplier<Settings> settings;
    private final Reconciler reconciler;
    private final Registry registry;
    private final Placer placer;
    private final Retries retries;
    private final Requests requests;
    private final VnfRequests vnfRequests;
    private final DrainRequests drains;
    private final TenantRequests tenants;
    private final ChainRepair repair;
    private final AtomicReference<RawTopology> rawTopology = new AtomicReference<>(RawTopology.EMPTY);
    private final AtomicReference<Set<String>> unhealthy = new AtomicReference<>(Set.of());
    private final AtomicReference<Set<String>> silentLinks = new AtomicReference<>(Set.of());
    private final AtomicBoolean networkChanged = new AtomicBoolean();
    private final AtomicInteger queued = new AtomicInteger();
    private final Deque<Submission> submissions = new ConcurrentLinkedDeque<>();
    private final List<Runnable> deferred = new ArrayList<>();
    private volatile Recovery recovery;
    private long graceEndsMs;

    /** Opens the store, which deposes the decider before this one, and starts the reconciler on what it holds. */
    public Decider(Loop loop, Supplier<Settings> settings, SharedMap map, Reconciler reconciler, Listener listener,
            LogSink logSink, long heapBytes) {
        this.loop = loop;
        this.settings = settings;
        this.reconciler = reconciler;
        registry = new Registry(map, loop, reconciler, listener, settings, heapBytes, logSink);
        placer = new Placer(registry, loop, settings);
        retries = new Retries(registry, placer, loop, settings, () -> networkChanged.get() || queued.get() > 0);
        tenants = new TenantRequests(registry, placer, retries, settings, this::rereadNow);
        requests = new Requests(registry, placer, retries, settings, loop, networkChanged::get, defined -> {
            tenants.stage(defined);
            networkChanged.set(true);
        });
        registry.occupancy().whenRulesAreFreed(retries::soon);
        vnfRequests = new VnfRequests(registry);
        drains = new DrainRequests(registry, placer, retries, settings, networkChanged::get);
        repair = new ChainRepair(registry, placer, retries, reconciler, loop);
        recovery = new Recovery(registry, reconciler);
        registry.start(new Confirmations(registry, placer, retries, loop, () -> recovery != null));
    }

    /** Tells it how the network is. Nothing is decided before the first call. */
    public void observe(RawTopology next) {
        if (!next.equals(rawTopology.getAndSet(next)) || recovery != null) {
            rereadSoon();
        }
    }

    public void setUnhealthy(Set<String> vnfs) {
        if (!vnfs.equals(unhealthy.getAndSet(Set.copyOf(vnfs)))) {
            rereadSoon();
        }
    }

    public void setSilent(Set<String> links) {
        if (!links.equals(silentLinks.getAndSet(Set.copyOf(links)))) {
            rereadSoon();
        }
    }

    public CompletableFuture<AdmissionResult> submit(Submission submission) {
        return call(() -> submissions.add(submission), () -> {
            decideBurst();
            return submission.answer;
        });
    }

    /** Answers with the chains that are still being withdrawn. A repeated call does not mind names that have gone. */
    public CompletableFuture<List<StoredChain>> remove(Collection<String> ids, boolean repeated) {
        return remove(ids, repeated, Optional.empty());
    }

    /** The same, but a chain that is not the given tenant's counts as gone. */
    public CompletableFuture<List<StoredChain>> remove(Collection<String> ids, boolean repeated,
            Optional<String> tenant) {
        return call(() -> requests.remove(ids, repeated, tenant, this::forgetLostSwitches));
    }

    public CompletableFuture<AdmissionResult> optimize(OptionalInt maxMoves, Set<RequestOption> options) {
        return call(() -> requests.optimize(maxMoves, options));
    }

    /** The switch's table that would keep a request from running, if any. It changes nothing. */
    public CompletableFuture<Optional<Rejection>> lackOfTable(Chain request) {
        return topology().tableSizes().isEmpty() ? CompletableFuture.completedFuture(Optional.empty())
                : call(() -> CompletableFuture.completedFuture(TableAdmission.rehearse(request, registry, placer)));
    }

    public CompletableFuture<Void> declare(VnfDeclaration vnf, boolean repeated) {
        return call(() -> changeNotes(() -> vnfRequests.declare(vnf, repeated), Decider::done));
    }

    public CompletableFuture<Void> undeclare(String name, boolean repeated) {
        return call(() -> changeNotes(() -> vnfRequests.undeclare(name, repeated), Decider::done));
    }

    public CompletableFuture<DrainResult> drain(String name, boolean draining) {
        return call(() -> changeNotes(() -> vnfRequests.drain(name, draining), () -> drains.vnf(name, draining)));
    }

    public CompletableFuture<NetworkDrainResult> drain(NetworkPart part, boolean draining, boolean dryRun) {
        return call(() -> {
            Drain drain;
            try {
                drain = Drain.named(part, registry.topology());
            } catch (ChainException | InputException e) {
                return CompletableFuture.failedFuture(e);
            }
            return dryRun ? CompletableFuture.completedFuture(drains.rehearse(drain, draining))
                    : changeNotes(() -> registry.notes().setDrained(drain, draining),
                            () -> drains.part(drain, draining));
        });
    }

    /** @param change makes the tenant of its present definition */
    public CompletableFuture<TenantResult> setTenant(String name, Function<Optional<Tenant>, Tenant> change,
            boolean dryRun) {
        return call(() -> tenants.set(name, change, dryRun));
    }

    public CompletableFuture<Void> removeTenant(String name, boolean repeated) {
        return call(() -> tenants.remove(name, repeated));
    }

    /** Puts entries into the log with the next commit, which is at once if they are urgent, and answers after that. */
    public CompletableFuture<Void> record(List<LogEntry> entries, boolean urgent) {
        CompletableFuture<Void> saved = registry.log().add(entries);
        loop.run(urgent ? registry::commit : registry::commitSoon);
        return saved;
    }

    /** Call it every few seconds: it takes out of the store what the files have, and begins the log's periods. */
    public void tendLog() {
        loop.run(() -> {
            registry.log().tend(settings.get().logRetentionDays());
            registry.commit();
        });
    }

    /** Only those of its methods that say so are for other threads. */
    public ChangeLog log() {
        return registry.log();
    }

    public StateSnapshot snapshot() {
        return registry.snapshot();
    }

    public TopologySnapshot topology() {
        return registry.publishedSite();
    }

    public Optional<StoredChain> find(String id) {
        return registry.find(id);
    }

    public Optional<Perimeter> perimeter(String id) {
        return registry.perimeter(id);
    }

    /** The chain, or a {@link ChainException} that suggests a name. */
    public StoredChain require(String id) {
        return find(id).orElseThrow(() -> SubmissionCheck.unknown(id, registry));
    }

    /** Whether it has found the network of the stored chains, and so takes requests. */
    public boolean isReady() {
        return recovery == null;
    }

    /** What the chains take of the heap and of the switches' tables. */
    public Usage usage() {
        return registry.occupancy().usage();
    }

    /** Why admission has become greedy. */
    public Optional<String> solverFailure() {
        return placer.solverFailure();
    }

    private <T> CompletableFuture<T> call(Supplier<CompletableFuture<T>> work) {
        return call(() -> { }, work);
    }

    private <T> CompletableFuture<T> call(Runnable enqueue, Supplier<CompletableFuture<T>> work) {
        if (queued.incrementAndGet() > MOST_QUEUED) {
            queued.decrementAndGet();
            return CompletableFuture.failedFuture(new ChainException(ChainException.Kind.LIMIT,
                    MOST_QUEUED + " requests are waiting already; try again later"));
        }
        enqueue.run();
        CompletableFuture<CompletableFuture<T>> started = new CompletableFuture<>();
        Runnable task = () -> {
            queued.decrementAndGet();
            reread();
            started.complete(work.get());
        };
        loop.run(() -> {
            reread();
            if (recovery == null) {
                task.run();
            } else {
                deferred.add(task);
            }
        });
        return started.thenCompose(answer -> answer);
    }

    /** Takes whatever has queued up. Each submission has a turn of its own, which may find nothing left to do. */
    private void decideBurst() {
        List<Submission> burst = new ArrayList<>();
        while (!submissions.isEmpty()
                && (burst.isEmpty() || burst.get(0).sociable() && submissions.peek().sociable())) {
            burst.add(submissions.poll());
        }
        while (!burst.isEmpty()) {
            burst = requests.decide(burst);
            reread();
        }
    }

    private <T> CompletableFuture<T> changeNotes(Runnable change, Supplier<CompletableFuture<T>> then) {
        try {
            change.run();
        } catch (ChainException e) {
            return CompletableFuture.failedFuture(e);
        }
        rereadNow();
        return then.get();
    }

    private void rereadNow() {
        networkChanged.set(true);
        reread();
    }

    private static CompletableFuture<Void> done() {
        return CompletableFuture.completedFuture(null);
    }

    private void rereadSoon() {
        if (!networkChanged.getAndSet(true)) {
            loop.run(this::reread);
        }
    }

    private void reread() {
        if (!networkChanged.getAndSet(false)) {
            return;
        }
        TopologySnapshot before = registry.topology();
        TopologySnapshot topology = new TopologySnapshot(rawTopology.get(),
                registry.notes().with(unhealthy.get(), silentLinks.get()));
        registry.setSite(topology);
        reconciler.guard(topology.attachedVnfs().values());
        if (recovery == null) {
            repair.run(Map.of(), networkChanged::get);
            forgetLostSwitches(registry.all().stream().filter(StoredChain::withdrawing));
        } else if (recovery.review()) {
            finishRecovery();
        } else {
            registry.commit();
            if (graceEndsMs == 0 || size(topology) > size(before)) {
                extendGrace();
            }
        }
    }

    private static int size(TopologySnapshot topology) {
        return topology.network().nodes().size() + topology.network().links().size() + topology.network().vnfs().size();
    }

    private void extendGrace() {
        long endsMs = loop.nowMs() + settings.get().discoveryGraceMs();
        graceEndsMs = endsMs;
        loop.after(settings.get().discoveryGraceMs(), () -> {
            if (recovery != null && graceEndsMs == endsMs) {
                finishRecovery();
            }
        });
    }

    private void finishRecovery() {
        Map<String, String> broken = recovery.finish(placer);
        Set<String> stopped = recovery.stopped();
        recovery = null;
        retries.start();
        repair.run(broken, networkChanged::get);
        // Those that had to move have by now.
        stopped.forEach(id -> reconciler.setShut(id, false));
        loop.after(settings.get().discoveryGraceMs(),
                () -> forgetLostSwitches(registry.all().stream().filter(StoredChain::withdrawing)));
        List<Runnable> waiting = List.copyOf(deferred);
        deferred.clear();
        waiting.forEach(Runnable::run);
    }

    /** A removal waits for a switch that is away, but not for one that ONOS does not know. */
    private void forgetLostSwitches(Stream<StoredChain> withdrawing) {
        withdrawing.flatMap(StoredChain::routes).flatMap(Route::hops).map(hop -> hop.in().deviceId()).distinct()
                .filter(device -> registry.topology().switches().get(device).isEmpty()).forEach(reconciler::forget);
    }
}
