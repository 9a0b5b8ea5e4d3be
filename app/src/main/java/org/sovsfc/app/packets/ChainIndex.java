package org.sovsfc.app.packets;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.End;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.traffic.Prefix;

/** Finds the chains that have an end at a port or an address. One thread writes it, and any may read. */
public final class ChainIndex {
    private final Map<String, StoredChain> chains = new ConcurrentHashMap<>();
    private final Map<Object, Set<String>> byEnd = new ConcurrentHashMap<>();
    private final Set<String> lacksHost = ConcurrentHashMap.newKeySet();

    public void put(StoredChain chain) {
        remove(chain.id());
        chains.put(chain.id(), chain);
        keys(chain).forEach(key -> byEnd.computeIfAbsent(key, any -> ConcurrentHashMap.newKeySet()).add(chain.id()));
        if (chain.rejection().filter(why -> why.reason() == Reason.ENDPOINT).isPresent()) {
            lacksHost.add(chain.id());
        }
    }

    public void remove(String id) {
        lacksHost.remove(id);
        Optional.ofNullable(chains.remove(id)).ifPresent(old -> keys(old).forEach(key ->
                byEnd.computeIfPresent(key, (any, ids) -> ids.remove(id) && ids.isEmpty() ? null : ids)));
    }

    private static Stream<Object> keys(StoredChain chain) {
        return chain.ends().stream().flatMap(ends -> Stream.of(ends.source(), ends.destination()))
                .flatMap(end -> Stream.concat(end.port().stream(), end.addresses().stream()));
    }

    /** Whether some chain waits for a host to be found. */
    boolean lacksHost() {
        return !lacksHost.isEmpty();
    }

    /** The chains that the sender of a packet may be an end of. */
    Stream<StoredChain> near(ConnectPoint port, Prefix sender) {
        return Stream.of(port, sender).flatMap(key -> byEnd.getOrDefault(key, Set.of()).stream()).distinct()
                .map(chains::get).filter(chain -> chain != null && chain.ends().isPresent());
    }

    static boolean isSender(End end, ConnectPoint port, Prefix sender) {
        return end.port().equals(Optional.of(port)) || end.addresses().contains(sender);
    }

    /**
     * Whether a packet that reached the controller belongs to a chain. It can only have come from a switch that lost
     * its rules or a host that has just moved, and no other app may forward it.
     */
    public boolean owns(ConnectPoint port, Ethernet frame) {
        return Frames.headers(frame).filter(packet -> near(port, packet.src())
                .filter(chain -> !chain.withdrawing() && !(chain.waiting() && chain.request().failOpen()))
                .flatMap(chain -> chain.ends().orElseThrow().entries().stream())
                .anyMatch(entry -> isSender(entry.end(), port, packet.src())
                        && entry.flows().stream().anyMatch(packet::overlaps))).isPresent();
    }
}
