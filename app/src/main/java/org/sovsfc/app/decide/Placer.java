package org.sovsfc.app.decide;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainState;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.steering.MeterPool;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.TagPool;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;
import org.sovsfc.engine.online.Decision;

/** Asks the engine where chains go, gives them routes and tags, and keeps capacity and the registry in step. */
final class Placer {
    private static final Logger LOG = LoggerFactory.getLogger(Placer.class);
    private static final int MOST_NAMES = 5;

    private final Registry registry;
    private final Loop loop;
    private final Supplier<Settings> settings;
    private final Admission admission = new Admission(TopologySnapshot.EMPTY.network());
    private final TagPool tags = new TagPool();
    private final MeterPool meters = new MeterPool();
    private final Map<String, Fallback> fallbacks = new HashMap<>();
    /** What each route was last used for, by serial. Unknown for those that an earlier leader had left. */
    private final Map<Integer, Chain> routeTerms = new HashMap<>();
    private int serials;
    private boolean ranOutOfTags;
    private volatile Optional<String> solverFailure = Optional.empty();

    Placer(Registry registry, Loop loop, Supplier<Settings> settings) {
        this.registry = registry;
        this.loop = loop;
        this.settings = settings;
        registry.all().stream().flatMap(StoredChain::routes).forEach(route -> {
            tags.take(route);
            meters.take(route);
            serials = Math.max(serials, route.serial());
        });
        registry.all().forEach(chain -> chain.route()
                .ifPresent(route -> routeTerms.put(route.serial(), essence(chain.request()))));
    }

    Admission admission() {
        return admission;
    }

    /** Why the last decision that needed the solver was made greedily. For any thread. */
    Optional<String> solverFailure() {
        return solverFailure;
    }

    /** Whether a chain has gone without a tag since this was last asked. */
    boolean ranOutOfTags() {
        boolean did = ranOutOfTags;
        ranOutOfTags = false;
        return did;
    }

    AdmissionOptions.Builder terms(BooleanSupplier cancelled) {
        return AdmissionOptions.builder().method(settings.get().method()).solver(settings.get().options(cancelled));
    }

    /** Decides, and changes nothing but the tags that the proposal holds until it is enacted or dropped. */
    Proposal admit(List<ResolvedChain> asked, AdmissionOptions.Builder terms) {
        return decide(asked, terms, (wanted, built) ->
                wanted.isEmpty() ? Optional.empty() : Optional.of(admission.admit(wanted, built)));
    }

    /**
     * Decides in a network as it would be, and leaves the bookings as they were.
     *
     * @param work gets the causes for which chains would lose their place at once, by name
     */
    <T> T supposing(Network network, Function<Map<String, String>, T> work) {
        Map<String, String> shed = admission.rebase(network);
        T result = work.apply(shed);
        admission.rebase(registry.topology().network());
        shed.keySet().forEach(id -> registry.get(id).flatMap(StoredChain::placement)
                .ifPresent(at -> admission.book(at.chain(), at.embedding())));
        return result;
    }

    Proposal optimize(List<ResolvedChain> waiting, AdmissionOptions.Builder terms) {
        return decide(waiting, terms, (wanted, built) -> Optional.of(admission.optimize(wanted, built)));
    }

    private Proposal decide(List<ResolvedChain> asked, AdmissionOptions.Builder terms,
                           BiFunction<List<Chain>, AdmissionOptions, Optional<Decision>> engine) {
        return registry.occupancy().tables()
                .map(tables -> new TableAdmission(registry, tables, admission, terms, this::drop)
                        .decide(asked, narrowed -> propose(narrowed, terms, engine)))
                .orElseGet(() -> propose(asked, terms, engine));
    }

