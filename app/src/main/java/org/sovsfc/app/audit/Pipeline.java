package org.sovsfc.app.audit;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.L2SubType;
import org.sovsfc.api.Finding;
import org.sovsfc.api.Finding.Kind;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.switches.ListedGroup;

/** What one OpenFlow 1.3 switch does with the packets that come in at a port. */
final class Pipeline {
    private static final Set<Instruction.Type> HARMLESS = EnumSet.of(Instruction.Type.NOACTION, Instruction.Type.QUEUE);

    private static final List<L2SubType> SET_ORDER = List.of(L2SubType.VLAN_POP, L2SubType.VLAN_PUSH,
            L2SubType.VLAN_ID, L2SubType.ETH_SRC, L2SubType.ETH_DST);

    /** Learns what becomes of each part of the packets. */
    interface Fates {
        /** What is to be followed of the offered headers if this entry takes them. */
        Headers followed(Entry entry, Headers offered);

        /** The packets' last rule has no output. */
        void droppedByRule(TracedPackets packets, String how);

        void output(TracedPackets packets, PortNumber port);

        void dropped(TracedPackets packets, String how);

        void unreadable(TracedPackets packets, String what);

        /** Whether a failover bucket that watches this port is passed over. */
        boolean isDown(TracedPackets packets, PortNumber port);

        /** The packets once they have passed over a bucket, which may watch something else than a port. */
        TracedPackets failedOver(TracedPackets packets, Optional<PortNumber> watched);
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
        return !goesOn(entry);
    }

    private static boolean goesOn(Entry entry) {
        TrafficTreatment treatment = entry.treatment();
        return treatment.tableTransition() != null || !treatment.deferred().isEmpty()
                || !treatment.meters().isEmpty() && entry.kbps().isEmpty();
    }

    /** What listens at every port of table 0 is not in the {@link ShareTable}. */
    void process(TracedPackets packets) {
        (!packets.port().port().equals(ShareTable.PORT) ? this : new Pipeline(entries.stream()
                .filter(entry -> entry.inPort().isPresent()).collect(Collectors.toList()), name, fates))
                .process(packets, 0);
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
        Optional<TracedPackets> after = act(entry, treatment.immediate(), matched.toBuilder().rule(entry).build(), 0);
        if (after.isEmpty()) {
            return;
        }
        TracedPackets packets = after.get();
        if (goesOn(entry)) {
            fates.unreadable(packets,
                    "meet " + entry + " at " + name
                            + ", which uses another table, deferred actions or a meter that does more than drop");
        } else if (treatment.immediate().stream().noneMatch(Pipeline::sends)) {
            int tag = packets.headers().hull().outerTag().orElse(0) & 0xfff;
            fates.droppedByRule(packets, "are dropped at " + name + " by " + entry
                    + (tag == 0 ? "" : "; no rule forwards their tag " + tag));
        }
    }

    private static boolean sends(Instruction action) {
        return action.type() == Instruction.Type.OUTPUT || action.type() == Instruction.Type.GROUP;
    }

    /** Returns the packets as the actions leave them, as far as those can be read. */
    private Optional<TracedPackets> act(Entry entry, List<Instruction> actions, TracedPackets before, int depth) {
        TracedPackets packets = before;
        for (Instruction instruction : actions) {
            if (instruction.type() == Instruction.Type.OUTPUT) {
                fates.output(packets, ((Instructions.OutputInstruction) instruction).port());
            } else if (instruction.type() == Instruction.Type.GROUP) {
                enterGroup(entry, ((Instructions.GroupInstruction) instruction).groupId().id(), packets, depth);
            } else if (!HARMLESS.contains(instruction.type())) {
                Headers readable = interpretable(packets.headers(), instruction);
                if (readable != packets.headers()) {
                    fates.unreadable(packets.except(readable),
                            "meet " + entry + " at " + name + ", which does " + instruction);
                }
                if (readable.isEmpty()) {
                    return Optional.empty();
                }
                packets = packets.only(rewrite(readable, (L2ModificationInstruction) instruction));
            }
        }
        return Optional.of(packets);
    }

    /** Every bucket is followed: a select group may pick any, and any link that a failover group watches may fail. */
    private void enterGroup(Entry entry, int id, TracedPackets entering, int depth) {
        String where = "group " + Integer.toHexString(id) + " at " + name;
        Optional<ListedGroup> group = entry.groups().get(id).filter(any -> depth < GroupTable.DEEPEST);
        if (group.isEmpty() || !group.get().buckets().stream().allMatch(Pipeline::isInOrder)) {
            fates.unreadable(entering, "go to " + where + ", which cannot be read");
            return;
        }
        ListedGroup.Type type = group.get().type();
        TracedPackets packets = entering;
        boolean sent = false;
        for (ListedGroup.Bucket bucket : group.get().buckets()) {
            TracedPackets now = packets;
            if (type != ListedGroup.Type.FAILOVER || bucket.watched().filter(port -> fates.isDown(now, port))
                    .isEmpty()) {
                act(entry, bucket.actions(), packets, depth + 1);
                boolean sends = bucket.actions().stream().anyMatch(Pipeline::sends);
                if (!sends && type != ListedGroup.Type.ALL) {
                    fates.dropped(packets, "are dropped by a bucket of " + where);
                }
                sent |= sends || type != ListedGroup.Type.ALL;
            }
            packets = type == ListedGroup.Type.FAILOVER ? fates.failedOver(packets, bucket.watched()) : packets;
        }
        if (!sent || type == ListedGroup.Type.FAILOVER) {
            fates.dropped(sent ? packets : entering, "find no way out of " + where);
        }
    }

    /** A bucket holds a set. Switches differ in what they make of one that is not listed in the order of its effect. */
    private static boolean isInOrder(ListedGroup.Bucket bucket) {
        int[] ranks = bucket.actions().stream().filter(action -> !HARMLESS.contains(action.type()))
                .mapToInt(action -> sends(action) ? SET_ORDER.size() : !(action instanceof L2ModificationInstruction)
                        ? -1 : SET_ORDER.indexOf(((L2ModificationInstruction) action).subtype())).toArray();
        return IntStream.range(1, ranks.length).allMatch(i -> ranks[i - 1] < ranks[i]
                || ranks[i] > SET_ORDER.indexOf(L2SubType.VLAN_PUSH) && ranks[i - 1] < SET_ORDER.size());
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
                boolean source = instruction.subtype() == L2SubType.ETH_SRC;
                return headers.set(Cube.ALL.with(source ? Field.ETH_SRC : Field.ETH_DST, mac));
        }
    }
}
