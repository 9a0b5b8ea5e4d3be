package org.sovsfc.app.openflow;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterConfigStatsReply;
import org.projectfloodlight.openflow.protocol.OFMeterStatsReply;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.sovsfc.app.network.ShareTable;
import org.sovsfc.app.switches.ListedGroup;
import org.sovsfc.app.switches.ListedMeter;
import org.sovsfc.app.switches.ListedRules;
import org.sovsfc.app.switches.PackedRules;

/** The parts of a switch's replies about its rules, groups and meters. Between nodes they travel as OpenFlow. */
final class ListedTable implements ListedRules {
    private final DeviceId device;
    private final List<OFFlowStatsReply> parts;
    private final List<? extends OFMessage> all;

    ListedTable(DeviceId device, List<? extends OFMessage> parts) {
        this.device = device;
        this.parts = ofType(parts, OFFlowStatsReply.class);
        this.all = parts;
    }

    private static <T> List<T> ofType(List<? extends OFMessage> parts, Class<T> type) {
        return parts.stream().filter(type::isInstance).map(type::cast).collect(Collectors.toList());
    }

    static ListedTable fromBytes(DeviceId device, byte[] bytes) {
        List<OFMessage> parts = new ArrayList<>();
        try {
            for (ByteBuf buffer = Unpooled.wrappedBuffer(bytes); buffer.isReadable(); ) {
                OFMessage part = OFFactories.getGenericReader().readFrom(buffer);
                if (part == null) {
                    throw new OFParseError("it is cut short");
                }
                parts.add(part);
            }
        } catch (OFParseError e) {
            throw new IllegalArgumentException("the table of " + device + " cannot be read: " + e.getMessage(), e);
        }
        return new ListedTable(device, parts);
    }

    @Override
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        all.forEach(part -> {
            ByteBuf buffer = Unpooled.buffer();
            part.writeTo(buffer);
            bytes.write(buffer.array(), buffer.arrayOffset(), buffer.writerIndex());
        });
        return bytes.toByteArray();
    }

    @Override
    public LongStream cookies() {
        return listed().mapToLong(entry -> entry.getCookie().getValue());
    }

    @Override
    public List<ListedGroup> groups() {
        return GroupMessages.read(ofType(all, OFGroupDescStatsReply.class));
    }

    @Override
    public List<ListedMeter> meters() {
        return MeterMessages.read(ofType(all, OFMeterConfigStatsReply.class), ofType(all, OFMeterStatsReply.class));
    }

    Stream<OFFlowStatsEntry> listed() {
        return parts.stream().flatMap(part -> part.getEntries().stream());
    }

    @Override
    public List<FlowEntry> entries(LongPredicate cookie) {
        return listed().filter(entry -> cookie.test(entry.getCookie().getValue())).map(this::translate)
                .collect(Collectors.toList());
    }

    @Override
    public PackedRules packed() {
        return new PackedTable(device, listed()
                .filter(entry -> ShareTable.isUsed(IndexTableId.of(entry.getTableId().getValue())))
                .collect(Collectors.toList()));
    }

    static FlowRule.Builder rule(DeviceId device, Match match, List<OFInstruction> instructions) {
        return DefaultFlowRule.builder().forDevice(device).withSelector(MatchTranslator.read(device, match))
                .withTreatment(TreatmentTranslator.read(instructions)).makePermanent();
    }

    private FlowEntry translate(OFFlowStatsEntry entry) {
        FlowRule rule = rule(device, entry.getMatch(), entry.getInstructions()).forTable(entry.getTableId().getValue())
                .withCookie(entry.getCookie().getValue()).withPriority(entry.getPriority()).build();
        return hasCounters(entry)
                ? new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.ADDED, entry.getDurationSec(),
                        entry.getPacketCount().getValue(), entry.getByteCount().getValue())
                : new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.ADDED, 0, 0, 0);
    }

    /** OpenFlow 1.5 has moved them out of the entry. */
    static boolean hasCounters(OFFlowStatsEntry entry) {
        return entry.getVersion().compareTo(OFVersion.OF_15) < 0;
    }
}
