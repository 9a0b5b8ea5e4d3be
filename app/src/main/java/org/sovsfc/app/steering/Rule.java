package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import java.lang.ref.WeakReference;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
import org.sovsfc.app.network.ShareTable;

/** A flow rule that somebody wants on a switch. */
@AutoValue
public abstract class Rule implements SwitchEntry {
    private static final Map<Rule, WeakReference<Rule>> SHARED = new WeakHashMap<>();
    private static final Set<Criterion> NO_VLAN = Set.of(Criteria.matchVlanId(VlanId.NONE),
            Criteria.matchVlanId(VlanId.vlanId((short) 0)));
    private static final Set<Criterion.Type> MASKED_PORTS = EnumSet.of(Criterion.Type.TCP_SRC_MASKED,
            Criterion.Type.TCP_DST_MASKED, Criterion.Type.UDP_SRC_MASKED, Criterion.Type.UDP_DST_MASKED,
            Criterion.Type.SCTP_SRC_MASKED, Criterion.Type.SCTP_DST_MASKED);
    private static final List<Criterion.Type> PORT_AND_ADDRESSES = List.of(Criterion.Type.IN_PORT,
            Criterion.Type.IPV4_SRC, Criterion.Type.IPV4_DST, Criterion.Type.IPV6_SRC, Criterion.Type.IPV6_DST);

    @Override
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
        return of(installed.deviceId(), installed.priority(), ShareTable.selector(installed),
                ShareTable.treatment(installed));
    }

    static Rule drop(DeviceId device, int priority, TrafficSelector.Builder selector) {
        return shared(of(device, priority, selector.build(), DefaultTrafficTreatment.emptyTreatment()));
    }

    /** The one copy of a rule that many chains may want. */
    static Rule shared(Rule rule) {
        synchronized (SHARED) {
            return Objects.requireNonNullElse(SHARED.computeIfAbsent(rule, WeakReference::new).get(), rule);
        }
    }

    public Rule withBreadth(BigInteger breadth) {
        return new AutoValue_Rule(device(), priority(), selector(), treatment(), breadth);
    }

    public Rule dropping() {
        return new AutoValue_Rule(device(), priority(), selector(), DefaultTrafficTreatment.emptyTreatment(),
                breadth());
    }

    /** The flow rules among some entries. */
    public static Stream<Rule> among(Collection<? extends SwitchEntry> entries) {
        return entries.stream().filter(Rule.class::isInstance).map(Rule.class::cast);
    }

    @Override
    public Kind kind() {
        return Kind.FLOW;
    }

    @Override
    public boolean drops() {
        return treatment().equals(DefaultTrafficTreatment.emptyTreatment());
    }

    /** ONOS leaves the meters out when it compares treatments. */
    @Override
    public boolean actsLike(SwitchEntry other) {
        return other == this || treatment().equals(((Rule) other).treatment())
                && treatment().meters().equals(((Rule) other).treatment().meters());
    }

    @Override
    public boolean isShared() {
        return breadth().signum() == 0;
    }

    /** A broader chain's fence stays where it lies below the other's rule, as that may not match every VLAN. */
    @Override
    public boolean yieldsTo(SwitchEntry entry) {
        Rule other = (Rule) entry;
        return !other.isShared() && other.breadth().compareTo(breadth()) < 0
                && !(drops() && priority() < other.priority());
    }

    /** It does what the gate that is wanted in its place does, or else drops. */
    @Override
    public Rule standIn(Collection<SwitchEntry> wanted) {
        return among(wanted).filter(rule -> rule.selector().equals(selector()))
                .max(Comparator.comparingInt(Rule::priority))
                .map(rule -> of(device(), priority(), selector(), rule.treatment())).orElseGet(this::dropping);
    }

    /** Whether some packet that the other would take does not get to it while both are wanted. */
    public boolean overrides(Rule other) {
        return device().equals(other.device()) && (slot().equals(other.slot()) && other.yieldsTo(this)
                || priority() > other.priority() && Selectors.overlap(selector(), other.selector()));
    }

    /** The part of its match that all chains between the same addresses have in common. */
    public List<Criterion> portAndAddresses() {
        return PORT_AND_ADDRESSES.stream().map(selector()::getCriterion).collect(Collectors.toList());
    }

    public boolean matchesIcmpType() {
        return selector().getCriterion(Criterion.Type.ICMPV4_TYPE) != null
                || selector().getCriterion(Criterion.Type.ICMPV6_TYPE) != null;
    }

    public boolean listensAt(ConnectPoint port) {
        return device().equals(port.deviceId()) && selector().criteria().contains(Criteria.matchInPort(port.port()));
    }

    /** Whether it drops all that comes in at a port. */
    public boolean closesAPort() {
        return selector().criteria().size() == 1 && selector().getCriterion(Criterion.Type.IN_PORT) != null && drops();
    }

    /** For a fence with masked ports, which OpenFlow 1.3 leaves optional, the same on all ports. */
    @Override
    public Optional<Rule> coarser() {
        if (!drops() || selector().criteria().stream().map(Criterion::type).noneMatch(MASKED_PORTS::contains)) {
            return Optional.empty();
        }
        TrafficSelector.Builder coarse = DefaultTrafficSelector.builder();
        selector().criteria().stream().filter(each -> !MASKED_PORTS.contains(each.type())).forEach(coarse::add);
        return Optional.of(drop(device(), priority(), coarse));
    }

    /** A gate for untagged frames shares it with its fence, which matches any VLAN. */
    @Memoized
    @Override
    public Key slot() {
        Criterion vlan = selector().getCriterion(Criterion.Type.VLAN_VID);
        return vlan == null || !NO_VLAN.contains(vlan) ? ((RuleKey) key()).withoutPriority()
                : RuleKey.of(device(), 0, selector().criteria().stream().filter(each -> each != vlan));
    }

    @Memoized
    @Override
    public Key key() {
        return RuleKey.of(device(), priority(), selector().criteria().stream());
    }

    @Override
    public final int hashCode() {
        return key().hashCode();
    }

    @Override
    public final boolean equals(Object other) {
        return other == this || other instanceof Rule && key().equals(((Rule) other).key())
                && breadth().equals(((Rule) other).breadth()) && actsLike((Rule) other);
    }
}
