package org.sovsfc.engine.solve.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;

/**
 * A cut for the relaxation. Of the chains that can only run on a set of CPU pools, no more are admitted than the
 * number of the smallest that fit; left alone, the relaxation would add a fraction of a chain in every zone.
 */
public final class CpuQuota {
    private final Set<EmbeddingRequest> members;
    private final int most;

    private CpuQuota(Set<EmbeddingRequest> members, int most) {
        this.members = members;
        this.most = most;
    }

    public Set<EmbeddingRequest> members() {
        return members;
    }

    public int most() {
        return most;
    }

    /** One for each set of pools that some chain may use or can reach, where they cannot hold all its members. */
    static List<CpuQuota> of(EmbeddingProblem problem) {
        Map<EmbeddingRequest, BitSet> reach = new LinkedHashMap<>();
        Set<BitSet> sets = new LinkedHashSet<>();
        for (EmbeddingRequest request : problem.requests()) {
            if (request.demand().viable() && request.demand().stages() > 0) {
                pools(request, true).ifPresent(pools -> reach.put(request, pools));
                pools(request, false).ifPresent(sets::add);
            }
        }
        sets.addAll(reach.values());
        List<EmbeddingRequest> smallestFirst = new ArrayList<>(reach.keySet());
        smallestFirst.sort(Comparator.comparingDouble(request -> request.cpu()));
        List<CpuQuota> quotas = new ArrayList<>();
        for (BitSet pools : sets) {
            double room = pools.stream().mapToDouble(problem::room).sum() + 1e-6;
            BitSet outside = (BitSet) pools.clone();
            outside.flip(0, problem.graph().resourceCount());
            Set<EmbeddingRequest> members = new LinkedHashSet<>();
            int most = 0;
            for (EmbeddingRequest request : smallestFirst) {
                if (!reach.get(request).intersects(outside)) {
                    members.add(request);
                    room -= request.cpu();
                    most += room >= 0 ? 1 : 0;
                }
            }
            if (most < members.size()) {
                quotas.add(new CpuQuota(members, most));
            }
        }
        return quotas;
    }

    /** None if the chain can use a VNF without a limit. */
    private static Optional<BitSet> pools(EmbeddingRequest request, boolean withinReach) {
        Demand demand = request.demand();
        List<Integer> vnfs = new ArrayList<>();
        for (int k = 0; k < demand.stages(); k++) {
            for (int v : demand.hosts(k)) {
                if (!withinReach || demand.canReach(k, v)) {
                    vnfs.add(v);
                }
            }
            if (request.current() != null) {
                for (Candidate share : request.current().shares()) {
                    vnfs.add(share.vnf(k));
                }
            }
        }
        BitSet pools = new BitSet();
        for (int v : vnfs) {
            if (demand.graph().pool(v) == Graph.NONE) {
                return Optional.empty();
            }
            pools.set(demand.graph().pool(v));
        }
        return Optional.of(pools);
    }
}
