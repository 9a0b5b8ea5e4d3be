package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.log.ChangeLog;
import org.sovsfc.app.log.LogSink;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.perimeter.Perimeters;
import org.sovsfc.app.reconcile.DesiredRules;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.reconcile.RolloutListener;
import org.sovsfc.app.reconcile.RolloutOrder;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.ChainStore;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.SharedMap;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.model.Tenant;

/**
 * The stored chains. The decider changes a working copy; a commit makes the changes durable, and only then shows them
 * to readers, listeners and the reconciler. If a commit fails the whole decider is thrown away.
 */
final class Registry {
    private static final long LAZY_COMMIT_MS = 100;
    private static final List<Function<StoredChain, ?>> SHAPES_DOORS = List.of(StoredChain::request, StoredChain::ends,
            StoredChain::route, chain -> chain.leaving().size(), StoredChain::withdrawing);
    private static final List<Function<StoredChain, ?>> CONCERNS_LISTENERS = List.of(StoredChain::request,
            StoredChain::state, StoredChain::ends, chain -> chain.route().map(Route::serial),
            chain -> chain.rejection().map(Rejection::reason), StoredChain::sourceWhereabouts,
            StoredChain::destinationWhereabouts);

    private final Loop loop;
    private final Reconciler reconciler;
    private final Decider.Listener listener;
    private final Perimeters perimeters;
    private final Occupancy occupancy;
    private final ChainStore store;
    private final Waiters waiters;
    private final ChangeLog log;
    private final Map<String, StoredChain> working = new HashMap<>();
    private final Map<String, StoredChain> published = new ConcurrentHashMap<>();
    private final Map<String, DesiredRules> ordered = new ConcurrentHashMap<>();
    private final Set<String> changed = new LinkedHashSet<>();
    private final Set<String> unsaved = new LinkedHashSet<>();
    private final Set<String> waiting = new HashSet<>();
    private final Set<String> suspended = new HashSet<>();
    private final Set<String> uncovered = new TreeSet<>();
    private final StoredNotes notes = new StoredNotes();
    private final ClaimIndex claims = new ClaimIndex();
    private final List<PendingChains> pendingLoads = new ArrayList<>();
    private TopologySnapshot topology = TopologySnapshot.EMPTY;
    private TopologySnapshot publishedSite = TopologySnapshot.EMPTY;
    /** Sorted by the first reader, and shared until something else is published. */
    private Optional<StateSnapshot> shared = Optional.empty();
    private long publications;
    private long arrivals;
    private boolean commitDue;

    Registry(SharedMap map, Loop loop, Reconciler reconciler, Decider.Listener listener, Supplier<Settings> settings,
            long heapBytes, LogSink logSink) {
        this.loop = loop;
        this.reconciler = reconciler;
        this.listener = listener;
        this.waiters = new Waiters(loop, this::get, this::find);
        this.perimeters = new Perimeters(reconciler.compiler());
        this.occupancy = new Occupancy(working, reconciler.compiler(), settings, heapBytes);
        this.store = notes.open(map, chain -> set(chain.id(), Optional.of(chain)));
        this.log = new ChangeLog(store, logSink, loop::nowMs, all(), notes.tenants());
        log.commit();
    }

    /** Hands the stored chains to the reconciler. None counts as active until the switches have confirmed it again. */
    void start(RolloutListener rollouts) {
        Set<String> confirmed = all().stream().filter(StoredChain::confirmed).map(StoredChain::id)
                .collect(Collectors.toSet());
        List<RolloutOrder> orders = new ArrayList<>();
        perimeters.replan(topology);
        all().forEach(chain -> order(chain.id(), orders));
        published.putAll(working);
        occupancy.commit();
        reconciler.start(orders, confirmed, rollouts);
    }

    TopologySnapshot topology() {
        return topology;
    }

    void setSite(TopologySnapshot next) {
        topology = next;
        changed.addAll(waiting);
        occupancy.setTopology(next, waiting);
        next.portNames().forEach((owner, names) -> notes.setPortNames(owner, Optional.of(names)));
    }

    Optional<StoredChain> get(String id) {
        return Optional.ofNullable(working.get(id));
    }

    /** How many chains there will be when the loads that are under way have ended. */
    int expectedSize() {
        return working.size() + pendingLoads.stream().mapToInt(PendingChains::size).sum();
    }

