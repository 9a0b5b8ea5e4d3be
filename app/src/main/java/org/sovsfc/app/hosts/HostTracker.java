package org.sovsfc.app.hosts;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.Switches;
import org.sovsfc.engine.traffic.Prefix;

/**
 * Stands between ONOS's hosts and the chains. ONOS moves a host to wherever a frame with its MAC address comes in, be
 * it a flooded copy over a link that it has lost, and never looks for a host that it has forgotten. Here a host has
 * moved once it answers at the new port; or once nothing has spoken against that for a second, if the port has never
 * been seen to lead to a switch. The hosts of chains are asked at intervals, and looked for when they fall silent.
 *
 * <p>All methods are called on one loop.
 */
public final class HostTracker {
    /** How often {@link #tick} is to be called. */
    public static final long TICK_MS = 100;

    private static final int RUMOUR_TICKS = 10;
    private static final int TICKS_PER_TRY = 3;
    private static final int MOST_DOUBLINGS = 7;
    private static final int MOST_SEARCHES_PER_TICK = 100;
    private static final int MOST_FORGOTTEN_ADDRESSES = 16;
    private static final long MEMORY_MS = 600_000;

    private final LongSupplier clockMs;
    private final HostProber prober;
    private final Supplier<Map<MacAddress, End>> chainEnds;
    private final Runnable changed;
    private final Map<HostId, TrackedHost> hosts = new LinkedHashMap<>();
    private final AddressOwners addresses;
    /** Ports that have led to a switch, or whose number has passed to another port. Only an answer counts there. */
    private final Set<ConnectPoint> suspect = new HashSet<>();
    private Set<ConnectPoint> linkPorts = Set.of();
    private List<ConnectPoint> edgePorts = List.of();
    private Switches switches = new Switches(List.of());

    /**
     * @param chainEnds the hosts that chains have as ends, as they are stored
     * @param changed told when {@link #correct} may give another result
     */
    public HostTracker(LongSupplier clockMs, HostProber prober, Supplier<Map<MacAddress, End>> chainEnds,
            Runnable changed) {
        this.clockMs = clockMs;
        this.prober = prober;
        this.chainEnds = chainEnds;
        this.changed = changed;
        this.addresses = new AddressOwners(clockMs, prober, changed);
    }

    /** ONOS's hosts where they are believed to be, and with the addresses that they are believed to have. */
    public List<RawTopology.Host> correct(RawTopology rawTopology) {
        readPorts(rawTopology);
        Map<MacAddress, End> ends = chainEnds.get();
        Set<HostId> listed = rawTopology.hosts().stream().map(RawTopology.Host::id).collect(Collectors.toSet());
        hosts.forEach((id, host) -> host.listed &= listed.contains(id));
        rawTopology.hosts().forEach(seen -> list(seen, ends));
        remember(ends);
        return withForgottenAddresses(addresses.settle(hosts.values(), ends), ends);
    }

    /**
     * ONOS relearns a host's addresses one by one, and chains keep those that it has forgotten. A new chain must get
     * them too, or it would count as narrower than one with the very same request.
     */
    private static List<RawTopology.Host> withForgottenAddresses(List<RawTopology.Host> shown,
            Map<MacAddress, End> ends) {
        Set<Prefix> known = shown.stream().flatMap(host -> Stream.concat(host.addresses().stream(),
                host.yielded().stream())).collect(Collectors.toSet());
        return shown.stream().map(host -> host.toBuilder().addresses(Stream.concat(host.addresses().stream(),
                        Stream.ofNullable(ends.get(host.mac())).flatMap(end -> end.addresses().stream())
                                .filter(address -> !known.contains(address)).limit(MOST_FORGOTTEN_ADDRESSES))
                .sorted(Comparator.comparing(Prefix::toString)).collect(Collectors.toList())).build())
                .collect(Collectors.toList());
    }

