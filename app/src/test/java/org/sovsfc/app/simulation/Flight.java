package org.sovsfc.app.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.IPv4;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.switches.ListedGroup;

/** One frame on its way through the fake switches and VNFs. */
final class Flight {
    private static final int MOST_HOPS = 100;
    /** While their gates change, two chains can hand an error to and fro between routed VNFs, which then expires. */
    private static final int ERROR_TTL = 64;
    private static final int NAT_PORT = 40_000;
    private static final int UNREACHABLE = 3;
    private static final int TIME_EXCEEDED = 11;
    private static final long GATEWAY = MacAddress.ONOS.toLong();

    /** How a flight ends. */
    enum Fate {
        FLYING, DELIVERED, DROPPED, PUNTED, LOOPED
    }

    final Frame frame;
    /** Every switch, link, VNF and host that it has got to. */
    final List<Part> passed = new ArrayList<>();
    /** The switches that a fault struck while it was under way. */
    final List<Part> struck = new ArrayList<>(0);
    final List<Lookup> lookups = new ArrayList<>();
    /** The ICMP errors that its receiver and the routed VNFs on its way could send about it, not yet under way. */
    final List<Flight> errors = new ArrayList<>(0);
    /** The copies that were made of it, each followed to its end at once. */
    final List<Flight> copies = new ArrayList<>(0);
    /** The flight of the request that this is the reply to, if it was sent for that. */
    Flight request;
    Fate fate = Fate.FLYING;
    /** Whether it met a switch whose table was not as ONOS had been told. */
    boolean metDamage;
    /** Whether a switch had the choice between rules that do different things. */
    boolean ambiguous;

    /** The rates of the meters that it has passed, as they are now: a new rate changes no rule. */
    final List<Supplier<Long>> kbps = new ArrayList<>(0);

    private final Rig rig;
    private final Part sender;
    /** What the NATs remember of this connection: the frames as they came in, the latest last. */
    private final List<Map.Entry<Part, Frame>> translations = new ArrayList<>(0);
    private ConnectPoint at;
    private ConnectPoint arrivedAt;

    Flight(Rig rig, Part sender, Frame frame) {
        this.rig = rig;
        this.sender = sender;
        this.frame = frame;
        frame.ethSrc = sender.macBits;
        this.at = sender.ports.get(0);
    }

    /** A frame that is sent in answer to this one as it is now. */
    Flight answer(Part by, Frame answer) {
        Flight next = new Flight(rig, by, answer);
        next.translations.addAll(translations);
        next.metDamage = metDamage;
        return next;
    }

    Flight finish() {
        while (fate == Fate.FLYING) {
            hop();
        }
        return this;
    }

    /** Takes it through one switch and whatever that sends it to. */
    void hop() {
        Lookup lookup = new Lookup(rig.switches.get(at.deviceId()), at.port().toLong(), HeaderBits.of(frame));
        if (!at.port().equals(ShareTable.PORT)) {
            arrivedAt = at;
            passed.add(lookup.device.part);
        }
        lookups.add(lookup);
        metDamage |= lookup.device.damaged;
        Rule chosen = lookup.rules.get(lookup.rules.size() == 1 ? 0 : rig.random.nextInt(lookup.rules.size())).rule;
        chosen.treatment().meters()
                .forEach(meter -> kbps.add(() -> lookup.device.meters.get(meter.meterId().id().intValue()).kbps()));
        ambiguous |= lookup.rules.size() > 1 && lookup.rules.stream().anyMatch(other -> !other.rule.actsLike(chosen));
        if (lookups.size() > MOST_HOPS) {
            fate = Fate.LOOPED;
        } else {
            fate = Fate.DROPPED;
            if (lookup.device.part.up) {
                List<Instruction> actions = chosen.treatment().immediate();
                for (int i = 0; i < actions.size(); i++) {
                    boolean copy = i + 1 < actions.size() && actions.get(i).type() == Instruction.Type.OUTPUT;
                    (copy ? fork() : this).obey(actions.get(i));
                }
                copies.forEach(Flight::finish);
                metDamage |= copies.stream().anyMatch(copy -> copy.metDamage);
            }
        }
    }

    private Flight fork() {
        Flight copy = new Flight(rig, sender, frame.copy());
        copy.frame.vlan = frame.vlan;
        copy.at = at;
        copy.arrivedAt = arrivedAt;
        copy.fate = Fate.DROPPED;
        copy.passed.addAll(passed);
        copies.add(copy);
        return copy;
    }