    private Proposal propose(List<ResolvedChain> asked, AdmissionOptions.Builder terms,
                             BiFunction<List<Chain>, AdmissionOptions, Optional<Decision>> engine) {
        long startNs = System.nanoTime();
        Proposal proposal = new Proposal();
        proposal.compact = asked.stream().filter(each -> registry.get(each.id()).isEmpty()).count()
                + registry.expectedSize() > settings.get().compactAbove();
        Map<String, Embedding> previous = new HashMap<>();
        for (ResolvedChain resolved : asked) {
            proposal.asked.put(resolved.id(), resolved);
            resolved.obstacle.ifPresent(why -> proposal.rejected.put(resolved.id(), why));
            resolved.chain.lastRan().filter(ran -> resolved.chain.waiting()).ifPresent(ran ->
                    previous.put(resolved.id(), ran));
        }
        List<Chain> wanted = asked.stream().flatMap(resolved -> resolved.solvable.stream())
                .collect(Collectors.toList());
        engine.apply(wanted, terms.first(previous.keySet()).previous(previous).build()).ifPresent(decision -> {
            decision.solverFailure().ifPresent(cause -> LOG.error(
                    "THE SOLVER FAILED, so chains are admitted greedily and some that fit may be rejected: {}", cause));
            if (decision.solverFailure().isPresent() || decision.placed().size() > wanted.size()) {
                solverFailure = decision.solverFailure();
            }
            proposal.rejected.putAll(decision.rejected());
            proposal.preempted.putAll(decision.preempted());
            route(decision.placed(), proposal);
        });
        proposal.decisionMs = (System.nanoTime() - startNs) / 1e6;
        return proposal;
    }

    private void route(Map<String, Embedding> embeddings, Proposal proposal) {
        Optional<Rejection> fatal = Optional.empty();
        Optional<Rejection> last = Optional.empty();
        for (Map.Entry<String, Embedding> each : embeddings.entrySet()) {
            String id = each.getKey();
            Optional<Rejection> why = route(id, each.getValue(), proposal);
            last = why.isPresent() ? why : last;
            if (why.isPresent() && registry.get(id).flatMap(StoredChain::placement).isPresent()) {
                // It stays where it is, and the others may have counted on its leaving.
                fatal = why;
            }
            why.filter(any -> proposal.asked.containsKey(id))
                    .ifPresent(rejection -> proposal.rejected.put(id, rejection));
        }
        boolean pointless = proposal.asked.keySet().stream().noneMatch(proposal.placed::containsKey);
        (pointless ? last : fatal).ifPresent(why -> {
            proposal.asked.keySet().forEach(id -> proposal.rejected.putIfAbsent(id, why));
            drop(proposal);
            proposal.placed.clear();
            proposal.preempted.clear();
        });
    }

    private Optional<Rejection> route(String id, Embedding embedding, Proposal proposal) {
        TopologySnapshot topology = registry.topology();
        Optional<ResolvedChain> resolved = Optional.ofNullable(proposal.asked.get(id));
        StoredChain stored = resolved.map(each -> each.chain).orElseGet(() -> registry.get(id).orElseThrow());
        Chain chain = resolved.flatMap(each -> each.solvable).orElseGet(() -> stored.placement().orElseThrow().chain())
                .toBuilder().avoid(stored.request().avoid()).keepOff(Set.of()).build();
        Route bare = Route.lay(topology, chain, stored.ends().orElseThrow(), embedding);
        if (!bare.addressable()) {
            return Optional.of(Rejection.of(Reason.ENDPOINT, "behind a routed VNF frames need a MAC address to go to, "
                    + "but ONOS does not see exactly one host at the chain's switch port"));
        }
        Optional<Route> route = stored.route().filter(current -> current.bare().equals(bare));
        try {
            if (route.isEmpty()) {
                Optional<Route> metered = meters.assign(bare, stored.routes().collect(Collectors.toList()),
                        settings.get());
                if (metered.isEmpty()) {
                    ranOutOfTags = true;
                    return Optional.of(Rejection.of(Reason.NO_TAG, "every meter id is in use where it enters; widen "
                            + "the range with the properties firstMeter and lastMeter"));
                }
                int lane = stored.routes().reduce((older, newer) -> newer).map(old -> 1 - old.lane()).orElse(0);
                route = Optional.of(tags.tag(proposal.compact ? metered.get().asCompact() : metered.get(), ++serials,
                        lane, tagRange(), continued(stored, bare), topology::segment));
                meters.take(route.get());
                proposal.newRoutes.add(route.get());
            }
        } catch (TagPool.Exhausted e) {
            ranOutOfTags = true;
            return Optional.of(Rejection.of(Reason.NO_TAG, "every VLAN tag from " + settings.get().firstTag() + " to "
                    + settings.get().lastTag() + " is in use at " + topology.switches().label(e.port())
                    + "; widen the range with the properties firstTag and lastTag"));
        }
        proposal.placed.put(id, Placement.of(topology.network(), chain, embedding, route.get()));
        return Optional.empty();
    }

