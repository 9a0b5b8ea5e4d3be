package org.sovsfc.lab.providers;

import static org.sovsfc.lab.providers.FlowMods.OF;

import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Band;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.DefaultMeterFeatures;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterFeatures;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterState;
import org.projectfloodlight.openflow.protocol.OFMeterFeatures;
import org.projectfloodlight.openflow.protocol.OFMeterFlags;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFMeterStats;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBand;

/** Translates meters to and from OpenFlow 1.3. */
final class MeterMods {
    private MeterMods() {
    }

    static OFMeterMod encode(MeterOperation operation, long xid) {
        Meter meter = operation.meter();
        if (operation.type() == MeterOperation.Type.REMOVE) {
            return delete(id(meter));
        }
        Set<OFMeterFlags> flags = EnumSet.of(OFMeterFlags.STATS,
                meter.unit() == Meter.Unit.PKTS_PER_SEC ? OFMeterFlags.PKTPS : OFMeterFlags.KBPS);
        if (meter.isBurst()) {
            flags.add(OFMeterFlags.BURST);
        }
        return OF.buildMeterMod().setXid(xid).setMeterId(id(meter)).setFlags(flags)
                .setCommand(operation.type() == MeterOperation.Type.ADD ? OFMeterModCommand.ADD
                        : OFMeterModCommand.MODIFY)
                .setMeters(meter.bands().stream().map(MeterMods::encode).collect(Collectors.toList())).build();
    }

    static long id(Meter meter) {
        return ((MeterId) meter.meterCellId()).id();
    }

    static OFMeterMod delete(long id) {
        return OF.buildMeterMod().setXid(Ids.nextXid()).setMeterId(id).setFlags(Set.of())
                .setCommand(OFMeterModCommand.DELETE).build();
    }

    /** A stored meter as the switch has it. */
    static Meter counted(Meter stored, OFMeterStats counters) {
        DefaultMeter meter = (DefaultMeter) DefaultMeter.builder().forDevice(stored.deviceId())
                .fromApp(stored.appId()).withCellId(stored.meterCellId()).withBands(stored.bands()).build();
        meter.setState(MeterState.ADDED);
        meter.setLife(counters.getDurationSec());
        meter.setProcessedPackets(counters.getPacketInCount().getValue());
        meter.setProcessedBytes(counters.getByteInCount().getValue());
        meter.setReferenceCount(counters.getFlowCount());
        return meter;
    }

    /** The limits are the switch's own; the rest is Open vSwitch's. The store can serialise only hash sets. */
    static MeterFeatures features(DeviceId device, OFMeterFeatures limits) {
        return DefaultMeterFeatures.builder().forDevice(device).withMaxMeters(limits.getMaxMeter())
                .withMaxBands(limits.getMaxBands()).withMaxColors(limits.getMaxColor())
                .withBandTypes(Sets.newHashSet(Band.Type.DROP))
                .withUnits(Sets.newHashSet(Meter.Unit.KB_PER_SEC, Meter.Unit.PKTS_PER_SEC))
                .hasBurst(true).hasStats(true).build();
    }

    private static OFMeterBand encode(Band band) {
        long burst = Objects.requireNonNullElse(band.burst(), 0L);
        return band.type() == Band.Type.REMARK
                ? OF.meterBands().buildDscpRemark().setRate(band.rate()).setBurstSize(burst)
                        .setPrecLevel(band.dropPrecedence()).build()
                : OF.meterBands().drop(band.rate(), burst);
    }
}
