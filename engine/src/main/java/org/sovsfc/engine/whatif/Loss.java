package org.sovsfc.engine.whatif;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Vnf;

/** Elements taken out of a network. A switch takes its links and VNFs with it. */
final class Loss {
    final Set<String> nodes = new LinkedHashSet<>();
    final Set<String> links = new LinkedHashSet<>();
    final Set<String> vnfs = new LinkedHashSet<>();
    /** What was lost, in words. */
    final Set<String> names = new LinkedHashSet<>();

    private final Network network;

    Loss(Network network) {
        this.network = network;
    }

    Loss add(NetworkElement element) {
        names.add(element.describe(network));
        switch (element.kind()) {
            case LINK:
                links.add(element.id());
                break;
            case NODE:
                loseNode(element.id());
                break;
            case VNF:
                vnfs.add(element.id());
                break;
            default:
                loseZone(element.id());
        }
        return this;
    }

    /** Every switch and VNF in the zone, and every link that passes through it. */
    private void loseZone(String zone) {
        Set<String> members = network.expand(Set.of(zone));
        Predicate<Set<String>> inside = zones -> !Collections.disjoint(zones, members);
        network.nodes().values().stream().filter(node -> inside.test(node.zones()))
                .forEach(node -> loseNode(node.id()));
        network.links().values().stream().filter(link -> inside.test(link.zones())).map(Link::id).forEach(links::add);
        network.vnfs().values().stream().filter(vnf -> inside.test(vnf.zones())).map(Vnf::id).forEach(vnfs::add);
    }

    private void loseNode(String id) {
        nodes.add(id);
        network.links().values().stream().filter(link -> link.a().equals(id) || link.b().equals(id)).map(Link::id)
                .forEach(links::add);
        network.vnfs().values().stream().filter(vnf -> vnf.node().equals(id)).map(Vnf::id).forEach(vnfs::add);
    }

    /** What is left. */
    Network rest() {
        return Network.of(network.functions().values(), network.groups(), but(network.nodes(), nodes),
                but(network.links(), links), but(network.vnfs(), vnfs)).withTenants(network.tenants().values());
    }

    private static <T> List<T> but(Map<String, T> byId, Set<String> lost) {
        return byId.keySet().stream().filter(id -> !lost.contains(id)).map(byId::get).collect(Collectors.toList());
    }
}
