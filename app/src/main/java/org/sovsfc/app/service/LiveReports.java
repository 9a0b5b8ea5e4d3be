package org.sovsfc.app.service;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.ServiceSummary;
import org.sovsfc.api.Verdict;
import org.sovsfc.app.decide.Decider;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.report.ChangeFeed;
import org.sovsfc.app.report.LoadTracker;
import org.sovsfc.app.report.OpenCalls;
import org.sovsfc.app.store.StoredChain;

/** What one term keeps between calls, so that a client that keeps asking costs little. */
final class LiveReports {
    static final long TIDY_MS = 60_000;

    final ChangeFeed feed;
    final LoadTracker load = new LoadTracker();
    final OpenCalls loads;
    final OpenCalls removals;

    private final Decider decider;
    private final Map<String, TenantReports> tenants = new ConcurrentHashMap<>();
    private TopologySnapshot shownTopology = TopologySnapshot.EMPTY;
    private List<String> shownWarnings = List.of();
    private long revisions;

    LiveReports(Decider decider) {
        this.decider = decider;
        feed = new ChangeFeed(() -> decider.snapshot().chains());
        loads = new OpenCalls(id -> decider.find(id).filter(chain -> chain.state() != ChainState.INSTALLING)
                .isPresent());
        removals = new OpenCalls(id -> decider.find(id).isEmpty());
    }

    /** The warnings are those that the network's reports carry beside the topology's and the chains' own. */
    ServiceSummary summary(Map<Verdict, Integer> verdicts, List<String> warnings) {
        String cursor = feed.cursor();
        return ServiceSummary.of(states(decider.snapshot().chains()), verdicts, cursor,
                cursor + "-" + revision(decider.topology(), warnings), loads.progress(), removals.progress());
    }

    private synchronized long revision(TopologySnapshot topology, List<String> warnings) {
        if (topology != shownTopology || !warnings.equals(shownWarnings)) {
            shownTopology = topology;
            shownWarnings = warnings;
            revisions++;
        }
        return revisions;
    }

    TenantReports of(String tenant) {
        return tenants.computeIfAbsent(tenant, name -> new TenantReports(name, decider));
    }

    static Map<ChainState, Integer> states(List<StoredChain> chains) {
        Map<ChainState, Integer> states = new EnumMap<>(ChainState.class);
        Stream.of(ChainState.values()).forEach(state -> states.put(state, 0));
        chains.forEach(chain -> states.merge(chain.state(), 1, Integer::sum));
        return states;
    }

    /** How many chains the open loads and removals have dealt with. */
    long chainsDone() {
        return Stream.of(loads, removals).flatMap(calls -> calls.progress().stream())
                .mapToLong(ServiceSummary.CallProgress::done).sum();
    }

    void tidy() {
        feed.tidy();
        load.tidy();
        tenants.values().forEach(TenantReports::tidy);
    }
}
