package org.sovsfc.app.switches;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.onlab.packet.VlanId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanIdInstruction;
import org.sovsfc.app.steering.FailoverGroup;

/** A group as a switch has listed it, whoever wrote it. */
@AutoValue
public abstract class ListedGroup {
    /** Which of its buckets get a packet. */
    public enum Type { ALL, SELECT, INDIRECT, FAILOVER }

    /** One set of actions. */
    @AutoValue
    public abstract static class Bucket {
        /** Absent if it watches a group, or nothing. */
        public abstract Optional<PortNumber> watched();

        public abstract List<Instruction> actions();

        public static Bucket of(Optional<PortNumber> watched, List<Instruction> actions) {
            return new AutoValue_ListedGroup_Bucket(watched, List.copyOf(actions));
        }

        private static Bucket of(FailoverGroup.Bucket own) {
            List<Instruction> actions = new ArrayList<>();
            own.tag().ifPresent(tag -> actions.add(Instructions.modVlanId(VlanId.vlanId((short) tag))));
            actions.add(Instructions.createOutput(own.turnsBack() ? PortNumber.IN_PORT : own.port()));
            return of(Optional.of(own.port()), actions);
        }

        private Optional<FailoverGroup.Bucket> asOwn() {
            OptionalInt tag = actions().stream().filter(ModVlanIdInstruction.class::isInstance)
                    .mapToInt(action -> ((ModVlanIdInstruction) action).vlanId().toShort()).findFirst();
            return watched().map(port -> FailoverGroup.Bucket.of(port,
                    actions().contains(Instructions.createOutput(PortNumber.IN_PORT)), tag));
        }
    }

    public abstract int id();

    public abstract Type type();

    public abstract List<Bucket> buckets();

    public static ListedGroup of(int id, Type type, List<Bucket> buckets) {
        return new AutoValue_ListedGroup(id, type, List.copyOf(buckets));
    }

    /** How a switch lists one of the app's. */
    public static ListedGroup of(FailoverGroup own) {
        return of(own.id(), Type.FAILOVER, own.buckets().stream().map(Bucket::of).collect(Collectors.toList()));
    }

    /** Present if it has one of the app's ids. */
    public Optional<FailoverGroup> asOwn(DeviceId device) {
        FailoverGroup read = FailoverGroup.of(device, id(), buckets().stream().flatMap(each -> each.asOwn().stream())
                .collect(Collectors.toList()));
        return Optional.of(of(read).equals(this) ? read : FailoverGroup.of(device, id(), List.of()))
                .filter(any -> FailoverGroup.isOwn(id()));
    }
}
