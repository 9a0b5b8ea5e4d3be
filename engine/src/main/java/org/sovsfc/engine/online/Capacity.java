package org.sovsfc.engine.online;

import com.google.auto.value.AutoValue;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.routing.Graph;

/** A limit that an operator can raise: a link's bandwidth, CPU, what a VNF's port carries, or a named resource. */
@AutoValue
public abstract class Capacity {
    /** What is limited. */
    public enum Kind { BANDWIDTH, CPU, PORT, RESOURCE }

    public abstract Kind kind();

    /** The link's id or the VNF's; for a switch's pool, that of the first VNF that draws on it. */
    public abstract String id();

    /** Present for a named resource. */
    public abstract Optional<String> resource();

    public static Capacity of(Graph graph, int resource) {
        Graph.Kind kind = graph.kind(resource);
        if (kind == Graph.Kind.ARC) {
            return new AutoValue_Capacity(Kind.BANDWIDTH, graph.link(resource).id(), Optional.empty());
        }
        return new AutoValue_Capacity(kind == Graph.Kind.NAMED ? Kind.RESOURCE : Kind.valueOf(kind.name()),
                graph.vnfsOn(resource).get(0).id(),
                Optional.of(resource).filter(any -> kind == Graph.Kind.NAMED).map(graph.named()::name));
    }

    /** Whether it is a switch's pool, rather than a VNF's own. */
    public boolean isPool(Network network) {
        return kind() == Kind.CPU ? network.vnfs().get(id()).cpu().isEmpty()
                : resource().filter(name -> !network.vnfs().get(id()).resources().containsKey(name)).isPresent();
    }

    /** In its own unit. */
    public double amount(Network network) {
        if (kind() == Kind.BANDWIDTH) {
            return network.links().get(id()).mbps();
        }
        Vnf vnf = network.vnfs().get(id());
        if (resource().isPresent()) {
            return network.resourcesOf(vnf).get(resource().get());
        }
        return (kind() == Kind.PORT ? vnf.portMbps() : isPool(network) ? network.nodes().get(vnf.node()).cpu()
                : vnf.cpu()).orElseThrow();
    }

    /** How much of it is booked; of a link, in its fuller direction. */
    public double used(Network network, Admission admission) {
        if (kind() == Kind.BANDWIDTH) {
            Link link = network.links().get(id());
            return Math.max(admission.usedMbps(id(), link.a()), admission.usedMbps(id(), link.b()));
        }
        return resource().map(name -> admission.usedResource(id(), name))
                .orElseGet(() -> kind() == Kind.CPU ? admission.usedCpu(id()) : admission.usedPortMbps(id()));
    }

    /** The network with this capacity at the given amount. */
    public Network set(Network network, double amount) {
        if (kind() == Kind.BANDWIDTH) {
            return network.withLinks(replace(network.links(), id(), link -> link.toBuilder().mbps(amount).build()));
        }
        if (isPool(network)) {
            return network.withNodes(replace(network.nodes(), network.vnfs().get(id()).node(),
                    node -> (kind() == Kind.CPU ? node.toBuilder().cpu(amount)
                            : node.toBuilder().resources(with(node.resources(), amount))).build()));
        }
        return network.withVnfs(replace(network.vnfs(), id(), vnf -> (kind() == Kind.CPU ? vnf.toBuilder().cpu(amount)
                : kind() == Kind.PORT ? vnf.toBuilder().portMbps(amount)
                : vnf.toBuilder().resources(with(vnf.resources(), amount))).build()));
    }

    private Map<String, Double> with(Map<String, Double> resources, double amount) {
        Map<String, Double> changed = new TreeMap<>(resources);
        changed.put(resource().orElseThrow(), amount);
        return changed;
    }

    private static <T> Collection<T> replace(Map<String, T> byId, String id, UnaryOperator<T> change) {
        Map<String, T> changed = new LinkedHashMap<>(byId);
        changed.put(id, change.apply(byId.get(id)));
        return changed.values();
    }
}
