package org.sovsfc.app.service;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.ChainDefinition;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainExplanation;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainPage;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ChainUpdates;
import org.sovsfc.api.ElementIds;
import org.sovsfc.api.ExportPart;
import org.sovsfc.api.LogPage;
import org.sovsfc.api.LogQuery;
import org.sovsfc.api.NetworkReport;
import org.sovsfc.api.PeriodReport;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.ServiceSummary;
import org.sovsfc.api.TenantStatus;
import org.sovsfc.api.Verdict;
import org.sovsfc.api.VnfReport;
import org.sovsfc.api.ZoneReport;
import org.sovsfc.app.decide.AdmissionResult;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.doctor.Usage;
import org.sovsfc.app.report.ChainListing;
import org.sovsfc.app.report.ChainQuestions;
import org.sovsfc.app.report.ChainReporter;
import org.sovsfc.app.report.NetworkReporter;
import org.sovsfc.app.report.TenantReporter;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.tenancy.LoginRules;
import org.sovsfc.app.tenancy.OwnNames;
import org.sovsfc.app.tenancy.TenantView;
import org.sovsfc.app.wire.Call;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;

/** Carries out one call of a login that is bound to a tenant. Every answer is made from that tenant's view. */
final class TenantChainService extends OperatorsCalls {
    private final String tenant;
    private final OwnNames names;
    private final LeaderSession session;
    private final Decider decider;
    private final LeaderChainService all;
    private final TenantReports reports;
    private final TenantView view;

    TenantChainService(Call call, LeaderSession session, LeaderChainService all) {
        this.session = session;
        this.all = all;
        tenant = call.caller().tenant().orElseThrow();
        names = new OwnNames(tenant);
        decider = session.decider;
        reports = session.reports.of(tenant);
        view = reports.view;
    }

    @Override
    public CompletableFuture<ChainStatus> add(ChainRequest request, RequestOption... options) {
        return change("add", request, options, () -> own(request), own -> all.adding(own, options));
    }

    @Override
    public CompletableFuture<ChainStatus> put(ChainRequest request, RequestOption... options) {
        return change("put", request, options, () -> own(request), own -> all.putting(own, options));
    }

    @Override
    public CompletableFuture<ChainStatus> update(String id, ChainRequest changes, RequestOption... options) {
        return change("update", changes, options, () -> require(id).id(), stored -> all.updating(stored,
                changes.id().equals(Optional.of(id)) ? changes.toBuilder().set("id", stored).build() : changes,
                options));
    }

    /** What is refused before the change is even made out is recorded here. */
    private <T> CompletableFuture<ChainStatus> change(String verb, ChainRequest typed, RequestOption[] options,
            Supplier<T> prepare, Function<T, CompletableFuture<AdmissionResult>> submit) {
        T prepared;
        try {
            if (List.of(options).contains(RequestOption.PREEMPT)) {
                throw LoginRules.forbidden("only the operator may preempt chains");
            }
            prepared = prepare.get();
        } catch (ChainException e) {
            return all.record(verb, options).request(typed).around(() -> CompletableFuture.failedFuture(e));
        }
        return discreet(submit.apply(prepared)).thenApply(result -> ChainReporter.answered(result.seenBy(view),
                List.of(), ChangingCalls.isDry(options)).get(0));
    }

    /** A whole chain, of this tenant unless it names one, under the name that it is stored by. */
    private ChainRequest own(ChainRequest request) {
        Chain chain = ChangingCalls.checked(request);
        return ChainDefinition.wrap(chain.toBuilder().id(names.stored(chain.id(), decider::find))
                .tenant(chain.tenant().equals(Chain.DEFAULT_TENANT) ? tenant : chain.tenant()).build()).toRequest();
    }

    private StoredChain require(String id) {
        return names.find(Text.clean(id), decider::find).orElseThrow(() -> new ChainException(
                ChainException.Kind.NOT_FOUND, Suggest.unknown("chain", id, reports.snapshot().chains().stream()
                        .map(StoredChain::id).collect(Collectors.toList()))));
    }

    /** A chain may go between our look and the decider's, whose error would suggest the names of others. */
    private <T> CompletableFuture<T> discreet(CompletableFuture<T> answer) {
        return answer.handle((value, failure) -> {
            Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
            if (cause instanceof ChainException) {
                ChainException.Kind kind = ((ChainException) cause).kind();
                throw new ChainException(kind, kind == ChainException.Kind.NOT_FOUND ? "the chain has been removed"
                        : names.shownIn(cause.getMessage()));
            }
            return answer;
        }).thenCompose(same -> same);
    }

    @Override
    public CompletableFuture<Void> remove(Collection<String> ids) {
        return discreet(all.remove(ids.stream().flatMap(id -> all.call.repeated()
                ? names.find(Text.clean(id), decider::find).stream() : Stream.of(require(id))).map(StoredChain::id)
                .collect(Collectors.toList())));
    }

    @Override
    public CompletableFuture<List<ChainStatus>> findChains(ChainFilter filter) {
        return completedFuture(ChainListing.select(reports.snapshot().chains(), filter).map(ChainReporter::status)
                .collect(Collectors.toList()));
    }

