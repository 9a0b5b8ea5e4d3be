package org.sovsfc.app.openflow;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterConfig;
import org.projectfloodlight.openflow.protocol.OFMeterConfigStatsReply;
import org.projectfloodlight.openflow.protocol.OFMeterFlags;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFMeterStatsReply;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBand;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBandDrop;
import org.sovsfc.api.ChainTraffic;
import org.sovsfc.app.steering.RateMeter;
import org.sovsfc.app.switches.ListedMeter;
import org.sovsfc.app.switches.SwitchOrder;

/** Meters in OpenFlow's terms. */
final class MeterMessages {
    private static final long ALL_METERS = 0xffff_ffffL;

    private MeterMessages() {
    }

    static OFMessage request(OFFactory factory, long xid) {
        return factory.buildMeterConfigStatsRequest().setXid(xid).setMeterId(ALL_METERS).build();
    }

    static List<ListedMeter> read(List<OFMeterConfigStatsReply> parts, List<OFMeterStatsReply> counters) {
        Map<Long, ChainTraffic.Count> dropped = new HashMap<>();
        counters.forEach(part -> part.getEntries().forEach(meter -> meter.getBandStats().forEach(band ->
                dropped.put(meter.getMeterId(), ChainTraffic.Count.of(band.getPacketBandCount().getValue(),
                        band.getByteBandCount().getValue())))));
        return parts.stream().flatMap(part -> part.getEntries().stream())
                .map(meter -> read(meter, dropped.getOrDefault(meter.getMeterId(), ChainTraffic.Count.of(0, 0))))
                .collect(Collectors.toList());
    }

    private static ListedMeter read(OFMeterConfig meter, ChainTraffic.Count dropped) {
        if (meter.getFlags().contains(OFMeterFlags.PKTPS) || meter.getEntries().size() != 1
                || !(meter.getEntries().get(0) instanceof OFMeterBandDrop)) {
            return ListedMeter.of((int) meter.getMeterId(), OptionalLong.empty(), 0, dropped);
        }
        OFMeterBandDrop band = (OFMeterBandDrop) meter.getEntries().get(0);
        return ListedMeter.of((int) meter.getMeterId(), OptionalLong.of(band.getRate()),
                meter.getFlags().contains(OFMeterFlags.BURST) ? band.getBurstSize() : 0, dropped);
    }

    /**
     * What makes a switch that has listed these meters obey the order. One that is right is left alone, since a change
     * refills its burst. ONOS adds a new one too, and may be first: so only the change that follows has to succeed.
     */
    static List<OFMessage> changes(OFFactory factory, long xid, long unheededXid, SwitchOrder order,
            List<ListedMeter> listed) {
        Map<Integer, RateMeter> byId = listed.stream()
                .collect(Collectors.toMap(ListedMeter::id, meter -> meter.asOwn(order.device())));
        List<OFMessage> mods = new ArrayList<>();
        for (RateMeter meter : order.meters()) {
            if (!byId.containsKey(meter.id())) {
                mods.add(write(factory, unheededXid, OFMeterModCommand.ADD, meter));
                mods.add(factory.buildBarrierRequest().setXid(unheededXid).build());
            }
            if (!meter.equals(byId.get(meter.id()))) {
                mods.add(write(factory, xid, OFMeterModCommand.MODIFY, meter));
            }
        }
        order.removedMeters().stream().filter(byId::containsKey).forEach(id -> mods.add(factory.buildMeterMod()
                .setXid(xid).setCommand(OFMeterModCommand.DELETE).setMeterId(id).build()));
        return mods;
    }

    /** OpenFlow 1.4 has renamed the list of bands. */
    private static OFMessage write(OFFactory factory, long xid, OFMeterModCommand command, RateMeter meter) {
        List<OFMeterBand> bands = List.of(factory.meterBands().drop(meter.kbps(), meter.burstKbits()));
        OFMeterMod.Builder mod = factory.buildMeterMod().setXid(xid).setCommand(command).setMeterId(meter.id())
                .setFlags(EnumSet.of(OFMeterFlags.KBPS, OFMeterFlags.BURST, OFMeterFlags.STATS));
        return (factory.getVersion() == OFVersion.OF_13 ? mod.setMeters(bands) : mod.setBands(bands)).build();
    }
}
