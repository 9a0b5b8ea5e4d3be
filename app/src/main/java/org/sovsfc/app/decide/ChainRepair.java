package org.sovsfc.app.decide;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.app.network.TopologyChange;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.reconcile.Reconciler;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Reason;

/** Brings the chains into line with a network that has changed. */
final class ChainRepair {
    /** How many of very many chains on a lost link are brought back before the switches hear of the rest. */
    private static final int AHEAD = 4;

    private final Registry registry;
    private final Placer placer;
    private final Retries retries;
    private final Reconciler reconciler;
    private final Loop loop;
    /** The chains whose search gave way to a further change, as when each end of a link reports its loss. */
    private final Map<String, String> interrupted = new LinkedHashMap<>();
    /** The snapshot in which every admitted chain was last found sound. */
    private TopologySnapshot reviewed = TopologySnapshot.EMPTY;

    ChainRepair(Registry registry, Placer placer, Retries retries, Reconciler reconciler, Loop loop) {
        this.registry = registry;
        this.placer = placer;
        this.retries = retries;
        this.reconciler = reconciler;
        this.loop = loop;
    }

    /**
     * Moves or suspends the chains that the registry's snapshot no longer carries.
     *
     * @param known chains that are known to be broken, with the cause
     * @param cancelled says that the network has changed again
     */
    void run(Map<String, String> known, BooleanSupplier cancelled) {
        TopologyChange change = new TopologyChange(reviewed, registry.topology());
        reviewed = registry.topology();
        if (!change.onlyLosesLinks()) {
            reconciler.endHeadStart();
        }
        Map<String, String> causes = new LinkedHashMap<>(known);
        causes.putAll(placer.admission().cut(reviewed.network()));
        restoreWhatFits(causes, change);
        placer.admission().rebase(reviewed.network()).forEach((id, cause) -> {
            throw new IllegalStateException("chain " + id + " was restored where it cannot run: " + cause);
        });
        interrupted.keySet().removeIf(id -> registry.get(id).filter(StoredChain::waiting).isEmpty());
        interrupted.forEach(causes::putIfAbsent);
        interrupted.clear();
        Map<String, String> reformed = new LinkedHashMap<>();
        boolean claimsChanged = false;
        for (StoredChain chain : registry.all()) {
            if (chain.withdrawing() || causes.containsKey(chain.id()) || !concerns(change, chain)) {
                continue;
            }
            ResolvedChain resolved = retries.resolve(chain, rival -> chain.placement().isPresent());
            claimsChanged |= !resolved.chain.ends().equals(chain.ends());
            if (chain.placement().isPresent()) {
                broken(chain, resolved).ifPresent(cause -> {
                    causes.put(chain.id(), cause);
                    reconciler.setShut(chain.id(), true);
                });
            }
            if (causes.containsKey(chain.id())) {
                placer.unplace(resolved.chain);
            } else if (chain.waiting()) {
                registry.put(resolved.chain);
            } else if (!resolved.chain.ends().equals(chain.ends())) {
                reformed.put(chain.id(), "the addresses of its hosts changed");
            } else if (!resolved.chain.request().equals(chain.request())) {
                reformed.put(chain.id(), "the policy of its tenant changed");
            } else {
                redescribe(resolved.chain);
            }
        }
        causes.putAll(reformed);
        replace(causes, cancelled);
        if (claimsChanged) {
            // Some were held against what their rivals claimed before, and so may have seemed to clash with none.
            registry.waiting().forEach(chain -> registry.put(retries.resolve(chain).chain));
        }
        registry.commit();
        retries.soon();
    }

    private boolean concerns(TopologyChange change, StoredChain chain) {
        return chain.placement().map(at -> change.concerns(at.embedding())
                || reviewed.network().govern(chain.request()) != chain.request()
                || change.concerns(chain.request().from(), at.route().ends().source())
                || change.concerns(chain.request().to(), at.route().ends().destination())).orElse(true);
    }

    /**
     * The chains that fit as things stand do not wait for the search for the others, nor the heaviest for the rest.
     * They leave the causes.
     */
    private void restoreWhatFits(Map<String, String> causes, TopologyChange change) {
        Map<Boolean, List<StoredChain>> byRunning = heaviestFirst(causes)
                .collect(Collectors.partitioningBy(this::keepsRunning));
        List<StoredChain> broken = byRunning.get(false);
        int ahead = change.onlyLosesLinks() && broken.size() > Slices.LARGEST ? AHEAD : 0;
        if (ahead > 0) {
            // The others' packets meanwhile end at the lost link.
            shut(broken.subList(0, ahead));
            reconciler.giveHeadStart(restore(broken.subList(0, ahead), causes));
        }
        // Traffic stops before anything is solved or stored: where it goes may be forbidden by now.
        shut(broken.subList(ahead, broken.size()));
        if (!byRunning.get(true).isEmpty()) {
            // They go first, or the others could take the standby capacity that they are running on.
            byRunning.get(true).forEach(chain -> causes.compute(chain.id(), (id, cause) -> standbyCause(chain, cause)));
            restore(byRunning.get(true), causes);
        }
        for (int done = ahead; done < broken.size(); done += sliceAfter(done)) {
            restore(broken.subList(done, Math.min(broken.size(), done + sliceAfter(done))), causes);
        }
    }

