package org.sovsfc.api;

import static org.sovsfc.api.AsyncChainService.await;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Requests, lists and examines service function chains, on any node of the cluster.
 *
 * <p>Calls block until they have their answer; on an ONOS event thread use {@link #async()}. Each may throw
 * {@link ChainException}; a call that fails as invalid has changed nothing.
 */
public interface ChainService {
    /** The same calls with futures for answers. */
    default AsyncChainService async() {
        throw new ChainException(ChainException.Kind.UNAVAILABLE, "this service has only the calls of release 1.0");
    }

    /** The same service, whose calls say that this caller made them. */
    default ChainService as(Caller caller) {
        return this;
    }

    /** Stores a chain, admitted or not, and waits until its rules are in place. A taken name is a conflict. */
    ChainStatus add(ChainRequest request, RequestOption... options);

    /** Adds the chain, or replaces the one of that name as {@link #update} does. An equal request changes nothing. */
    ChainStatus put(ChainRequest request, RequestOption... options);

    /**
     * Changes the given fields of a chain without a gap. If the chain is admitted and its new form does not fit, the
     * old form stays and the call fails with {@link ChainException.Kind#DOES_NOT_FIT}.
     */
    ChainStatus update(String id, ChainRequest changes, RequestOption... options);

    /** Admits the chains of a scenario, a JSON list or a CSV file jointly. One bad chain fails them all. */
    List<ChainStatus> load(byte[] file, RequestOption... options);

    /** Withdraws the chains and waits until their rules are gone. One unknown name fails them all. */
    void remove(Collection<String> ids);

    /** Every chain, by name, without counters or history. */
    List<ChainStatus> chains();

    /** Those of them that a filter selects. */
    default List<ChainStatus> findChains(ChainFilter filter) {
        return await(async().findChains(filter));
    }

    /** At most so many of them, after the page that named the cursor. */
    default ChainPage chainPage(ChainFilter filter, OptionalInt limit, Optional<String> cursor) {
        return await(async().chainPage(filter, limit, cursor));
    }

    /** Only their names. */
    default List<String> chainNames(ChainFilter filter) {
        return await(async().chainNames(filter));
    }

    /** The tenants that are defined or have a chain, by name. */
    default List<String> tenants() {
        return await(async().tenants());
    }

    /**
     * At most so many of the chains that were changed or removed since the answer that gave the cursor; without one,
     * every chain. If it cannot tell them all, it fails with {@link ChainException.Kind#EXPIRED}.
     */
    default ChainUpdates changes(Optional<String> cursor, int limit) {
        return await(async().changes(cursor, limit));
    }

    /** Counts of the chains, whether anything has changed, and how far loads and removals have come. */
    default ServiceSummary summary() {
        return await(async().summary());
    }

    /** One chain with its counters and history. */
    Optional<ChainStatus> chain(String id);

    /** Why a stored chain is not admitted, and the smallest changes that would admit it. */
    default ChainExplanation explainChain(String id) {
        return await(async().explainChain(id));
    }

    /** The same for a request that need not be stored. */
    default ChainExplanation explainRequest(ChainRequest request) {
        return await(async().explainRequest(request));
    }

    /** The switches, links and VNFs that a request's policy rules out. */
    default ElementIds forbiddenElements(ChainRequest request) {
        return await(async().forbiddenElements(request));
    }

    /** Re-plans every chain, moving at most the given number. */
    default ReplanResult replan(OptionalInt maxMoves, RequestOption... options) {
        return await(async().replan(maxMoves, options));
    }

    /** Answers a question about losing or adding something. Changes nothing. */
    default WhatIfResult ask(WhatIfQuestion question) {
        return await(async().ask(question));
    }

    /** Checks the switches' tables against the policy of one tenant's chains, or of all if the tenant is empty. */
    default AuditReport auditReport(Optional<String> tenant) {
        return await(async().auditReport(tenant));
    }

    /** Checks whether the controller and its switches can keep the guarantees. Changes nothing, and needs no chain. */
    default Checkup doctor() {
        return await(async().doctor());
    }

    /** The live network and its chains as the text of a scenario file. */
    String scenario();

    default NetworkReport networkReport() {
        return await(async().networkReport());
    }

    default ZoneReport zoneReport() {
        return await(async().zoneReport());
    }

    default VnfReport vnfReport() {
        return await(async().vnfReport());
    }

    default void declareVnf(VnfDeclaration vnf) {
        await(async().declareVnf(vnf));
    }

    /** Forgets a declared VNF. Its chains move or are suspended. */
    void removeVnf(String name);

    /** Empties a VNF for maintenance, or puts it back in use. */
    default DrainResult setDraining(String name, boolean draining) {
        return await(async().setDraining(name, draining));
    }

    /**
     * Moves paths and standbys off a link, a switch or a zone and keeps new ones away, or puts it back in use. The one
     * option is {@link RequestOption#DRY_RUN}.
     */
    default NetworkDrainResult drainNetwork(NetworkPart part, boolean draining, RequestOption... options) {
        return await(async().drainNetwork(part, draining, options));
    }

    /** Sends a marked probe along a chain's installed rules, short of its destination. */
    default ChainTrace trace(String id) {
        return await(async().trace(id));
    }

    /** The tenants that have a definition, by name. */
    default List<TenantStatus> definedTenants() {
        return await(async().definedTenants());
    }

    default TenantStatus tenant(String name) {
        return await(async().tenant(name));
    }

    /**
     * Defines a tenant, in place of any earlier definition. Its chains move without a gap to where they keep it, or are
     * suspended. The one option is {@link RequestOption#DRY_RUN}.
     */
    default TenantResult putTenant(TenantRequest tenant, RequestOption... options) {
        return await(async().putTenant(tenant, options));
    }

    /** The same, but a tenant that is defined keeps the fields that are not given. */
    default TenantResult updateTenant(TenantRequest changes, RequestOption... options) {
        return await(async().updateTenant(changes, options));
    }

    /** Makes it a plain label again. A tenant that has chains is a conflict, since they would lose their policy. */
    default void removeTenant(String name) {
        await(async().removeTenant(name));
    }

    default LogPage log(LogQuery query) {
        return await(async().log(query));
    }

    /** What the log says of the query's tenant, from its {@code since} to its {@code until}. */
    default PeriodReport periodReport(LogQuery query) {
        return await(async().periodReport(query));
    }

    /** The public key that exports of the log are checked with, in PEM. */
    default String logKey() {
        return await(async().logKey());
    }

    /** The lines of the log, or of the query's tenant, from its {@code since}. The last is the signed head. */
    default Stream<String> exportLog(LogQuery query) {
        return Stream.iterate(await(async().exportPart(query.withCursor(null))), Objects::nonNull, part -> part.cursor()
                .map(cursor -> await(async().exportPart(query.withCursor(cursor)))).orElse(null))
                .flatMap(part -> part.lines().stream());
    }

    /** Counters and gauges in Prometheus's text format. */
    String metrics();

    /** Listeners hear of the chains of the whole cluster, on one thread that they must not block. */
    void addListener(ChainListener listener);

    void removeListener(ChainListener listener);

    /** @deprecated Use {@link #explainChain}. */
    @Deprecated
    String explain(String id);

    /** @deprecated Use {@link #explainRequest}. */
    @Deprecated
    String explain(ChainRequest request);

    /** @deprecated Use {@link #forbiddenElements}. */
    @Deprecated
    String forbidden(ChainRequest request);

    /** @deprecated Use {@link #replan}. */
    @Deprecated
    String optimize(OptionalInt maxMoves, RequestOption... options);

    /** @deprecated Use {@link #ask}. */
    @Deprecated
    String whatIf(String question);

    /** @deprecated Use {@link #auditReport} and {@link AuditReport#render}. */
    @Deprecated
    String audit(Optional<String> tenant, ReportFormat format);

    /** @deprecated Use {@link #networkReport}. */
    @Deprecated
    String network();

    /** @deprecated Use {@link #zoneReport}. */
    @Deprecated
    String zones();

    /** @deprecated Use {@link #vnfReport}. */
    @Deprecated
    String vnfs();

    /** @deprecated Use {@link #declareVnf}. */
    @Deprecated
    void addVnf(String declaration);

    /** @deprecated Use {@link #setDraining}. */
    @Deprecated
    String drainVnf(String name, boolean draining);
}
