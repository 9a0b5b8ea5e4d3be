package org.sovsfc.app.openflow;

import static org.sovsfc.app.openflow.ListedTableTest.FIELD;
import static org.sovsfc.app.openflow.ListedTableTest.OF;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.Collectors;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.VlanId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.IcmpTypeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6TypeCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.ICMPv4Type;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U64;
import org.projectfloodlight.openflow.types.U8;
import org.sovsfc.app.network.MaskedVlan;
import org.sovsfc.app.switches.ListedRules;

/** Writes the rules of chains on single UDP ports and transparent VNFs as an OpenFlow switch would list them. */
public final class WireTables {
    private static final int ENTRIES_A_PART = 300;

    private WireTables() {
    }

    public static byte[] write(DeviceId device, List<FlowEntry> entries) {
        return new ListedTable(device, Lists.partition(Lists.transform(entries, WireTables::entry), ENTRIES_A_PART)
                .stream().map(part -> OF.buildFlowStatsReply().setEntries(List.copyOf(part)).build())
                .collect(Collectors.toList())).toBytes();
    }

    public static ListedRules read(DeviceId device, byte[] bytes) {
        return ListedTable.fromBytes(device, bytes);
    }

    private static OFFlowStatsEntry entry(FlowEntry flow) {
        List<OFAction> actions = flow.treatment().immediate().stream()
                .filter(each -> each.type() != Instruction.Type.NOACTION).map(WireTables::action)
                .collect(Collectors.toList());
        return ListedTableTest.entry(ListedTableTest.match(flow.selector().criteria().stream().map(WireTables::field)
                        .toArray(OFOxm<?>[]::new))).setPriority(flow.priority()).setCookie(U64.of(flow.id().value()))
                .setInstructions(actions.isEmpty() ? List.of() : List.of(OF.instructions().applyActions(actions)))
                .build();
    }

    private static OFOxm<?> field(Criterion criterion) {
        if (criterion instanceof MaskedVlan) {
            return FIELD.vlanVidMasked(OFVlanVidMatch.ofVlan(((MaskedVlan) criterion).id()),
                    OFVlanVidMatch.ofVlan(((MaskedVlan) criterion).mask()));
        }
        switch (criterion.type()) {
            case IN_PORT: return FIELD.inPort(OFPort.of((int) ((PortCriterion) criterion).port().toLong()));
            case ETH_SRC: return FIELD.ethSrc(MacAddress.of(((EthCriterion) criterion).mac().toLong()));
            case ETH_DST: return FIELD.ethDst(MacAddress.of(((EthCriterion) criterion).mac().toLong()));
            case ETH_TYPE:
                return FIELD.ethType(EthType.of(((EthTypeCriterion) criterion).ethType().toShort() & 0xffff));
            case VLAN_VID: return vlan(((VlanIdCriterion) criterion).vlanId());
            case IPV4_SRC: return FIELD.ipv4Src(IPv4Address.of(host(criterion)));
            case IPV4_DST: return FIELD.ipv4Dst(IPv4Address.of(host(criterion)));
            case IPV6_SRC: return FIELD.ipv6Src(IPv6Address.of(host(criterion)));
            case IPV6_DST: return FIELD.ipv6Dst(IPv6Address.of(host(criterion)));
            case IP_PROTO: return FIELD.ipProto(IpProtocol.of(((IPProtocolCriterion) criterion).protocol()));
            case UDP_SRC: return FIELD.udpSrc(TransportPort.of(((UdpPortCriterion) criterion).udpPort().toInt()));
            case UDP_DST: return FIELD.udpDst(TransportPort.of(((UdpPortCriterion) criterion).udpPort().toInt()));
            case ICMPV4_TYPE: return FIELD.icmpv4Type(ICMPv4Type.of(((IcmpTypeCriterion) criterion).icmpType()));
            case ICMPV6_TYPE: return FIELD.icmpv6Type(U8.of(((Icmpv6TypeCriterion) criterion).icmpv6Type()));
            default: throw new IllegalArgumentException("cannot write " + criterion);
        }
    }

    private static OFOxm<?> vlan(VlanId id) {
        return id.equals(VlanId.ANY) ? FIELD.vlanVidMasked(OFVlanVidMatch.PRESENT, OFVlanVidMatch.PRESENT)
                : FIELD.vlanVid(id.equals(VlanId.NONE) ? OFVlanVidMatch.UNTAGGED : OFVlanVidMatch.ofVlan(id.toShort()));
    }

    private static byte[] host(Criterion criterion) {
        IpPrefix prefix = ((IPCriterion) criterion).ip();
        if (!prefix.equals(prefix.address().toIpPrefix())) {
            throw new IllegalArgumentException("cannot write the subnet " + prefix);
        }
        return prefix.address().toOctets();
    }

    private static OFAction action(Instruction instruction) {
        if (instruction.type() == Instruction.Type.OUTPUT) {
            return OF.actions().output(OFPort.of((int) ((Instructions.OutputInstruction) instruction).port().toLong()),
                    0);
        }
        switch (((L2ModificationInstruction) instruction).subtype()) {
            case VLAN_PUSH: return OF.actions().pushVlan(EthType.VLAN_FRAME);
            case VLAN_POP: return OF.actions().popVlan();
            case VLAN_ID:
                return OF.actions().setField(vlan(((L2ModificationInstruction.ModVlanIdInstruction) instruction)
                        .vlanId()));
            case ETH_DST:
                return OF.actions().setField(FIELD.ethDst(MacAddress.of(
                        ((L2ModificationInstruction.ModEtherInstruction) instruction).mac().toLong())));
            default: throw new IllegalArgumentException("cannot write " + instruction);
        }
    }
}
