package org.sovsfc.app.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Prefix;

/**
 * What ONOS might report of two switches, Paris and Berlin. Their link is on port 1 of each, the hosts alice and bob
 * are on port 2, and ports 3 to 9 are free.
 */
public final class Sketch {
    public final Map<String, String> paris = new HashMap<>(Map.of("name", "Paris", "zone", "fr"));
    public final Map<String, String> berlin = new HashMap<>(Map.of("name", "Berlin", "zone", "de", "sfc.cpu", "100"));
    final Map<String, String> there = new HashMap<>(Map.of("bandwidth", "1000", "latency", "4000000"));
    final Map<String, String> back = new HashMap<>(there);
    final Set<String> region = new HashSet<>();
    final Map<PortNumber, String> berlinPortNames = new HashMap<>();
    final List<RawTopology.Host> hosts = new ArrayList<>();
    final List<RawTopology.OneWayLink> moreArcs = new ArrayList<>();
    String catalogue = "{}";
    NetworkNotes notes = NetworkNotes.NONE;

    public Sketch() {
        host("alice", paris(2), "", "10.0.0.1", "fd00::1");
        host("bob", berlin(2), "", "10.0.0.2", "fd00::2");
    }

    public static ConnectPoint paris(int port) {
        return ConnectPoint.deviceConnectPoint("of:0000000000000001/" + port);
    }

    public static ConnectPoint berlin(int port) {
        return ConnectPoint.deviceConnectPoint("of:0000000000000002/" + port);
    }

    /** Adds a host with annotations written as {@code key=value key=value}, and returns its address. */
    public MacAddress host(String name, ConnectPoint port, String annotations, String... addresses) {
        Map<String, String> values = new HashMap<>(Map.of("name", name));
        Arrays.stream(annotations.split(" ")).filter(pair -> !pair.isEmpty()).map(pair -> pair.split("=", 2))
                .forEach(pair -> values.put(pair[0], pair[1]));
        MacAddress mac = MacAddress.valueOf(hosts.size() + 1L);
        hosts.add(RawTopology.Host.of(HostId.hostId(mac), port,
                Arrays.stream(addresses).map(Prefix::parse).collect(Collectors.toList()), values));
        return mac;
    }

    public TopologySnapshot topology() {
        Map<PortNumber, Long> ports = IntStream.rangeClosed(1, 9).mapToObj(PortNumber::portNumber)
                .collect(Collectors.toMap(port -> port, port -> 10_000L));
        List<RawTopology.OneWayLink> arcs = new ArrayList<>(moreArcs);
        arcs.add(RawTopology.OneWayLink.of(paris(1), berlin(1), there));
        arcs.add(RawTopology.OneWayLink.of(berlin(1), paris(1), back));
        return new TopologySnapshot(
                RawTopology.of(List.of(RawTopology.Switch.of(paris(1).deviceId(), true, paris, region, ports),
                RawTopology.Switch.of(berlin(1).deviceId(), true, berlin, Set.of(), ports)
                        .withPortNames(berlinPortNames)),
                arcs, hosts, Optional.of(catalogue)), notes);
    }

    /** The ends of a chain from alice to bob. */
    public Ends ends(String match, boolean symmetric) {
        Endpoints endpoints = topology().endpoints();
        return Ends.of(Chain.builder("c", "alice", "bob", 1).match(Match.parse(match)).symmetric(symmetric).build(),
                endpoints.find("alice").orElseThrow(), endpoints.find("bob").orElseThrow());
    }
}