    /** One for each such load. */
    List<PendingChains> pendingLoads() {
        return pendingLoads;
    }

    /** In order of arrival. */
    List<StoredChain> all() {
        return byArrival(working.values().stream());
    }

    /** The chains that want an embedding, in order of arrival. */
    List<StoredChain> waiting() {
        return byArrival(waiting.stream().map(working::get));
    }

    /** Those of them that have had one. */
    List<StoredChain> suspended() {
        return byArrival(suspended.stream().map(working::get));
    }

    /** The names of the protected chains that lack a detour. */
    Set<String> uncovered() {
        return Collections.unmodifiableSet(uncovered);
    }

    private static List<StoredChain> byArrival(Stream<StoredChain> chains) {
        return chains.sorted(Comparator.comparingLong(StoredChain::arrival)).collect(Collectors.toList());
    }

    ClaimIndex claims() {
        return claims;
    }

    Occupancy occupancy() {
        return occupancy;
    }

    long nextArrival() {
        return ++arrivals;
    }

    boolean isCurrent(DesiredRules desired) {
        return ordered.get(desired.id()) == desired;
    }

    void put(StoredChain chain) {
        if (!chain.equals(working.get(chain.id()))) {
            set(chain.id(), Optional.of(chain));
            changed.add(chain.id());
            unsaved.add(chain.id());
        }
    }

    /**
     * Takes a change that the switches reported. It shows at once and is saved with the next commit: a leader that
     * never hears of it repeats the work, with the chain's gates closed meanwhile.
     */
    void report(String id, Optional<StoredChain> chain) {
        commitSoon();
        set(id, chain);
        log.chain(id, chain);
        unsaved.add(id);
        if (chain.isEmpty()) {
            ordered.remove(id);
        }
        publish(List.of(id));
    }

    void commitSoon() {
        if (!commitDue) {
            commitDue = true;
            loop.after(LAZY_COMMIT_MS, () -> {
                commitDue = false;
                commit();
            });
        }
    }

    private void set(String id, Optional<StoredChain> chain) {
        Optional<Ends> before = get(id).filter(each -> !each.withdrawing()).flatMap(StoredChain::ends);
        Optional<Ends> after = chain.filter(each -> !each.withdrawing()).flatMap(StoredChain::ends);
        if (!before.equals(after)) {
            before.ifPresent(ends -> claims.remove(id, ends));
            after.ifPresent(ends -> claims.add(id, ends));
        }
        if (differ(get(id), chain, SHAPES_DOORS)) {
            perimeters.put(id, chain);
        }
        working.compute(id, (key, old) -> chain.orElse(null));
        occupancy.put(id, chain);
        waiting.remove(id);
        chain.filter(StoredChain::waiting).ifPresent(each -> waiting.add(id));
        suspended.remove(id);
        chain.filter(each -> each.state() == ChainState.SUSPENDED).ifPresent(each -> suspended.add(id));
        uncovered.remove(id);
        chain.flatMap(StoredChain::placement).filter(Placement::hasUncoveredLinks).ifPresent(at -> uncovered.add(id));
        arrivals = Math.max(arrivals, chain.map(StoredChain::arrival).orElse(0L));
    }

    private static boolean differ(Optional<StoredChain> one, Optional<StoredChain> other,
                                  List<Function<StoredChain, ?>> aspects) {
        return aspects.stream().anyMatch(aspect -> !one.map(aspect).equals(other.map(aspect)));
    }

    StoredNotes notes() {
        return notes;
    }

    ChangeLog log() {
        return log;
    }

    void setTenant(String name, Optional<Tenant> tenant) {
        notes.setTenant(name, tenant);
        log.tenant(name, tenant);
    }

    void commit() {
        List<RolloutOrder> orders = new ArrayList<>();
        changed.addAll(perimeters.replan(topology));
        changed.forEach(id -> order(id, orders));
        List<String> saved = dueToBeSaved();
        saved.forEach(id -> store.setChain(id, get(id)));
        log.network(topology.network());
        changed.forEach(id -> log.chain(id, get(id)));
        log.commit();
        if (!orders.isEmpty()) {
            reconciler.want(orders);
        }
        occupancy.commit();
        List<String> ids = List.copyOf(changed);
        changed.clear();
        saved.forEach(unsaved::remove);
        publish(ids);
    }

