package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;

/** A flow rule that somebody wants on a switch. */
@AutoValue
public abstract class Rule {
    /** Many chains want the very same fences and guards. */
    private static final Map<Rule, WeakReference<Rule>> DROPS = new WeakHashMap<>();
    private static final Set<Criterion> NO_VLAN = Set.of(Criteria.matchVlanId(VlanId.NONE),
            Criteria.matchVlanId(VlanId.vlanId((short) 0)));
    private static final Set<Criterion.Type> MASKED_PORTS = EnumSet.of(Criterion.Type.TCP_SRC_MASKED,
            Criterion.Type.TCP_DST_MASKED, Criterion.Type.UDP_SRC_MASKED, Criterion.Type.UDP_DST_MASKED,
            Criterion.Type.SCTP_SRC_MASKED, Criterion.Type.SCTP_DST_MASKED);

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
        Rule rule = of(device, priority, selector.build(), DefaultTrafficTreatment.emptyTreatment());
        synchronized (DROPS) {
            return Objects.requireNonNullElse(DROPS.computeIfAbsent(rule, WeakReference::new).get(), rule);
        }
    }

    public Rule withBreadth(BigInteger breadth) {
        return new AutoValue_Rule(device(), priority(), selector(), treatment(), breadth);
    }

    public Rule dropping() {
        return new AutoValue_Rule(device(), priority(), selector(), DefaultTrafficTreatment.emptyTreatment(),
                breadth());
    }

    public boolean drops() {
        return treatment().equals(DefaultTrafficTreatment.emptyTreatment());
    }

    public boolean listensAt(ConnectPoint port) {
        return device().equals(port.deviceId()) && match().contains(Criteria.matchInPort(port.port()));
    }

    /** Whether it drops all that comes in at a port. */
    public boolean closesAPort() {
        return selector().criteria().size() == 1 && selector().getCriterion(Criterion.Type.IN_PORT) != null && drops();
    }

    /** For a fence with masked ports, which OpenFlow 1.3 leaves optional, the same on all ports. */
    public Optional<Rule> coarser() {
        if (!drops() || selector().criteria().stream().map(Criterion::type).noneMatch(MASKED_PORTS::contains)) {
            return Optional.empty();
        }
        TrafficSelector.Builder coarse = DefaultTrafficSelector.builder();
        selector().criteria().stream().filter(each -> !MASKED_PORTS.contains(each.type())).forEach(coarse::add);
        return Optional.of(drop(device(), priority(), coarse));
    }

    /** What rules compete for. A gate for untagged frames shares it with its fence, which matches any VLAN. */
    @Memoized
    public Set<Criterion> match() {
        return selector().criteria().stream().filter(criterion -> !NO_VLAN.contains(criterion))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** What a switch tells its rules apart by. */
    @Memoized
    public Key key() {
        return new AutoValue_Rule_Key(device(), priority(), selector());
    }

    @Memoized
    @Override
    public abstract int hashCode();

    @Override
    public abstract boolean equals(Object other);

    /** A rule without its actions. */
    @AutoValue
    public abstract static class Key {
        abstract DeviceId device();

        abstract int priority();

        abstract TrafficSelector selector();

        @Memoized
        @Override
        public abstract int hashCode();

        @Override
        public abstract boolean equals(Object other);
    }
}
