package org.sovsfc.app.service;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sovsfc.api.AsyncChainService;
import org.sovsfc.api.ChainDefinition;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainRequest;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.DrainResult;
import org.sovsfc.api.NetworkDrainResult;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.api.ReplanResult;
import org.sovsfc.api.RequestOption;
import org.sovsfc.api.TenantDefinition;
import org.sovsfc.api.TenantRequest;
import org.sovsfc.api.TenantResult;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.app.decide.AdmissionResult;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.decide.Submission;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.report.ChainReporter;
import org.sovsfc.app.report.LiveScenario;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.app.wire.Call;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.ChainCheck;
import org.sovsfc.engine.format.ChainFile;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Tenant;

/** The calls that change something, on the deciding node. Each is recorded in the log. */
abstract class ChangingCalls implements AsyncChainService {
    /** An error names at most this many chains. */
    private static final int MOST_NAMED = 20;

    final Call call;
    final LeaderSession session;
    final Decider decider;
    final LiveReports reports;
    final Executor workers;

    ChangingCalls(Call call, LeaderSession session, Executor workers) {
        this.call = call;
        this.session = session;
        this.decider = session.decider;
        this.reports = session.reports;
        this.workers = workers;
    }

    /** What the caller of any change should know. */
    abstract List<String> serviceWarnings();

    @Override
    public CompletableFuture<ChainStatus> add(ChainRequest request, RequestOption... options) {
        return answerOne(adding(request, options), options);
    }

    @Override
    public CompletableFuture<ChainStatus> put(ChainRequest request, RequestOption... options) {
        return answerOne(putting(request, options), options);
    }

    @Override
    public CompletableFuture<ChainStatus> update(String id, ChainRequest changes, RequestOption... options) {
        return answerOne(updating(Text.clean(id), changes, options), options);
    }

    CompletableFuture<AdmissionResult> adding(ChainRequest request, RequestOption... options) {
        return submit(whole("add", request, options), options,
                () -> Submission.add(List.of(checked(request)), set(options), call.repeated()));
    }

    CompletableFuture<AdmissionResult> putting(ChainRequest request, RequestOption... options) {
        return submit(whole("put", request, options), options, () -> Submission.put(checked(request), set(options)));
    }

    CompletableFuture<AdmissionResult> updating(String id, ChainRequest changes, RequestOption... options) {
        return submit(record("update", options).chain(id, tenantOf(id)).request(changes), options, () -> Submission
                .update(id, chain -> changes.applyTo(ChainDefinition.wrap(chain)).unwrap(Chain.class), set(options)));
    }

    private CallRecord whole(String verb, ChainRequest request, RequestOption... options) {
        CallRecord record = record(verb, options).request(request);
        try {
            Chain chain = checked(request);
            return record.chain(chain.id(), Optional.of(chain.tenant()));
        } catch (ChainException recordedAsItsRefusal) {
            return request.id().map(id -> record.chain(id, Optional.empty())).orElse(record);
        }
    }

    @Override
    public CompletableFuture<List<ChainStatus>> load(byte[] bytes, RequestOption... options) {
        // Right after a restart zones may be undiscovered; the decider checks them again when it can.
        boolean discovered = decider.isReady();
        CallRecord record = record("load", options);
        ChainFile file;
        try {
            TopologySnapshot now = decider.topology();
            file = ChainFile.read(bytes, chain -> !discovered ? List.of()
                    : ChainCheck.faults(now.zoneNames().resolve(chain), now.vocabulary(), now.zoneNames()));
        } catch (InputException e) {
            return record.around(() -> CompletableFuture.failedFuture(e));
        }
        file.chains().forEach(chain -> record.chain(chain.id(), Optional.of(chain.tenant())));
        CompletableFuture<List<ChainStatus>> answer = answer(submit(record, options, () -> Submission
                .add(file.chains(), set(options), call.repeated()).defining(file.tenants())), options);
        return isDry(options) ? answer
                : reports.loads.watch(file.chains().stream().map(Chain::id).collect(Collectors.toList()), answer);
    }

    private CompletableFuture<AdmissionResult> submit(CallRecord record, RequestOption[] options,
            Supplier<Submission> submission) {
        return counted(record.around(() -> decider.submit(submission.get().by(call.caller()))), options);
    }

    /** Counts the decision, and takes what follows off the decider's thread. */
    private CompletableFuture<AdmissionResult> counted(CompletableFuture<AdmissionResult> result,
            RequestOption... options) {
        return result.thenApplyAsync(done -> {
            if (!isDry(options)) {
                session.metrics.count(done);
            }
            return done;
        }, workers);
    }

    private CompletableFuture<ChainStatus> answerOne(CompletableFuture<AdmissionResult> result,
            RequestOption... options) {
        return answer(result, options).thenApply(chains -> chains.get(0));
    }