    private void obey(Instruction instruction) {
        if (instruction instanceof Instructions.OutputInstruction) {
            output(((Instructions.OutputInstruction) instruction).port());
        } else if (instruction instanceof Instructions.GroupInstruction) {
            ListedGroup.of(rig.switches.get(at.deviceId()).groups.get(
                    ((Instructions.GroupInstruction) instruction).groupId().id())).buckets().stream().filter(bucket ->
                            rig.world.behind(new ConnectPoint(at.deviceId(), bucket.watched().orElseThrow()))
                                    .isPresent()).findFirst().ifPresent(bucket -> bucket.actions().forEach(this::obey));
        } else if (instruction instanceof L2ModificationInstruction.ModEtherInstruction) {
            frame.ethDst = ((L2ModificationInstruction.ModEtherInstruction) instruction).mac().toLong();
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
        } else if (port.equals(ShareTable.PORT)) {
            at = new ConnectPoint(at.deviceId(), port);
            fate = Fate.FLYING;
        } else if (!port.equals(arrivedAt.port())) {
            ConnectPoint out = port.equals(PortNumber.IN_PORT) ? arrivedAt : new ConnectPoint(at.deviceId(), port);
            rig.world.behind(out).ifPresent(part -> enter(part, out));
        }
    }

    private void enter(Part part, ConnectPoint by) {
        passed.add(part);
        boolean addressed = frame.vlan == Frame.UNTAGGED && frame.ethDst == part.macBits;
        if (part.kind == Part.Kind.HOST) {
            if (addressed && part.has(frame.dst)) {
                fate = Fate.DELIVERED;
                object(part, frame.dst, sender.has(frame.src) ? sender.macBits : GATEWAY, UNREACHABLE);
            }
        } else if (part.isTap()) {
            fate = Fate.DROPPED;
        } else if (!part.routed) {
            at = part.opposite(by);
            fate = translate(part);
        } else if (addressed && (frame.proto != IPv4.PROTOCOL_ICMP || lookups.size() < ERROR_TTL)) {
            object(part, part.address.toInt(), GATEWAY, TIME_EXCEEDED);
            frame.ethSrc = part.macBits;
            frame.ethDst = GATEWAY;
            at = part.ports.get(part.ports.size() - 1);
            fate = translate(part);
        }
    }

    private void object(Part part, int address, long nextHop, int type) {
        if (frame.hasPorts()) {
            errors.add(answer(part, new Frame(nextHop, address, frame.src, IPv4.PROTOCOL_ICMP, type, 0)));
        }
    }

    /** A NAT drops a reply to a connection that it does not know. */
    private Fate translate(Part part) {
        if (part.nat == 0) {
            return Fate.FLYING;
        }
        if (frame.dst != part.nat) {
            translations.add(Map.entry(part, frame.copy()));
            frame.src = part.nat;
            frame.sport = frame.hasPorts() ? NAT_PORT : frame.sport;
            return Fate.FLYING;
        }
        for (int i = translations.size() - 1; i >= 0; i--) {
            if (translations.get(i).getKey() == part) {
                Frame original = translations.remove(i).getValue();
                frame.dst = original.src;
                frame.dport = frame.hasPorts() ? original.sport : frame.dport;
                return Fate.FLYING;
            }
        }
        return Fate.DROPPED;
    }

    /** Whether a rule's coming or going could change the fate of this frame, of its request or of an error. */
    boolean dependsOn(FakeSwitch where, Installed entry) {
        for (Lookup lookup : lookups) {
            if (lookup.device == where && entry.priority >= lookup.rules.get(0).priority
                    && entry.matches(lookup.port, lookup.headers)) {
                return true;
            }
        }
        for (Flight error : errors) {
            if (error.dependsOn(where, entry)) {
                return true;
            }
        }
        return !copies.isEmpty() && copies.stream().anyMatch(copy -> copy.dependsOn(where, entry))
                || request != null && request.dependsOn(where, entry);
    }

    boolean endsAtCoarseFence() {
        Lookup last = lookups.get(lookups.size() - 1);
        return last.rules.stream().anyMatch(last.device::isCoarseFence);
    }

    /** Whether it, or an error about it, met a switch that is out of reach or a rule that a switch will not delete. */
    boolean isBeyondControl() {
        return Stream.concat(errors.stream(), copies.stream()).anyMatch(Flight::isBeyondControl)
                || lookups.stream().anyMatch(lookup ->
                !lookup.device.connected() || lookup.rules.stream().anyMatch(entry -> entry.undeleted));
    }

    List<String> vnfs() {
        return passed.stream().filter(part -> part.kind == Part.Kind.VNF).map(part -> part.name)
                .collect(Collectors.toList());
    }

    /** The taps that its copies got to. */
    List<String> taps() {
        return copies.stream().flatMap(copy -> copy.passed.stream()).filter(Part::isTap).map(part -> part.name)
                .collect(Collectors.toList());
    }

    @Override
    public String toString() {
        return "from " + sender + ", at last " + frame + ", " + fate + " after " + passed + " by\n    "
                + lookups.stream().flatMap(lookup -> lookup.rules.stream()).map(Installed::toString)
                        .collect(Collectors.joining("\n    "));
    }

    /** What one switch found for the frame. */
    static final class Lookup {
        final FakeSwitch device;
        final long port;
        final HeaderBits headers;
        final List<Installed> rules;

        Lookup(FakeSwitch device, long port, HeaderBits headers) {
            this.device = device;
            this.port = port;
            this.headers = headers;
            this.rules = device.lookUp(port, headers);
        }
    }
}
