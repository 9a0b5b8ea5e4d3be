package org.sovsfc.app.openflow;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.FlowEntry;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.sovsfc.app.switches.Fingerprints;
import org.sovsfc.app.switches.PackedRules;

/** Keeps each rule as the bytes of the message that would add it. Both fingerprint and entry come from those. */
final class PackedTable implements PackedRules {
    private static final int USUAL_RULE_BYTES = 160;

    private final DeviceId device;
    private final byte[] bytes;
    /** Where each rule starts, and where the last one ends. */
    private final int[] starts;
    private final Map<Integer, int[]> groups = new HashMap<>();
    private final Map<Integer, OptionalInt> meters = new HashMap<>();

    PackedTable(DeviceId device, List<OFFlowStatsEntry> rules) {
        this.device = device;
        this.starts = new int[rules.size() + 1];
        ByteBuf buffer = Unpooled.buffer(USUAL_RULE_BYTES * rules.size());
        for (int i = 0; i < rules.size(); i++) {
            OFFlowStatsEntry rule = rules.get(i);
            OFFactories.getFactory(rule.getVersion()).buildFlowAdd().setXid(0).setTableId(rule.getTableId())
                    .setCookie(rule.getCookie()).setPriority(rule.getPriority()).setMatch(rule.getMatch())
                    .setInstructions(rule.getInstructions()).build().writeTo(buffer);
            starts[i + 1] = buffer.writerIndex();
            int[] named = TreatmentTranslator.groups(rule.getInstructions()).toArray();
            if (named.length > 0) {
                groups.put(i, named);
            }
            OptionalInt meter = TreatmentTranslator.meter(rule.getInstructions());
            if (meter.isPresent()) {
                meters.put(i, meter);
            }
        }
        this.bytes = Arrays.copyOfRange(buffer.array(), buffer.arrayOffset(),
                buffer.arrayOffset() + buffer.writerIndex());
    }

    @Override
    public int size() {
        return starts.length - 1;
    }

    @Override
    public long fingerprint(int position) {
        return Fingerprints.of(ByteBuffer.wrap(bytes, starts[position], length(position)));
    }

    @Override
    public FlowEntry entry(int position) {
        try {
            OFFlowAdd rule = (OFFlowAdd) OFFactories.getGenericReader()
                    .readFrom(Unpooled.wrappedBuffer(bytes, starts[position], length(position)));
            return new DefaultFlowEntry(ListedTable.rule(device, rule.getMatch(), rule.getInstructions())
                    .forTable(rule.getTableId().getValue()).withCookie(rule.getCookie().getValue())
                    .withPriority(rule.getPriority()).build(), FlowEntry.FlowEntryState.ADDED);
        } catch (OFParseError e) {
            throw new IllegalArgumentException("a rule of " + device + " cannot be read: " + e.getMessage(), e);
        }
    }

    @Override
    public IntStream groupsOf(int position) {
        return groups.containsKey(position) ? Arrays.stream(groups.get(position)) : IntStream.empty();
    }

    @Override
    public OptionalInt meterOf(int position) {
        return meters.getOrDefault(position, OptionalInt.empty());
    }

    private int length(int position) {
        return starts[position + 1] - starts[position];
    }
}
