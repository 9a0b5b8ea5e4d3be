package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.ChainException;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Endpoint;
import org.sovsfc.engine.model.Tenant;

/** Checks the submissions of one burst against the network, the stored chains and each other. Stores nothing. */
final class SubmissionCheck {
    private final Registry registry;
    private final TopologySnapshot topology;
    /** What the burst has asked for so far. */
    final PendingChains burst = new PendingChains();

    /** @param topology the registry's, with the tenants that the burst defines */
    SubmissionCheck(Registry registry, TopologySnapshot topology) {
        this.registry = registry;
        this.topology = topology;
    }

    /** The submission's chains that differ from what is stored. Throws with every fault that it finds. */
    List<ResolvedChain> check(Submission submission) {
        submission.tenants.forEach(this::checkNew);
        List<ResolvedChain> asked = new ArrayList<>();
        List<ChainException> faults = new ArrayList<>();
        Reservation room = registry.occupancy().reserve(submission);
        submission.chains.forEach((id, maker) -> {
            if (room.isHopeless()) {
                return;
            }
            String place = submission.chains.size() > 1 ? "chain \"" + id + "\": " : "";
            try {
                check(id, maker, submission).ifPresent(resolved -> {
                    asked.add(resolved);
                    burst.add(resolved);
                    room.add(resolved.chain);
                });
            } catch (InputException e) {
                faults.add(new ChainException(ChainException.Kind.INVALID, place + e.getMessage()));
            } catch (ChainException e) {
                faults.add(new ChainException(e.kind(), place + e.getMessage()));
            }
        });
        if (faults.isEmpty()) {
            room.refusal().map(why -> submission.login.isEmpty() ? why
                    : new ChainException(why.kind(), "the network has no room for it")).ifPresent(faults::add);
        }
        if (faults.isEmpty()) {
            return asked;
        }
        asked.forEach(burst::remove);
        throw new ChainException(faults.get(0).kind(), faults.stream().limit(Limits.MAX_FAULTS)
                .map(ChainException::getMessage).collect(Collectors.joining("\n")));
    }

    /** A load adds, and must not change the law for chains that run. */
    private void checkNew(Tenant tenant) {
        Tenant defined = registry.topology().network().tenants().get(tenant.name());
        if (defined == null) {
            TenantRequests.check(tenant, topology, "tenant \"" + tenant.name() + "\": ");
        } else if (!defined.equals(tenant)) {
            throw conflict("tenant \"" + tenant.name() + "\" is defined differently already; change it with "
                    + "tenant-set, or leave it out of the file");
        }
    }

    private Optional<ResolvedChain> check(String id, Function<Optional<Chain>, Chain> maker, Submission submission) {
        Optional<StoredChain> stored = registry.get(id);
        Optional<LoginCheck> login = submission.login.map(tenant -> new LoginCheck(tenant, registry, burst));
        login.ifPresent(check -> check.checkName(id));
        if (stored.isEmpty() && submission.mode == Submission.Mode.UPDATE) {
            throw unknown(id, registry);
        }
        if (stored.filter(StoredChain::withdrawing).isPresent()) {
            throw conflict("chain \"" + id + "\" is being withdrawn; wait until it has gone");
        }
        Optional<Chain> before = stored.map(StoredChain::request);
        Chain request = topology.network().govern(topology.zoneNames().resolve(asTyped(maker.apply(before)), before));
        login.ifPresent(check -> check.checkRequest(request));
        // An export may hold a chain that asked for it before its tenant forbade it.
        if (request.failOpen() && !request.failsOpen() && submission.tenants.isEmpty()
                && stored.filter(old -> old.request().failOpen()).isEmpty()) {
            throw new InputException("tenant " + request.tenant() + " does not allow failOpen");
        }
        boolean same = before.equals(Optional.of(request));
        if (burst.has(id) || registry.pendingLoads().stream().anyMatch(load -> load.has(id))
                || stored.isPresent() && submission.mode == Submission.Mode.ADD && !(same && submission.repeated)) {
            throw conflict("there is a chain named \"" + id + "\" already; update it, or choose another name");
        }
        if (!request.id().equals(id)) {
            throw new InputException("a chain cannot be renamed; add it under the new name and remove the old");
        }
        if (stored.isEmpty() && registry.expectedSize() + burst.size() >= Limits.MAX_CHAINS) {
            throw new ChainException(ChainException.Kind.LIMIT, "at most " + Limits.MAX_CHAINS + " chains are stored");
        }
        if (same && submission.options.isEmpty()) {
            return Optional.empty();
        }
        ResolvedChain resolved = ResolvedChain.asked(request,
                stored.orElseGet(() -> StoredChain.builder(request, registry.nextArrival()).build()), topology);
        login.ifPresent(check -> resolved.chain.ends().ifPresent(ends -> check.checkTraffic(id, ends, claims())));
        resolved.chain.ends().ifPresent(ends -> claims().forEach(claims ->
                claims.clashes(id, ends).forEach((other, overlap) -> {
                    // A chain that has been outbid must not keep the winner from changing.
                    if (stored.isEmpty() || registry.get(other).filter(StoredChain::outbid).isEmpty()) {
                        throw conflict(ClaimIndex.describe(other, overlap));
                    }
                })));
        return Optional.of(resolved);
    }

    private Stream<ClaimIndex> claims() {
        return Stream.concat(Stream.of(registry.claims(), burst.claims()),
                registry.pendingLoads().stream().map(PendingChains::claims));
    }

    /** An exported chain names its nodes, and beside them the hosts that were asked for. */
    static Chain asTyped(Chain chain) {
        return chain.toBuilder().from(chain.fromHost().map(Endpoint::name).orElse(chain.from()))
                .to(chain.toHost().map(Endpoint::name).orElse(chain.to()))
                .fromHost(Optional.empty()).toHost(Optional.empty()).build();
    }

    static ChainException unknown(String id, Registry registry) {
        return new ChainException(ChainException.Kind.NOT_FOUND, Suggest.unknown("chain", id,
                registry.snapshot().chains().stream().map(StoredChain::id).collect(Collectors.toList())));
    }

    private static ChainException conflict(String message) {
        return new ChainException(ChainException.Kind.CONFLICT, message);
    }
}