    private void readPorts(RawTopology rawTopology) {
        switches = new Switches(rawTopology.switches());
        linkPorts = rawTopology.arcs().stream().flatMap(arc -> Stream.of(arc.src(), arc.dst()))
                .collect(Collectors.toSet());
        suspect.addAll(linkPorts);
        List<ConnectPoint> before = edgePorts;
        edgePorts = rawTopology.switches().stream().filter(RawTopology.Switch::available)
                .flatMap(each -> each.portMbps().keySet()
                        .stream().sorted(Comparator.comparingLong(PortNumber::toLong))
                        .map(number -> new ConnectPoint(each.id(), number)))
                .filter(port -> !linkPorts.contains(port)).collect(Collectors.toList());
        if (!new HashSet<>(before).containsAll(edgePorts)) {
            hosts.values().stream().filter(host -> host.misses > 0 || !host.listed).forEach(host -> {
                host.misses = 0;
                host.askedMs = 0;
            });
        }
    }

    private void list(RawTopology.Host seen, Map<MacAddress, End> ends) {
        TrackedHost host = hosts.computeIfAbsent(seen.id(), id -> track(seen, ends));
        boolean moved = !host.listed || !host.seen.port().equals(seen.port());
        host.formerAddresses = Optional.ofNullable(ends.get(host.mac())).map(End::addresses)
                .filter(known -> !known.isEmpty()).orElseGet(host::askable);
        host.seen = seen;
        host.listed = true;
        host.listedMs = clockMs.getAsLong();
        Optional<String> name = host.place.flatMap(switches::portName);
        if (seen.configured()) {
            host.place = Optional.of(seen.port());
        } else if (name.isPresent() && host.portName.isPresent() && !name.equals(host.portName)) {
            suspect.add(host.place.get());
            host.place = Optional.empty();
            rumour(host, seen.port());
        } else if (moved) {
            rumour(host, seen.port());
        }
        host.portName = host.place.flatMap(switches::portName);
    }

    private static TrackedHost track(RawTopology.Host seen, Map<MacAddress, End> ends) {
        TrackedHost host = new TrackedHost(seen);
        host.place = Optional.ofNullable(ends.get(host.mac())).flatMap(End::port);
        return host;
    }

    /** Keeps the hosts that ONOS has forgotten: those of chains for good, and others for a while. */
    private void remember(Map<MacAddress, End> ends) {
        Set<MacAddress> tracked = hosts.values().stream().map(TrackedHost::mac).collect(Collectors.toSet());
        ends.forEach((mac, end) -> end.port().filter(port -> !tracked.contains(mac)).ifPresent(port -> {
            // The end's VLAN may be that of the chain's match rather than the host's own.
            for (VlanId vlan : List.of(VlanId.NONE, VlanId.vlanId((short) end.vlan().orElse(VlanId.NONE.toShort())))) {
                HostId id = HostId.hostId(mac, vlan);
                hosts.put(id, track(RawTopology.Host.of(id, port, end.addresses(), Map.of()), ends));
            }
        }));
        hosts.values().removeIf(host -> !host.listed && !ends.containsKey(host.mac())
                && !addresses.hasSuccessor(host.mac()) && host.listedMs + MEMORY_MS < clockMs.getAsLong());
    }

    private void rumour(TrackedHost host, ConnectPoint port) {
        if (host.place.equals(Optional.of(port))) {
            return;
        }
        if (host.place.isEmpty() && !suspect.contains(port)) {
            believe(host, port);
        }
        host.rumour.ifPresent(earlier -> fenceAlso(host, earlier));
        host.rumour = Optional.of(port);
        host.rumourTicks = 0;
        ask(host, Stream.of(port).filter(edgePorts::contains), host.mac());
    }

    private void believe(TrackedHost host, ConnectPoint port) {
        if (host.seen.configured()) {
            fenceAlso(host, port);
        } else if (!host.place.equals(Optional.of(port))) {
            host.place = Optional.of(port);
            host.portName = switches.portName(port);
            host.otherPorts.remove(port);
            changed.run();
        }
    }

    private void fenceAlso(TrackedHost host, ConnectPoint port) {
        if (!suspect.contains(port) && !host.place.equals(Optional.of(port)) && !host.otherPorts.contains(port)) {
            host.addOtherPort(port);
            changed.run();
        }
    }

