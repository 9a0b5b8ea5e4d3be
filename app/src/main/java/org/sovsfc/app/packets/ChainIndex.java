package org.sovsfc.app.packets;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.End;
import org.sovsfc.app.perimeter.Perimeters;
import org.sovsfc.app.steering.Traffic;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Reason;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

/** Finds the chains that have an end at a port or at an IP or MAC address. One thread writes it, and any may read. */
public final class ChainIndex {
    private final Map<String, StoredChain> chains = new ConcurrentHashMap<>();
    private final Map<Object, Set<String>> byEnd = new ConcurrentHashMap<>();
    private final Map<MacAddress, End> hosts = new ConcurrentHashMap<>();
    private final Set<String> lacksHost = ConcurrentHashMap.newKeySet();

    /** A chain that is replaced is never absent in between. */
    public void put(StoredChain chain) {
        StoredChain old = chains.put(chain.id(), chain);
        Set<Object> keys = keys(chain).collect(Collectors.toSet());
        keys.forEach(key -> byEnd.computeIfAbsent(key, any -> ConcurrentHashMap.newKeySet()).add(chain.id()));
        chain.ends().stream().flatMap(ends -> Stream.of(ends.source(), ends.destination())).filter(End::host)
                .forEach(end -> end.mac().ifPresent(mac -> hosts.put(mac, end)));
        if (old != null) {
            keys(old).filter(key -> !keys.contains(key)).forEach(key -> unlist(key, chain.id()));
        }
        if (chain.rejection().filter(why -> why.reason() == Reason.ENDPOINT).isPresent()) {
            lacksHost.add(chain.id());
        } else {
            lacksHost.remove(chain.id());
        }
    }

    public void remove(String id) {
        lacksHost.remove(id);
        Optional.ofNullable(chains.remove(id)).ifPresent(old -> keys(old).forEach(key -> unlist(key, id)));
    }

    private void unlist(Object key, String id) {
        if (byEnd.computeIfPresent(key, (any, ids) -> ids.remove(id) && ids.isEmpty() ? null : ids) == null) {
            hosts.remove(key);
        }
    }

    /** The hosts that chains have as ends, each as one of those chains has it. */
    public Map<MacAddress, End> hosts() {
        return Collections.unmodifiableMap(hosts);
    }

    private static Stream<Object> keys(StoredChain chain) {
        return chain.ends().stream().flatMap(ends -> Stream.of(ends.source(), ends.destination()))
                .flatMap(end -> Stream.of(end.port().stream(), end.addresses().stream(),
                        end.mac().filter(mac -> end.host()).stream()).flatMap(keys -> keys));
    }

    /** Whether some chain waits for a host to be found. */
    boolean lacksHost() {
        return !lacksHost.isEmpty();
    }

    /** The chains that the sender of a packet may be an end of. */
    Stream<StoredChain> near(ConnectPoint port, Prefix sender) {
        return having(Stream.of(port, sender));
    }

    private Stream<StoredChain> having(Stream<Object> keys) {
        return keys.flatMap(key -> byEnd.getOrDefault(key, Set.of()).stream()).distinct()
                .map(chains::get).filter(chain -> chain != null && chain.ends().isPresent());
    }

    /** A quick test, since a host may have thousands of chains. Fragments show the port 0, and other packets any. */
    private static boolean mayFit(PortRange dport, Flow packet) {
        return dport.overlaps(packet.dport()) || dport.overlaps(packet.sport()) || packet.dport().first() == 0;
    }

    static boolean isSender(End end, ConnectPoint port, Prefix sender) {
        return end.port().equals(Optional.of(port)) || end.addresses().contains(sender);
    }

    /**
     * Whether a packet that reached the controller belongs to a chain, or may quote one of its packets. It can only
     * have come from a switch that lost its rules or a host that has just moved, and no other app may forward it.
     */
    public boolean owns(ConnectPoint port, Ethernet frame) {
        return Frames.headers(frame).filter(packet -> {
            Traffic traffic = Traffic.of(Optional.of(frame.getSourceMAC()), Optional.of(frame.getDestinationMAC()),
                    packet);
            return having(Stream.of(port, packet.src(), frame.getSourceMAC()))
                    .filter(chain -> !chain.withdrawing() && mayFit(chain.request().match().dport(), packet))
                    .anyMatch(chain -> Perimeters.covers(chain, port, Frames.vlan(frame), traffic,
                            Frames.isError(frame)));
        }).isPresent();
    }
}
