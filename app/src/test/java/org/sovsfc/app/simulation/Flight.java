package org.sovsfc.app.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;

/** One frame on its way through the fake switches and VNFs. */
final class Flight {
    private static final int MOST_HOPS = 100;
    private static final int NAT_PORT = 40_000;

    /** How a flight ends. */
    enum Fate {
        FLYING, DELIVERED, DROPPED, PUNTED, LOOPED, AMBIGUOUS
    }

    final Frame frame;
    /** Every switch, link, VNF and host that it has got to. */
    final List<Part> passed = new ArrayList<>();
    /** The switches that a fault struck while it was under way. */
    final List<Part> struck = new ArrayList<>();
    final List<ConnectPoint> ports = new ArrayList<>();
    /** What each NAT remembers of this connection: the frames as they came in, the latest last. */
    final Map<Part, Deque<Frame>> translations = new HashMap<>();
    /** The flight of the request that this is the reply to, if it was sent for that. */
    Flight request;
    Fate fate = Fate.FLYING;
    /** Whether it met a switch that had lost its table. */
    boolean metBlank;

    private final Rig rig;
    private final List<Installed> rules = new ArrayList<>();
    private ConnectPoint at;

    Flight(Rig rig, Part from, Frame frame) {
        this.rig = rig;
        this.frame = frame;
        frame.ethSrc = from.mac;
        this.at = from.ports.get(0);
    }

    Flight finish() {
        while (fate == Fate.FLYING) {
            hop();
        }
        return this;
    }

    /** Takes it through one switch and whatever that sends it to. */
    void hop() {
        FakeSwitch device = rig.switches.get(at.deviceId());
        passed.add(device.part);
        ports.add(at);
        metBlank |= device.blank;
        List<Installed> matching = device.lookUp(at.port(), frame);
        TrafficTreatment treatment = matching.get(0).rule.treatment();
        rules.addAll(matching);
        if (matching.stream().anyMatch(other -> !other.rule.treatment().equals(treatment))) {
            fate = Fate.AMBIGUOUS;
        } else if (ports.size() > MOST_HOPS) {
            fate = Fate.LOOPED;
        } else {
            fate = Fate.DROPPED;
            treatment.immediate().forEach(this::obey);
        }
    }

    private void obey(Instruction instruction) {
        if (instruction instanceof Instructions.OutputInstruction) {
            output(((Instructions.OutputInstruction) instruction).port());
        } else if (instruction instanceof L2ModificationInstruction.ModEtherInstruction) {
            frame.ethDst = ((L2ModificationInstruction.ModEtherInstruction) instruction).mac();
        } else if (instruction.type() != Instruction.Type.NOACTION) {
            L2ModificationInstruction.L2SubType type = ((L2ModificationInstruction) instruction).subtype();
            boolean push = type == L2ModificationInstruction.L2SubType.VLAN_PUSH;
            if (push != (frame.vlan == Frame.UNTAGGED)) {
                throw new AssertionError(type + " on a frame with VLAN " + frame.vlan + ": " + this);
            }
            frame.vlan = type == L2ModificationInstruction.L2SubType.VLAN_ID
                    ? ((L2ModificationInstruction.ModVlanIdInstruction) instruction).vlanId().toShort()
                    : push ? 0 : Frame.UNTAGGED;
        }
    }

    private void output(PortNumber port) {
        if (port.equals(PortNumber.CONTROLLER)) {
            fate = Fate.PUNTED;
        } else if (!port.equals(at.port())) {
            ConnectPoint out = port.equals(PortNumber.IN_PORT) ? at : new ConnectPoint(at.deviceId(), port);
            rig.world.behind(out).ifPresent(part -> enter(part, out));
        }
    }

    private void enter(Part part, ConnectPoint by) {
        passed.add(part);
        boolean addressed = frame.vlan == Frame.UNTAGGED && frame.ethDst.equals(part.mac);
        if (part.kind == Part.Kind.HOST) {
            fate = addressed && frame.dst == part.address.toInt() ? Fate.DELIVERED : Fate.DROPPED;
        } else if (!part.routed() || addressed) {
            frame.ethSrc = part.routed() ? part.mac : frame.ethSrc;
            frame.ethDst = part.routed() ? MacAddress.ONOS : frame.ethDst;
            at = part.routed() ? part.ports.get(part.ports.size() - 1) : part.opposite(by);
            fate = !part.annotations.containsKey("sfc.nat") || translate(part) ? Fate.FLYING : Fate.DROPPED;
        }
    }

    /** Returns false for a reply to a connection that the NAT does not know. */
    private boolean translate(Part nat) {
        int outer = Ip4Address.valueOf(nat.annotations.get("sfc.nat")).toInt();
        Deque<Frame> known = translations.computeIfAbsent(nat, key -> new ArrayDeque<>());
        if (frame.dst != outer) {
            known.add(frame.copy());
            frame.src = outer;
            frame.sport = NAT_PORT;
            return true;
        }
        Optional<Frame> request = Optional.ofNullable(known.pollLast());
        request.ifPresent(original -> {
            frame.dst = original.src;
            frame.dport = original.sport;
        });
        return request.isPresent();
    }

    List<String> vnfs() {
        return passed.stream().filter(part -> part.kind == Part.Kind.VNF).map(part -> part.name)
                .collect(Collectors.toList());
    }

    @Override
    public String toString() {
        return fate + " after " + passed + " by\n    "
                + rules.stream().map(Installed::toString).collect(Collectors.joining("\n    "));
    }
}
