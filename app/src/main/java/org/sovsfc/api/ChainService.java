package org.sovsfc.api;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Requests, lists and examines service function chains, on any node of the cluster.
 *
 * <p>Calls block until they have their answer, so do not make them on an ONOS event thread. Each may throw
 * {@link ChainException}; a call that fails as invalid has changed nothing. Reports are JSON text, the same documents
 * that the commands print with {@code -j} and that REST serves. Other apps use this interface and do not implement it.
 */
public interface ChainService {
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

    /** One chain with its counters and history. */
    Optional<ChainStatus> chain(String id);

    /** Why a stored chain is not admitted, and the smallest changes that would admit it. */
    String explain(String id);

    /** The same for a request that need not be stored. */
    String explain(ChainRequest request);

    /** The switches, links and VNFs that a request's policy rules out. */
    String forbidden(ChainRequest request);

    /** Re-plans every chain, moving at most the given number. */
    String optimize(OptionalInt maxMoves, RequestOption... options);

    /** Answers a question, itself JSON, about losing or adding something. Changes nothing. */
    String whatIf(String question);

    /** Checks the switches' tables against the policy of one tenant's chains, or of all if the tenant is empty. */
    String audit(Optional<String> tenant, ReportFormat format);

    /** Checks whether the controller and its switches can keep the guarantees. Changes nothing, and needs no chain. */
    default Checkup doctor() {
        throw new ChainException(ChainException.Kind.UNAVAILABLE, "this service cannot check its controller");
    }

    /** The live network and its chains as a scenario file. */
    String scenario();

    /** The switches, links, hosts and functions that the app read, with load and warnings. */
    String network();

    String zones();

    String vnfs();

    /** Declares a VNF that ONOS cannot discover, from a JSON object of its fields. */
    void addVnf(String declaration);

    /** Forgets a declared VNF. Its chains move or are suspended. */
    void removeVnf(String name);

    /** Empties a VNF for maintenance, or puts it back in use, and reports which chains moved and which could not. */
    String drainVnf(String name, boolean draining);

    /** Counters and gauges in Prometheus's text format. */
    String metrics();

    /** Listeners hear of the chains of the whole cluster, on one thread that they must not block. */
    void addListener(ChainListener listener);

    void removeListener(ChainListener listener);
}
