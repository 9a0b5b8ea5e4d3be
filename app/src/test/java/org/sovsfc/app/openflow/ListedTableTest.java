package org.sovsfc.app.openflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.onlab.packet.TpPort.tpPort;
import static org.onosproject.net.flow.DefaultTrafficSelector.builder;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.VlanId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFOxmList;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActions;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.protocol.oxm.OFOxms;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.ICMPv4Type;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFMetadata;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U64;
import org.projectfloodlight.openflow.types.U8;
import org.sovsfc.app.network.MaskedVlan;
import org.sovsfc.app.network.Untranslated;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.app.switches.FlowSettings;
import org.sovsfc.app.switches.RangeGuard;

/** Every entry here has been through the bytes in which it travels between nodes. */
class ListedTableTest {
    static final OFFactory OF = OFFactories.getFactory(OFVersion.OF_13);
    static final OFOxms FIELD = OF.oxms();
    private static final OFActions ACTION = OF.actions();
    private static final DeviceId DEVICE = DeviceId.deviceId("of:0000000000000001");
    private static final org.onlab.packet.MacAddress MAC = org.onlab.packet.MacAddress.valueOf("fe:00:00:00:00:81");
    private static final MacAddress WIRE_MAC = MacAddress.of(MAC.toLong());

    static Match match(OFOxm<?>... fields) {
        return OF.matchV3(OFOxmList.of(fields));
    }

    static OFFlowStatsEntry.Builder entry(Match match) {
        return OF.buildFlowStatsEntry().setMatch(match).setTableId(TableId.ZERO).setPriority(30000);
    }

    static ListedTable table(OFFlowStatsEntry... entries) {
        return new ListedTable(DEVICE, List.of(OF.buildFlowStatsReply().setEntries(List.of(entries)).build()));
    }

    private static FlowEntry read(OFFlowStatsEntry.Builder entry) {
        return ListedTable.fromBytes(DEVICE, table(entry.build()).toBytes()).entries().get(0);
    }

    private static FlowEntry read(OFAction... actions) {
        return read(entry(match()).setInstructions(List.of(OF.instructions().applyActions(List.of(actions)))));
    }

    private static TransportPort port(int number) {
        return TransportPort.of(number);
    }

    static Stream<Arguments> translated() {
        return Stream.of(
                arguments(FIELD.inPort(OFPort.of(7)), builder().matchInPort(PortNumber.portNumber(7))),
                arguments(FIELD.ethSrc(WIRE_MAC), builder().matchEthSrc(MAC)),
                arguments(FIELD.ethDst(WIRE_MAC), builder().matchEthDst(MAC)),
                arguments(FIELD.ethType(EthType.IPv6), builder().matchEthType((short) 0x86dd)),
                arguments(FIELD.vlanVid(OFVlanVidMatch.UNTAGGED), builder().matchVlanId(VlanId.NONE)),
                arguments(FIELD.vlanVid(OFVlanVidMatch.PRESENT), builder().matchVlanId(VlanId.vlanId((short) 0))),
                arguments(FIELD.vlanVid(OFVlanVidMatch.ofVlan(2000)), builder().matchVlanId(VlanId.vlanId("2000"))),
                arguments(FIELD.vlanVidMasked(OFVlanVidMatch.PRESENT, OFVlanVidMatch.PRESENT),
                        builder().matchVlanId(VlanId.ANY)),
                arguments(FIELD.vlanVidMasked(OFVlanVidMatch.ofVlan(2048), OFVlanVidMatch.ofVlan(0xc00)),
                        builder().add(MaskedVlan.of(2048, 0xc00))),
                arguments(FIELD.ipv4Src(IPv4Address.of("200.0.0.1")),
                        builder().matchIPSrc(IpPrefix.valueOf("200.0.0.1/32"))),
                arguments(FIELD.ipv4DstMasked(IPv4Address.of("10.1.0.0"), IPv4Address.of("255.255.0.0")),
                        builder().matchIPDst(IpPrefix.valueOf("10.1.0.0/16"))),
                arguments(FIELD.ipv6Src(IPv6Address.of("fd00::1")),
                        builder().matchIPv6Src(IpPrefix.valueOf("fd00::1/128"))),
                arguments(FIELD.ipv6DstMasked(IPv6Address.of("fd00::"), IPv6Address.ofCidrMaskLength(72)),
                        builder().matchIPv6Dst(IpPrefix.valueOf("fd00::/72"))),
                arguments(FIELD.ipProto(IpProtocol.SCTP), builder().matchIPProtocol((byte) 132)),
                arguments(FIELD.tcpSrc(port(0)), builder().matchTcpSrc(tpPort(0))),
                arguments(FIELD.udpDst(port(65535)), builder().matchUdpDst(tpPort(65535))),
                arguments(FIELD.tcpDstMasked(port(0), port(0x8000)),
                        builder().matchTcpDstMasked(tpPort(0), tpPort(0x8000))),
                arguments(FIELD.udpSrcMasked(port(5000), port(0xfff8)),
                        builder().matchUdpSrcMasked(tpPort(5000), tpPort(0xfff8))),
                arguments(FIELD.sctpDstMasked(port(80), port(0xffff)), builder().matchSctpDst(tpPort(80))),
                arguments(FIELD.icmpv4Type(ICMPv4Type.of((short) 11)), builder().matchIcmpType((byte) 11)),
                arguments(FIELD.icmpv6Type(U8.of((short) 135)), builder().matchIcmpv6Type((byte) 135)));
    }

