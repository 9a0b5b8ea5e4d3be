package org.sovsfc.planner.netcfg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.NodeNames;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Names;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Vnf;

/**
 * The switches and ports of a scenario's parts. Those of a real network are never guessed: a zone on the wrong switch
 * is a leak, and ONOS believes in any link that it is given. A network that is yet to be built is numbered in order.
 */
final class Wiring {
    private static final Pattern DEVICE = Pattern.compile("of:\\p{XDigit}{16}");
    private static final Pattern WIRE = Pattern.compile("((" + DEVICE + ")/\\d+)-(" + DEVICE + "/\\d+)");

    private final Map<String, String> devices = new LinkedHashMap<>();
    private final Map<Link, List<String>> linkPorts = new LinkedHashMap<>();
    private final Map<Vnf, String> vnfPorts = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    /** @param given by node, the ids of switches */
    Wiring(Network network, Optional<Network> live, Map<String, String> given) {
        NodeNames names = new NodeNames(network.nodes().values());
        given.forEach((node, device) -> {
            if (!DEVICE.matcher(device).matches()) {
                throw new InputException("--device: " + Text.quote(device) + " is no id like of:0000000000000001");
            }
            devices.put(names.find(node).id(), device.toLowerCase(Locale.ROOT));
        });
        network.nodes().keySet().stream().filter(DEVICE.asMatchPredicate()).forEach(id -> devices.putIfAbsent(id, id));
        if (live.isEmpty() && devices.isEmpty()) {
            number(network);
        } else {
            findDevices(network, live);
            findPorts(network, live.orElse(network));
        }
    }

    private void number(Network network) {
        Map<String, Integer> taken = new HashMap<>();
        UnaryOperator<String> nextPort = node -> devices.get(node) + "/" + taken.merge(node, 1, Integer::sum);
        network.nodes().keySet().forEach(id -> devices.put(id, String.format("of:%016x", devices.size() + 1)));
        network.links().values().forEach(link ->
                linkPorts.put(link, List.of(nextPort.apply(link.a()), nextPort.apply(link.b()))));
        network.vnfs().values().forEach(vnf -> vnfPorts.put(vnf, nextPort.apply(vnf.node())));
        notes.add("Assumed: switches are numbered in the scenario's order, and each one's ports from 1 in the order of "
                + "its links and then its VNFs, which have made-up MAC addresses. For a network that exists, "
                + "use --live.");
    }

    private void findDevices(Network network, Optional<Network> live) {
        Map<String, List<Node>> byName = live.stream().flatMap(real -> real.nodes().values().stream())
                .filter(node -> DEVICE.matcher(node.id()).matches())
                .collect(Collectors.groupingBy(node -> Names.zone(node.label())));
        Map<String, String> owners = new HashMap<>();
        List<String> faults = new ArrayList<>();
        for (Node node : network.nodes().values()) {
            Optional.ofNullable(byName.get(Names.zone(node.label()))).filter(found -> found.size() == 1)
                    .ifPresent(found -> devices.putIfAbsent(node.id(), found.get(0).id()));
            String device = devices.get(node.id());
            if (device == null) {
                faults.add("no one switch is called " + Text.quote(node.label()) + "; give its id with --device");
            } else if (owners.putIfAbsent(device, node.label()) != null) {
                faults.add(owners.get(device) + " and " + node.label() + " would both be " + device);
            }
        }
        if (!faults.isEmpty()) {
            throw new InputException(faults.stream().limit(Limits.MAX_FAULTS).collect(Collectors.joining("\n")));
        }
    }

    private void findPorts(Network network, Network real) {
        Map<Set<String>, List<Link>> wires = real.links().values().stream()
                .filter(link -> WIRE.matcher(link.id()).matches())
                .collect(Collectors.groupingBy(link -> new HashSet<>(List.of(link.a(), link.b()))));
        for (Link link : network.links().values()) {
            List<Link> parallel = wires.getOrDefault(new HashSet<>(List.of(device(link.a()), device(link.b()))),
                    List.of());
            parallel.stream().filter(wire -> parallel.size() == 1 || wire.id().equals(link.id())).findFirst()
                    .map(wire -> WIRE.matcher(wire.id())).filter(Matcher::matches).ifPresentOrElse(
                            ports -> linkPorts.put(link, List.of(ports.group(1), ports.group(3))),
                            () -> notes.add("Left out: the speed and delay of " + network.label(link)
                                    + ", whose ports are not known."));
        }
        if (!network.vnfs().isEmpty()) {
            notes.add("Left out: the VNFs (" + network.vnfs().size() + "), whose ports are not known. Declare them "
                    + "with vnf-add.");
        }
    }

    String device(String node) {
        return devices.get(node);
    }

    /** The two ports of each link that has them. */
    Map<Link, List<String>> linkPorts() {
        return linkPorts;
    }

    Map<Vnf, String> vnfPorts() {
        return vnfPorts;
    }

    /** What was assumed or left out. */
    List<String> notes() {
        return notes;
    }
}
