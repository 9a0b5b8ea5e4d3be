package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import java.math.BigInteger;
import java.util.List;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;

/** A flow rule that somebody wants on a switch. */
@AutoValue
public abstract class Rule {
    public abstract DeviceId device();

    public abstract int priority();

    public abstract TrafficSelector selector();

    public abstract TrafficTreatment treatment();

    /**
     * How many different headers the rule's chain claims, or zero for a rule that is no chain's in particular. Nested
     * chains can arrive at the very same match; then only the rules of the narrowest are installed.
     */
    public abstract BigInteger breadth();

    public static Rule of(DeviceId device, int priority, TrafficSelector selector, TrafficTreatment treatment) {
        return new AutoValue_Rule(device, priority, selector, treatment, BigInteger.ZERO);
    }

    public static Rule of(FlowRule installed) {
        return of(installed.deviceId(), installed.priority(), installed.selector(), installed.treatment());
    }

    static Rule drop(DeviceId device, int priority, TrafficSelector.Builder selector) {
        return of(device, priority, selector.build(), DefaultTrafficTreatment.emptyTreatment());
    }

    public Rule withBreadth(BigInteger breadth) {
        return new AutoValue_Rule(device(), priority(), selector(), treatment(), breadth);
    }

    public Rule dropping() {
        return new AutoValue_Rule(device(), priority(), selector(), DefaultTrafficTreatment.emptyTreatment(),
                breadth());
    }

    /** What a switch tells its rules apart by. */
    @Memoized
    public List<Object> key() {
        return List.of(device(), priority(), selector());
    }

    @Memoized
    @Override
    public abstract int hashCode();

    @Override
    public abstract boolean equals(Object other);
}
