package org.sovsfc.app.tenancy;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.ChainDefinition;
import org.sovsfc.api.ChainExplanation;
import org.sovsfc.api.NetworkReport;
import org.sovsfc.api.SuggestedChange;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.store.OverlapWarning;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.explain.Explanation;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.model.Rejection;

/** Turns what the operator sees into what one tenant may. */
public final class TenantView {
    private static final Set<SuggestedChange.Kind> HARMLESS_CHANGE = EnumSet.of(SuggestedChange.Kind.RETRY,
            SuggestedChange.Kind.LATENCY, SuggestedChange.Kind.ZONE, SuggestedChange.Kind.RATE,
            SuggestedChange.Kind.PROTECTION, SuggestedChange.Kind.TENANT);
    private static final Pattern MOVES = Pattern.compile(" \\(\\d+ other chains? moves?\\)$");

    private final String tenant;
    private final OwnNames names;
    private final Function<String, Optional<StoredChain>> stored;

    /** @param stored finds any tenant's chain */
    public TenantView(String tenant, Function<String, Optional<StoredChain>> stored) {
        this.tenant = tenant;
        this.names = new OwnNames(tenant);
        this.stored = stored;
    }

    /** Its own chains, by name. */
    public List<StoredChain> chains(List<StoredChain> all) {
        return all.stream().filter(names::owns).map(this::chain).sorted(Comparator.comparing(StoredChain::id))
                .collect(Collectors.toList());
    }

    /** Those of some chains' names that are its own. */
    public List<String> own(List<String> ids) {
        return ids.stream().filter(this::owns).map(names::shown).collect(Collectors.toList());
    }

    private boolean owns(String id) {
        return stored.apply(id).filter(names::owns).isPresent();
    }

    /** One of its chains. */
    public StoredChain chain(StoredChain chain) {
        return chain.toBuilder().request(renamed(chain.request())).rejection(chain.rejection().map(Discretion::of))
                .placement(chain.placement().map(at -> at.withChain(renamed(at.chain()))))
                .history(Discretion.of(chain.history()))
                .cautions(chain.cautions().stream().filter(caution -> owns(caution.otherChain()))
                        .map(caution -> OverlapWarning.of(caution.kind(), names.shown(caution.otherChain())))
                        .collect(Collectors.toList())).build();
    }

    private Chain renamed(Chain chain) {
        return chain.toBuilder().id(names.shown(chain.id())).build();
    }

    /** The audit of its chains. */
    public AuditReport audit(AuditReport report) {
        return AuditReport.of(report.time(), report.tenant(), report.summary(), report.chains().stream()
                .map(chain -> AuditReport.AuditedChain.of(names.shown(chain.id()), chain.tenant(), chain.state(),
                        chain.verdict(), ChainDefinition.wrap(renamed(chain.request().unwrap(Chain.class))),
                        chain.reach(), chain.findings().stream().map(Discretion::of).distinct()
                                .collect(Collectors.toList()), Discretion.of(chain.history())))
                .collect(Collectors.toList()), List.of());
    }

    /** Without the changes to the network, whose numbers would tell what others have booked. */
    public ChainExplanation explanation(ChainExplanation full) {
        String id = names.shown(full.id());
        Optional<Rejection> why = full.reason()
                .map(reason -> Discretion.of(Rejection.of(Reason.valueOf(reason.name()), full.detail().orElseThrow())));
        List<SuggestedChange> changes = full.suggestions().stream()
                .filter(change -> HARMLESS_CHANGE.contains(change.kind()))
                .map(change -> change.withoutMoves(MOVES.matcher(change.text()).replaceFirst("")))
                .collect(Collectors.toList());
        return ChainExplanation.of(id, full.admitted(), full.reason(), why.map(Rejection::detail), changes,
                full.complete(), Explanation.lines(id, why, changes.stream().map(SuggestedChange::text)
                        .collect(Collectors.toList()), full.complete()));
    }

    /** Takes a report whose load is the tenant's own already. */
    public NetworkReport network(NetworkReport report, TopologySnapshot topology) {
        Set<String> endpoints = Stream.ofNullable(topology.network().tenants().get(tenant))
                .flatMap(defined -> defined.endpoints().stream()).collect(Collectors.toSet());
        return NetworkReport.of("", report.functions(), report.groups(), report.nodes(), report.links(),
                report.hosts().stream().filter(host -> endpoints.contains(host.name())).collect(Collectors.toList()),
                List.of(), List.of());
    }
}
