package org.sovsfc.app.openflow;

import java.util.ArrayList;
import java.util.List;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;
import org.sovsfc.app.switches.Cookies;
import org.sovsfc.app.switches.SwitchOrder;

/** A trace's traps and probes in OpenFlow's terms. */
final class ProbeMessages {
    private static final int TOP_PRIORITY = 0xffff;
    private static final int WHOLE_FRAME = 0xffff;

    private ProbeMessages() {
    }

    static List<OFMessage> of(OFFactory factory, long xid, short app, SwitchOrder order) {
        List<OFMessage> messages = new ArrayList<>();
        for (SwitchOrder.Trap trap : order.traps()) {
            messages.add(mod(factory, factory.buildFlowAdd().setXid(xid).setHardTimeout(SwitchOrder.TRAP_SECONDS)
                    .setActions(List.of(
                            factory.actions().setField(factory.oxms().ethSrc(
                                    MacAddress.of(trap.source().toLong() | SwitchOrder.Trap.CAUGHT_BIT))),
                            factory.actions().output(OFPort.CONTROLLER, WHOLE_FRAME))), app, trap));
        }
        order.removedTraps().forEach(trap ->
                messages.add(mod(factory, factory.buildFlowDeleteStrict().setXid(xid), app, trap)));
        order.injection().ifPresent(probe -> messages.add(factory.buildPacketOut().setXid(xid)
                .setBufferId(OFBufferId.NO_BUFFER).setInPort(OFPort.of((int) probe.port().toLong()))
                .setActions(List.of(factory.actions().output(OFPort.TABLE, 0))).setData(probe.frame()).build()));
        return messages;
    }

    private static OFMessage mod(OFFactory factory, OFFlowMod.Builder mod, short app, SwitchOrder.Trap trap) {
        return mod.setCookie(U64.of(Cookies.ofTrap(app))).setTableId(TableId.ZERO).setPriority(TOP_PRIORITY)
                .setMatch(factory.buildMatch().setExact(MatchField.IN_PORT, OFPort.of((int) trap.port().toLong()))
                        .setExact(MatchField.ETH_SRC, MacAddress.of(trap.source().toLong()))
                        .setExact(MatchField.VLAN_VID, trap.vlan().isPresent()
                                ? OFVlanVidMatch.ofVlan(trap.vlan().getAsInt()) : OFVlanVidMatch.UNTAGGED).build())
                .setBufferId(OFBufferId.NO_BUFFER).setOutPort(OFPort.ANY).setOutGroup(OFGroup.ANY).build();
    }
}