    @Override
    public CompletableFuture<ChainPage> chainPage(ChainFilter filter, OptionalInt limit, Optional<String> cursor) {
        return completedFuture(ChainListing.page(reports.snapshot().chains(), filter, limit, cursor));
    }

    @Override
    public CompletableFuture<List<String>> chainNames(ChainFilter filter) {
        return completedFuture(ChainListing.select(reports.snapshot().chains(), filter).map(StoredChain::id)
                .collect(Collectors.toList()));
    }

    @Override
    public CompletableFuture<List<String>> tenants() {
        return completedFuture(List.of(tenant));
    }

    @Override
    public CompletableFuture<ChainUpdates> changes(Optional<String> cursor, int limit) {
        return completedFuture(reports.feed.after(cursor, limit));
    }

    @Override
    public CompletableFuture<ServiceSummary> summary() {
        String cursor = reports.feed.cursor();
        Map<Verdict, Integer> verdicts = new EnumMap<>(Verdict.class);
        Stream.of(Verdict.values()).forEach(verdict -> verdicts.put(verdict, 0));
        decider.snapshot().chains().stream().filter(names::owns).flatMap(chain -> decider.log().verdict(chain.id())
                .stream()).forEach(verdict -> verdicts.merge(verdict, 1, Integer::sum));
        Network network = decider.topology().network();
        int picture = Objects.hash(network.nodes(), network.links(), network.vnfs(), network.groups(),
                network.tenants().get(tenant));
        return completedFuture(ServiceSummary.of(LiveReports.states(reports.snapshot().chains()), verdicts, cursor,
                cursor + "-" + Integer.toUnsignedString(picture), Optional.empty(), Optional.empty()));
    }

    @Override
    public CompletableFuture<Optional<ChainStatus>> chain(String id) {
        return completedFuture(names.find(Text.clean(id), decider::find).map(chain -> ChainReporter.detailed(
                view.chain(chain), decider.perimeter(chain.id()), session.counters, decider.topology())));
    }

    @Override
    public CompletableFuture<ChainExplanation> explainChain(String id) {
        StoredChain chain = require(id);
        return discreet(all.solve(options -> ChainQuestions.explain(decider.snapshot(), chain, options)))
                .thenApply(view::explanation);
    }

    @Override
    public CompletableFuture<ChainExplanation> explainRequest(ChainRequest request) {
        ChainRequest own = own(request);
        Chain chain = ChangingCalls.checked(own).toBuilder().fromHost(Optional.empty()).toHost(Optional.empty())
                .build();
        LoginRules.check(tenant, chain, decider.find(chain.id()).filter(names::owns).map(StoredChain::request),
                decider.topology());
        return discreet(all.explainRequest(own)).thenApply(view::explanation);
    }

    @Override
    public CompletableFuture<ElementIds> forbiddenElements(ChainRequest request) {
        return all.forbiddenElements(ChainDefinition.wrap(ChangingCalls.checked(request).toBuilder().tenant(tenant)
                .build()).toRequest());
    }

    @Override
    public CompletableFuture<AuditReport> auditReport(Optional<String> named) {
        return completedFuture(view.audit(session.audits.audit(Optional.of(own(named))).report()));
    }

    private String own(Optional<String> named) {
        if (named.map(Text::clean).filter(name -> !name.equals(tenant)).isPresent()) {
            throw LoginRules.forbidden("this login acts only for tenant " + tenant);
        }
        return tenant;
    }

    @Override
    public CompletableFuture<NetworkReport> networkReport() {
        return completedFuture(view.network(reporter().network("", Usage.of(decider.usage().memory(), Map.of())),
                decider.topology()));
    }

    @Override
    public CompletableFuture<ZoneReport> zoneReport() {
        return completedFuture(ZoneReport.of(reporter().zones().zones(), List.of()));
    }

    @Override
    public CompletableFuture<VnfReport> vnfReport() {
        return completedFuture(VnfReport.of(reporter().vnfs().vnfs(), List.of()));
    }

    private NetworkReporter reporter() {
        return new NetworkReporter(reports.snapshot(), reports.load, Map.of(), List.of());
    }

    @Override
    public CompletableFuture<List<TenantStatus>> definedTenants() {
        return completedFuture(TenantReporter.all(reports.snapshot()).stream()
                .filter(status -> status.definition().name().equals(tenant)).collect(Collectors.toList()));
    }

    @Override
    public CompletableFuture<TenantStatus> tenant(String name) {
        return definedTenants().thenApply(own -> TenantReporter.named(Text.clean(name), own));
    }

    @Override
    public CompletableFuture<LogPage> log(LogQuery query) {
        return all.log(query.withTenant(own(query.tenant())));
    }

    @Override
    public CompletableFuture<PeriodReport> periodReport(LogQuery query) {
        return all.periodReport(query.withTenant(own(query.tenant())));
    }

    @Override
    public CompletableFuture<ExportPart> exportPart(LogQuery query) {
        return all.exportPart(query.withTenant(own(query.tenant())));
    }

    @Override
    public CompletableFuture<String> logKey() {
        return all.logKey();
    }
}