    private CompletableFuture<List<ChainStatus>> answer(CompletableFuture<AdmissionResult> result,
            RequestOption... options) {
        return result.thenApply(done -> ChainReporter.answered(done, serviceWarnings(), isDry(options)));
    }

    @Override
    public CompletableFuture<Void> remove(Collection<String> ids) {
        List<String> names = ids.stream().map(Text::clean).collect(Collectors.toList());
        CallRecord record = record("remove");
        names.forEach(id -> record.chain(id, tenantOf(id)));
        return reports.removals.watch(names, record.around(() -> decider.remove(names, call.repeated(),
                call.caller().tenant()))).thenAccept(ChangingCalls::requireNone);
    }

    private static void requireNone(List<StoredChain> left) {
        if (!left.isEmpty()) {
            throw new ChainException(ChainException.Kind.UNAVAILABLE, "a switch has yet to give up the rules of "
                    + left.stream().limit(MOST_NAMED).map(StoredChain::id).collect(Collectors.joining(", "))
                    + (left.size() > MOST_NAMED ? " and " + (left.size() - MOST_NAMED) + " more" : "")
                    + "; the removal is stored, and ends when the switch answers or is removed from ONOS");
        }
    }

    @Override
    public CompletableFuture<ReplanResult> replan(OptionalInt maxMoves, RequestOption... options) {
        if (maxMoves.orElse(0) < 0) {
            throw new InputException("the most moves must be 0 or more");
        }
        Scenario before = LiveScenario.solvable(decider.snapshot());
        double cost = Plan.of(before.embeddings(), Map.of(), OptionalDouble.empty()).cost(before);
        return counted(record("optimize", options).around(() -> decider.optimize(maxMoves, set(options))), options)
                .thenApply(result -> ChainReporter.replanned(result, isDry(options), cost));
    }

    @Override
    public CompletableFuture<Void> declareVnf(VnfDeclaration vnf) {
        return record("declare VNF " + vnf.toJson()).around(() -> decider.declare(vnf, call.repeated()));
    }

    @Override
    public CompletableFuture<Void> removeVnf(String name) {
        return record("remove VNF " + name).around(() -> decider.undeclare(Text.clean(name), call.repeated()));
    }

    @Override
    public CompletableFuture<DrainResult> setDraining(String name, boolean draining) {
        return record((draining ? "drain" : "undrain") + " VNF " + name)
                .around(() -> decider.drain(Text.clean(name), draining));
    }

    @Override
    public CompletableFuture<NetworkDrainResult> drainNetwork(NetworkPart part, boolean draining,
            RequestOption... options) {
        refusePreemption("a drain", options);
        return record((draining ? "drain " : "undrain ") + part, options)
                .around(() -> decider.drain(part, draining, isDry(options)));
    }

    @Override
    public CompletableFuture<TenantResult> putTenant(TenantRequest tenant, RequestOption... options) {
        return setTenant(tenant, old -> tenant.check(), options);
    }

    @Override
    public CompletableFuture<TenantResult> updateTenant(TenantRequest changes, RequestOption... options) {
        return setTenant(changes, old -> old.map(TenantDefinition::wrap).map(changes::applyTo)
                .orElseGet(changes::check), options);
    }

    private CompletableFuture<TenantResult> setTenant(TenantRequest given,
            Function<Optional<Tenant>, TenantDefinition> change, RequestOption... options) {
        refusePreemption("a change of a tenant", options);
        String name = Text.name(given.name().orElseThrow(() -> new InputException("a tenant needs a name")));
        return record("set tenant " + given, options).tenant(name)
                .around(() -> decider.setTenant(name, change.andThen(tenant -> tenant.unwrap(Tenant.class)),
                        isDry(options)));
    }

    @Override
    public CompletableFuture<Void> removeTenant(String name) {
        return record("remove tenant").tenant(Text.clean(name))
                .around(() -> decider.removeTenant(Text.clean(name), call.repeated()));
    }

    CallRecord record(String what, RequestOption... options) {
        return new CallRecord(session, call.caller(), what, options);
    }

    private Optional<String> tenantOf(String id) {
        return decider.find(id).map(chain -> chain.request().tenant());
    }

    private static void refusePreemption(String what, RequestOption... options) {
        if (set(options).contains(RequestOption.PREEMPT)) {
            throw new InputException(what + " preempts no chain");
        }
    }

    static Chain checked(ChainRequest request) {
        return request.check().unwrap(Chain.class);
    }

    static boolean isDry(RequestOption... options) {
        return set(options).contains(RequestOption.DRY_RUN);
    }

    private static Set<RequestOption> set(RequestOption... options) {
        return Set.copyOf(List.of(options));
    }
}
