package org.sovsfc.app.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.Site;
import org.sovsfc.engine.model.Link;

/** What lies behind each switch port that is part of a link. */
final class Plant {
    private final Site site;
    private final Map<ConnectPoint, ConnectPoint> peers = new HashMap<>();
    private final Map<ConnectPoint, Link> links = new HashMap<>();

    Plant(Site site) {
        this.site = site;
        site.survey().arcs().forEach(arc -> peers.put(arc.src(), arc.dst()));
        site.wires().forEach((id, wire) -> List.of(wire.a(), wire.b())
                .forEach(port -> links.put(port, site.network().links().get(id))));
    }

    Site site() {
        return site;
    }

    /** The far end, also of a link that plans may not use. */
    Optional<ConnectPoint> peer(ConnectPoint port) {
        return Optional.ofNullable(peers.get(port));
    }

    /** Absent where the link's zones and delay are not known. */
    Optional<Link> link(ConnectPoint port) {
        return Optional.ofNullable(links.get(port));
    }
}
