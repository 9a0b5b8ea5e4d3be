package org.sovsfc.app.audit;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.sovsfc.api.Finding;
import org.sovsfc.api.Finding.Kind;
import org.sovsfc.app.audit.Cube.Field;

/** What one OpenFlow 1.3 switch does with the packets that come in at a port. */
final class Pipeline {
    private static final Set<Instruction.Type> HARMLESS = EnumSet.of(Instruction.Type.NOACTION, Instruction.Type.QUEUE);

    /** Learns what becomes of each part of the packets. */
    interface Fates {
        /** What is to be followed of the offered headers if this entry takes them. */
        Headers followed(Entry entry, Headers offered);

        /** The packets' last rule has no output. */
        void droppedByRule(TracedPackets packets, String how);

        void output(TracedPackets packets, PortNumber port);

        void dropped(TracedPackets packets, String how);

        void unreadable(TracedPackets packets, String what);
    }

    private final List<Entry> entries;
    private final String name;
    private final Fates fates;

    Pipeline(List<Entry> entries, String name, Fates fates) {
        this.entries = entries;
        this.name = name;
        this.fates = fates;
    }

    static boolean onlyDrops(Entry entry) {
        for (Instruction instruction : entry.treatment().immediate()) {
            if (!HARMLESS.contains(instruction.type())) {
                return false;
            }
        }
        return !goesOn(entry.treatment());
    }

    private static boolean goesOn(TrafficTreatment treatment) {
        return treatment.tableTransition() != null || !treatment.deferred().isEmpty() || !treatment.meters().isEmpty();
    }

    void process(TracedPackets packets) {
        process(packets, 0);
    }

    /**
     * An uncertain entry is tried both ways. So are overlapping entries of one priority, between which OpenFlow lets
     * the switch choose: each sees all that the higher priorities left over.
     */
    private void process(TracedPackets packets, int first) {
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
            if (offered.mayOverlap(entry.cube())) {
                Headers taken = fates.followed(entry, offered).and(entry.cube());
                if (!taken.isEmpty()) {
                    meet(packets.only(taken), i);
                }
                left = left.minus(entry.cube());
            }
        }
        if (!left.isEmpty()) {
            fates.dropped(packets.only(left), "match no rule at " + name);
        }
    }

    private void meet(TracedPackets packets, int index) {
        Entry entry = entries.get(index);
        if (entry.certain()) {
            apply(entry, packets);
            return;
        }
        String rule = entry + " at " + name;
        entry.unread().ifPresent(type -> fates.unreadable(packets, "may match " + rule + ", which tests " + type));
        TracedPackets doubted = packets.doubted(entry.doubt()
                .map(doubt -> Finding.of(Kind.UNCONFIRMED, rule + " " + doubt + ", and the outcome depends on it"))
                .orElse(Finding.of(Kind.UNREADABLE, "the outcome depends on whether " + rule + " matches")));
        apply(entry, doubted);
        process(doubted, index + 1);
    }

    private void apply(Entry entry, TracedPackets matched) {
        TrafficTreatment treatment = entry.treatment();
        TracedPackets packets = matched.toBuilder().rule(entry).build();
        boolean sent = false;
        for (Instruction instruction : treatment.immediate()) {
            if (instruction.type() == Instruction.Type.OUTPUT) {
                fates.output(packets, ((Instructions.OutputInstruction) instruction).port());
                sent = true;
            } else if (!HARMLESS.contains(instruction.type())) {
                Headers readable = interpretable(packets.headers(), instruction);
                if (readable != packets.headers()) {
                    fates.unreadable(packets.except(readable),
                            "meet " + entry + " at " + name + ", which does " + instruction);
                }
                if (readable.isEmpty()) {
                    return;
                }
                packets = packets.only(rewrite(readable, (L2ModificationInstruction) instruction));
            }
        }
        if (goesOn(treatment)) {
            fates.unreadable(packets,
                    "meet " + entry + " at " + name + ", which uses another table, a meter or deferred actions");
        } else if (!sent) {
            int tag = packets.headers().hull().outerTag().orElse(0) & 0xfff;
            fates.droppedByRule(packets, "are dropped at " + name + " by " + entry
                    + (tag == 0 ? "" : "; no rule forwards their tag " + tag));
        }
    }

    /** Switches differ in what they make of setting or popping a tag that is not there. */
    private static Headers interpretable(Headers headers, Instruction instruction) {
        if (!(instruction instanceof L2ModificationInstruction)) {
            return Headers.NONE;
        }
        switch (((L2ModificationInstruction) instruction).subtype()) {
            case VLAN_PUSH: return headers.minus(Cube.fullOfTags());
            case VLAN_ID:
            case VLAN_POP: return headers.minus(Cube.untagged());
            case ETH_SRC:
            case ETH_DST: return headers;
            default: return Headers.NONE;
        }
    }

    private static Headers rewrite(Headers headers, L2ModificationInstruction instruction) {
        switch (instruction.subtype()) {
            case VLAN_PUSH:
                return headers.renamed(Cube::tagsMovedIn).and(Cube.tagged(0, 0));
            case VLAN_ID:
                VlanId id = ((L2ModificationInstruction.ModVlanIdInstruction) instruction).vlanId();
                return headers.set(Cube.tagged(id.toShort(), 0xfff));
            case VLAN_POP:
                return headers.forget(Cube.untagged()).renamed(Cube::tagsMovedOut);
            default:
                long mac = ((L2ModificationInstruction.ModEtherInstruction) instruction).mac().toLong();
                boolean source = instruction.subtype() == L2ModificationInstruction.L2SubType.ETH_SRC;
                return headers.set(Cube.ALL.with(source ? Field.ETH_SRC : Field.ETH_DST, mac));
        }
    }
}
