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
import java.util.stream.Collectors;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.ChainCheck;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.model.Names;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Prefix;

/** Reads the VNFs: hosts with {@code sfc.function}, and declarations. One that cannot be read is left out. */
final class VnfReader {
    private static final Set<String> KEYS = Set.of("sfc.function", "sfc.cpu", "sfc.mode", "sfc.returnPort", "sfc.nat",
            "sfc.portMbps", "sfc.probe", "sfc.resources");

    private final Switches switches;
    private final Map<String, Node> nodes;
    private final Set<String> functions;
    private final NetworkNotes notes;
    private final StatedPorts stated;
    private final Map<String, AttachedVnf> attachedVnfs = new TreeMap<>();
    private final Map<String, String> faults = new TreeMap<>();

    VnfReader(RawTopology rawTopology, Switches switches, Map<String, Node> nodes, Set<String> functions,
            NetworkNotes notes,
              StatedPorts stated) {
        this.switches = switches;
        this.nodes = nodes;
        this.functions = functions;
        this.notes = notes;
        this.stated = stated;
        notes.declared().forEach((name, declared) -> add(name, () -> read(declared)));
        for (RawTopology.Host host : rawTopology.hosts()) {
            if (isVnf(host)) {
                add(host.name(), () -> read(host));
            }
        }
        List<Vnf> all = attachedVnfs.values().stream().map(AttachedVnf::vnf).collect(Collectors.toList());
        all.stream().filter(Vnf::tap).forEach(tap -> ChainCheck.againstTap(tap, all).ifPresent(fault -> {
            attachedVnfs.remove(tap.id());
            faults.put(tap.id(), fault);
        }));
    }

    static boolean isVnf(RawTopology.Host host) {
        return host.annotations().keySet().stream().anyMatch(key -> key.startsWith("sfc."));
    }

    Map<String, AttachedVnf> attachedVnfs() {
        return attachedVnfs;
    }

    /** Why each VNF that was left out could not be read. */
    Map<String, String> faults() {
        return faults;
    }

    private void add(String name, Supplier<AttachedVnf> reader) {
        try {
            if (attachedVnfs.remove(name) != null || faults.containsKey(name)) {
                throw new InputException("two VNFs have this name");
            }
            AttachedVnf attachedVnf = reader.get();
            attachedVnfs.values().forEach(other -> checkApart(attachedVnf, other));
            attachedVnfs.put(name, attachedVnf);
        } catch (InputException e) {
            faults.put(name, e.getMessage());
        }
    }

    private void checkApart(AttachedVnf one, AttachedVnf other) {
        if (!Collections.disjoint(one.ports(), other.ports())) {
            throw new InputException("it shares a switch port with " + other.name());
        }
        if (one.vnf().nat().isPresent() && other.vnf().nat().filter(one.vnf().nat().get()::overlaps).isPresent()) {
            throw new InputException("its sfc.nat overlaps that of " + other.name());
        }
    }

    private AttachedVnf read(RawTopology.Host host) {
        for (String key : host.annotations().keySet()) {
            if (key.startsWith("sfc.") && !KEYS.contains(key)) {
                throw new InputException(Suggest.unknown("annotation", key, KEYS));
            }
        }
        return read(host.name(), host.port(), Optional.of(host.mac()), new AnnotationReader(host.annotations()));
    }

    private AttachedVnf read(VnfDeclaration declared) {
        Map<String, String> annotations = new HashMap<>();
        declared.fields().forEach((key, value) -> annotations.put(key.equals("zone") ? key : "sfc." + key, value));
        AnnotationReader annotated = new AnnotationReader(annotations);
        return read(declared.name(), ConnectPoint.deviceConnectPoint(declared.port()),
                annotated.read("sfc.mac", VnfReader::mac), annotated);
    }

    private AttachedVnf read(String name, ConnectPoint statedPort, Optional<MacAddress> mac,
            AnnotationReader annotated) {
        Optional<Node> node = Optional.ofNullable(nodes.get(statedPort.deviceId().toString()));
        String mode = annotated.choice("sfc.mode", "transparent", "routed", "tap");
        boolean routed = mode.equals("routed");
        boolean tap = mode.equals("tap");
        for (String key : tap ? List.of("sfc.nat", "sfc.returnPort") : List.<String>of()) {
            annotated.read(key, text -> {
                throw new InputException("a tap returns nothing; leave it out");
            });
        }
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
        Vnf.Builder vnf = Vnf.builder(name, port.deviceId().toString()).routed(routed).tap(tap)
                .functions(annotated.read("sfc.function", this::functions)
                        .orElseThrow(() -> new InputException("it has no sfc.function")))
                .zones(annotated.zones().or(() -> node.map(Node::zones)).orElse(Set.of()))
                .draining(notes.draining().contains(name)).resources(annotated.resources());
        cpu.ifPresent(vnf::cpu);
        annotated.mbps("sfc.portMbps").or(() -> Optional.of((double) speed).filter(mbps -> mbps > 0))
                .ifPresent(vnf::portMbps);
        annotated.read("sfc.nat", Prefix::parse).ifPresent(vnf::nat);
        AttachedVnf.Probe probe = tap ? AttachedVnf.Probe.OFF : AttachedVnf.Probe.valueOf(
                annotated.choice("sfc.probe", "auto", "strict", "off").toUpperCase(Locale.ROOT));
        boolean up = node.isPresent() && switches.isUp(port) && switches.isUp(back);
        return AttachedVnf.of(vnf.build(), port, back, mac, probe, status(name, up, probe));
    }

    private AttachedVnf.Status status(String name, boolean up, AttachedVnf.Probe probe) {
        if (!up) {
            return AttachedVnf.Status.DOWN;
        }
        if (notes.unhealthy().contains(name) && probe != AttachedVnf.Probe.OFF) {
            return AttachedVnf.Status.UNHEALTHY;
        }
        return notes.draining().contains(name) ? AttachedVnf.Status.DRAINING : AttachedVnf.Status.UP;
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
