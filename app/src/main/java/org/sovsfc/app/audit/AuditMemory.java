package org.sovsfc.app.audit;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;

/**
 * What one audit leaves to the next. A chain that is not due has the result that a fresh audit would give for the
 * snapshot and the tables that were last taken in. Each step makes chains due before it keeps what has changed, so
 * that this also holds after an exception.
 */
final class AuditMemory {
    private PortPeers network = new PortPeers(TopologySnapshot.EMPTY);
    private Headers appTags = Headers.NONE;
    private Map<String, ChainMemo> chains = Map.of();
    private final Map<DeviceId, TableDigest> digests = new HashMap<>();
    private long audit;

    /** Counts an audit as begun. */
    void begin() {
        audit++;
    }

    /** Takes in the network, the chains and the app's range of tags as they are now. */
    void takeIn(StateSnapshot snapshot, Headers tags) {
        TopologySnapshot topology = snapshot.topology();
        if (!network.standsFor(topology) || !tags.contains(appTags) || !appTags.contains(tags)) {
            chains.values().forEach(chain -> chain.makeDue(audit));
        }
        boolean sameVnfs = topology.attachedVnfs().equals(network.topology().attachedVnfs());
        Map<String, ChainMemo> next = new LinkedHashMap<>();
        for (StoredChain chain : snapshot.chains()) {
            ChainMemo before = chains.get(chain.id());
            if (before != null && sameVnfs && before.chain().equals(chain)) {
                next.put(chain.id(), before);
            } else {
                boolean alike = before != null && sameVnfs && ChainStakes.alike(before.chain(), chain);
                next.put(chain.id(), new ChainMemo(chain, alike ? before.stakes()
                        : new StakeSketch(new ChainStakes(topology, chain)), audit));
            }
        }
        makeNeighboursDue(next);
        chains = next;
        network = new PortPeers(topology);
        appTags = tags;
    }

    private void makeNeighboursDue(Map<String, ChainMemo> next) {
        Set<StakeSketch> changed = stakesOnlyIn(chains, next);
        changed.addAll(stakesOnlyIn(next, chains));
        if (changed.isEmpty()) {
            return;
        }
        Changes claims = new Changes();
        Changes suspected = new Changes();
        for (StakeSketch stakes : changed) {
            stakes.claims().forEach(claims::add);
            stakes.namedVlans().forEach(named -> claims.add(named.getKey(), Sketch.ANY));
            stakes.suspected().forEach(suspected::add);
        }
        for (ChainMemo chain : next.values()) {
            Footprint footprint = chain.footprint();
            if (!chain.isDue() && (footprint.claims().meets(claims) || footprint.stakes().meets(claims)
                    || footprint.stakes().meets(suspected) || footprint.restsOnAny(changed))) {
                chain.makeDue(audit);
            }
        }
    }

    private static Set<StakeSketch> stakesOnlyIn(Map<String, ChainMemo> these, Map<String, ChainMemo> others) {
        Set<StakeSketch> only = new HashSet<>();
        these.forEach((id, chain) -> {
            if (!others.containsKey(id) || others.get(id).stakes() != chain.stakes()) {
                only.add(chain.stakes());
            }
        });
        return only;
    }

    /** Takes in the tables as they are now. Results that rest on this reading may be {@link #keep kept}. */
    TableIndex takeIn(Function<DeviceId, ReportedTable> source) {
        // No packet is followed into a switch that is out of use, and all chains have been made due by its going.
        digests.keySet().removeIf(device -> chains.isEmpty()
                || !network.topology().network().nodes().containsKey(device.toString()));
        TableIndex tables = glance(source);
        Changes changes = tables.compare();
        if (!changes.isEmpty()) {
            chains.values().stream().filter(chain -> chain.footprint().entries().meets(changes))
                    .forEach(chain -> chain.makeUrgent(audit));
        }
        digests.putAll(tables.digests());
        return tables;
    }

    /** A reading that is not remembered. */
    TableIndex glance(Function<DeviceId, ReportedTable> source) {
        return new TableIndex(source, digests);
    }

    /** Keeps a result, and the digests of any switches that its chain was the first to reach. */
    void keep(ChainMemo chain, ChainAudit result, Footprint footprint, TableIndex tables) {
        footprint.entries().forEach((port, cover) -> digests.computeIfAbsent(port.deviceId(), tables::digest));
        chain.traced(result, footprint, audit);
    }

    /** By name. */
    Collection<ChainMemo> chains() {
        return chains.values();
    }

    Optional<ChainMemo> chain(String id) {
        return Optional.ofNullable(chains.get(id));
    }

    PortPeers network() {
        return network;
    }

    Headers appTags() {
        return appTags;
    }
}
