package org.sovsfc.app.network;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.sovsfc.engine.model.Embedding;

/** What differs between two snapshots, so that only the chains which that may concern need to be looked at. */
public final class TopologyChange {
    private final boolean concernsAll;
    private final boolean onlyLosesLinks;
    private final Set<String> links;
    private final Set<String> vnfs;
    private final Set<ConnectPoint> ports;
    private final Set<RawTopology.Host> hosts;

    public TopologyChange(TopologySnapshot before, TopologySnapshot after) {
        concernsAll = !before.network().nodes().equals(after.network().nodes())
                || !before.vocabulary().equals(after.vocabulary())
                || !before.rawTopology().hostNames().equals(after.rawTopology().hostNames())
                || !withoutPorts(before).equals(withoutPorts(after));
        links = differing(before.network().links(), after.network().links());
        vnfs = differing(before.attachedVnfs(), after.attachedVnfs());
        hosts = differing(hosts(before), hosts(after));
        onlyLosesLinks = !concernsAll && vnfs.isEmpty() && hosts.isEmpty()
                && Set.copyOf(before.rawTopology().arcs()).containsAll(after.rawTopology().arcs())
                && before.rawTopology().catalogue().equals(after.rawTopology().catalogue())
                && portNames(before).equals(portNames(after));
        ports = Stream.of(before, after).flatMap(each -> each.switches().all().stream())
                .flatMap(each -> each.portMbps().keySet().stream().map(number -> new ConnectPoint(each.id(), number)))
                .filter(port -> before.isEdge(port) != after.isEdge(port)
                        || before.switches().isUp(port) != after.switches().isUp(port)
                        || !before.switches().portName(port).equals(after.switches().portName(port)))
                .collect(Collectors.toSet());
    }

    private static List<RawTopology.Switch> withoutPorts(TopologySnapshot topology) {
        return topology.switches().all().stream().map(each -> RawTopology.Switch.of(each.id(), each.available(),
                each.annotations(), each.region(), Map.of())).collect(Collectors.toList());
    }

    private static List<Map<PortNumber, String>> portNames(TopologySnapshot topology) {
        return topology.switches().all().stream().map(RawTopology.Switch::portNames).collect(Collectors.toList());
    }

    private static Map<RawTopology.Host, Boolean> hosts(TopologySnapshot topology) {
        return topology.endpoints().hosts().stream().distinct().collect(Collectors.toMap(host -> host, host -> true));
    }

    private static <K> Set<K> differing(Map<K, ?> before, Map<K, ?> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(key -> !Objects.equals(before.get(key), after.get(key))).collect(Collectors.toSet());
    }

    /** Whether the old routes can at worst lose packets, and take none where it must not be. */
    public boolean onlyLosesLinks() {
        return onlyLosesLinks;
    }

    /** Whether an embedding may have become wrong, or is to be described differently. */
    public boolean concerns(Embedding embedding) {
        return concernsAll || embedding.allVnfs().stream().anyMatch(vnfs::contains)
                || embedding.allLinks().anyMatch(links::contains);
    }

    /** Whether a name that stood for this end, at a port that was up, may now stand for anything else. */
    public boolean concerns(String name, End end) {
        return concernsAll || end.port().map(ports::contains).orElse(true) || hosts.stream().anyMatch(host ->
                host.port().deviceId().equals(end.port().get().deviceId())
                        || end.mac().filter(mac -> mac.equals(host.mac()) || mac.equals(host.id().mac())).isPresent()
                        || !Collections.disjoint(host.addresses(), end.addresses())
                        || !Collections.disjoint(host.yielded(), end.addresses())
                        || Stream.of(host.name(), host.id(), host.id().mac()).anyMatch(each ->
                                Switches.fold(each.toString()).equals(Switches.fold(name))));
    }
}
