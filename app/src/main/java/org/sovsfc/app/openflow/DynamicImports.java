package org.sovsfc.app.openflow;

import io.netty.buffer.ByteBuf;
import java.util.List;
import org.onosproject.openflow.controller.Dpid;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBand;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.types.TableId;

/**
 * The packages that the bundle imports at their first use. If that happens on several threads at once, one of them can
 * be told that a class does not exist. The JVM remembers the answer, and ONOS then drops every switch that connects.
 */
final class DynamicImports {
    private DynamicImports() {
    }

    /** Loads one class of each package. To be called before any other thread can get to them. */
    static List<Class<?>> wire() {
        return List.of(ByteBuf.class, Dpid.class, OFParseError.class, OFMessage.class, OFAction.class,
                OFInstruction.class, Match.class, OFMeterBand.class, OFOxm.class, TableId.class);
    }
}