    /** In a large removal only the beginning and the end of each count, until another chain may need what is free. */
    private List<String> dueToBeSaved() {
        boolean removing = unsaved.size() > Slices.LARGEST
                && unsaved.stream().allMatch(id -> get(id).map(StoredChain::withdrawing).orElse(true));
        return unsaved.stream().filter(id -> !removing || changed.contains(id) || get(id).isEmpty())
                .collect(Collectors.toList());
    }

    private void order(String id, List<RolloutOrder> orders) {
        StoredChain chain = working.get(id);
        DesiredRules desired = DesiredRules.of(chain, perimeters.of(chain, topology));
        working.put(id, chain.toBuilder().cautions(desired.perimeter().cautions()).build());
        if (!desired.equals(ordered.get(id)) || !published.get(id).leaving().containsAll(chain.leaving())) {
            ordered.put(id, desired);
            working.put(id, working.get(id).toBuilder().confirmed(false).build());
            orders.add(new RolloutOrder(desired, chain, find(id).flatMap(StoredChain::placement)
                    .filter(before -> chain.placement().filter(now -> compatible(before, now)).isPresent())
                    .map(before -> before.route().serial())));
        }
    }

    private boolean compatible(Placement before, Placement now) {
        return now.keepsZoneRulesOf(before, topology.network()) || before.keepsZoneRulesOf(now, topology.network());
    }

    private void publish(List<String> ids) {
        Map<String, Optional<StoredChain>> before = new LinkedHashMap<>();
        synchronized (published) {
            if (!ids.isEmpty() || publishedSite != topology) {
                publications++;
                shared = Optional.empty();
            }
            publishedSite = topology;
            for (String id : ids) {
                before.put(id, find(id));
                published.compute(id, (key, old) -> working.get(id));
            }
        }
        before.forEach((id, old) -> {
            Optional<StoredChain> now = get(id);
            if (now.isEmpty()) {
                old.ifPresent(listener::removed);
            } else if (differ(old, now, CONCERNS_LISTENERS)) {
                listener.changed(now.get());
            }
            waiters.tell(id, now);
        });
    }

    /** The chains as they stand once the switches have answered for each, or when patience runs out. */
    CompletableFuture<List<StoredChain>> whenSettled(Collection<String> ids, long patienceMs) {
        return whenSettled(ids, new Waiters.Patience(patienceMs));
    }

    /** The same for one slice of a call. */
    CompletableFuture<List<StoredChain>> whenSettled(Collection<String> ids, Waiters.Patience patience) {
        return waiters.await(ids, patience).thenCompose(this::onceSaved);
    }

    /** A caller that has heard that a chain is active may rely on the next leader's leaving its gates open. */
    private CompletableFuture<List<StoredChain>> onceSaved(List<StoredChain> chains) {
        if (chains.stream().map(StoredChain::id).noneMatch(unsaved::contains)) {
            return CompletableFuture.completedFuture(chains);
        }
        CompletableFuture<List<StoredChain>> answer = new CompletableFuture<>();
        loop.run(() -> {
            commit();
            answer.complete(chains);
        });
        return answer;
    }

    /** For any thread. */
    Optional<StoredChain> find(String id) {
        return Optional.ofNullable(published.get(id));
    }

    /** For any thread. */
    Optional<Perimeter> perimeter(String id) {
        return Optional.ofNullable(ordered.get(id)).map(DesiredRules::perimeter);
    }

    /** For any thread. */
    TopologySnapshot publishedSite() {
        synchronized (published) {
            return publishedSite;
        }
    }

    /** For any thread. */
    StateSnapshot snapshot() {
        List<StoredChain> chains;
        TopologySnapshot at;
        long publication;
        synchronized (published) {
            if (shared.isPresent()) {
                return shared.get();
            }
            publication = publications;
            chains = new ArrayList<>(published.values());
            at = publishedSite;
        }
        chains.sort(Comparator.comparing(StoredChain::id));
        StateSnapshot snapshot = StateSnapshot.of(at, chains);
        synchronized (published) {
            if (publication == publications) {
                shared = Optional.of(snapshot);
            }
        }
        return snapshot;
    }
}