    private TagPool.Range tagRange() {
        return new TagPool.Range(settings.get().firstTag(), settings.get().lastTag());
    }

    /** The chain's latest route, if a packet that went partly by it and partly by the new one would do no wrong. */
    private Optional<Route> continued(StoredChain chain, Route next) {
        return chain.routes().reduce((older, newer) -> newer)
                .filter(old -> essence(chain.request()).equals(routeTerms.get(old.serial()))
                        && (old.ends().equals(next.ends()) || old.blindToAddresses() && next.blindToAddresses()));
    }

    /** A request without what has no bearing on where its packets may go. */
    private static Chain essence(Chain request) {
        return request.toBuilder().tenant("").mbps(1).returnMbps(1).weight(1).failOpen(false).police(false)
                .split(1).protection(Protection.NONE).tenantPolicy(request.tenantPolicy().zonesOnly()).build();
    }

    void drop(Proposal proposal) {
        proposal.newRoutes.forEach(this::free);
        proposal.newRoutes.clear();
    }

    private void free(Route route) {
        tags.free(route);
        meters.free(route);
    }

    /**
     * Stages a proposal in the registry. A rejected chain that has a placement keeps it.
     *
     * @param cause why each chain was asked about, for its history
     * @param purpose why the others move
     */
    void enact(Proposal proposal, Function<String, String> cause, Optional<String> purpose) {
        List<String> gainers = proposal.placed.keySet().stream().filter(proposal.asked::containsKey)
                .collect(Collectors.toList());
        String names = gainers.stream().limit(MOST_NAMES).collect(Collectors.joining(", "))
                + (gainers.size() > MOST_NAMES ? " and " + (gainers.size() - MOST_NAMES) + " more" : "");
        List<String> newcomers = gainers.stream().filter(id -> proposal.asked.get(id).chain.waiting())
                .collect(Collectors.toList());
        proposal.preempted.forEach((id, why) -> suspend(registry.get(id).orElseThrow(), why, why.detail()));
        proposal.placed.forEach((id, placement) -> {
            ResolvedChain resolved = proposal.asked.get(id);
            // An update that keeps the route may be answered with no confirmation, which is what ends a fallback.
            registry.get(id).filter(before -> before.state() == ChainState.ACTIVE)
                    .filter(before -> !before.route().equals(Optional.of(placement.route())))
                    .ifPresent(before -> fallbacks.put(id, new Fallback(before, newcomers)));
            place(resolved == null ? registry.get(id).orElseThrow() : resolved.chain, placement,
                    resolved == null ? purpose.orElse("moved to make room for " + names) : cause.apply(id), false);
        });
        proposal.rejected.forEach((id, why) -> reject(proposal.asked.get(id).chain, why, cause.apply(id)));
    }

    private void place(StoredChain chain, Placement placement, String cause, boolean rolledBack) {
        List<String> left = chain.lastRan().stream().flatMap(ran -> ran.allVnfs().stream())
                .filter(vnf -> !placement.embedding().allVnfs().contains(vnf)).distinct().collect(Collectors.toList());
        admission.book(placement.chain(), placement.embedding());
        routeTerms.put(placement.route().serial(), essence(chain.request()));
        StoredChain placed = chain.placedAt(Optional.of(placement), Optional.empty());
        if (!Optional.of(placed).equals(registry.get(chain.id()))) {
            registry.put(placed.noted(loop.nowMs(), left.isEmpty() ? cause
                            : cause + "; its connections lost the state held at " + String.join(", ", left))
                    .toBuilder().stateLostAt(left).rolledBack(rolledBack).build());
        }
    }