    /**
     * A host has named itself in ARP or neighbour discovery.
     *
     * @param answer whether that was sent to the app, and so cannot be a flooded copy
     */
    public void heard(ConnectPoint port, HostId id, Prefix address, boolean answer) {
        if (linkPorts.contains(port)) {
            return;
        }
        addresses.heard(id.mac(), address, answer);
        TrackedHost host = hosts.get(id);
        if (host == null) {
            return;
        }
        host.heardMs = clockMs.getAsLong();
        if (answer) {
            suspect.remove(port);
            believe(host, port);
            host.rumour.ifPresent(other -> fenceAlso(host, other));
            host.rumour = Optional.empty();
            host.misses = 0;
        } else if (!host.rumour.equals(Optional.of(port))) {
            rumour(host, port);
        }
    }

    /** The app's own question for an address has come in at a port, so the one that it left by leads to a switch. */
    public void echoed(ConnectPoint port, Prefix address) {
        suspect.add(port);
        for (TrackedHost host : hosts.values()) {
            host.rumour.filter(any -> host.askable().contains(address)).ifPresent(asked -> {
                suspect.add(asked);
                if (host.place.equals(host.rumour) && !host.seen.configured()) {
                    host.place = Optional.empty();
                    changed.run();
                }
            });
        }
    }

    /** Asks whoever is due. */
    public void tick(long intervalMs) {
        hosts.values().stream().filter(host -> host.rumour.isPresent()).forEach(this::pursue);
        addresses.tick();
        Map<MacAddress, End> ends = chainEnds.get();
        long nowMs = clockMs.getAsLong();
        hosts.values().stream().filter(host -> host.rumour.isEmpty() && isWatched(host, ends)
                        && (host.misses == 0 ? host.askedMs + intervalMs : host.searchDueMs) <= nowMs)
                .sorted(Comparator.comparingLong(host -> host.askedMs))
                .limit(MOST_SEARCHES_PER_TICK).forEachOrdered(host -> search(host, intervalMs));
    }

    private void pursue(TrackedHost host) {
        ConnectPoint port = host.rumour.orElseThrow();
        fenceAlso(host, port);
        if (host.rumourTicks == RUMOUR_TICKS) {
            host.rumour = Optional.empty();
            if (!suspect.contains(port)) {
                believe(host, port);
            }
        } else if (host.rumourTicks++ % TICKS_PER_TRY == 0) {
            // Its answer also puts ONOS right.
            ask(host, host.place.isEmpty() ? edgePorts.stream()
                    : Stream.of(port, host.place.get()).distinct().filter(edgePorts::contains), host.mac());
        }
    }

    private boolean isWatched(TrackedHost host, Map<MacAddress, End> ends) {
        boolean reachable = host.place.map(port -> switches.get(port.deviceId()).filter(RawTopology.Switch::available)
                .isPresent()).orElse(true);
        return reachable && !addresses.hasSuccessor(host.mac()) && (ends.containsKey(host.mac())
                || !host.listed && host.misses == 0 && host.place.filter(switches::isUp).isPresent());
    }

    /** First the host where it is; then anybody there, as it may have another MAC address; then everywhere. */
    private void search(TrackedHost host, long intervalMs) {
        Optional<ConnectPoint> place = host.place.filter(switches::isUp);
        int misses = host.misses++;
        host.askedMs = clockMs.getAsLong();
        boolean everywhere = place.isEmpty() || misses > 1 && hosts.values().stream().noneMatch(twin ->
                twin.mac().equals(host.mac()) && twin.heardMs + 2 * intervalMs > clockMs.getAsLong());
        ask(host, everywhere ? edgePorts.stream() : place.stream(), misses == 0 ? host.mac() : MacAddress.BROADCAST);
        host.searchDueMs = clockMs.getAsLong() + (TICKS_PER_TRY * TICK_MS << Math.min(misses, MOST_DOUBLINGS));
    }

    private void ask(TrackedHost host, Stream<ConnectPoint> ports, MacAddress to) {
        HostId asked = HostId.hostId(to, host.seen.id().vlanId());
        ports.forEach(port -> host.askable().forEach(address -> prober.ask(port, asked, address)));
    }
}
