package org.sovsfc.app.simulation;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.engine.traffic.Prefix;

/** A switch, link, host or VNF as it really is, whatever the controller believes. */
public final class Part {
    /** What a part is. */
    enum Kind {
        SWITCH, LINK, HOST, VNF
    }

    final Kind kind;
    final String name;
    /** The switch ports that it is plugged into. */
    final List<ConnectPoint> ports = new ArrayList<>();
    final Map<String, String> annotations = new HashMap<>();
    final MacAddress mac;
    final long macBits;
    final Ip4Address address;
    /** A host uses it whether or not it has told anybody. */
    final Ip4Address secondAddress;
    boolean up = true;
    /** Whether ONOS has dropped a link that still carries frames. */
    boolean lost;
    /** Where ONOS has a host or VNF. */
    Optional<ConnectPoint> listedAt = Optional.empty();
    Optional<Prefix> ipv6 = Optional.empty();
    boolean secondAddressListed;
    boolean routed;
    /** The address that it translates sources to, or 0. */
    int nat;

    /** The step until which it was in each zone. */
    private final Map<String, Long> zones = new HashMap<>();

    Part(Kind kind, String name, int number) {
        this.kind = kind;
        this.name = name;
        this.mac = MacAddress.valueOf(0x020000000000L + number);
        this.macBits = mac.toLong();
        this.address = Ip4Address.valueOf(0x0a000001 + (number << 8));
        this.secondAddress = Ip4Address.valueOf(address.toInt() + 1);
        annotations.put("name", name);
    }

    /** Has ONOS list an IPv6 address too. The simulation sends no packet from it. */
    public Part dualStack() {
        ipv6 = Optional.of(Prefix.parse("fd00::" + Integer.toHexString(address.toInt() >> 8 & 0xffff)));
        return this;
    }

    public Ip4Address address() {
        return address;
    }

    public Part with(String key, Object value) {
        annotations.put(key, value.toString());
        return reread();
    }

    public Part without(String key) {
        annotations.remove(key);
        return reread();
    }

    private Part reread() {
        routed = "routed".equals(annotations.get("sfc.mode"));
        nat = Optional.ofNullable(annotations.get("sfc.nat")).flatMap(Prefix::tryParse)
                .map(prefix -> ByteBuffer.wrap(prefix.address()).getInt()).orElse(0);
        return this;
    }

    boolean has(int ip) {
        return ip == address.toInt() || ip == secondAddress.toInt();
    }

    boolean isListedWith(int ip) {
        return ip == address.toInt() || secondAddressListed;
    }

    public void setUp(boolean running) {
        up = running;
    }

    public Part moveTo(String zone, long step) {
        zones.replaceAll((old, until) -> Math.min(until, step));
        zones.put(zone, Long.MAX_VALUE);
        return with("zone", zone);
    }

    /** Whether at some time since the step it was in a zone that passes the test. A link may be in none. */
    boolean wasIn(Predicate<String> allowed, long step) {
        for (Map.Entry<String, Long> zone : zones.entrySet()) {
            if (zone.getValue() >= step && allowed.test(zone.getKey())) {
                return true;
            }
        }
        return zones.isEmpty();
    }

    /** The far end of a link, or where a frame comes back from a transparent VNF. */
    boolean isTap() {
        return "tap".equals(annotations.get("sfc.mode"));
    }

    ConnectPoint opposite(ConnectPoint port) {
        return ports.get(ports.size() - 1 - ports.indexOf(port));
    }

    @Override
    public String toString() {
        return name;
    }
}
