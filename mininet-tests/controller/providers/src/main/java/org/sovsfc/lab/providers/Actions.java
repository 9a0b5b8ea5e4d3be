package org.sovsfc.lab.providers;

import static org.sovsfc.lab.providers.FlowMods.OF;

import java.util.List;
import java.util.stream.Collectors;
import org.onlab.packet.IpAddress;
import org.onlab.packet.VlanId;
import org.onosproject.core.GroupId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModEtherInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanHeaderInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanIdInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanPcpInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModIPInstruction;
import org.onosproject.net.flow.instructions.L4ModificationInstruction.ModTransportPortInstruction;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionPushVlan;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.VlanPcp;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Translates ONOS's instructions to and from OpenFlow actions. */
final class Actions {
    private static final Logger LOG = LoggerFactory.getLogger(Actions.class);
    private static final int WHOLE_PACKET = 0xffff;

    private Actions() {
    }

    static List<OFAction> encode(List<Instruction> instructions) {
        return instructions.stream().filter(instruction -> instruction.type() != Instruction.Type.NOACTION)
                .map(Actions::encode).collect(Collectors.toList());
    }

    static void decode(List<OFAction> actions, TrafficTreatment.Builder treatment) {
        actions.forEach(action -> decode(action, treatment));
    }

    private static OFAction encode(Instruction instruction) {
        switch (instruction.type()) {
            case OUTPUT:
                long port = ((Instructions.OutputInstruction) instruction).port().toLong();
                return OF.actions().output(OFPort.of((int) port), WHOLE_PACKET);
            case GROUP:
                return OF.actions().group(OFGroup.of(((Instructions.GroupInstruction) instruction).groupId().id()));
            case L2MODIFICATION:
                return encodeL2((L2ModificationInstruction) instruction);
            case L3MODIFICATION:
                return encodeL3((L3ModificationInstruction) instruction);
            case L4MODIFICATION:
                return encodeL4((ModTransportPortInstruction) instruction);
            default:
                throw unsupported(instruction);
        }
    }

    private static OFAction encodeL2(L2ModificationInstruction change) {
        switch (change.subtype()) {
            case VLAN_PUSH:
                return OF.actions().pushVlan(
                        EthType.of(Short.toUnsignedInt(((ModVlanHeaderInstruction) change).ethernetType().toShort())));
            case VLAN_POP:
                return OF.actions().popVlan();
            case VLAN_ID:
                return set(OF.oxms().vlanVid(
                        OFVlanVidMatch.ofVlan(((ModVlanIdInstruction) change).vlanId().toShort())));
            case VLAN_PCP:
                return set(OF.oxms().vlanPcp(VlanPcp.of(((ModVlanPcpInstruction) change).vlanPcp())));
            case ETH_SRC:
                return set(OF.oxms().ethSrc(MacAddress.of(((ModEtherInstruction) change).mac().toLong())));
            case ETH_DST:
                return set(OF.oxms().ethDst(MacAddress.of(((ModEtherInstruction) change).mac().toLong())));
            default:
                throw unsupported(change);
        }
    }

    private static OFAction encodeL3(L3ModificationInstruction change) {
        switch (change.subtype()) {
            case IPV4_SRC:
                return set(OF.oxms().ipv4Src(IPv4Address.of(((ModIPInstruction) change).ip().toOctets())));
            case IPV4_DST:
                return set(OF.oxms().ipv4Dst(IPv4Address.of(((ModIPInstruction) change).ip().toOctets())));
            case DEC_TTL:
                return OF.actions().decNwTtl();
            default:
                throw unsupported(change);
        }
    }

    private static OFAction encodeL4(ModTransportPortInstruction change) {
        TransportPort port = TransportPort.of(change.port().toInt());
        switch (change.subtype()) {
            case TCP_SRC:
                return set(OF.oxms().tcpSrc(port));
            case TCP_DST:
                return set(OF.oxms().tcpDst(port));
            case UDP_SRC:
                return set(OF.oxms().udpSrc(port));
            default:
                return set(OF.oxms().udpDst(port));
        }
    }

    private static OFAction set(OFOxm<?> field) {
        return OF.actions().setField(field);
    }

    private static UnsupportedOperationException unsupported(Instruction instruction) {
        return new UnsupportedOperationException("the lab cannot apply " + instruction);
    }

    private static TrafficTreatment.Builder decode(OFAction action, TrafficTreatment.Builder treatment) {
        switch (action.getType()) {
            case OUTPUT:
                return treatment.setOutput(PortNumber.portNumber(((OFActionOutput) action).getPort().getPortNumber()));
            case GROUP:
                return treatment.group(new GroupId(((OFActionGroup) action).getGroup().getGroupNumber()));
            case PUSH_VLAN:
                return treatment.pushVlan(
                        new org.onlab.packet.EthType(((OFActionPushVlan) action).getEthertype().getValue()));
            case POP_VLAN:
                return treatment.popVlan();
            case DEC_NW_TTL:
                return treatment.decNwTtl();
            case SET_FIELD:
                return decode(((OFActionSetField) action).getField(), treatment);
            default:
                return unread(action, treatment);
        }
    }

    private static TrafficTreatment.Builder decode(OFOxm<?> field, TrafficTreatment.Builder treatment) {
        Object value = field.getValue();
        switch (field.getMatchField().id) {
            case VLAN_VID:
                return treatment.setVlanId(VlanId.vlanId(((OFVlanVidMatch) value).getVlan()));
            case VLAN_PCP:
                return treatment.setVlanPcp(((VlanPcp) value).getValue());
            case ETH_SRC:
                return treatment.setEthSrc(Matches.mac((MacAddress) value));
            case ETH_DST:
                return treatment.setEthDst(Matches.mac((MacAddress) value));
            case IPV4_SRC:
                return treatment.setIpSrc(IpAddress.valueOf(((IPv4Address) value).getInt()));
            case IPV4_DST:
                return treatment.setIpDst(IpAddress.valueOf(((IPv4Address) value).getInt()));
            case TCP_SRC:
                return treatment.setTcpSrc(Matches.port((TransportPort) value));
            case TCP_DST:
                return treatment.setTcpDst(Matches.port((TransportPort) value));
            case UDP_SRC:
                return treatment.setUdpSrc(Matches.port((TransportPort) value));
            case UDP_DST:
                return treatment.setUdpDst(Matches.port((TransportPort) value));
            default:
                return unread(field, treatment);
        }
    }

    private static TrafficTreatment.Builder unread(Object action, TrafficTreatment.Builder treatment) {
        LOG.warn("Cannot read {}", action);
        return treatment;
    }
}
