package org.sovsfc.app.service;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.ChainDefinition;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainExplanation;
import org.sovsfc.api.ChainFilter;
import org.sovsfc.api.ChainPage;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.ChainTrace;
import org.sovsfc.api.ChainUpdates;
import org.sovsfc.api.Checkup;
import org.sovsfc.api.DrainResult;
import org.sovsfc.api.ElementIds;
import org.sovsfc.api.Need;
import org.sovsfc.api.NetworkDrainResult;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.api.NetworkReport;
import org.sovsfc.api.ReplanResult;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.ServiceSummary;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.api.VnfReport;
import org.sovsfc.api.WhatIfQuestion;
import org.sovsfc.api.WhatIfResult;
import org.sovsfc.api.ZoneReport;
import org.sovsfc.app.decide.AdmissionResult;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.doctor.SolverChecks;
import org.sovsfc.app.doctor.Usage;
import org.sovsfc.app.report.ChainListing;
import org.sovsfc.app.report.ChainQuestions;
import org.sovsfc.app.report.ChainReporter;
import org.sovsfc.app.report.LiveScenario;
import org.sovsfc.app.report.NetworkReporter;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.wire.Call;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.ChainCheck;
import org.sovsfc.engine.format.ChainFile;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.solve.SolverOptions;

/** Carries out one call on the deciding node. A fault may be thrown or may fail the future. */
final class LeaderChainService implements AsyncChainService {
    /** An error names at most this many chains. */
    private static final int MOST_NAMED = 20;

    private final Call call;
    private final LeaderSession session;
    private final Decider decider;
    private final LiveReports reports;
    private final String self;
    private final NodeStatus node;
    private final Executor workers;
    private final Executor questions;

    LeaderChainService(Call call, LeaderSession session, String self, NodeStatus node, Executor workers,
                       Executor questions) {
        this.call = call;
        this.session = session;
        this.decider = session.decider;
        this.reports = session.reports;
        this.self = self;
        this.node = node;
        this.workers = workers;
        this.questions = questions;
    }

    @Override
    public CompletableFuture<ChainStatus> add(ChainRequest request, RequestOption... options) {
        return submitOne(Submission.add(List.of(checked(request)), set(options), call.repeated()));
    }

    @Override
    public CompletableFuture<ChainStatus> put(ChainRequest request, RequestOption... options) {
        return submitOne(Submission.put(checked(request), set(options)));
    }

    @Override
    public CompletableFuture<ChainStatus> update(String id, ChainRequest changes, RequestOption... options) {
        return submitOne(Submission.update(Text.clean(id),
                chain -> changes.applyTo(ChainDefinition.wrap(chain)).unwrap(Chain.class), set(options)));
    }

    @Override
    public CompletableFuture<List<ChainStatus>> load(byte[] file, RequestOption... options) {
        // Right after a restart zones may be undiscovered; the decider checks them again when it can.
        boolean discovered = decider.isReady();
        List<Chain> chains = ChainFile.read(file, chain ->
                discovered ? ChainCheck.faults(chain, decider.topology().vocabulary()) : List.of());
        Submission submission = Submission.add(chains, set(options), call.repeated());
        return submission.dryRun() ? submit(submission)
                : reports.loads.watch(chains.stream().map(Chain::id).collect(Collectors.toList()), submit(submission));
    }

    private CompletableFuture<ChainStatus> submitOne(Submission submission) {
        return submit(submission).thenApply(chains -> chains.get(0));
    }

    private CompletableFuture<List<ChainStatus>> submit(Submission submission) {
        return decided(decider.submit(submission), submission.dryRun()).thenApply(result -> {
            List<String> notes = serviceWarnings();
            if (submission.dryRun()) {
                notes.add("this was a dry run: nothing has changed");
            }
            return ChainReporter.answered(result, notes);
        });
    }

    /** Counts the decision, and takes what follows off the decider's thread. */
    private CompletableFuture<AdmissionResult> decided(CompletableFuture<AdmissionResult> result, boolean dryRun) {
        return session.whileOpen(result).thenApplyAsync(done -> {
            if (!dryRun) {
                session.metrics.count(done);
            }
            return done;
        }, workers);
    }

    @Override
    public CompletableFuture<Void> remove(Collection<String> ids) {
        List<String> names = ids.stream().map(Text::clean).collect(Collectors.toList());
        CompletableFuture<List<StoredChain>> withdrawn = session.whileOpen(decider.remove(names, call.repeated()));
        return reports.removals.watch(names, withdrawn).thenAccept(left -> {
            if (!left.isEmpty()) {
                throw new ChainException(ChainException.Kind.UNAVAILABLE, "a switch has yet to give up the rules of "
                        + left.stream().limit(MOST_NAMED).map(StoredChain::id).collect(Collectors.joining(", "))
                        + (left.size() > MOST_NAMED ? " and " + (left.size() - MOST_NAMED) + " more" : "")
                        + "; the removal is stored, and ends when the switch answers or is removed from ONOS");
            }
        });
    }

    @Override
    public CompletableFuture<ReplanResult> replan(OptionalInt maxMoves, RequestOption... options) {
        if (maxMoves.orElse(0) < 0) {
            throw new InputException("the most moves must be 0 or more");
        }
        Scenario before = LiveScenario.solvable(decider.snapshot());
        double cost = Plan.of(before.embeddings(), Map.of(), OptionalDouble.empty()).cost(before);
        boolean dryRun = set(options).contains(RequestOption.DRY_RUN);
        return decided(decider.optimize(maxMoves, set(options)), dryRun)
                .thenApply(result -> ChainReporter.replanned(result, dryRun, cost));
    }

    @Override
    public CompletableFuture<Void> declareVnf(VnfDeclaration vnf) {
        return session.whileOpen(decider.declare(vnf, call.repeated()));
    }

    @Override
    public CompletableFuture<Void> removeVnf(String name) {
        return session.whileOpen(decider.undeclare(Text.clean(name), call.repeated()));
    }

    @Override
    public CompletableFuture<DrainResult> setDraining(String name, boolean draining) {
        return session.whileOpen(decider.drain(Text.clean(name), draining));
    }

    @Override
    public CompletableFuture<NetworkDrainResult> drainNetwork(NetworkPart part, boolean draining,
                                                              RequestOption... options) {
        if (set(options).contains(RequestOption.PREEMPT)) {
            throw new InputException("a drain preempts no chain");
        }
        return session.whileOpen(decider.drain(part, draining, set(options).contains(RequestOption.DRY_RUN)));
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
        return decider.snapshot().chains().stream().map(chain -> chain.request().tenant())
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

    private <T> CompletableFuture<T> solve(Function<SolverOptions, T> question) {
        return CompletableFuture.supplyAsync(() -> question.apply(node.settings().options(session.over::isDone)),
                questions);
    }

    @Override
    public CompletableFuture<ElementIds> forbiddenElements(ChainRequest request) {
        return completedFuture(ChainQuestions.forbidden(decider.topology().network(), checked(request)));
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

    private List<String> serviceWarnings() {
        return Stream.concat(node.warnings(), decider.solverFailure().stream()
                .map(cause -> "the solver failed, so admission is greedy: " + cause)).collect(Collectors.toList());
    }

    private static Chain checked(ChainRequest request) {
        return request.check().unwrap(Chain.class);
    }

    private static Set<RequestOption> set(RequestOption... options) {
        return Set.copyOf(List.of(options));
    }
}
