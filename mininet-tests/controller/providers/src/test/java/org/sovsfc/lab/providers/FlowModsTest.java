package org.sovsfc.lab.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPv4;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.meter.MeterId;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFBadMatchCode;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.types.OFErrorCauseData;

class FlowModsTest {
    private static final DeviceId SWITCH = DeviceId.deviceId("of:0000000000000001");
    private static final VlanId TAG = VlanId.vlanId((short) 2000);

    static Stream<FlowRule> rules() {
        return Stream.of(
                rule(match().matchEthType(Ethernet.TYPE_LLDP), act().punt().wipeDeferred()),
                rule(match().matchVlanId(VlanId.ANY), act()),
                rule(match().matchEthType(Ethernet.TYPE_IPV4).matchIPProtocol(IPv4.PROTOCOL_ICMP)
                                .matchIcmpType((byte) 3).matchIcmpCode((byte) 4),
                        act().meter(MeterId.meterId(1)).pushVlan().setVlanPcp((byte) 5)),
                rule(match().matchVlanId(TAG),
                        act().popVlan().setEthDst(MacAddress.ONOS).setOutput(PortNumber.IN_PORT)),
                rule(match().matchVlanId(VlanId.NONE).matchEthType(Ethernet.TYPE_IPV4)
                                .matchIPSrc(IpPrefix.valueOf("10.0.0.0/8")).matchIPDst(IpPrefix.valueOf("10.0.0.1/32"))
                                .matchIPProtocol(IPv4.PROTOCOL_TCP).matchTcpSrc(TpPort.tpPort(0))
                                .matchTcpDstMasked(TpPort.tpPort(0x8400), TpPort.tpPort(0xfc00)),
                        act().pushVlan().setVlanId(TAG).setOutput(PortNumber.portNumber(2))),
                rule(match().matchEthType(Ethernet.TYPE_IPV6).matchIPv6Src(IpPrefix.valueOf("fd00::/64"))
                                .matchIPv6Dst(IpPrefix.valueOf("fd00::1/128")).matchIPProtocol((byte) 132)
                                .matchSctpDstMasked(TpPort.tpPort(16), TpPort.tpPort(0xfff0)),
                        act().decNwTtl().deferred().setOutput(PortNumber.portNumber(2)).transition(1)));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void ruleReadsBackAsItWasWritten(FlowRule rule) throws OFParseError {
        ByteBuf wire = Unpooled.buffer();
        FlowMods.add(rule, 1).writeTo(wire);
        OFFlowAdd sent = (OFFlowAdd) FlowMods.OF.getReader().readFrom(wire);
        FlowEntry read = FlowMods.entry(SWITCH, FlowMods.OF.buildFlowStatsEntry().setCookie(sent.getCookie())
                .setTableId(sent.getTableId()).setPriority(sent.getPriority()).setMatch(sent.getMatch())
                .setInstructions(sent.getInstructions()).build());
        assertThat(rule.exactMatch(read)).as("%s read back as %s", rule, read).isTrue();
    }

    @Test
    void ruleThatCannotBeWrittenWholeIsRefused() {
        assertThatThrownBy(() -> FlowMods.add(rule(match().matchTunnelId(1), act()), 1))
                .hasMessageContaining("TUNNEL_ID");
    }

    @Test
    void onlySomeErrorsFailARuleAndOnlyWithEnoughOfAQuote() {
        ByteBuf wire = Unpooled.buffer();
        FlowMods.add(rule(match(), act()), 1).writeTo(wire);
        IntFunction<OFErrorCauseData> quote =
                bytes -> OFErrorCauseData.of(Arrays.copyOf(wire.array(), bytes), OFVersion.OF_13);
        var badMask = FlowMods.OF.errorMsgs().buildBadMatchErrorMsg().setCode(OFBadMatchCode.BAD_MASK);
        assertThat(FlowMods.refusedCookie(badMask.setData(quote.apply(56)).build())).hasValue(7);
        assertThat(FlowMods.refusedCookie(badMask.setData(quote.apply(55)).build())).isEmpty();
        assertThat(FlowMods.refusedCookie(FlowMods.OF.errorMsgs().buildBadRequestErrorMsg()
                .setCode(OFBadRequestCode.EPERM).setData(quote.apply(64)).build())).isEmpty();
    }

    private static TrafficSelector.Builder match() {
        return DefaultTrafficSelector.builder().matchInPort(PortNumber.portNumber(1));
    }

    private static TrafficTreatment.Builder act() {
        return DefaultTrafficTreatment.builder();
    }

    private static FlowRule rule(TrafficSelector.Builder match, TrafficTreatment.Builder actions) {
        return DefaultFlowRule.builder().forDevice(SWITCH).withCookie(7).withPriority(40001).makePermanent()
                .withSelector(match.build()).withTreatment(actions.build()).build();
    }
}
