package org.sovsfc.app.decide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.network.NetworkNotes;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.traffic.Overlap;

/**
 * Gives waiting chains another try after something has changed, moves chains off what is draining, and
 * looks again for the detours that protected chains lack.
 */
final class Retries {
    /** No operator can type this zone: it marks the one switch that a retry is to keep away from. */
    private static final String SUSPECT = " the switch that failed";
    private static final int MOST_DOUBLINGS = 5;
    /** One retry looks for the missing detours of so many chains, and the next for those of the next. */
    private static final int MOST_UNCOVERED = 100;

    private final Registry registry;
    private final Placer placer;
    private final Loop loop;
    private final Supplier<Settings> settings;
    private final BooleanSupplier busy;
    private final Map<String, Failure> failures = new HashMap<>();
    private Optional<Deque<String>> uncovered = Optional.empty();
    private boolean started;
    private boolean scheduled;
    private boolean suspendedTried = true;

    /** Retries run in the gaps: {@code busy} says that other work is waiting. */
    Retries(Registry registry, Placer placer, Loop loop, Supplier<Settings> settings, BooleanSupplier busy) {
        this.registry = registry;
        this.placer = placer;
        this.loop = loop;
        this.settings = settings;
        this.busy = busy;
    }

    /** Until this is called nothing is retried. */
    void start() {
        started = true;
    }

    void tagsFreed() {
        if (placer.ranOutOfTags()) {
            soon();
        }
    }

    /** Capacity or topology may have returned. However often that is said, chains are retried once per interval. */
    void soon() {
        suspendedTried = false;
        uncovered = Optional.empty();
        schedule();
    }

    private void schedule() {
        if (started && !scheduled) {
            scheduled = true;
            loop.after(settings.get().retryMs(), this::retry);
        }
    }

    /** Gives suspended chains what has returned before a new request can take it. */
    void suspendedFirst() {
        if (!suspendedTried) {
            suspendedTried = true;
            settle(resolveAll(registry.suspended().stream().filter(this::isDue)), () -> false);
            registry.commit();
        }
    }

    private void retry() {
        scheduled = false;
        registry.waiting().stream().filter(chain -> failures.containsKey(chain.id()) && isDue(chain))
                .forEach(this::detour);
        boolean finished = settle(resolveAll(Stream.concat(registry.waiting().stream(), onDraining().stream())
                .filter(this::isDue)), busy);
        registry.commit();
        suspendedTried = finished;
        if (finished) {
            cover();
        } else {
            soon();
        }
    }

    private void cover() {
        Deque<String> ids = uncovered.orElseGet(() -> new ArrayDeque<>(registry.uncovered()));
        uncovered = Optional.of(ids);
        List<StoredChain> chains = Stream.generate(ids::poll).limit(Math.min(ids.size(), MOST_UNCOVERED))
                .flatMap(id -> registry.get(id).stream()).filter(chain -> chain.placement().isPresent())
                .filter(this::isDue).collect(Collectors.toList());
        if (!chains.isEmpty()) {
            placer.enact(placer.admit(resolveAll(chains.stream()), placer.terms(busy).freeCapacityOnly()),
                    id -> "it found a standby for more links", Optional.empty());
            registry.commit();
        }
        if (!ids.isEmpty()) {
            schedule();
        }
    }

    /** Says whether it ran to its end. */
    private boolean settle(List<ResolvedChain> asked, BooleanSupplier cancelled) {
        Proposal proposal = placer.admit(asked, placer.terms(cancelled));
        boolean cutShort = !proposal.rejected.isEmpty() && cancelled.getAsBoolean();
        if (cutShort) {
            proposal.rejected.values().removeIf(why -> why.reason() == Reason.NOT_FOUND);
        }
        placer.enact(proposal, id -> proposal.asked.get(id).chain.waiting() ? "retried"
                : "a part of its way is being drained", Optional.empty());
        return !cutShort;
    }

    private void detour(StoredChain chain) {
        Network network = registry.topology().network();
        String suspect = failures.get(chain.id()).device.toString();
        placer.admission().rebase(network.withNodes(network.nodes().values().stream()
                .map(node -> !node.id().equals(suspect) ? node : node.toBuilder().zones(
                        Stream.concat(node.zones().stream(), Stream.of(SUSPECT)).collect(Collectors.toSet())).build())
                .collect(Collectors.toList())));
        Proposal proposal = placer.admit(List.of(resolve(chain).avoiding(SUSPECT)), placer.terms(busy));
        placer.admission().rebase(network);
        proposal.rejected.clear();
        placer.enact(proposal, id -> "retried without " + registry.topology().switches().label(failures.get(id).device),
                Optional.empty());
    }

