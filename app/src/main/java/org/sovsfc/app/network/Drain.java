package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.NetworkPart;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Names;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;

/** A part of the network that an operator keeps chains away from. It is stored as its properties. */
@AutoValue
public abstract class Drain {
    /** By the name that it had then. */
    public abstract NetworkPart part();

    /** The zone, the id of the switch or link, or those of the two switches of {@code A-B} in order. */
    public abstract List<String> ids();

    private static Drain of(NetworkPart.Kind kind, String name, String... ids) {
        return new AutoValue_Drain(NetworkPart.of(kind, name), Stream.of(ids).sorted().collect(Collectors.toList()));
    }

    /** What a name stands for. One that is being drained is found even while it is down or gone. */
    public static Drain named(NetworkPart typed, TopologySnapshot topology) {
        List<Drain> drains = topology.notes().drains().stream().filter(each -> each.part().kind() == typed.kind())
                .collect(Collectors.toList());
        String name = Switches.fold(typed.name()).replace('\u2013', '-');
        List<Drain> known = Stream.concat(drains.stream(), all(typed.kind(), topology)).collect(Collectors.toList());
        Map<String, Drain> found = new LinkedHashMap<>();
        known.stream().filter(each -> each.names(topology.switches()).map(Switches::fold).anyMatch(name::equals))
                .forEach(each -> found.putIfAbsent(each.key(), each));
        if (typed.kind() == NetworkPart.Kind.ZONE && drains.stream().noneMatch(found::containsValue)) {
            String zone = topology.zoneNames().resolve(Names.zone(typed.name()));
            if (topology.zoneNames().fault(zone).isEmpty()) {
                return of(typed.kind(), zone, zone);
            }
        }
        String noun = typed.kind().name().toLowerCase(Locale.ROOT);
        if (found.size() > 1) {
            throw new InputException("more than one " + noun + " goes by " + typed.name() + "; give an id instead");
        }
        return found.values().stream().findAny().orElseThrow(() -> new ChainException(ChainException.Kind.NOT_FOUND,
                Suggest.unknown(noun, typed.name(), known.stream().filter(each -> typed.kind() != NetworkPart.Kind.LINK
                        || each.ids().size() == 2).map(each -> each.part().name()).distinct()
                        .collect(Collectors.toList()))));
    }

    private static Stream<Drain> all(NetworkPart.Kind kind, TopologySnapshot topology) {
        switch (kind) {
            case ZONE:
                return topology.vocabulary().zoneNames().stream().map(zone -> of(kind, zone, zone));
            case SWITCH:
                return topology.switches().all().stream().map(each -> of(kind, each.name(), each.id().toString()));
            default:
                Map<String, Node> nodes = topology.network().nodes();
                return topology.allLinks().stream().flatMap(link -> Stream.of(of(kind, link.id(), link.id()), of(kind,
                        nodes.get(link.a()).label() + "-" + nodes.get(link.b()).label(), link.a(), link.b())));
        }
    }

    private Stream<String> names(Switches switches) {
        if (ids().size() == 1) {
            return Stream.of(part().name(), ids().get(0));
        }
        List<String> ends = ids().stream().map(id -> switches.label(DeviceId.deviceId(id)))
                .collect(Collectors.toList());
        return Stream.concat(Stream.of(part().name()), Stream.of(ids(), ends)
                .flatMap(pair -> Stream.of(pair.get(0) + "-" + pair.get(1), pair.get(1) + "-" + pair.get(0))));
    }

    /** The same for the same part, however it was named. */
    public String key() {
        return part().kind() + "/" + String.join("|", ids());
    }

    /** The network with all that this takes in marked as draining. */
    public Network markIn(Network network) {
        return network
                .withNodes(mark(network.nodes(), node -> takesIn(network, node),
                        node -> node.toBuilder().draining(true).build()))
                .withLinks(mark(network.links(), link -> takesIn(network, link),
                        link -> link.toBuilder().draining(true).build()))
                .withVnfs(mark(network.vnfs(), vnf -> inZone(network, vnf.zones()),
                        vnf -> vnf.toBuilder().draining(true).build()));
    }

    private static <T> List<T> mark(Map<String, T> byId, Predicate<T> which, UnaryOperator<T> how) {
        return byId.values().stream().map(each -> which.test(each) ? how.apply(each) : each)
                .collect(Collectors.toList());
    }

    /** Whether the path or a detour of an embedding, which exists in the network, uses any of it. */
    public boolean isUsedBy(Embedding embedding, Network network) {
        return embedding.allNodes().anyMatch(id -> takesIn(network, network.nodes().get(id)))
                || embedding.allLinks().anyMatch(id -> takesIn(network, network.links().get(id)))
                || embedding.allVnfs().stream().anyMatch(id -> inZone(network, network.vnfs().get(id).zones()));
    }

    private boolean takesIn(Network network, Node node) {
        return part().kind() == NetworkPart.Kind.SWITCH ? ids().contains(node.id()) : inZone(network, node.zones());
    }

    private boolean takesIn(Network network, Link link) {
        return part().kind() != NetworkPart.Kind.LINK ? inZone(network, link.zones())
                : ids().contains(link.id()) || ids().contains(link.a()) && ids().contains(link.b());
    }

    private boolean inZone(Network network, Set<String> zones) {
        return part().kind() == NetworkPart.Kind.ZONE && !Collections.disjoint(zones, network.expand(ids()));
    }
}