    @ParameterizedTest
    @MethodSource("translated")
    void aFieldComesBackAsOnosWroteIt(OFOxm<?> field, TrafficSelector.Builder written) {
        assertThat(read(entry(match(field))).selector()).isEqualTo(written.build());
    }

    static Stream<OFOxm<?>> foreign() {
        return Stream.of(FIELD.metadata(OFMetadata.ofRaw(1)), FIELD.arpSpa(IPv4Address.of("10.0.0.1")),
                FIELD.ipv4SrcMasked(IPv4Address.of("10.0.0.0"), IPv4Address.of("255.0.255.0")),
                FIELD.ethSrcMasked(WIRE_MAC, WIRE_MAC),
                FIELD.vlanVidMasked(OFVlanVidMatch.UNTAGGED, OFVlanVidMatch.ofRawVid((short) 1)));
    }

    @ParameterizedTest
    @MethodSource("foreign")
    void anyOtherFieldStaysVisible(OFOxm<?> field) {
        FlowEntry entry = read(entry(match(field)));
        assertThat(entry.selector().criteria()).extracting(Criterion::type).containsExactly(Criterion.Type.EXTENSION);
        assertThat(entry.selector().toString()).contains(field.getMatchField().getName());
        assertThat(Untranslated.isIn(entry)).isTrue();
    }

    @Test
    void actionsComeBackAsOnosWroteThem() {
        assertThat(read(ACTION.popVlan(), ACTION.pushVlan(EthType.VLAN_FRAME),
                ACTION.setField(FIELD.vlanVid(OFVlanVidMatch.ofVlan(2000))), ACTION.setField(FIELD.ethDst(WIRE_MAC)),
                ACTION.output(OFPort.IN_PORT, 0), ACTION.output(OFPort.CONTROLLER, 0), ACTION.output(OFPort.of(3), 0))
                .treatment()).isEqualTo(DefaultTrafficTreatment.builder().popVlan().pushVlan()
                .setVlanId(VlanId.vlanId("2000")).setEthDst(MAC).setOutput(PortNumber.IN_PORT)
                .setOutput(PortNumber.CONTROLLER).setOutput(PortNumber.portNumber(3)).build());
        assertThat(read().treatment()).isEqualTo(DefaultTrafficTreatment.emptyTreatment());
        assertThat(read(entry(match())).treatment()).isEqualTo(DefaultTrafficTreatment.emptyTreatment());
    }

    @Test
    void anyOtherActionStaysVisibleInItsPlace() {
        assertThat(read(ACTION.decNwTtl(), ACTION.output(OFPort.of(1), 0),
                ACTION.setField(FIELD.ipv4Dst(IPv4Address.of("10.0.0.1")))).treatment().immediate())
                .extracting(Instruction::type)
                .containsExactly(Instruction.Type.EXTENSION, Instruction.Type.OUTPUT, Instruction.Type.EXTENSION);
    }

    @Test
    void anEntryKeepsItsCookieTableAndCounters() {
        FlowEntry entry = read(entry(match()).setCookie(U64.of(0x00a1_0000_0000_0badL)).setTableId(TableId.of(3))
                .setPacketCount(U64.of(5)).setByteCount(U64.of(500)));
        assertThat(List.of(entry.id().value(), entry.appId(), entry.table(), entry.priority(), entry.state(),
                entry.packets(), entry.bytes())).containsExactly(0x00a1_0000_0000_0badL, (short) 0xa1,
                IndexTableId.of(3), 30000, FlowEntry.FlowEntryState.ADDED, 5L, 500L);
    }

    @Test
    void aRangeGuardComesBackAsItWasWritten() {
        Settings settings = Settings.read(name -> name.equals("firstTag") ? "1" : null);
        assertThat(RangeGuard.wanted(settings, FlowSettings.of(true, false, false))).hasSizeGreaterThan(10)
                .allSatisfy(guard -> assertThat(RangeGuard.of(
                        read(entry(MatchTranslator.write(OF, guard)).setPriority(guard.priority())))).isEqualTo(guard));
    }

    @Test
    void aTableKeepsAllItsPartsOrIsRefused() {
        var part = OF.buildFlowStatsReply().setEntries(List.of(entry(match()).build())).build();
        byte[] bytes = new ListedTable(DEVICE, List.of(part, part, part)).toBytes();
        assertThat(ListedTable.fromBytes(DEVICE, bytes).entries()).hasSize(3);
        assertThatThrownBy(() -> ListedTable.fromBytes(DEVICE, Arrays.copyOf(bytes, bytes.length - 9)))
                .hasMessageContaining("cannot be read");
    }
}
