package org.sovsfc.app.network;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.traffic.Prefix;

/** Resolves what a chain names as its source or destination. */
public final class Endpoints {
    private static final Pattern HOST_ID = Pattern.compile(
            "((?:\\p{XDigit}{2}:){5}\\p{XDigit}{2})(?:/(?:(\\d{1,4})|None))?", Pattern.CASE_INSENSITIVE);

    private final Switches switches;
    private final Set<String> usableNodes;
    private final Predicate<ConnectPoint> edge;
    private final List<RawTopology.Host> hosts;
    private final Map<String, Set<RawTopology.Host>> byName = new HashMap<>();
    /** The hosts that have or had each address, whoever announced it last. */
    private final Map<Prefix, Set<RawTopology.Host>> claimants = new HashMap<>();
    private final Map<String, Set<HostId>> byGivenName = new HashMap<>();
    private final Map<ConnectPoint, List<RawTopology.Host>> byPort;
    private final Map<DeviceId, List<RawTopology.Host>> bySwitch;

    Endpoints(List<RawTopology.Host> all, Map<HostId, String> givenNames, Switches switches, Set<String> usableNodes,
              Predicate<ConnectPoint> edge) {
        givenNames.forEach((id, name) -> byGivenName.computeIfAbsent(Switches.fold(name), key -> new HashSet<>())
                .add(id));
        this.switches = switches;
        this.usableNodes = usableNodes;
        this.edge = edge;
        hosts = all.stream().filter(host -> edge.test(host.port())).collect(Collectors.toUnmodifiableList());
        byPort = hosts.stream().collect(Collectors.groupingBy(RawTopology.Host::port));
        bySwitch = hosts.stream().collect(Collectors.groupingBy(host -> host.port().deviceId()));
        for (RawTopology.Host host : hosts) {
            Stream.concat(Stream.of(host.name(), host.id(), host.id().mac()),
                            host.addresses().stream().filter(address -> !host.yielded().contains(address)))
                    .forEach(name -> byName.computeIfAbsent(Switches.fold(name.toString()), key -> new HashSet<>())
                            .add(host));
            Stream.concat(host.addresses().stream(), host.yielded().stream())
                    .forEach(address -> claimants.computeIfAbsent(address, key -> new HashSet<>()).add(host));
        }
    }

    /** The hosts that are not VNFs. */
    public List<RawTopology.Host> hosts() {
        return hosts;
    }

    /**
     * Finds a host by name, id or address, or a switch port. A switch's name stands for its only host, which is how
     * scenario files name endpoints.
     *
     * @return nothing for a name that is not known yet
     * @throws InputException for a name that cannot be an endpoint
     */
    public Optional<End> find(String name) {
        Optional<Prefix> address = Prefix.tryParse(name);
        Set<RawTopology.Host> named = byName.get(Switches.fold(address.map(Prefix::toString).orElse(name)));
        if (named != null) {
            End end = only(name, named);
            return Optional.of(address.map(one -> End.of(end.port(), List.of(one), end.mac(), end.vlan(), true))
                    .orElse(end));
        }
        if (address.isPresent()) {
            if (!address.get().isAddress()) {
                throw new InputException(name + " is a subnet: name the switch port that it is behind, and give the "
                        + "subnet in the match");
            }
            return Optional.of(End.of(Optional.empty(), List.of(address.get()), Optional.empty(), OptionalInt.empty(),
                    true));
        }
        return switches.port(name).map(port -> behind(name, port))
                .or(() -> switches.named(name).map(found -> bySwitch.get(found.id())).map(there -> only(name, there)));
    }

    /** A host that ONOS has yet to see, as far as its MAC address follows from the name. */
    public Optional<End> unseen(String name) {
        Matcher id = HOST_ID.matcher(name.strip());
        if (id.matches()) {
            return Optional.of(unseen(MacAddress.valueOf(id.group(1)),
                    id.group(2) == null ? 0 : Integer.parseInt(id.group(2))));
        }
        return Optional.ofNullable(byGivenName.get(Switches.fold(name))).filter(ids -> ids.size() == 1)
                .map(ids -> ids.iterator().next()).map(given -> unseen(given.mac(), given.vlanId().toShort()));
    }

    private static End unseen(MacAddress mac, int vlan) {
        return End.of(Optional.empty(), List.of(), Optional.of(mac), tag(vlan), true);
    }

    private static OptionalInt tag(int vlan) {
        return vlan > 0 && vlan < VlanId.MAX_VLAN ? OptionalInt.of(vlan) : OptionalInt.empty();
    }

    /** Every port from which somebody may be sending as the host or address of this name. */
    public Stream<ConnectPoint> claimedAt(String name) {
        return Prefix.tryParse(name).map(claimants::get).orElseGet(() -> byName.getOrDefault(Switches.fold(name),
                        Set.of())).stream().sorted(Comparator.comparing(host -> host.id().toString()))
                .flatMap(host -> Stream.concat(Stream.of(host.port()), host.otherPorts().stream()));
    }

    /** Everything behind a switch port. */
    public End behind(String name, ConnectPoint port) {
        if (!edge.test(port)) {
            throw new InputException(name + " is the port of a link or a VNF; a chain starts and ends at edge ports");
        }
        Set<MacAddress> macs = byPort.getOrDefault(port, List.of()).stream().map(RawTopology.Host::mac)
                .collect(Collectors.toSet());
        return End.of(Optional.of(port), List.of(), macs.size() == 1 ? macs.stream().findAny() : Optional.empty(),
                OptionalInt.empty(), false);
    }

    private static End only(String name, Collection<RawTopology.Host> candidates) {
        // ONOS sees one host for each VLAN that a machine sends on. The one with a name, or no tag, is the machine.
        Comparator<RawTopology.Host> plainest = Comparator
                .comparing((RawTopology.Host host) -> !host.annotations().containsKey("name"))
                .thenComparing(host -> host.id().vlanId().toShort());
        RawTopology.Host host = Collections.min(candidates, plainest);
        if (candidates.stream().anyMatch(other -> !other.mac().equals(host.mac()))) {
            throw new InputException("\"" + name + "\" could mean " + candidates.stream().map(RawTopology.Host::name)
                    .sorted().collect(Collectors.joining(" or ")) + "; name one host by its id, or a switch port");
        }
        return End.of(Optional.of(host.port()), host.addresses(), Optional.of(host.mac()),
                tag(host.id().vlanId().toShort()), true);
    }

    /** Whether some host has the address. */
    public boolean isTaken(Prefix address) {
        return byName.containsKey(address.toString());
    }

    /** Why no chain can start or end there now. */
    public Optional<String> obstacle(String name, Optional<End> end) {
        Optional<ConnectPoint> port = end.flatMap(End::port);
        if (switches.all().stream().noneMatch(RawTopology.Switch::available)) {
            return Optional.of("no switch is connected to ONOS, so \"" + name
                    + "\" is not known yet; see: chains-doctor");
        }
        if (port.isEmpty()) {
            return Optional.of("host \"" + name + "\" is not known yet" + Suggest.closest(name, hosts.stream()
                    .map(RawTopology.Host::name).collect(Collectors.toList()))
                    .map(near -> "; did you mean \"" + near + "\"?").orElse(""));
        }
        if (!switches.isUp(port.get()) || !usableNodes.contains(port.get().deviceId().toString())
                || !edge.test(port.get())) {
            return Optional.of(name + " is at " + switches.label(port.get()) + ", which is down or out of use");
        }
        return Optional.empty();
    }
}
