package org.sovsfc.app.hosts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.engine.traffic.Prefix;

/** What is known of one host. */
final class TrackedHost {
    private static final int MOST_ASKED = 4;
    private static final int MOST_OTHER_PORTS = 4;

    /** As ONOS last listed it. */
    RawTopology.Host seen;
    /** What to ask it for while ONOS lists no address, as after relearning it from an IP packet. */
    List<Prefix> formerAddresses = List.of();
    /** Whether ONOS still lists it. */
    boolean listed;
    long listedMs;
    /** Where it is believed to be. */
    Optional<ConnectPoint> place = Optional.empty();
    Optional<String> portName = Optional.empty();
    final List<ConnectPoint> otherPorts = new ArrayList<>();
    /** A port at which it has been heard, and has yet to answer. */
    Optional<ConnectPoint> rumour = Optional.empty();
    int rumourTicks;
    /** How often in a row it has been looked for in vain. */
    int misses;
    long askedMs;
    /** When to look again if it does not answer. */
    long searchDueMs;
    long heardMs;

    TrackedHost(RawTopology.Host seen) {
        this.seen = seen;
    }

    MacAddress mac() {
        return seen.id().mac();
    }

    /** The addresses to ask it for. ARP leaves no trace on a host, so IPv6 is used only where there is no other. */
    List<Prefix> askable() {
        List<Prefix> all = seen.addresses().isEmpty() ? formerAddresses : seen.addresses();
        boolean ipv6 = all.stream().allMatch(Prefix::ipv6);
        return all.stream().filter(address -> address.ipv6() == ipv6).limit(MOST_ASKED).collect(Collectors.toList());
    }

    void addOtherPort(ConnectPoint port) {
        if (!otherPorts.contains(port)) {
            otherPorts.add(port);
            otherPorts.subList(0, Math.max(0, otherPorts.size() - MOST_OTHER_PORTS)).clear();
        }
    }
}
