package org.sovsfc.api;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/**
 * The calls of {@link ChainService}, each returning at once, so that an ONOS event thread or a listener may make them.
 * A future fails with the {@link ChainException} that the blocking call would throw. It completes on a thread of the
 * app's that decides nothing. Calls that overlap may be carried out in any order, and cancelling does not undo one.
 */
public interface AsyncChainService {
    CompletableFuture<ChainStatus> add(ChainRequest request, RequestOption... options);

    CompletableFuture<ChainStatus> put(ChainRequest request, RequestOption... options);

    CompletableFuture<ChainStatus> update(String id, ChainRequest changes, RequestOption... options);

    CompletableFuture<List<ChainStatus>> load(byte[] file, RequestOption... options);

    CompletableFuture<Void> remove(Collection<String> ids);

    CompletableFuture<List<ChainStatus>> findChains(ChainFilter filter);

    CompletableFuture<ChainPage> chainPage(ChainFilter filter, OptionalInt limit, Optional<String> cursor);

    CompletableFuture<List<String>> chainNames(ChainFilter filter);

    CompletableFuture<List<String>> tenants();

    CompletableFuture<ChainUpdates> changes(Optional<String> cursor, int limit);

    CompletableFuture<ServiceSummary> summary();

    CompletableFuture<Optional<ChainStatus>> chain(String id);

    CompletableFuture<ChainExplanation> explainChain(String id);

    CompletableFuture<ChainExplanation> explainRequest(ChainRequest request);

    CompletableFuture<ElementIds> forbiddenElements(ChainRequest request);

    CompletableFuture<ReplanResult> replan(OptionalInt maxMoves, RequestOption... options);

    CompletableFuture<WhatIfResult> ask(WhatIfQuestion question);

    CompletableFuture<AuditReport> auditReport(Optional<String> tenant);

    CompletableFuture<Checkup> doctor();

    CompletableFuture<String> scenario();

    CompletableFuture<NetworkReport> networkReport();

    CompletableFuture<ZoneReport> zoneReport();

    CompletableFuture<VnfReport> vnfReport();

    CompletableFuture<Void> declareVnf(VnfDeclaration vnf);

    CompletableFuture<Void> removeVnf(String name);

    CompletableFuture<DrainResult> setDraining(String name, boolean draining);

    CompletableFuture<NetworkDrainResult> drainNetwork(NetworkPart part, boolean draining, RequestOption... options);

    CompletableFuture<ChainTrace> trace(String id);

    CompletableFuture<String> metrics();

    CompletableFuture<List<TenantStatus>> definedTenants();

    CompletableFuture<TenantStatus> tenant(String name);

    CompletableFuture<TenantResult> putTenant(TenantRequest tenant, RequestOption... options);

    CompletableFuture<TenantResult> updateTenant(TenantRequest changes, RequestOption... options);

    CompletableFuture<Void> removeTenant(String name);

    CompletableFuture<LogPage> log(LogQuery query);

    CompletableFuture<PeriodReport> periodReport(LogQuery query);

    CompletableFuture<String> logKey();

    /** One step of {@link ChainService#exportLog}. */
    @Internal
    CompletableFuture<ExportPart> exportPart(LogQuery query);

    /** Waits for an answer, and throws its {@link ChainException} as it is. */
    static <T> T await(CompletableFuture<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException ? (RuntimeException) e.getCause()
                    : new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ChainException(ChainException.Kind.UNAVAILABLE,
                    "interrupted; the request may still be carried out");
        }
    }
}