    /** A protected chain that can at worst lose packets stays open until its new route is, as in a planned move. */
    private boolean keepsRunning(StoredChain chain) {
        TopologySnapshot topology = registry.topology();
        return chain.placement().filter(at -> !at.embedding().detours().isEmpty()
                && at.keepsZonesAsFarAsItExistsIn(topology.network()) && isWiredAsBefore(at, topology)
                && resolvesAsBefore(ResolvedChain.of(chain, topology), at)).isPresent();
    }

    private static boolean resolvesAsBefore(ResolvedChain now, Placement at) {
        return now.solvable.equals(Optional.of(at.chain())) && now.chain.ends().equals(Optional.of(at.route().ends()));
    }

    /** A port that is up must lead where it did. One whose link has gone may by now be plugged in anywhere. */
    private static boolean isWiredAsBefore(Placement at, TopologySnapshot topology) {
        List<Hop> returns = at.route().requests().stream().filter(Hop::fromVnf).collect(Collectors.toList());
        return IntStream.range(0, returns.size()).allMatch(k -> topology.vnfAt(returns.get(k).in())
                .filter(vnf -> vnf.usable() && vnf.name().equals(at.embedding().vnfs().get(k))).isPresent())
                && at.embedding().allLinks().filter(id -> !topology.network().links().containsKey(id))
                        .allMatch(id -> topology.wires().values().stream().noneMatch(wire -> !wire.id().equals(id)
                                && wire.sharesAPortWith(id)));
    }

    private String standbyCause(StoredChain chain, String cause) {
        Embedding way = chain.placement().orElseThrow().embedding();
        Predicate<String> lost = link -> !registry.topology().network().links().containsKey(link);
        return way.links().stream().flatMap(List::stream).noneMatch(lost) ? "it needs another standby: " + cause
                : way.walk(lost, false).isPresent() ? "its standby took over: " + cause : cause;
    }

    private void shut(List<StoredChain> chains) {
        reconciler.setShut(chains.stream().map(StoredChain::id).collect(Collectors.toList()), true);
    }

    /** Returns those that it has placed. */
    private Set<String> restore(List<StoredChain> chains, Map<String, String> causes) {
        List<StoredChain> slice = chains.stream().map(chain -> placer.unplace(retries.resolve(chain).chain))
                .collect(Collectors.toList());
        Proposal proposal = placer.admit(retries.resolveAll(slice.stream()),
                placer.terms(() -> false).freeCapacityOnly());
        if (!proposal.placed.isEmpty()) {
            // Until the bookings know the new network, the reasons for a rejection would be wrong.
            proposal.rejected.clear();
            placer.enact(proposal, causes::get, Optional.empty());
            registry.commit();
            causes.keySet().removeAll(proposal.placed.keySet());
        }
        return proposal.placed.keySet();
    }

    private static int sliceAfter(int done) {
        return done == 0 ? Slices.FIRST : Slices.LARGEST;
    }

    private Stream<StoredChain> heaviestFirst(Map<String, String> causes) {
        return causes.keySet().stream().flatMap(id -> registry.get(id).stream())
                .sorted(Comparator.comparingDouble(chain -> -chain.request().weight()));
    }

    private void replace(Map<String, String> causes, BooleanSupplier cancelled) {
        Proposal proposal = placer.admit(retries.resolveAll(heaviestFirst(causes)), placer.terms(cancelled));
        placer.enact(proposal, causes::get, Optional.empty());
        // A chain whose traffic or policy has changed cannot keep a route that was made for the old one.
        proposal.rejected.forEach((id, why) -> {
            if (cancelled.getAsBoolean()) {
                interrupted.put(id, causes.get(id));
            }
            if (!proposal.asked.get(id).chain.waiting()) {
                reconciler.setShut(id, true);
                placer.suspend(proposal.asked.get(id).chain, why, causes.get(id) + ": " + why.detail());
            }
        });
    }

    private Optional<String> broken(StoredChain chain, ResolvedChain resolved) {
        if (resolved.obstacle.isPresent()) {
            return Optional.of(resolved.obstacle.get().reason() == Reason.ENDPOINT ? "it lost an endpoint"
                    : "it can no longer be served");
        }
        Placement at = chain.placement().orElseThrow();
        Ends was = at.route().ends();
        Ends now = resolved.chain.ends().orElseThrow();
        if (!was.source().port().equals(now.source().port())) {
            return Optional.of(chain.request().from() + " moved");
        }
        if (!was.destination().port().equals(now.destination().port())) {
            return Optional.of(chain.request().to() + " moved");
        }
        return at.wiringFault(registry.topology());
    }

    /** Zones and names can change under a chain that stays compliant. Its history says so. */
    private void redescribe(StoredChain chain) {
        Placement at = chain.placement().orElseThrow();
        Placement now = Placement.of(registry.topology().network(), at.chain(), at.embedding(), at.route());
        StoredChain described = chain.toBuilder().placement(Optional.of(now)).build();
        registry.put(Set.copyOf(now.zones()).equals(Set.copyOf(at.zones())) ? described
                : described.noted(loop.nowMs(), "the zones along its path changed"));
    }
}
