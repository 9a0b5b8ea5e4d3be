package org.sovsfc.app.steering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.Appliance;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.Site;
import org.sovsfc.app.network.Wire;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.traffic.Prefix;

/** Follows an embedding from port to port, forwards for requests or backwards for replies. */
final class Walk {
    private final Site site;
    private final Embedding embedding;
    private final boolean backwards;
    private final List<Hop> hops = new ArrayList<>();
    private ConnectPoint in;
    private Hop.Arrival arrival = Hop.Arrival.ENDPOINT;

    Walk(Site site, Embedding embedding, boolean backwards) {
        this.site = site;
        this.embedding = embedding;
        this.backwards = backwards;
    }

    List<Hop> between(End start, End finish) {
        in = start.port().orElseThrow();
        int stages = embedding.vnfs().size();
        for (int step = 0; step <= stages; step++) {
            int segment = backwards ? stages - step : step;
            Optional<Prefix> nat = natBefore(segment);
            List<String> links = new ArrayList<>(embedding.links().get(segment));
            if (backwards) {
                Collections.reverse(links);
            }
            for (String link : links) {
                Wire wire = site.wires().get(link).from(in.deviceId().toString());
                pass(wire.a(), nat, Optional.empty(), wire.b(), Hop.Arrival.LINK);
            }
            if (step < stages) {
                visit(appliance(backwards ? segment - 1 : segment), nat);
            } else {
                hops.add(Hop.of(in, finish.port().orElseThrow().port(), arrival, 0, nat, macAt(finish)));
            }
        }
        return hops;
    }

    /** Frames for a switch port keep their address, unless a routed VNF has replaced it. */
    private Optional<MacAddress> macAt(End finish) {
        boolean readdressed = hops.stream().anyMatch(hop -> hop.mac().isPresent());
        return finish.host() || readdressed ? finish.mac() : Optional.empty();
    }

    private void visit(Appliance appliance, Optional<Prefix> nat) {
        if (appliance.vnf().routed()) {
            pass(appliance.port(), nat, appliance.mac(), appliance.returnPort(), Hop.Arrival.ROUTED);
        } else {
            pass(backwards ? appliance.returnPort() : appliance.port(), nat, Optional.empty(),
                    backwards ? appliance.port() : appliance.returnPort(), Hop.Arrival.TRANSPARENT);
        }
    }

    private void pass(ConnectPoint out, Optional<Prefix> nat, Optional<MacAddress> mac, ConnectPoint next,
                      Hop.Arrival nextArrival) {
        hops.add(Hop.of(in, out.port(), arrival, 0, nat, mac));
        in = next;
        arrival = nextArrival;
    }

    private Optional<Prefix> natBefore(int segment) {
        return IntStream.range(0, segment).mapToObj(this::appliance).flatMap(each -> each.vnf().nat().stream())
                .reduce((earlier, later) -> later);
    }

    private Appliance appliance(int stage) {
        return site.appliances().get(embedding.vnfs().get(stage));
    }
}
