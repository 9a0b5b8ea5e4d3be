package org.sovsfc.app.network;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.model.Names;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Prefix;

/** Reads the VNFs: hosts with {@code sfc.function}, and declarations. One that cannot be read is left out. */
final class VnfReader {
    private static final Set<String> KEYS = Set.of("sfc.function", "sfc.cpu", "sfc.mode", "sfc.returnPort", "sfc.nat",
            "sfc.portMbps", "sfc.probe");

    private final Switches switches;
    private final Map<String, Node> nodes;
    private final Set<String> functions;
    private final VnfNotes notes;
    private final StatedPorts stated;
    private final Map<String, Appliance> appliances = new TreeMap<>();
    private final Map<String, String> faults = new TreeMap<>();

    VnfReader(Survey survey, Switches switches, Map<String, Node> nodes, Set<String> functions, VnfNotes notes,
              StatedPorts stated) {
        this.switches = switches;
        this.nodes = nodes;
        this.functions = functions;
        this.notes = notes;
        this.stated = stated;
        notes.declared().forEach((name, declared) -> add(name, () -> read(declared)));
        for (Survey.Station host : survey.hosts()) {
            if (isVnf(host)) {
                add(host.name(), () -> read(host));
            }
        }
    }

    static boolean isVnf(Survey.Station host) {
        return host.annotations().keySet().stream().anyMatch(key -> key.startsWith("sfc."));
    }

    Map<String, Appliance> appliances() {
        return appliances;
    }

    /** Why each VNF that was left out could not be read. */
    Map<String, String> faults() {
        return faults;
    }

    private void add(String name, Supplier<Appliance> reader) {
        try {
            if (appliances.remove(name) != null || faults.containsKey(name)) {
                throw new InputException("two VNFs have this name");
            }
            Appliance appliance = reader.get();
            appliances.values().forEach(other -> checkApart(appliance, other));
            appliances.put(name, appliance);
        } catch (InputException e) {
            faults.put(name, e.getMessage());
        }
    }

    private void checkApart(Appliance one, Appliance other) {
        if (!Collections.disjoint(one.ports(), other.ports())) {
            throw new InputException("it shares a switch port with " + other.name());
        }
        if (one.vnf().nat().isPresent() && other.vnf().nat().filter(one.vnf().nat().get()::overlaps).isPresent()) {
            throw new InputException("its sfc.nat overlaps that of " + other.name());
        }
    }

    private Appliance read(Survey.Station host) {
        for (String key : host.annotations().keySet()) {
            if (key.startsWith("sfc.") && !KEYS.contains(key)) {
                throw new InputException(Suggest.unknown("annotation", key, KEYS));
            }
        }
        return read(host.name(), host.port(), Optional.of(host.mac()), new Annotated(host.annotations()));
    }

    private Appliance read(VnfDeclaration declared) {
        Map<String, String> annotations = new HashMap<>();
        declared.fields().forEach((key, value) -> annotations.put(key.equals("zone") ? key : "sfc." + key, value));
        Annotated annotated = new Annotated(annotations);
        return read(declared.name(), ConnectPoint.deviceConnectPoint(declared.port()),
                annotated.read("sfc.mac", VnfReader::mac), annotated);
    }

    private Appliance read(String name, ConnectPoint statedPort, Optional<MacAddress> mac, Annotated annotated) {
        Optional<Node> node = Optional.ofNullable(nodes.get(statedPort.deviceId().toString()));
        boolean routed = annotated.choice("sfc.mode", "transparent", "routed").equals("routed");
        if (routed && mac.isEmpty()) {
            throw new InputException("a routed VNF needs its mac");
        }
        Optional<Double> cpu = annotated.amount("sfc.cpu");
        if (cpu.isEmpty() && node.isPresent() && node.get().cpu().isEmpty()) {
            throw new InputException("neither it nor its switch has sfc.cpu");
        }
        List<ConnectPoint> ports = stated.locate(name, List.of(statedPort,
                annotated.read("sfc.returnPort", text -> returnPort(statedPort, text)).orElse(statedPort)), annotated);
        ConnectPoint port = ports.get(0);
        ConnectPoint back = ports.get(1);
        long speed = Math.min(switches.mbps(port), switches.mbps(back));
        Vnf.Builder vnf = Vnf.builder(name, port.deviceId().toString()).routed(routed)
                .functions(annotated.read("sfc.function", this::functions)
                        .orElseThrow(() -> new InputException("it has no sfc.function")))
                .zones(annotated.zones().or(() -> node.map(Node::zones)).orElse(Set.of()))
                .draining(notes.draining().contains(name));
        cpu.ifPresent(vnf::cpu);
        annotated.mbps("sfc.portMbps").or(() -> Optional.of((double) speed).filter(mbps -> mbps > 0))
                .ifPresent(vnf::portMbps);
        annotated.read("sfc.nat", Prefix::parse).ifPresent(vnf::nat);
        Appliance.Probe probe = Appliance.Probe.valueOf(
                annotated.choice("sfc.probe", "auto", "strict", "off").toUpperCase(Locale.ROOT));
        boolean up = node.isPresent() && switches.isUp(port) && switches.isUp(back);
        return Appliance.of(vnf.build(), port, back, mac, probe, status(name, up, probe));
    }

    private Appliance.Status status(String name, boolean up, Appliance.Probe probe) {
        if (!up) {
            return Appliance.Status.DOWN;
        }
        if (notes.unhealthy().contains(name) && probe != Appliance.Probe.OFF) {
            return Appliance.Status.UNHEALTHY;
        }
        return notes.draining().contains(name) ? Appliance.Status.DRAINING : Appliance.Status.UP;
    }

    private Set<String> functions(String text) {
        Set<String> offered = new TreeSet<>();
        for (String typed : text.split(",", -1)) {
            String function = Names.function(typed);
            if (!functions.contains(function)) {
                throw new InputException(Suggest.unknown("function", typed.strip(), functions));
            }
            offered.add(function);
        }
        return offered;
    }

    private ConnectPoint returnPort(ConnectPoint port, String text) {
        Optional<ConnectPoint> back = text.matches("\\d{1,9}")
                ? Optional.of(new ConnectPoint(port.deviceId(), PortNumber.portNumber(Long.parseLong(text))))
                : switches.port(text);
        return back.filter(found -> found.deviceId().equals(port.deviceId())).orElseThrow(() ->
                new InputException("\"" + text + "\" is not a port number of " + switches.label(port.deviceId())));
    }

    private static MacAddress mac(String text) {
        if (!text.matches("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}")) {
            throw new InputException("\"" + text + "\" is not a MAC address such as 02:00:00:00:00:01");
        }
        return MacAddress.valueOf(text.replace('-', ':'));
    }
}
