package org.sovsfc.app.packets;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.traffic.Prefix;

/** Resolves addresses between the two ends of each chain and for routed VNFs, so that chains need no other app. */
public final class AddressResolver {
    /** Stands for every next hop of a routed VNF, and for translated addresses. The rules put the real one in. */
    static final MacAddress STAND_IN = MacAddress.valueOf("02:53:46:43:00:01");

    private final ChainIndex chains;
    private final Supplier<TopologySnapshot> topology;
    private final BiConsumer<ConnectPoint, Ethernet> send;

    public AddressResolver(ChainIndex chains, Supplier<TopologySnapshot> topology,
            BiConsumer<ConnectPoint, Ethernet> send) {
        this.chains = chains;
        this.topology = topology;
        this.send = send;
    }

    /** Takes a frame for which {@link Frames#isResolution} holds. */
    public void handle(ConnectPoint port, Ethernet frame) {
        TopologySnapshot now = topology.get();
        Prefix sender = Frames.sender(frame);
        Prefix target = Frames.target(frame);
        // Announcements and checks for duplicate addresses ask for the sender's own address.
        if (sender.equals(target) || Arrays.equals(sender.address(), sender.any().address())) {
            return;
        }
        if (now.vnfAt(port).filter(attachedVnf -> attachedVnf.vnf().routed()).isPresent() && Frames.asks(frame)) {
            send.accept(port, Frames.answer(frame, STAND_IN));
        } else if (now.isEdge(port)) {
            fromEndpoint(now, port, frame, sender, target);
        }
    }

    private void fromEndpoint(TopologySnapshot now, ConnectPoint port, Ethernet frame, Prefix sender, Prefix target) {
        List<StoredChain> near = chains.near(port, sender).collect(Collectors.toList());
        List<End> peers = near.stream().flatMap(chain -> peers(chain.ends().orElseThrow(), port, sender, target))
                .distinct().collect(Collectors.toList());
        Optional<MacAddress> known = peers.stream().filter(End::host)
                .sorted(Comparator.comparing(peer -> !peer.addresses().contains(target)))
                .flatMap(peer -> peer.mac().stream()).findFirst();
        boolean translated = !near.isEmpty() && now.attachedVnfs().values().stream()
                .anyMatch(attachedVnf -> attachedVnf.vnf().nat().filter(nat -> nat.contains(target)).isPresent());
        if (Frames.asks(frame) && (translated || known.isPresent())) {
            send.accept(port, Frames.answer(frame, translated ? STAND_IN : known.get()));
            return;
        }
        Map<ConnectPoint, OptionalInt> relays = new LinkedHashMap<>();
        peers.forEach(peer -> peer.port().ifPresent(there -> relays.put(there, peer.vlan())));
        if (Frames.asks(frame) && chains.lacksHost() && !now.endpoints().isTaken(target)) {
            // Its answer is how ONOS finds a silent host.
            edgePorts(now).forEach(there -> relays.putIfAbsent(there, OptionalInt.empty()));
        }
        relays.remove(port);
        short arrivedOn = frame.getVlanID();
        relays.forEach((there, vlan) -> send.accept(there, frame.setVlanID((short) vlan.orElse(arrivedOn))));
    }

    /** The far end of a chain, if the sender is at its near end and the target at the far one. */
    private static Stream<End> peers(Ends ends, ConnectPoint port, Prefix sender, Prefix target) {
        return Stream.concat(
                Stream.of(ends.destination()).filter(peer -> ChainIndex.isSender(ends.source(), port, sender)
                        && holds(peer, ends.match().dst(), target)),
                Stream.of(ends.source()).filter(peer -> ChainIndex.isSender(ends.destination(), port, sender)
                        && holds(peer, ends.match().src(), target)));
    }

    /** A match may put more addresses behind a host, but a host is not the answer for all that a wide one covers. */
    private static boolean holds(End end, Optional<Prefix> matched, Prefix address) {
        return end.host() ? end.addresses().contains(address) || matched.filter(prefix -> prefix.contains(address)
                && end.addresses().stream().noneMatch(prefix::contains)).isPresent()
                : matched.map(prefix -> prefix.contains(address)).orElse(true);
    }

    private static Stream<ConnectPoint> edgePorts(TopologySnapshot now) {
        return now.switches().all().stream().filter(RawTopology.Switch::available).flatMap(each ->
                each.portMbps().keySet().stream().map(number -> new ConnectPoint(each.id(), number)))
                        .filter(now::isEdge);
    }
}
