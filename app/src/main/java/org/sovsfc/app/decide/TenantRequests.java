package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.RejectedChain;
import org.sovsfc.api.RejectionReason;
import org.sovsfc.api.TenantDefinition;
import org.sovsfc.api.TenantResult;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.TenantJson;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Tenant;

/**
 * Defines and changes tenants. A tenant is a part of the network's snapshot, so {@link ChainRepair} brings its chains
 * into line as after any other change, and a new leader finishes what an earlier one began.
 */
final class TenantRequests {
    private final Registry registry;
    private final Placer placer;
    private final Retries retries;
    private final Supplier<Settings> settings;
    private final Runnable reread;

    TenantRequests(Registry registry, Placer placer, Retries retries, Supplier<Settings> settings, Runnable reread) {
        this.registry = registry;
        this.placer = placer;
        this.retries = retries;
        this.settings = settings;
        this.reread = reread;
    }

    static void check(Tenant tenant, TopologySnapshot topology, String place) {
        List<String> faults = TenantJson.faults(tenant, topology.zoneNames());
        if (!faults.isEmpty()) {
            throw new ChainException(ChainException.Kind.INVALID, place + String.join("\n" + place, faults));
        } else if (topology.network().tenants().size() > Limits.MAX_TENANTS) {
            throw new ChainException(ChainException.Kind.LIMIT, "at most " + Limits.MAX_TENANTS + " tenants are kept");
        }
    }

    /** @param change makes the tenant of its present definition */
    CompletableFuture<TenantResult> set(String name, Function<Optional<Tenant>, Tenant> change, boolean dryRun) {
        Tenant tenant;
        TopologySnapshot next;
        try {
            tenant = registry.topology().zoneNames().resolve(change.apply(defined(name)), defined(name));
            next = registry.topology().withTenants(List.of(tenant));
            check(tenant, next, "");
        } catch (ChainException | InputException e) {
            return CompletableFuture.failedFuture(e);
        }
        if (dryRun) {
            return CompletableFuture.completedFuture(result(tenant, true, registry::get, rehearse(name, next)));
        }
        Map<String, StoredChain> before = registry.all().stream()
                .collect(Collectors.toMap(StoredChain::id, chain -> chain));
        stage(List.of(tenant));
        reread.run();
        placer.enact(placer.admit(retries.resolveAll(chainsOf(name).filter(StoredChain::waiting)),
                placer.terms(() -> false)), id -> "its tenant changed", Optional.empty());
        registry.commit();
        List<String> changed = registry.all().stream().filter(chain -> !chain.placement()
                .equals(before.get(chain.id()).placement())).map(StoredChain::id).collect(Collectors.toList());
        return registry.whenSettled(changed, settings.get().patienceMs())
                .thenApply(after -> result(tenant, false, id -> Optional.of(before.get(id)), after));
    }

    /** The next snapshot of the network has them. */
    void stage(List<Tenant> tenants) {
        tenants.stream().filter(tenant -> !defined(tenant.name()).equals(Optional.of(tenant)))
                .forEach(tenant -> registry.setTenant(tenant.name(), Optional.of(tenant)));
    }

    CompletableFuture<Void> remove(String name, boolean repeated) {
        long chains = chainsOf(name).count();
        if (defined(name).isEmpty()) {
            return repeated ? CompletableFuture.completedFuture(null) : CompletableFuture.failedFuture(
                    new ChainException(ChainException.Kind.NOT_FOUND,
                            Suggest.unknown("tenant", name, registry.topology().network().tenants().keySet())));
        } else if (chains > 0) {
            return CompletableFuture.failedFuture(new ChainException(ChainException.Kind.CONFLICT, "tenant " + name
                    + " has " + (chains == 1 ? "a chain" : chains + " chains") + ", which would lose its policy; "
                    + "remove its chains first, or clear its rules with tenant-set"));
        }
        registry.setTenant(name, Optional.empty());
        reread.run();
        return CompletableFuture.completedFuture(null);
    }

    private Optional<Tenant> defined(String name) {
        return Optional.ofNullable(registry.topology().network().tenants().get(name));
    }

    private Stream<StoredChain> chainsOf(String tenant) {
        return registry.all().stream().filter(chain -> chain.request().tenant().equals(tenant) && !chain.withdrawing());
    }

    /** The chains that might change, as they would be. */
    private List<StoredChain> rehearse(String name, TopologySnapshot next) {
        Proposal proposal = placer.supposing(next.network(), shed -> placer.admit(chainsOf(name)
                .filter(chain -> chain.waiting() ? !chain.outbid() : shed.containsKey(chain.id())
                        || next.network().govern(chain.request()) != chain.request())
                .sorted(Comparator.comparingDouble(chain -> -chain.request().weight()))
                .map(chain -> ResolvedChain.of(shed.containsKey(chain.id())
                        ? chain.placedAt(Optional.empty(), Optional.empty()) : chain, next))
                .collect(Collectors.toList()), placer.terms(() -> false)));
        placer.drop(proposal);
        return Stream.concat(proposal.asked.keySet().stream(), proposal.moved().stream())
                .map(id -> registry.get(id).orElseThrow().placedAt(Optional.ofNullable(proposal.placed.get(id)),
                        Optional.ofNullable(proposal.rejected.get(id)))).collect(Collectors.toList());
    }

    private static TenantResult result(Tenant tenant, boolean dryRun, Function<String, Optional<StoredChain>> before,
            List<StoredChain> after) {
        List<String> moved = new ArrayList<>();
        List<RejectedChain> suspended = new ArrayList<>();
        List<String> admitted = new ArrayList<>();
        for (StoredChain chain : after) {
            Optional<Embedding> was = before.apply(chain.id()).flatMap(StoredChain::placement)
                    .map(Placement::embedding);
            chain.placement().map(Placement::embedding).filter(now -> !was.equals(Optional.of(now)))
                    .ifPresent(now -> (was.isPresent() ? moved : admitted).add(chain.id()));
            chain.rejection().filter(why -> was.isPresent()).ifPresent(why -> suspended.add(
                    RejectedChain.of(chain.id(), RejectionReason.valueOf(why.reason().name()), why.detail())));
        }
        return TenantResult.of(TenantDefinition.wrap(tenant), dryRun, moved, suspended, admitted);
    }
}
