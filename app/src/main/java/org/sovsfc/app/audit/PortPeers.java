package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.engine.model.Link;

/** What lies behind each switch port that is part of a link. */
final class PortPeers {
    private final TopologySnapshot topology;
    private final Map<ConnectPoint, List<ConnectPoint>> peers = new HashMap<>();
    private final Map<ConnectPoint, Map<ConnectPoint, Link>> links = new HashMap<>();

    PortPeers(TopologySnapshot topology) {
        this.topology = topology;
        topology.rawTopology().arcs().forEach(arc -> peers.computeIfAbsent(arc.src(), key -> new ArrayList<>())
                .add(arc.dst()));
        topology.wires().forEach((id, wire) -> {
            links.computeIfAbsent(wire.a(), key -> new HashMap<>()).put(wire.b(), topology.network().links().get(id));
            links.computeIfAbsent(wire.b(), key -> new HashMap<>()).put(wire.a(), topology.network().links().get(id));
        });
    }

    TopologySnapshot topology() {
        return topology;
    }

    /** Whether another snapshot is the same but for its hosts, which an audit knows only as the ends of chains. */
    boolean standsFor(TopologySnapshot other) {
        return topology.rawTopology().switches().equals(other.rawTopology().switches())
                && topology.rawTopology().arcs().equals(other.rawTopology().arcs())
                && topology.network().equals(other.network()) && topology.wires().equals(other.wires())
                && topology.attachedVnfs().equals(other.attachedVnfs());
    }

    /** The far ends, also of links that plans may not use. A shared segment has several. */
    List<ConnectPoint> peers(ConnectPoint port) {
        return peers.getOrDefault(port, List.of());
    }

    /** Absent where the link's zones and delay are not known. */
    Optional<Link> link(ConnectPoint port, ConnectPoint peer) {
        return Optional.ofNullable(links.getOrDefault(port, Map.of()).get(peer));
    }
}
