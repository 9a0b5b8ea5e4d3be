package org.sovsfc.lab.providers;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.meter.MeterId;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFErrorType;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFlags;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionClearActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionMeter;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionWriteActions;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** Translates whole flow rules to and from OpenFlow 1.3. Time-outs are left to the core, which tracks them itself. */
final class FlowMods {
    static final OFFactory OF = OFFactories.getFactory(OFVersion.OF_13);

    /** In a flow-mod the cookie follows the OpenFlow header. */
    private static final int COOKIE_OFFSET = 8;
    private static final int LEAST_QUOTE_BYTES = 56;
    private static final Set<OFErrorType> REFUSALS = Set.of(OFErrorType.BAD_ACTION, OFErrorType.BAD_INSTRUCTION,
            OFErrorType.BAD_MATCH, OFErrorType.FLOW_MOD_FAILED);

    private FlowMods() {
    }

    static OFMessage add(FlowRule rule, long xid) {
        return identify(OF.buildFlowAdd(), rule, xid).setInstructions(encode(rule.treatment()))
                .setFlags(Set.of(OFFlowModFlags.SEND_FLOW_REM)).build();
    }

    static OFMessage delete(FlowRule rule, long xid) {
        return identify(OF.buildFlowDeleteStrict(), rule, xid).build();
    }

    static FlowEntry entry(DeviceId device, OFFlowStatsEntry stats) {
        FlowRule rule = rule(device, stats.getTableId(), stats.getPriority(), stats.getCookie(), stats.getMatch())
                .withTreatment(decode(stats.getInstructions())).build();
        return new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.ADDED, stats.getDurationSec(), TimeUnit.SECONDS,
                stats.getPacketCount().getValue(), stats.getByteCount().getValue());
    }

    static FlowEntry entry(DeviceId device, OFFlowRemoved gone) {
        FlowRule rule = rule(device, gone.getTableId(), gone.getPriority(), gone.getCookie(), gone.getMatch()).build();
        return new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.REMOVED, gone.getDurationSec(), TimeUnit.SECONDS,
                gone.getPacketCount().getValue(), gone.getByteCount().getValue());
    }

    /** The cookie of the rule that an error fails. Errors of other types, or with a shorter quote, fail none. */
    static OptionalLong refusedCookie(OFErrorMsg error) {
        byte[] quoted = error.getData().getData();
        return !REFUSALS.contains(error.getErrType()) || quoted.length < LEAST_QUOTE_BYTES ? OptionalLong.empty()
                : OptionalLong.of(ByteBuffer.wrap(quoted).getLong(COOKIE_OFFSET));
    }

    private static OFFlowMod.Builder identify(OFFlowMod.Builder mod, FlowRule rule, long xid) {
        return mod.setXid(xid).setCookie(U64.of(rule.id().value())).setBufferId(OFBufferId.NO_BUFFER)
                .setTableId(TableId.of(((IndexTableId) rule.table()).id())).setPriority(rule.priority())
                .setMatch(Matches.encode(rule.selector()));
    }

    private static FlowRule.Builder rule(DeviceId device, TableId table, int priority, U64 cookie, Match match) {
        return DefaultFlowRule.builder().forDevice(device).forTable(table.getValue()).withPriority(priority)
                .withCookie(cookie.getValue()).withSelector(Matches.decode(match)).makePermanent();
    }

    private static List<OFInstruction> encode(TrafficTreatment treatment) {
        if (treatment.writeMetadata() != null) {
            throw new UnsupportedOperationException("the lab cannot write metadata");
        }
        List<OFInstruction> instructions = new ArrayList<>();
        treatment.meters().forEach(meter -> instructions.add(OF.instructions().meter(meter.meterId().id())));
        List<OFAction> immediate = Actions.encode(treatment.immediate());
        if (!immediate.isEmpty()) {
            instructions.add(OF.instructions().applyActions(immediate));
        }
        if (treatment.clearedDeferred()) {
            instructions.add(OF.instructions().clearActions());
        }
        if (!treatment.deferred().isEmpty()) {
            instructions.add(OF.instructions().writeActions(Actions.encode(treatment.deferred())));
        }
        if (treatment.tableTransition() != null) {
            instructions.add(OF.instructions().gotoTable(TableId.of(treatment.tableTransition().tableId())));
        }
        return instructions;
    }

    private static TrafficTreatment decode(List<OFInstruction> instructions) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        for (OFInstruction instruction : instructions) {
            if (instruction instanceof OFInstructionApplyActions) {
                Actions.decode(((OFInstructionApplyActions) instruction).getActions(), treatment.immediate());
            } else if (instruction instanceof OFInstructionWriteActions) {
                Actions.decode(((OFInstructionWriteActions) instruction).getActions(), treatment.deferred());
            } else if (instruction instanceof OFInstructionClearActions) {
                treatment.wipeDeferred();
            } else if (instruction instanceof OFInstructionMeter) {
                treatment.meter(MeterId.meterId(((OFInstructionMeter) instruction).getMeterId()));
            } else if (instruction instanceof OFInstructionGotoTable) {
                treatment.transition((int) ((OFInstructionGotoTable) instruction).getTableId().getValue());
            }
        }
        return treatment.build();
    }
}
