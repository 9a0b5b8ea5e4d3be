package org.sovsfc.app.packets;

import com.google.auto.value.AutoValue;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.onlab.packet.Data;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv4;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.MacAddress;
import org.onlab.packet.UDP;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.AttachedVnf;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.steering.RuleCompiler;

/** Sends a probe through every VNF at each interval, and names those that have stopped forwarding. One thread. */
public final class VnfProber {
    private static final MacAddress NOBODY = MacAddress.valueOf("02:53:46:43:00:02");
    private static final Ip4Address SOURCE = Ip4Address.valueOf("198.19.255.253");
    private static final int DISCARD_PORT = 9;
    private static final byte TTL = 8;
    private static final byte[] PAYLOAD =
            "Sovereign SFC health probe: please forward this".getBytes(StandardCharsets.US_ASCII);

    private final BiConsumer<ConnectPoint, Ethernet> send;
    private final Map<Identity, Health> health = new HashMap<>();

    public VnfProber(BiConsumer<ConnectPoint, Ethernet> send) {
        this.send = send;
    }

    public static boolean isProbe(Ethernet frame) {
        return frame.getEtherType() == RuleCompiler.PROBE_ETHERTYPE || frame.getPayload() instanceof IPv4
                && ((IPv4) frame.getPayload()).getDestinationAddress() == RuleCompiler.PROBE_ADDRESS.toInt();
    }

    /** A probe came back at this port. */
    public void heard(TopologySnapshot topology, ConnectPoint port) {
        topology.vnfAt(port).map(Identity::of).map(health::get).ifPresent(each -> {
            each.answers = true;
            each.missed = 0;
            each.next.complete(null);
            each.next = new CompletableFuture<>();
        });
    }

    /** Sends one more probe, and completes when any comes back. */
    public CompletableFuture<Void> ask(AttachedVnf vnf) {
        send.accept(vnf.port(), frame(vnf));
        return health.computeIfAbsent(Identity.of(vnf), key -> new Health()).next;
    }

    /** Sends the next probes, and returns the VNFs that missed the given number before them. */
    public Set<String> probe(TopologySnapshot topology, int mostMissed) {
        Map<Identity, AttachedVnf> probed = topology.attachedVnfs().values().stream()
                .filter(each -> each.probe() != AttachedVnf.Probe.OFF)
                .collect(Collectors.toMap(Identity::of, each -> each));
        health.keySet().retainAll(topology.attachedVnfs().values().stream().map(Identity::of)
                .collect(Collectors.toSet()));
        Set<String> dead = new TreeSet<>();
        probed.forEach((identity, attachedVnf) -> {
            Health each = health.computeIfAbsent(identity, key -> new Health());
            if (attachedVnf.status() == AttachedVnf.Status.DOWN) {
                each.missed = 0;
                return;
            }
            if (each.missed >= mostMissed && (each.answers || attachedVnf.probe() == AttachedVnf.Probe.STRICT)) {
                dead.add(attachedVnf.name());
            }
            each.missed = Math.min(each.missed + 1, mostMissed);
            send.accept(attachedVnf.port(), frame(attachedVnf));
        });
        return dead;
    }

    private static Ethernet frame(AttachedVnf attachedVnf) {
        Ethernet frame = new Ethernet().setSourceMACAddress(AddressResolver.STAND_IN);
        if (attachedVnf.vnf().routed()) {
            IPacket udp = new UDP().setSourcePort(DISCARD_PORT).setDestinationPort(DISCARD_PORT)
                    .setPayload(new Data(PAYLOAD));
            frame.setDestinationMACAddress(attachedVnf.mac().orElseThrow()).setEtherType(Ethernet.TYPE_IPV4)
                    .setPayload(new IPv4().setTtl(TTL).setSourceAddress(SOURCE.toInt())
                            .setDestinationAddress(RuleCompiler.PROBE_ADDRESS.toInt()).setProtocol(IPv4.PROTOCOL_UDP)
                            .setPayload(udp));
        } else {
            frame.setDestinationMACAddress(NOBODY).setEtherType(RuleCompiler.PROBE_ETHERTYPE)
                    .setPayload(new Data(PAYLOAD));
        }
        return frame;
    }

    private static final class Health {
        private CompletableFuture<Void> next = new CompletableFuture<>();
        private boolean answers;
        private int missed;
    }

    /** Another VNF in the same place, or the same with another probe setting, starts with a clean record. */
    @AutoValue
    abstract static class Identity {
        abstract String name();

        abstract List<ConnectPoint> ports();

        abstract boolean routed();

        abstract AttachedVnf.Probe probe();

        static Identity of(AttachedVnf vnf) {
            return new AutoValue_VnfProber_Identity(vnf.name(), vnf.ports(), vnf.vnf().routed(), vnf.probe());
        }
    }
}
