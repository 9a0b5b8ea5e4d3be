package org.sovsfc.app.service;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainExplanation;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainPage;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ChainTrace;
import org.sovsfc.api.ChainUpdates;
import org.sovsfc.api.Checkup;
import org.sovsfc.api.ElementIds;
import org.sovsfc.api.ExportPart;
import org.sovsfc.api.LogPage;
import org.sovsfc.api.LogQuery;
import org.sovsfc.api.Need;
import org.sovsfc.api.NetworkReport;
import org.sovsfc.api.PeriodReport;
import org.sovsfc.api.ServiceSummary;
import org.sovsfc.api.TenantStatus;
import org.sovsfc.api.VnfReport;
import org.sovsfc.api.WhatIfQuestion;
import org.sovsfc.api.WhatIfResult;
import org.sovsfc.api.ZoneReport;
import org.sovsfc.app.doctor.LoginChecks;
import org.sovsfc.app.doctor.SettingChecks;
import org.sovsfc.app.doctor.SolverChecks;
import org.sovsfc.app.doctor.Usage;
import org.sovsfc.app.log.LogExport;
import org.sovsfc.app.log.LogFiles;
import org.sovsfc.app.log.LogReader;
import org.sovsfc.app.log.PeriodSummary;
import org.sovsfc.app.report.ChainListing;
import org.sovsfc.app.report.ChainQuestions;
import org.sovsfc.app.report.ChainReporter;
import org.sovsfc.app.report.LiveScenario;
import org.sovsfc.app.report.NetworkReporter;
import org.sovsfc.app.report.TenantReporter;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.wire.Call;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.solve.SolverOptions;

/** Carries out one call on the deciding node. A fault may be thrown or may fail the future. */
final class LeaderChainService extends ChangingCalls {
    private static final String UNWRITTEN = "the latest entries wait in the store, since the log cannot be written";

    private final String self;
    private final NodeStatus node;

    private final Executor questions;

    LeaderChainService(Call call, LeaderSession session, String self, NodeStatus node, Executor workers,
                       Executor questions) {
        super(call, session, workers);
        this.self = self;
        this.node = node;
        this.questions = questions;
    }

    @Override
    public CompletableFuture<ChainTrace> trace(String id) {
        return completedFuture(session.tracer.trace(decider.require(Text.clean(id)), decider.snapshot()));
    }

    @Override
    public CompletableFuture<List<ChainStatus>> findChains(ChainFilter filter) {
        return completedFuture(select(filter).map(ChainReporter::status).collect(Collectors.toList()));
    }

    @Override
    public CompletableFuture<ChainPage> chainPage(ChainFilter filter, OptionalInt limit, Optional<String> cursor) {
        return completedFuture(ChainListing.page(decider.snapshot().chains(), filter, limit, cursor));
    }

    @Override
    public CompletableFuture<List<String>> chainNames(ChainFilter filter) {
        return completedFuture(select(filter).map(StoredChain::id).collect(Collectors.toList()));
    }

    private Stream<StoredChain> select(ChainFilter filter) {
        return ChainListing.select(decider.snapshot().chains(), filter);
    }

    @Override
    public CompletableFuture<List<String>> tenants() {
        return completedFuture(List.copyOf(tenantNames()));
    }