    List<StoredChain> onDraining() {
        NetworkNotes notes = registry.topology().notes();
        return notes.draining().isEmpty() && notes.drains().isEmpty() ? List.of() : registry.all().stream()
                .filter(chain -> chain.placement().filter(at -> at.drainsIn(registry.topology().network())).isPresent())
                .collect(Collectors.toList());
    }

    List<ResolvedChain> resolveWaiting() {
        return resolveAll(registry.waiting().stream());
    }

    /** Suspended chains first, and otherwise in the order given. Of those that clash, only the first may be placed. */
    List<ResolvedChain> resolveAll(Stream<StoredChain> chains) {
        ClaimIndex granted = new ClaimIndex();
        List<ResolvedChain> asked = new ArrayList<>();
        Map<String, StoredChain> all = new LinkedHashMap<>();
        chains.sorted(Comparator.comparing(chain -> chain.lastRan().isEmpty()))
                .forEachOrdered(chain -> all.put(chain.id(), chain));
        all.values().forEach(chain -> {
            ResolvedChain resolved = resolve(chain, all::containsKey);
            if (resolved.obstacle.isEmpty() && asksForTraffic(resolved)) {
                Ends ends = resolved.chain.ends().orElseThrow();
                resolved = outbid(resolved, granted.clashes(chain.id(), ends).entrySet().stream());
                if (resolved.obstacle.isEmpty()) {
                    granted.add(chain.id(), ends);
                }
            }
            asked.add(resolved);
        });
        return asked;
    }

    /** Hosts move and gain addresses, so chains can come to clash. */
    ResolvedChain resolve(StoredChain chain) {
        return resolve(chain, rival -> false);
    }

    /** The same, but the former traffic of chains that are about to follow their hosts with it does not count. */
    ResolvedChain resolve(StoredChain chain, Predicate<String> decidedWithIt) {
        ResolvedChain resolved = ResolvedChain.of(chain, registry.topology());
        if (!asksForTraffic(resolved)) {
            return resolved;
        }
        return outbid(resolved, registry.claims().clashes(chain.id(), resolved.chain.ends().get()).entrySet().stream()
                .filter(clash -> {
                    StoredChain rival = registry.get(clash.getKey()).orElseThrow();
                    return goesFirst(rival, chain) && !(decidedWithIt.test(rival.id()) && isOutOfDate(rival));
                }));
    }

    private boolean isOutOfDate(StoredChain chain) {
        return !ResolvedChain.of(chain, registry.topology()).chain.ends().equals(chain.ends());
    }

    private static boolean asksForTraffic(ResolvedChain resolved) {
        return resolved.chain.ends().isPresent() && !resolved.chain.route().map(Route::ends)
                .equals(resolved.chain.ends());
    }

    /** The chain as it is, unless there is a winner. */
    private static ResolvedChain outbid(ResolvedChain resolved, Stream<Map.Entry<String, Overlap>> winners) {
        return winners.map(clash -> ResolvedChain.blocked(resolved.chain.toBuilder().outbid(true).build(),
                Reason.AMBIGUOUS,
                ClaimIndex.describe(clash.getKey(), clash.getValue()))).findFirst().orElse(resolved);
    }

    /** Contested traffic stays with the chain that has it, or else had it, or else asked first. */
    private static boolean goesFirst(StoredChain rival, StoredChain chain) {
        return !rival.waiting() || !rival.outbid() && (chain.outbid()
                || Comparator.comparing((StoredChain each) -> each.lastRan().isEmpty())
                        .thenComparingLong(StoredChain::arrival).compare(rival, chain) < 0);
    }

    /** Holds a chain back after a switch failed it, twice as long each time. */
    void failed(String id, DeviceId device) {
        Failure failure = failures.computeIfAbsent(id, key -> new Failure());
        long pauseMs = 4L * settings.get().retryMs() << Math.min(failure.count++, MOST_DOUBLINGS);
        failure.device = device;
        failure.dueMs = loop.nowMs() + pauseMs;
        loop.after(pauseMs, this::soon);
        soon();
    }

    void forget(String id) {
        failures.remove(id);
    }

    private boolean isDue(StoredChain chain) {
        return !failures.containsKey(chain.id()) || failures.get(chain.id()).dueMs <= loop.nowMs();
    }

    private static final class Failure {
        private DeviceId device;
        private int count;
        private long dueMs;
    }
}
