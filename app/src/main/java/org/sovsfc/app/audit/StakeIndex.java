package org.sovsfc.app.audit;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.TopologySnapshot;

/**
 * Finds, by their sketches and in the order of their names, the chains that may have a stake in some packets. It works
 * out the stakes of those that are asked for, and keeps the recent ones.
 */
final class StakeIndex {
    private static final int CACHED_CHAINS = 2000;
    private static final SketchList<ChainMemo> NOBODY = new SketchList<>();

    private final TopologySnapshot topology;
    private final Map<ConnectPoint, SketchList<ChainMemo>> claims = new HashMap<>();
    private final Map<ConnectPoint, SketchList<ChainMemo>> stakes = new HashMap<>();
    private final Map<ConnectPoint, Headers> namedVlans = new HashMap<>();
    private final Map<ConnectPoint, Map<Long, List<ChainMemo>>> around = new HashMap<>();
    private final RecentValues<ChainMemo, ChainStakes> worked = new RecentValues<>(CACHED_CHAINS);

    StakeIndex(TopologySnapshot topology, Collection<ChainMemo> chains) {
        this.topology = topology;
        Map<ConnectPoint, Set<Integer>> vlans = new HashMap<>();
        for (ChainMemo chain : chains) {
            add(claims, chain, chain.stakes().claims());
            add(stakes, chain, chain.stakes().claims());
            add(stakes, chain, chain.stakes().suspected());
            chain.stakes().namedVlans().forEach(named ->
                    vlans.computeIfAbsent(named.getKey(), key -> new LinkedHashSet<>()).add(named.getValue()));
        }
        vlans.forEach((port, ids) -> namedVlans.put(port, Headers.of(ids.stream().map(id -> Cube.tagged(id, 0xfff)))));
    }

    private static void add(Map<ConnectPoint, SketchList<ChainMemo>> index, ChainMemo chain, PacketsAtPorts region) {
        region.forEach((port, cover) -> index.computeIfAbsent(port, key -> new SketchList<>()).add(chain, cover));
    }

    ChainStakes of(ChainMemo chain) {
        return worked.get(chain, key -> new ChainStakes(topology, chain.chain()));
    }

    Headers namedVlans(ConnectPoint port) {
        return namedVlans.getOrDefault(port, Headers.NONE);
    }

    /** Those whose traffic some of these packets may be. */
    List<ChainMemo> claiming(ConnectPoint port, long[] cover) {
        return claims.getOrDefault(port, NOBODY).overlapping(cover);
    }

    /** Those that may have a stake in some of these packets. */
    List<ChainMemo> concerned(ConnectPoint port, long[] cover) {
        return stakes.getOrDefault(port, NOBODY).overlapping(cover);
    }

    /** Those with a stake that may take in all that an entry matches. */
    List<ChainMemo> around(Entry entry, ConnectPoint port) {
        return around.computeIfAbsent(port, key -> new HashMap<>()).computeIfAbsent(entry.sketch(),
                stakes.getOrDefault(port, NOBODY)::containing);
    }

    /** Call it between two chains. */
    void age() {
        worked.age();
    }
}