    private Set<String> tenantNames() {
        return Stream.concat(decider.topology().network().tenants().keySet().stream(),
                decider.snapshot().chains().stream().map(chain -> chain.request().tenant()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Override
    public CompletableFuture<ChainUpdates> changes(Optional<String> cursor, int limit) {
        return completedFuture(reports.feed.after(cursor, limit));
    }

    @Override
    public CompletableFuture<ServiceSummary> summary() {
        return completedFuture(reports.summary(session.audits.verdicts(), warnings()));
    }

    @Override
    public CompletableFuture<Optional<ChainStatus>> chain(String id) {
        return completedFuture(decider.find(Text.clean(id))
                .map(chain -> ChainReporter.detailed(chain, decider.perimeter(chain.id()), session.counters,
                        decider.topology())));
    }

    @Override
    public CompletableFuture<ChainExplanation> explainChain(String id) {
        return solve(options -> ChainQuestions.explain(decider.snapshot(), decider.require(Text.clean(id)), options));
    }

    @Override
    public CompletableFuture<ChainExplanation> explainRequest(ChainRequest request) {
        Chain chain = checked(request);
        return session.whileOpen(decider.lackOfTable(chain)).thenCompose(lack -> solve(options ->
                lack.map(why -> ChainQuestions.unfixable(chain.id(), why))
                        .orElseGet(() -> ChainQuestions.explain(decider.snapshot(), chain, options))));
    }

    @Override
    public CompletableFuture<WhatIfResult> ask(WhatIfQuestion question) {
        return solve(options -> ChainQuestions.whatIf(LiveScenario.solvable(decider.snapshot()), question, options));
    }

    <T> CompletableFuture<T> solve(Function<SolverOptions, T> question) {
        return CompletableFuture.supplyAsync(() -> question.apply(node.settings().options(session.over::isDone)),
                questions);
    }

    @Override
    public CompletableFuture<ElementIds> forbiddenElements(ChainRequest request) {
        Network network = decider.topology().network();
        return completedFuture(ChainQuestions.forbidden(network, network.govern(checked(request))));
    }

    @Override
    public CompletableFuture<AuditReport> auditReport(Optional<String> tenant) {
        return completedFuture(session.audits.audit(tenant.map(this::knownTenant)).report());
    }

    /** A report on a misspelt tenant would be empty, and so look clean. */
    private String knownTenant(String typed) {
        Set<String> tenants = tenantNames();
        if (!tenants.contains(Text.clean(typed))) {
            throw new ChainException(ChainException.Kind.NOT_FOUND, Suggest.unknown("tenant", typed, tenants));
        }
        return Text.clean(typed);
    }

    @Override
    public CompletableFuture<Checkup> doctor() {
        Usage usage = decider.usage();
        List<Need> known = new ArrayList<>(usage.needs());
        logFault().ifPresent(known::add);
        known.addAll(LoginChecks.of(Path.of(System.getProperty("karaf.etc", "etc"))));
        known.addAll(SolverChecks.of(node.solverFault(), decider.solverFailure()));
        return completedFuture(session.doctor.examine(known).withMemory(usage.memory()));
    }

    @Override
    public CompletableFuture<String> scenario() {
        return completedFuture(LiveScenario.export(decider.snapshot()));
    }

    @Override
    public CompletableFuture<NetworkReport> networkReport() {
        return completedFuture(reporter(decider.snapshot()).network(self, decider.usage()));
    }

    @Override
    public CompletableFuture<ZoneReport> zoneReport() {
        return completedFuture(reporter(decider.snapshot()).zones());
    }

    @Override
    public CompletableFuture<VnfReport> vnfReport() {
        return completedFuture(reporter(decider.snapshot()).vnfs());
    }

    @Override
    public CompletableFuture<String> metrics() {
        StateSnapshot snapshot = decider.snapshot();
        return completedFuture(session.metrics.render(snapshot, reporter(snapshot), session.audits.verdicts(),
                decider.usage(), session.counters));
    }

    @Override
    public CompletableFuture<List<TenantStatus>> definedTenants() {
        return completedFuture(TenantReporter.all(decider.snapshot()));
    }

    @Override
    public CompletableFuture<TenantStatus> tenant(String name) {
        return completedFuture(TenantReporter.named(Text.clean(name), TenantReporter.all(decider.snapshot())));
    }

    @Override
    public CompletableFuture<LogPage> log(LogQuery query) {
        return read(files -> {
            LogPage page = new LogReader(files, query, call.caller().tenant().isPresent()).page();
            return session.archive.fault().isEmpty() ? page : LogPage.of(page.entries(), page.nextCursor(),
                    Stream.concat(page.notes().stream(), Stream.of(UNWRITTEN)).collect(Collectors.toList()));
        });
    }

    @Override
    public CompletableFuture<PeriodReport> periodReport(LogQuery query) {
        return readWhole(files -> PeriodSummary.report(files, query, Instant.now().truncatedTo(ChronoUnit.MILLIS)));
    }

    @Override
    public CompletableFuture<ExportPart> exportPart(LogQuery query) {
        return readWhole(files -> new LogExport(files, query).next(decider.log().key(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS)));
    }

    @Override
    public CompletableFuture<String> logKey() {
        return completedFuture(decider.log().key().publicPem());
    }

    private <T> CompletableFuture<T> readWhole(Function<LogFiles, T> question) {
        if (session.archive.fault().isPresent()) {
            throw new ChainException(ChainException.Kind.UNAVAILABLE, UNWRITTEN);
        }
        return read(question);
    }

    private <T> CompletableFuture<T> read(Function<LogFiles, T> question) {
        return session.whileOpen(session.archive.files()).thenApplyAsync(files -> {
            try {
                return question.apply(files);
            } catch (UncheckedIOException e) {
                throw new ChainException(ChainException.Kind.UNAVAILABLE,
                        "the log cannot be read: " + e.getCause().getMessage());
            }
        }, workers);
    }

    private NetworkReporter reporter(StateSnapshot snapshot) {
        return new NetworkReporter(snapshot, reports.load, session.links.delays(), warnings());
    }

    private List<String> warnings() {
        List<String> warnings = serviceWarnings();
        if (!decider.isReady()) {
            warnings.add("requests wait until the network of the stored chains has been discovered again");
        }
        warnings.addAll(session.doctor.warnings());
        warnings.addAll(session.audits.warnings());
        warnings.addAll(session.links.warnings());
        decider.usage().needs().forEach(need -> warnings.add(need.toString()));
        session.reconciler.coarselyFenced().forEach(device -> warnings.add("switch "
                + decider.topology().switches().label(device)
                + " refuses a fence with masked ports, so a coarser fence "
                + "drops all ports of that protocol between the chain's ends; use single ports in its match"));
        return warnings;
    }

    @Override
    List<String> serviceWarnings() {
        return Stream.of(node.warnings(), logFault().stream().map(Need::toString), decider.solverFailure().stream()
                .map(cause -> "the solver failed, so admission is greedy: " + cause)).flatMap(part -> part)
                .collect(Collectors.toList());
    }

    private Optional<Need> logFault() {
        return session.archive.fault().map(SettingChecks::log);
    }
}