    private void reject(StoredChain chain, Rejection why, String cause) {
        if (chain.placement().isPresent()) {
            return;
        }
        Optional<Reason> before = chain.rejection().map(Rejection::reason);
        if (before.equals(Optional.of(Reason.PREEMPTED))
                && Set.of(Reason.CPU, Reason.RESOURCE, Reason.BANDWIDTH).contains(why.reason())) {
            registry.put(chain);
            return;
        }
        StoredChain rejected = chain.placedAt(Optional.empty(), Optional.of(why));
        registry.put(before.equals(Optional.of(why.reason())) ? rejected
                : rejected.noted(loop.nowMs(), cause + ": " + why.detail()));
    }

    /** Takes a chain's placement away, with no word in its history, since it is about to be asked about. */
    StoredChain unplace(StoredChain chain) {
        admission.release(chain.id());
        fallbacks.remove(chain.id());
        StoredChain unplaced = chain.placedAt(Optional.empty(), Optional.empty());
        registry.put(unplaced);
        return unplaced;
    }

    void suspend(StoredChain chain, Rejection why, String cause) {
        registry.put(unplace(chain).placedAt(Optional.empty(), Optional.of(why)).noted(loop.nowMs(), cause));
    }

    void confirmed(String id) {
        fallbacks.remove(id);
    }

    /** Undoes an install that failed: back to where the chain ran if that still holds, and otherwise to nowhere. */
    void rollBack(StoredChain chain, Rejection why) {
        Optional<Fallback> fallback = Optional.ofNullable(fallbacks.remove(chain.id())).filter(each -> {
            Placement old = each.chain.placement().orElseThrow();
            return registry.topology().network().govern(old.chain()).equals(old.chain())
                    && chain.leaving().contains(old.route()) && old.existsIn(registry.topology().network())
                    && old.route().bare().equals(Route.lay(registry.topology(), old.chain(),
                            ResolvedChain.of(each.chain, registry.topology()).chain.ends().orElseThrow(),
                                    old.embedding()))
                    && registry.claims().clashes(chain.id(), old.route().ends()).isEmpty();
        });
        if (fallback.isPresent()) {
            StoredChain before = fallback.get().chain;
            Placement old = before.placement().orElseThrow();
            // Whoever was to get its capacity has been waiting for it to leave, and yields.
            fallback.get().newcomers.stream().flatMap(id -> registry.get(id).stream())
                    .filter(newcomer -> newcomer.state() == ChainState.INSTALLING
                            && !admission.holds(old.chain(), old.embedding()))
                    .forEach(newcomer -> suspend(newcomer, why, "no room was made for it: " + why.detail()));
            if (admission.holds(old.chain(), old.embedding())) {
                place(chain.toBuilder().request(before.request()).ends(before.ends()).build(), old,
                        "stays as it was: " + why.detail(), true);
                return;
            }
        }
        suspend(chain, why, why.detail());
    }

    /** The chain without a route that has left the switches. */
    StoredChain retire(StoredChain chain, int serial) {
        chain.leaving().stream().filter(route -> route.serial() == serial).forEach(this::free);
        if (chain.route().filter(route -> route.serial() == serial).isEmpty()) {
            routeTerms.remove(serial);
        }
        return chain.without(serial);
    }

    /** A chain as it ran before a move, and the chains that the move makes room for. */
    private static final class Fallback {
        private final StoredChain chain;
        private final List<String> newcomers;

        Fallback(StoredChain chain, List<String> newcomers) {
            this.chain = chain;
            this.newcomers = newcomers;
        }
    }
}
