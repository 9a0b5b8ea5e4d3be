package org.sovsfc.app.simulation;

import org.onlab.packet.Ethernet;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.IcmpTypeCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.onosproject.net.flow.instructions.Instructions;
import org.sovsfc.app.network.MaskedVlan;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.simulation.HeaderBits.Field;
import org.sovsfc.app.steering.Rule;

/** A rule on a fake switch, with its match ready to be tried on frames. */
final class Installed {
    static final long ANY_PORT = -1;
    /** The port of the rules for other protocols than IPv4, which no frame meets. */
    static final long NO_PORT = -2;

    final Rule rule;
    final int priority;
    final long inPort;
    /** The id of the group that it names, or 0. */
    final int group;
    /** The id of the meter that it names, or 0. */
    final int meter;
    /** Whether the switch has lost a delete of it. */
    boolean undeleted;

    private final HeaderBits value = new HeaderBits();
    private final HeaderBits mask = new HeaderBits();
    private FlowEntry listed;

    Installed(Rule rule) {
        this.rule = rule;
        this.priority = rule.priority();
        this.group = rule.treatment().immediate().stream().filter(Instructions.GroupInstruction.class::isInstance)
                .mapToInt(action -> ((Instructions.GroupInstruction) action).groupId().id()).sum();
        this.meter = rule.treatment().meters().stream().mapToInt(each -> each.meterId().id().intValue()).sum();
        PortCriterion port = (PortCriterion) rule.selector().getCriterion(Criterion.Type.IN_PORT);
        EthTypeCriterion type = (EthTypeCriterion) rule.selector().getCriterion(Criterion.Type.ETH_TYPE);
        this.inPort = type != null && type.ethType().toShort() != Ethernet.TYPE_IPV4 ? NO_PORT
                : port == null ? ANY_PORT : port.port().toLong();
        rule.selector().criteria().stream().filter(each -> inPort != NO_PORT && each != port && each != type)
                .forEach(this::read);
    }

    private void read(Criterion criterion) {
        boolean source = criterion.type().name().contains("SRC");
        if (criterion instanceof VlanIdCriterion) {
            VlanId vlan = ((VlanIdCriterion) criterion).vlanId();
            match(Field.VLAN, vlan.equals(VlanId.NONE) ? Frame.UNTAGGED : vlan.toShort(), 0xffff);
        } else if (criterion instanceof MaskedVlan) {
            match(Field.VLAN, ((MaskedVlan) criterion).id(), Frame.UNTAGGED | ((MaskedVlan) criterion).mask());
        } else if (criterion instanceof IPProtocolCriterion) {
            match(Field.PROTO, ((IPProtocolCriterion) criterion).protocol(), 0xff);
        } else if (criterion instanceof IPCriterion) {
            IpPrefix prefix = ((IPCriterion) criterion).ip();
            match(source ? Field.SRC : Field.DST, prefix.address().getIp4Address().toInt(),
                    -1L << 32 - prefix.prefixLength() & 0xffff_ffffL);
        } else if (criterion instanceof EthCriterion) {
            match(source ? Field.ETH_SRC : Field.ETH_DST, ((EthCriterion) criterion).mac().toLong(), -1);
        } else if (criterion instanceof IcmpTypeCriterion) {
            match(Field.SPORT, ((IcmpTypeCriterion) criterion).icmpType(), 0xffff);
        } else if (criterion instanceof UdpPortCriterion) {
            port(source, ((UdpPortCriterion) criterion).udpPort(), ((UdpPortCriterion) criterion).mask());
        } else {
            port(source, ((TcpPortCriterion) criterion).tcpPort(), ((TcpPortCriterion) criterion).mask());
        }
    }

    private void port(boolean source, TpPort port, TpPort bits) {
        match(source ? Field.SPORT : Field.DPORT, port.toInt(), bits == null ? 0xffff : bits.toInt());
    }

    private void match(Field field, long wanted, long bits) {
        value.put(field, wanted & bits);
        mask.put(field, bits);
    }

    boolean matches(long port, HeaderBits headers) {
        return (inPort == ANY_PORT && port != ShareTable.PORT.toLong() || inPort == port) && headers.fits(value, mask);
    }

    FlowEntry listed() {
        if (listed == null) {
            listed = new DefaultFlowEntry(ShareTable
                    .write(rule.selector(), rule.treatment(), DefaultFlowRule.builder()).forDevice(rule.device())
                    .fromApp(new DefaultApplicationId(1, "sim")).makePermanent().withPriority(priority).build(),
                    FlowEntry.FlowEntryState.ADDED);
        }
        return listed;
    }

    @Override
    public String toString() {
        return priority + " " + rule.selector().criteria() + " " + rule.treatment().immediate();
    }
}
