package org.sovsfc.app.audit;

import com.google.auto.value.AutoValue;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;

/** A rule of this app that a switch still has, although no stored chain or VNF wants it. */
@AutoValue
public abstract class Leftover {
    abstract DeviceId device();

    abstract String switchName();

    abstract int priority();

    abstract TrafficSelector selector();

    abstract TrafficTreatment treatment();

    public static Leftover of(DeviceId device, String switchName, int priority, TrafficSelector selector,
                              TrafficTreatment treatment) {
        return new AutoValue_Leftover(device, switchName, priority, selector, treatment);
    }

    @Override
    public final String toString() {
        String actions = treatment().allInstructions().stream()
                .filter(action -> action.type() != Instruction.Type.NOACTION).map(Object::toString)
                .collect(Collectors.joining(", "));
        return switchName() + " still has a rule of priority " + priority() + " that matches "
                + selector().criteria().stream().map(Object::toString).sorted().collect(Collectors.joining(", "))
                + (actions.isEmpty() ? " and drops" : " and does " + actions);
    }
}
