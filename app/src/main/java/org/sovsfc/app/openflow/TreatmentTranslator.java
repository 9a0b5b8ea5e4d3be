package org.sovsfc.app.openflow;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.EthType;
import org.onlab.packet.VlanId;
import org.onosproject.core.GroupId;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.meter.MeterId;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionPushVlan;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.action.OFActionSetQueue;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionMeter;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionWriteActions;
import org.projectfloodlight.openflow.protocol.match.MatchFields;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.sovsfc.app.network.Untranslated;

/** Translates OpenFlow's instructions to ONOS's treatments. What is not translated gets a stand-in. */
final class TreatmentTranslator {
    private TreatmentTranslator() {
    }

    static TrafficTreatment read(List<OFInstruction> instructions) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        for (OFInstruction instruction : instructions) {
            switch (instruction.getType()) {
                case APPLY_ACTIONS:
                    ((OFInstructionApplyActions) instruction).getActions()
                            .forEach(action -> add(action, treatment.immediate()));
                    break;
                case WRITE_ACTIONS:
                    ((OFInstructionWriteActions) instruction).getActions()
                            .forEach(action -> add(action, treatment.deferred()));
                    break;
                case CLEAR_ACTIONS:
                    treatment.wipeDeferred();
                    break;
                case GOTO_TABLE:
                    treatment.transition((int) ((OFInstructionGotoTable) instruction).getTableId().getValue());
                    break;
                case METER:
                    treatment.meter(MeterId.meterId(((OFInstructionMeter) instruction).getMeterId()));
                    break;
                default:
                    treatment.immediate().add(Untranslated.instruction(instruction.getType().toString()));
            }
        }
        return treatment.build();
    }

    /** One by one, since a treatment would put them in an order of its own. */
    static List<Instruction> actions(List<OFAction> actions) {
        return actions.stream().flatMap(action -> add(action, DefaultTrafficTreatment.builder()).build()
                .allInstructions().stream()).collect(Collectors.toList());
    }

    /** The ids of the groups that some instructions send packets to. */
    static IntStream groups(List<OFInstruction> instructions) {
        return instructions.stream().filter(OFInstructionApplyActions.class::isInstance)
                .flatMap(each -> ((OFInstructionApplyActions) each).getActions().stream())
                .filter(OFActionGroup.class::isInstance)
                .mapToInt(action -> ((OFActionGroup) action).getGroup().getGroupNumber());
    }

    static OptionalInt meter(List<OFInstruction> instructions) {
        for (OFInstruction each : instructions) {
            if (each instanceof OFInstructionMeter) {
                return OptionalInt.of((int) ((OFInstructionMeter) each).getMeterId());
            }
        }
        return OptionalInt.empty();
    }

    private static TrafficTreatment.Builder add(OFAction action, TrafficTreatment.Builder treatment) {
        switch (action.getType()) {
            case OUTPUT: return treatment.setOutput(MatchTranslator.port(((OFActionOutput) action).getPort()));
            case PUSH_VLAN:
                return treatment.pushVlan(new EthType(((OFActionPushVlan) action).getEthertype().getValue()));
            case POP_VLAN: return treatment.popVlan();
            case SET_FIELD: return set(((OFActionSetField) action).getField(), treatment);
            case SET_QUEUE: return treatment.setQueue(((OFActionSetQueue) action).getQueueId());
            case GROUP: return treatment.group(new GroupId(((OFActionGroup) action).getGroup().getGroupNumber()));
            default: return treatment.add(Untranslated.instruction(action.getType().toString()));
        }
    }

    private static TrafficTreatment.Builder set(OFOxm<?> field, TrafficTreatment.Builder treatment) {
        MatchFields name = field.isMasked() ? null : field.getMatchField().id;
        if (name == MatchFields.VLAN_VID) {
            return treatment.setVlanId(VlanId.vlanId(((OFVlanVidMatch) field.getValue()).getVlan()));
        } else if (name == MatchFields.ETH_SRC) {
            return treatment.setEthSrc(MatchTranslator.mac(field.getValue()));
        } else if (name == MatchFields.ETH_DST) {
            return treatment.setEthDst(MatchTranslator.mac(field.getValue()));
        }
        return treatment.add(Untranslated.instruction("SET_FIELD " + MatchTranslator.text(field)));
    }
}
