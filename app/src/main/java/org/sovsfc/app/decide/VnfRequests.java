package org.sovsfc.app.decide;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.VnfDeclaration;
import org.sovsfc.app.network.LinkPorts;
import org.sovsfc.app.network.NetworkNotes;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.engine.format.Suggest;

/** Checks and stages what operators ask about VNFs. */
final class VnfRequests {
    private final Registry registry;

    VnfRequests(Registry registry) {
        this.registry = registry;
    }

    void declare(VnfDeclaration typed, boolean repeated) {
        TopologySnapshot topology = registry.topology();
        ConnectPoint port = topology.switches().port(typed.port()).orElseThrow(() -> invalid("\"" + typed.port()
                + "\" is not a port of a known switch; write it as SWITCH/NUMBER"));
        VnfDeclaration vnf = typed.toBuilder().set("port", port.toString()).build();
        if (repeated && vnf.equals(topology.notes().declared().get(vnf.name()))) {
            return;
        }
        if (names(topology).contains(vnf.name())) {
            throw new ChainException(ChainException.Kind.CONFLICT, "there is a VNF named \"" + vnf.name()
                    + "\" already; remove it first, or choose another name");
        }
        Map<String, VnfDeclaration> declared = new HashMap<>(topology.notes().declared());
        declared.put(vnf.name(), vnf);
        TopologySnapshot tried = new TopologySnapshot(topology.rawTopology(),
                NetworkNotes.of(declared, Set.of(), Set.of()).withPortNames(topology.notes().portNames()));
        tried.vnfFaults().forEach((name, fault) -> {
            if (!topology.vnfFaults().containsKey(name)) {
                throw invalid(name.equals(vnf.name()) ? fault : "it would put " + name + " out of use: " + fault);
            }
        });
        for (LinkPorts wire : topology.wires().values()) {
            if (!tried.wires().containsKey(wire.id())) {
                throw invalid("the link " + topology.switches().label(wire.a()) + " - "
                        + topology.switches().label(wire.b())
                        + " is plugged in there");
            }
        }
        registry.notes().setDeclared(vnf.name(), Optional.of(vnf));
    }

    void undeclare(String name, boolean repeated) {
        if (registry.topology().notes().declared().containsKey(name)) {
            registry.notes().setDeclared(name, Optional.empty());
            registry.notes().setDraining(name, false);
        } else if (!repeated) {
            requireKnown(name);
            throw invalid(name + " is a host that ONOS knows, not a declared VNF; remove its sfc annotations instead");
        }
    }

    void drain(String name, boolean draining) {
        if (!registry.topology().notes().draining().contains(name)) {
            requireKnown(name);
        }
        registry.notes().setDraining(name, draining);
    }

    private void requireKnown(String name) {
        if (!names(registry.topology()).contains(name)) {
            throw new ChainException(ChainException.Kind.NOT_FOUND,
                    Suggest.unknown("VNF", name, names(registry.topology())));
        }
    }

    private static Set<String> names(TopologySnapshot topology) {
        Set<String> names = new TreeSet<>(topology.attachedVnfs().keySet());
        names.addAll(topology.vnfFaults().keySet());
        return names;
    }

    private static ChainException invalid(String message) {
        return new ChainException(ChainException.Kind.INVALID, message);
    }
}
