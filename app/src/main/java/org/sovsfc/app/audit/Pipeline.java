package org.sovsfc.app.audit;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.audit.Finding.Kind;

/** What one OpenFlow 1.3 switch does with the packets that come in at a port. */
final class Pipeline {
    private static final Set<Instruction.Type> HARMLESS = EnumSet.of(Instruction.Type.NOACTION, Instruction.Type.QUEUE);

    /** Learns what becomes of each part of the packets. */
    interface Fates {
        void output(Packets packets, PortNumber port);

        void dropped(Packets packets, String how);

        void unreadable(Packets packets, String what);
    }

    private final List<Entry> entries;
    private final String name;
    private final Fates fates;

    Pipeline(List<Entry> entries, String name, Fates fates) {
        this.entries = entries;
        this.name = name;
        this.fates = fates;
    }

    void process(Packets packets) {
        process(packets, 0);
    }

    /**
     * An uncertain entry is tried both ways. So are overlapping entries of one priority, between which OpenFlow lets
     * the switch choose: each sees all that the higher priorities left over.
     */
    private void process(Packets packets, int first) {
        Headers offered = packets.headers();
        Headers left = offered;
        for (int i = first; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (i > first && entry.priority() < entries.get(i - 1).priority()) {
                if (left.isEmpty()) {
                    return;
                }
                offered = left;
            }
            if (entry.takes(packets.outermost()) && offered.overlaps(entry.cube())) {
                meet(packets.only(offered.and(entry.cube())), i);
                left = left.minus(entry.cube());
            }
        }
        if (!left.isEmpty()) {
            fates.dropped(packets.only(left), "match no rule at " + name);
        }
    }

    private void meet(Packets packets, int index) {
        Entry entry = entries.get(index);
        if (entry.certain()) {
            apply(entry, packets);
            return;
        }
        String rule = entry + " at " + name;
        entry.unread().ifPresent(type -> fates.unreadable(packets, "may match " + rule + ", which tests " + type));
        Packets doubted = packets.doubted(entry.doubt()
                .map(doubt -> Finding.of(Kind.UNCONFIRMED, rule + " " + doubt + ", and the outcome depends on it"))
                .orElse(Finding.of(Kind.UNREADABLE, "the outcome depends on whether " + rule + " matches")));
        apply(entry, doubted);
        process(doubted, index + 1);
    }

    private void apply(Entry entry, Packets matched) {
        TrafficTreatment treatment = entry.treatment();
        Packets packets = matched.toBuilder().rule(entry).build();
        boolean sent = false;
        for (Instruction instruction : treatment.immediate()) {
            if (instruction.type() == Instruction.Type.OUTPUT) {
                fates.output(packets, ((Instructions.OutputInstruction) instruction).port());
                sent = true;
            } else if (!HARMLESS.contains(instruction.type())) {
                Optional<Packets> changed = rewrite(packets, instruction);
                if (changed.isEmpty()) {
                    fates.unreadable(packets, "meet " + entry + " at " + name + ", which does " + instruction);
                    return;
                }
                packets = changed.get();
            }
        }
        if (treatment.tableTransition() != null || !treatment.deferred().isEmpty() || !treatment.meters().isEmpty()) {
            fates.unreadable(packets,
                    "meet " + entry + " at " + name + ", which uses another table, a meter or deferred actions");
        } else if (!sent) {
            fates.dropped(packets, "are dropped at " + name + " by " + entry + (packets.tags().isEmpty() ? ""
                    : "; no rule forwards their tag " + packets.outermost()));
        }
    }

    private static Optional<Packets> rewrite(Packets packets, Instruction instruction) {
        if (!(instruction instanceof L2ModificationInstruction)) {
            return Optional.empty();
        }
        L2ModificationInstruction.L2SubType type = ((L2ModificationInstruction) instruction).subtype();
        // Switches differ in what they make of setting or popping a tag that is not there.
        Optional<Packets> tagged = Optional.of(packets).filter(each -> !each.tags().isEmpty());
        switch (type) {
            case VLAN_PUSH:
                VlanId copied = tagged.map(Packets::outermost).orElse(VlanId.vlanId((short) 0));
                return Optional.of(packets.retagged(0, copied));
            case VLAN_ID:
                VlanId id = ((L2ModificationInstruction.ModVlanIdInstruction) instruction).vlanId();
                return tagged.map(each -> each.retagged(1, id));
            case VLAN_POP:
                return tagged.map(each -> each.retagged(1));
            case ETH_SRC:
            case ETH_DST:
                long mac = ((L2ModificationInstruction.ModEtherInstruction) instruction).mac().toLong();
                Field field = type == L2ModificationInstruction.L2SubType.ETH_SRC ? Field.ETH_SRC : Field.ETH_DST;
                return Optional.of(packets.rewritten(cube -> cube.with(field, mac)));
            default:
                return Optional.empty();
        }
    }
}
