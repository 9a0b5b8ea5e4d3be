package org.sovsfc.app.perimeter;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.app.network.End;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.network.Switches;
import org.sovsfc.app.steering.Hop;
import org.sovsfc.app.steering.HopActions;
import org.sovsfc.app.steering.PortRules;
import org.sovsfc.app.steering.Route;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.steering.Traffic;
import org.sovsfc.app.store.OverlapWarning;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.traffic.Prefix;

/** Collects the rules of one chain's perimeter. */
final class PerimeterRules {
    private final StoredChain chain;
    private final RuleCompiler compiler;
    private final BigInteger breadth;
    private final List<Rule> main;
    private final Set<Rule> fences = new LinkedHashSet<>();
    private final Set<Rule> gates = new LinkedHashSet<>();
    private final Set<OverlapWarning> cautions = new LinkedHashSet<>();

    PerimeterRules(StoredChain chain, RuleCompiler compiler) {
        this.chain = chain;
        this.compiler = compiler;
        breadth = chain.fenced().map(RuleCompiler::breadth).orElse(BigInteger.ZERO);
        main = chain.fenced().map(compiler::fences).orElse(List.of());
        fences.addAll(main);
    }

    /** The fences for errors are the same for all chains of one plan, and so are made by the caller. */
    void addEntryPoint(EntryPoint point, EntryPlan plan, List<Rule> errorFences) {
        PortRules port = compiler.at(point.port(), point.vlan(), point.arrival());
        List<Traffic> byMac = point.byMac();
        for (int i = 0; i < byMac.size(); i++) {
            fences.addAll(port.fence(byMac.get(i), plan.macBits().get(i), breadth));
        }
        fences.addAll(errorFences);
        plan.cautions().stream().filter(caution -> !caution.otherChain().equals(chain.id())).forEach(cautions::add);
        if (point.hop().isEmpty()) {
            return;
        }
        Route route = chain.route().orElseThrow();
        HopActions hopActions = new HopActions(route.along(route.ways().get(point.way())), point.replies(),
                point.hop().getAsInt());
        plan.macGates().forEach(i -> gates.addAll(port.gate(byMac.get(i), plan.macBits().get(i), breadth, hopActions)));
        plan.errorGates().forEach(icmp -> gates.addAll(port.errorGate(icmp, hopActions)));
        plan.fragmentGates().forEach(fragments -> gates.add(port.sharedGate(fragments, hopActions)));
        if (plan.answers()) {
            for (Traffic traffic : point.byAddress()) {
                gates.addAll(port.gate(traffic, traffic.addressBits(), breadth, hopActions));
                fences.addAll(port.discoveryFence(traffic));
            }
        }
    }

    /** Adds the fences that no other chain has a say in: for stacks of tags, former NATs, and other places. */
    void addElsewhere(Direction direction, Switches switches) {
        End sender = direction.sender;
        List<Traffic> traffic = new ArrayList<>(direction.byAddress());
        traffic.addAll(direction.byMac());
        List<ConnectPoint> others = direction.whereabouts().otherPorts();
        Stream.concat(sender.port().stream(), others.stream()).forEach(place -> {
            PortRules port = compiler.at(place, sender.vlan(), Hop.Arrival.ENDPOINT);
            fences.addAll(port.stackGuard(sender.mac().filter(mac -> sender.host())));
            if (others.contains(place)) {
                traffic.forEach(each -> fences.addAll(port.fenceInPassing(each, each.addressBits(), breadth)));
            }
            if (direction.replies) {
                chain.nats().forEach(nat -> guardReplies(port, direction, nat));
            }
        });
        if (chain.waiting() && sender.host() && hasLeft(sender, switches)) {
            switches.all().forEach(device -> traffic.forEach(each -> fences.addAll(compiler.guard(device.id(), each))));
        }
    }

    private void guardReplies(PortRules port, Direction direction, Prefix nat) {
        for (Traffic replies : direction.toNat(nat)) {
            fences.addAll(port.guard(replies));
            direction.senderMac().ifPresent(mac -> fences.addAll(
                    port.guard(Traffic.of(Optional.of(mac), Optional.empty(), replies.flow()).fromAnyAddress())));
        }
    }

    /** Whether the host may turn up anywhere. */
    private static boolean hasLeft(End host, Switches switches) {
        return host.port().map(port -> !switches.isUp(port)
                && switches.get(port.deviceId()).filter(RawTopology.Switch::available).isPresent()).orElse(true);
    }

    /** The fences of a chain that has been outbid lie below every gate, so that they take nothing from the winner. */
    Perimeter build() {
        return Perimeter.of(fences.stream().map(fence -> chain.outbid() ? compiler.lowered(fence) : fence).distinct()
                .collect(Collectors.toUnmodifiableList()), main, List.copyOf(gates), List.copyOf(cautions));
    }
}
