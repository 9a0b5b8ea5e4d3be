package org.sovsfc.app.audit;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPDscpCriterion;
import org.onosproject.net.flow.criteria.IPEcnCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.IcmpCodeCriterion;
import org.onosproject.net.flow.criteria.IcmpTypeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6CodeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6TypeCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.SctpPortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.app.network.MaskedVlan;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.switches.Cookies;
import org.sovsfc.app.switches.Fingerprints;

/** A flow entry as the audit reads it: what it matches, and whether it is known to be on its switch. */
final class Entry {
    /** Twelve of ONOS's statistics polls. */
    private static final long STALE_MS = 60_000;

    private final DeviceId device;
    private final long id;
    private final int priority;
    private final TrafficTreatment treatment;
    private final GroupTable groups;
    private final Optional<String> doubt;
    private final Optional<Long> kbps;
    private final long sketch;
    private final boolean trap;
    private Optional<PortNumber> inPort = Optional.empty();
    private Cube cube = Cube.ALL;
    private Optional<Criterion.Type> unread = Optional.empty();

    Entry(FlowEntry flow, GroupTable groups, Map<Integer, Long> meterKbps, long nowMs) {
        this.groups = groups;
        device = flow.deviceId();
        id = flow.id().value();
        priority = flow.priority();
        treatment = ShareTable.treatment(flow);
        kbps = treatment.meters().size() != 1 ? Optional.empty()
                : Optional.ofNullable(meterKbps.get(treatment.meters().iterator().next().meterId().id().intValue()));
        doubt = doubt(flow, nowMs - flow.lastSeen());
        ShareTable.selector(flow).criteria().forEach(this::read);
        sketch = Sketch.of(cube);
        trap = Cookies.isTrap(id) && NextStep.isTrap(flow);
    }

    /** Whether it is one of those with which a trace catches its probes. */
    boolean isTrap() {
        return trap;
    }

    /**
     * ONOS calls an entry ADDED once the switch has listed it, and may go on doing so after the switch has lost it or
     * stopped answering.
     */
    private static Optional<String> doubt(FlowEntry flow, long unseenMs) {
        if (flow.state() != FlowEntry.FlowEntryState.ADDED) {
            return Optional.of("is " + flow.state());
        }
        return unseenMs > STALE_MS ? Optional.of("was last reported " + unseenMs / 1000 + " s ago") : Optional.empty();
    }

    private void read(Criterion criterion) {
        Criterion.Type type = criterion.type();
        boolean source = type.name().contains("_SRC");
        if (type == Criterion.Type.IN_PORT) {
            inPort = Optional.of(((PortCriterion) criterion).port());
        } else if (criterion instanceof MaskedVlan) {
            cube = cube.and(Cube.tagged(((MaskedVlan) criterion).id(), ((MaskedVlan) criterion).mask() & 0xfff));
        } else if (type == Criterion.Type.VLAN_VID) {
            VlanId vlan = ((VlanIdCriterion) criterion).vlanId();
            cube = cube.and(vlan.equals(VlanId.NONE) ? Cube.untagged()
                    : vlan.equals(VlanId.ANY) ? Cube.tagged(0, 0) : Cube.tagged(vlan.toShort(), 0xfff));
        } else if (criterion instanceof EthCriterion) {
            EthCriterion eth = (EthCriterion) criterion;
            cube = cube.with(source ? Field.ETH_SRC : Field.ETH_DST, eth.mac().toLong(),
                    Objects.requireNonNullElse(eth.mask(), MacAddress.BROADCAST).toLong());
        } else if (criterion instanceof IPCriterion) {
            IpPrefix prefix = ((IPCriterion) criterion).ip();
            cube = cube.withAddress(source ? Field.SRC : Field.DST, prefix.address().toOctets(), prefix.prefixLength());
        } else if (criterion instanceof TcpPortCriterion) {
            port(source, ((TcpPortCriterion) criterion).tcpPort(), ((TcpPortCriterion) criterion).mask());
        } else if (criterion instanceof UdpPortCriterion) {
            port(source, ((UdpPortCriterion) criterion).udpPort(), ((UdpPortCriterion) criterion).mask());
        } else if (criterion instanceof SctpPortCriterion) {
            port(source, ((SctpPortCriterion) criterion).sctpPort(), ((SctpPortCriterion) criterion).mask());
        } else {
            cube = exact(criterion);
        }
    }

    private void port(boolean source, TpPort port, TpPort mask) {
        cube = cube.with(source ? Field.SPORT : Field.DPORT, port.toInt(), mask == null ? 0xffff : mask.toInt());
    }

    private Cube exact(Criterion criterion) {
        switch (criterion.type()) {
            case ETH_TYPE: return cube.with(Field.ETH_TYPE, ((EthTypeCriterion) criterion).ethType().toShort());
            case IP_PROTO: return cube.with(Field.PROTO, ((IPProtocolCriterion) criterion).protocol());
            case IP_DSCP: return cube.with(Field.DSCP, ((IPDscpCriterion) criterion).ipDscp());
            case IP_ECN: return cube.with(Field.ECN, ((IPEcnCriterion) criterion).ipEcn());
            case ICMPV4_TYPE: return cube.with(Field.ICMP_TYPE, ((IcmpTypeCriterion) criterion).icmpType());
            case ICMPV4_CODE: return cube.with(Field.ICMP_CODE, ((IcmpCodeCriterion) criterion).icmpCode());
            case ICMPV6_TYPE: return cube.with(Field.ICMP_TYPE, ((Icmpv6TypeCriterion) criterion).icmpv6Type());
            case ICMPV6_CODE: return cube.with(Field.ICMP_CODE, ((Icmpv6CodeCriterion) criterion).icmpv6Code());
            default:
                unread = Optional.of(criterion.type());
                return cube;
        }
    }

    DeviceId device() {
        return device;
    }

    int priority() {
        return priority;
    }

    TrafficTreatment treatment() {
        return treatment;
    }

    /** Present if it has a meter that is known to do nothing but limit the rate. */
    Optional<Long> kbps() {
        return kbps;
    }

    /** Those of its switch. */
    GroupTable groups() {
        return groups;
    }

    /** Absent if it listens at every port. */
    Optional<PortNumber> inPort() {
        return inPort;
    }

    /** All that it matches; more, if it has an {@link #unread} criterion. */
    Cube cube() {
        return cube;
    }

    /** That of its {@link #cube}. */
    long sketch() {
        return sketch;
    }

    Optional<Criterion.Type> unread() {
        return unread;
    }

    /** Why it may or may not be on the switch. */
    Optional<String> doubt() {
        return doubt;
    }

    /** Whether it is known to take all that it seems to match. */
    boolean certain() {
        return unread.isEmpty() && doubt().isEmpty();
    }

    /** Stands for all that it holds. */
    long fingerprint() {
        return Fingerprints.of(ByteBuffer.wrap((this + " " + inPort + cube.bits() + unread + doubt + treatment + kbps)
                .getBytes(StandardCharsets.UTF_8))) + groups.fingerprint(GroupTable.named(treatment.immediate()));
    }

    /** The id is the one that ONOS's {@code flows} command shows. */
    @Override
    public String toString() {
        return "rule " + Long.toHexString(id) + " (priority " + priority + ")";
    }
}
