package org.sovsfc.engine.online;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Vnf;

/**
 * A network small enough to reason about. From Lyon to Warsaw it is 2 ms by Berlin (de) and 6 ms by Bern (ch); a slow
 * direct link joins the two. Each has one VNF for every function, with 100 CPU units. Links carry 1000 Mbps.
 */
public final class Diamond {
    public static final Network NETWORK = Network.of(FunctionType.DEFAULTS, Map.of("eu", Set.of("fr", "de", "pl")),
            List.of(node("s", "Lyon", "fr"), node("de", "Berlin", "de"), node("ch", "Bern", "ch"),
                    node("t", "Warsaw", "pl")),
            List.of(link("s", "de", 1), link("de", "t", 1), link("s", "ch", 3), link("ch", "t", 3),
                    link("de", "ch", 5)),
            List.of(vnf("de"), vnf("ch")));

    private Diamond() {
    }

    private static Node node(String id, String name, String zone) {
        return Node.builder(id).name(name).zones(Set.of(zone)).build();
    }

    private static Link link(String a, String b, double delayMs) {
        return Link.builder(a + ":" + b, a, b, 1000, delayMs).build();
    }

    private static Vnf vnf(String node) {
        return Vnf.builder("vnf-" + node, node).functions(Set.of("FW", "NAT", "DPI")).zones(Set.of(node)).cpu(100)
                .build();
    }

    /** A firewall from Lyon to Warsaw, which takes one CPU unit for each Mbps. */
    public static Chain.Builder chain(String id, double mbps, String... processIn) {
        return Chain.builder(id, "s", "t", mbps).functions("FW").processIn(Set.of(processIn));
    }

    public static Network withVnf(Network network, String id, UnaryOperator<Vnf.Builder> change) {
        return network.withVnfs(network.vnfs().values().stream()
                .map(vnf -> vnf.id().equals(id) ? change.apply(vnf.toBuilder()).build() : vnf)
                .collect(Collectors.toList()));
    }

    public static Network withLink(Network network, String id, UnaryOperator<Link.Builder> change) {
        return network.withLinks(network.links().values().stream()
                .map(link -> link.id().equals(id) ? change.apply(link.toBuilder()).build() : link)
                .collect(Collectors.toList()));
    }

    public static Network withoutLink(Network network, String id) {
        return network.withLinks(network.links().values().stream().filter(link -> !link.id().equals(id))
                .collect(Collectors.toList()));
    }
}
