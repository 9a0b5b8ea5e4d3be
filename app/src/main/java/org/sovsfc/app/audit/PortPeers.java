package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.network.LinkPorts;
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
        topology.network().links().forEach((id, link) -> {
            LinkPorts wire = topology.wires().get(id);
            links.computeIfAbsent(wire.a(), key -> new HashMap<>()).put(wire.b(), link);
            links.computeIfAbsent(wire.b(), key -> new HashMap<>()).put(wire.a(), link);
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

    /** The failures so far, and that of the link at a port or of something else that a bucket watches. */
    Failovers afterFailure(Failovers before, DeviceId device, Optional<PortNumber> watched) {
        Optional<ConnectPoint> port = watched.map(number -> new ConnectPoint(device, number));
        Set<ConnectPoint> ends = port.stream().flatMap(near -> Stream.concat(Stream.of(near),
                peers(near).size() == 1 ? peers(near).stream() : Stream.empty())).collect(Collectors.toSet());
        return before.and(ends, port.isEmpty() ? Optional.of("what a group watches")
                : port.filter(topology.switches()::isUp).map(topology.switches()::label));
    }
}
