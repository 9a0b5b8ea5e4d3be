package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;

/**
 * One decision under the switches' table sizes. The engine knows no rules, since they depend on tags and on the other
 * chains. So its proposal is held against the tables, and it is asked again with each chain kept off the switches
 * that had no room for it, until a proposal fits.
 */
final class TableAdmission {
    /** After so many proposals nothing moves, and a chain that does not fit gets no further detour. */
    private static final int MOST_ROUNDS = 12;

    private final Registry registry;
    private final TableLedger tables;
    private final Admission admission;
    private final AdmissionOptions.Builder terms;
    private final Consumer<Proposal> drop;
    private final Map<String, ResolvedChain> asked = new LinkedHashMap<>();
    /** Why each chain was first turned away. */
    private final Map<String, Rejection> causes = new HashMap<>();
    /** The switches that running chains, which were not asked about, must not be moved to. */
    private final Map<String, Set<String>> keptOff = new HashMap<>();

    TableAdmission(Registry registry, TableLedger tables, Admission admission, AdmissionOptions.Builder terms,
                   Consumer<Proposal> drop) {
        this.registry = registry;
        this.tables = tables;
        this.admission = admission;
        this.terms = terms;
        this.drop = drop;
    }

    /** Decides on a request as if it took the place of any chain of its name, and says if a table is in its way. */
    static Optional<Rejection> rehearse(Chain request, Registry registry, Placer placer) {
        StoredChain before = registry.get(request.id()).orElseGet(() -> StoredChain.builder(request, 0).build());
        try {
            ResolvedChain resolved = ResolvedChain.asked(registry.topology().zoneNames().resolve(request), before,
                    registry.topology());
            Proposal proposal = placer.admit(List.of(resolved), placer.terms(() -> false));
            placer.drop(proposal);
            return Optional.ofNullable(proposal.rejected.get(request.id()))
                    .filter(why -> why.reason() == Reason.TABLE_FULL);
        } catch (InputException faultOfTheRequest) {
            return Optional.empty();
        }
    }

    /** @param propose decides under the terms as they are then */
    Proposal decide(List<ResolvedChain> chains, Function<List<ResolvedChain>, Proposal> propose) {
        long startNs = System.nanoTime();
        chains.forEach(chain -> asked.put(chain.id(), chain));
        Proposal proposal;
        int round = 0;
        do {
            if (++round == MOST_ROUNDS) {
                terms.maxMoves(0).preempt(false);
            }
            proposal = propose.apply(List.copyOf(asked.values()));
        } while (!settle(proposal, round >= MOST_ROUNDS));
        keptOff.keySet().forEach(id -> rebook(id, Set.of()));
        proposal.decisionMs = (System.nanoTime() - startNs) / 1e6;
        return proposal;
    }

    /** Says whether the proposal stands. If not, it is dropped, and the question is narrowed. */
    private boolean settle(Proposal proposal, boolean last) {
        // A chain that finds no way round is rejected for the switch that was in its way.
        proposal.rejected.replaceAll(causes::getOrDefault);
        proposal.rejected.keySet().stream().filter(causes::containsKey).forEach(this::giveUp);
        Map<String, List<Overflow>> misfits = misfits(proposal);
        misfits.forEach((id, overflows) -> {
            overflows.forEach(registry.occupancy()::turnedAway);
            causes.putIfAbsent(id, Rejection.of(Reason.TABLE_FULL, overflows.get(0).describe("its route needs")));
        });
        // Others may count on the capacity that a running chain was to leave.
        if (misfits.isEmpty() || last && misfits.keySet().stream().allMatch(id -> running(id).isEmpty())) {
            misfits.keySet().forEach(id -> reject(id, proposal));
            return true;
        }
        drop.accept(proposal);
        misfits.forEach((id, overflows) -> narrow(id, overflows.stream().map(overflow -> overflow.device.toString())
                .collect(Collectors.toCollection(HashSet::new)), last));
        return false;
    }

    private void reject(String id, Proposal proposal) {
        Route route = proposal.placed.remove(id).route();
        proposal.rejected.put(id, causes.get(id));
        Proposal part = new Proposal();
        proposal.newRoutes.removeIf(each -> each == route && part.newRoutes.add(each));
        drop.accept(part);
    }

    private void narrow(String id, Set<String> switches, boolean last) {
        if (asked.containsKey(id)) {
            Chain chain = asked.get(id).solvable.orElseThrow();
            if (last || switches.contains(chain.from()) || switches.contains(chain.to())) {
                giveUp(id);
            } else {
                switches.addAll(chain.keepOff());
                asked.put(id, asked.get(id).keepingOff(switches));
            }
        } else if (running(id).orElseThrow().embedding().allNodes().anyMatch(switches::contains)) {
            terms.maxMoves(0);
        } else {
            keptOff.computeIfAbsent(id, key -> new HashSet<>()).addAll(switches);
            rebook(id, keptOff.get(id));
        }
    }

    private void giveUp(String id) {
        asked.put(id, ResolvedChain.blocked(asked.get(id).chain, Reason.TABLE_FULL, causes.get(id).detail()));
    }

    private void rebook(String id, Set<String> switches) {
        Placement at = running(id).orElseThrow();
        admission.book(at.chain().toBuilder().keepOff(Set.copyOf(switches)).build(), at.embedding());
    }

    private Optional<Placement> running(String id) {
        return registry.get(id).flatMap(StoredChain::placement);
    }

    /** The placed chains that do not fit beside those before them. It leaves the ledger as it was. */
    private Map<String, List<Overflow>> misfits(Proposal proposal) {
        Map<String, Optional<StoredChain>> before = new LinkedHashMap<>();
        List<StoredChain> placed = new ArrayList<>();
        proposal.placed.forEach((id, placement) -> {
            before.put(id, tables.get(id));
            placed.add((asked.containsKey(id) ? asked.get(id).chain : registry.get(id).orElseThrow())
                    .placedAt(Optional.of(placement), Optional.empty()));
        });
        Map<String, List<Overflow>> misfits = new LinkedHashMap<>();
        fit(placed, new HashMap<>(), misfits);
        before.forEach(tables::put);
        return misfits;
    }

    /** Tries many at once and halves them if that fails, since the perimeters at a port are planned together. */
    private void fit(List<StoredChain> chains, Map<String, List<Rule>> routeRules,
                     Map<String, List<Overflow>> misfits) {
        List<StoredChain> left = new ArrayList<>();
        for (StoredChain chain : chains) {
            List<Overflow> plain = chains.size() == 1 ? List.of() : tables.overflows(routeRules.computeIfAbsent(
                    chain.id(), id -> tables.rules(chain.route().orElseThrow(), true)));
            if (plain.isEmpty()) {
                left.add(chain);
            } else {
                misfits.put(chain.id(), plain);
            }
        }
        List<Overflow> overflows = tables.putIfFitting(left);
        if (!overflows.isEmpty() && left.size() == 1) {
            misfits.put(left.get(0).id(), overflows);
        } else if (!overflows.isEmpty()) {
            fit(left.subList(0, left.size() / 2), routeRules, misfits);
            fit(left.subList(left.size() / 2, left.size()), routeRules, misfits);
        }
    }
}
