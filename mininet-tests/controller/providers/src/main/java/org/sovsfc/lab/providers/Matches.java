package org.sovsfc.lab.providers;

import static org.sovsfc.lab.providers.FlowMods.OF;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MplsLabel;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPDscpCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.IcmpCodeCriterion;
import org.onosproject.net.flow.criteria.IcmpTypeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6CodeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6TypeCriterion;
import org.onosproject.net.flow.criteria.MplsCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.SctpPortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.onosproject.net.flow.criteria.VlanPcpCriterion;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.ICMPv4Code;
import org.projectfloodlight.openflow.types.ICMPv4Type;
import org.projectfloodlight.openflow.types.IPAddress;
import org.projectfloodlight.openflow.types.IPv4AddressWithMask;
import org.projectfloodlight.openflow.types.IPv6AddressWithMask;
import org.projectfloodlight.openflow.types.IpDscp;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.Masked;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFValueType;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U32;
import org.projectfloodlight.openflow.types.U8;
import org.projectfloodlight.openflow.types.VlanPcp;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Translates selectors to and from OpenFlow matches. */
final class Matches {
    private static final Logger LOG = LoggerFactory.getLogger(Matches.class);

    private Matches() {
    }

    static Match encode(TrafficSelector selector) {
        Match.Builder match = OF.buildMatch();
        selector.criteria().forEach(criterion -> encode(criterion, match));
        return match.build();
    }

    static TrafficSelector decode(Match match) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        for (MatchField<?> field : match.getMatchFields()) {
            decode(field, match).ifPresentOrElse(selector::add, () -> LOG.warn("Cannot read {}", field.getName()));
        }
        return selector.build();
    }

    private static Match.Builder encode(Criterion c, Match.Builder match) {
        switch (c.type()) {
            case IN_PORT:
                return match.setExact(MatchField.IN_PORT, OFPort.of((int) ((PortCriterion) c).port().toLong()));
            case ETH_SRC: case ETH_SRC_MASKED:
                return mac(match, MatchField.ETH_SRC, (EthCriterion) c);
            case ETH_DST: case ETH_DST_MASKED:
                return mac(match, MatchField.ETH_DST, (EthCriterion) c);
            case ETH_TYPE:
                return match.setExact(MatchField.ETH_TYPE,
                        EthType.of(Short.toUnsignedInt(((EthTypeCriterion) c).ethType().toShort())));
            case VLAN_VID:
                return vlan(match, ((VlanIdCriterion) c).vlanId());
            case VLAN_PCP:
                return match.setExact(MatchField.VLAN_PCP, VlanPcp.of(((VlanPcpCriterion) c).priority()));
            case MPLS_LABEL:
                return match.setExact(MatchField.MPLS_LABEL, U32.of(((MplsCriterion) c).label().toInt()));
            case IP_DSCP:
                return match.setExact(MatchField.IP_DSCP, IpDscp.of(((IPDscpCriterion) c).ipDscp()));
            case IP_PROTO:
                return match.setExact(MatchField.IP_PROTO, IpProtocol.of(((IPProtocolCriterion) c).protocol()));
            case IPV4_SRC: case IPV4_DST:
                return match.setMasked(c.type() == Criterion.Type.IPV4_SRC ? MatchField.IPV4_SRC : MatchField.IPV4_DST,
                        IPv4AddressWithMask.of(((IPCriterion) c).ip().toString()));
            case IPV6_SRC: case IPV6_DST:
                return match.setMasked(c.type() == Criterion.Type.IPV6_SRC ? MatchField.IPV6_SRC : MatchField.IPV6_DST,
                        IPv6AddressWithMask.of(((IPCriterion) c).ip().toString()));
            case TCP_SRC: case TCP_SRC_MASKED:
                return port(match, MatchField.TCP_SRC, ((TcpPortCriterion) c).tcpPort(), ((TcpPortCriterion) c).mask());
            case TCP_DST: case TCP_DST_MASKED:
                return port(match, MatchField.TCP_DST, ((TcpPortCriterion) c).tcpPort(), ((TcpPortCriterion) c).mask());
            case UDP_SRC: case UDP_SRC_MASKED:
                return port(match, MatchField.UDP_SRC, ((UdpPortCriterion) c).udpPort(), ((UdpPortCriterion) c).mask());
            case UDP_DST: case UDP_DST_MASKED:
                return port(match, MatchField.UDP_DST, ((UdpPortCriterion) c).udpPort(), ((UdpPortCriterion) c).mask());
            case SCTP_SRC: case SCTP_SRC_MASKED:
                return port(match, MatchField.SCTP_SRC, ((SctpPortCriterion) c).sctpPort(),
                        ((SctpPortCriterion) c).mask());
            case SCTP_DST: case SCTP_DST_MASKED:
                return port(match, MatchField.SCTP_DST, ((SctpPortCriterion) c).sctpPort(),
                        ((SctpPortCriterion) c).mask());
            case ICMPV4_TYPE:
                return match.setExact(MatchField.ICMPV4_TYPE, ICMPv4Type.of(((IcmpTypeCriterion) c).icmpType()));
            case ICMPV4_CODE:
                return match.setExact(MatchField.ICMPV4_CODE, ICMPv4Code.of(((IcmpCodeCriterion) c).icmpCode()));
            case ICMPV6_CODE:
                return match.setExact(MatchField.ICMPV6_CODE, U8.of(((Icmpv6CodeCriterion) c).icmpv6Code()));
            case ICMPV6_TYPE:
                return match.setExact(MatchField.ICMPV6_TYPE, U8.of(((Icmpv6TypeCriterion) c).icmpv6Type()));
            default:
                throw new UnsupportedOperationException("the lab cannot match " + c.type());
        }
    }

    private static Optional<Criterion> decode(MatchField<?> field, Match match) {
        switch (field.id) {
            case IN_PORT:
                return Optional.of(Criteria.matchInPort(
                        PortNumber.portNumber(match.get(MatchField.IN_PORT).getPortNumber())));
            case ETH_SRC:
                return read(match, MatchField.ETH_SRC, Matches::mac, Criteria::matchEthSrc,
                        Criteria::matchEthSrcMasked);
            case ETH_DST:
                return read(match, MatchField.ETH_DST, Matches::mac, Criteria::matchEthDst,
                        Criteria::matchEthDstMasked);
            case ETH_TYPE:
                return Optional.of(Criteria.matchEthType(match.get(MatchField.ETH_TYPE).getValue()));
            case VLAN_VID:
                return read(match, MatchField.VLAN_VID,
                        vid -> vid.isPresentBitSet() ? VlanId.vlanId(vid.getVlan()) : VlanId.NONE,
                        Criteria::matchVlanId, (vid, mask) -> Criteria.matchVlanId(VlanId.ANY));
            case VLAN_PCP:
                return Optional.of(Criteria.matchVlanPcp(match.get(MatchField.VLAN_PCP).getValue()));
            case MPLS_LABEL:
                return Optional.of(Criteria.matchMplsLabel(
                        MplsLabel.mplsLabel(match.get(MatchField.MPLS_LABEL).getRaw())));
            case IP_DSCP:
                return Optional.of(Criteria.matchIPDscp(match.get(MatchField.IP_DSCP).getDscpValue()));
            case IP_PROTO:
                return Optional.of(Criteria.matchIPProtocol(match.get(MatchField.IP_PROTO).getIpProtocolNumber()));
            case IPV4_SRC:
                return prefix(match, MatchField.IPV4_SRC).map(Criteria::matchIPSrc);
            case IPV4_DST:
                return prefix(match, MatchField.IPV4_DST).map(Criteria::matchIPDst);
            case IPV6_SRC:
                return prefix(match, MatchField.IPV6_SRC).map(Criteria::matchIPv6Src);
            case IPV6_DST:
                return prefix(match, MatchField.IPV6_DST).map(Criteria::matchIPv6Dst);
            case TCP_SRC:
                return read(match, MatchField.TCP_SRC, Matches::port, Criteria::matchTcpSrc,
                        Criteria::matchTcpSrcMasked);
            case TCP_DST:
                return read(match, MatchField.TCP_DST, Matches::port, Criteria::matchTcpDst,
                        Criteria::matchTcpDstMasked);
            case UDP_SRC:
                return read(match, MatchField.UDP_SRC, Matches::port, Criteria::matchUdpSrc,
                        Criteria::matchUdpSrcMasked);
            case UDP_DST:
                return read(match, MatchField.UDP_DST, Matches::port, Criteria::matchUdpDst,
                        Criteria::matchUdpDstMasked);
            case SCTP_SRC:
                return read(match, MatchField.SCTP_SRC, Matches::port, Criteria::matchSctpSrc,
                        Criteria::matchSctpSrcMasked);
            case SCTP_DST:
                return read(match, MatchField.SCTP_DST, Matches::port, Criteria::matchSctpDst,
                        Criteria::matchSctpDstMasked);
            case ICMPV4_TYPE:
                return Optional.of(Criteria.matchIcmpType(match.get(MatchField.ICMPV4_TYPE).getType()));
            case ICMPV4_CODE:
                return Optional.of(Criteria.matchIcmpCode(match.get(MatchField.ICMPV4_CODE).getCode()));
            case ICMPV6_CODE:
                return Optional.of(Criteria.matchIcmpv6Code(match.get(MatchField.ICMPV6_CODE).getValue()));
            case ICMPV6_TYPE:
                return Optional.of(Criteria.matchIcmpv6Type(match.get(MatchField.ICMPV6_TYPE).getValue()));
            default:
                return Optional.empty();
        }
    }

    private static <F extends OFValueType<F>, V> Optional<Criterion> read(Match match, MatchField<F> field,
            Function<F, V> convert, Function<V, Criterion> exact, BiFunction<V, V, Criterion> masked) {
        if (match.isExact(field)) {
            return Optional.of(exact.apply(convert.apply(match.get(field))));
        }
        Masked<F> bits = match.getMasked(field);
        return Optional.of(masked.apply(convert.apply(bits.getValue()), convert.apply(bits.getMask())));
    }

    private static <F extends IPAddress<F>> Optional<IpPrefix> prefix(Match match, MatchField<F> field) {
        if (match.isExact(field)) {
            return Optional.of(IpAddress.valueOf(match.get(field).toString()).toIpPrefix());
        }
        Masked<F> bits = match.getMasked(field);
        return Optional.of(bits.getMask()).filter(IPAddress::isCidrMask)
                .map(mask -> IpPrefix.valueOf(bits.getValue() + "/" + mask.asCidrMaskLength()));
    }

    private static Match.Builder vlan(Match.Builder match, VlanId vlan) {
        if (vlan.equals(VlanId.ANY)) {
            return match.setMasked(MatchField.VLAN_VID, OFVlanVidMatch.PRESENT, OFVlanVidMatch.PRESENT);
        }
        return match.setExact(MatchField.VLAN_VID,
                vlan.equals(VlanId.NONE) ? OFVlanVidMatch.UNTAGGED : OFVlanVidMatch.ofVlan(vlan.toShort()));
    }

    private static Match.Builder mac(Match.Builder match, MatchField<MacAddress> field, EthCriterion criterion) {
        MacAddress mac = MacAddress.of(criterion.mac().toLong());
        return criterion.mask() == null ? match.setExact(field, mac)
                : match.setMasked(field, mac, MacAddress.of(criterion.mask().toLong()));
    }

    static org.onlab.packet.MacAddress mac(MacAddress mac) {
        return org.onlab.packet.MacAddress.valueOf(mac.getLong());
    }

    private static Match.Builder port(Match.Builder match, MatchField<TransportPort> field, TpPort port, TpPort mask) {
        return mask == null ? match.setExact(field, TransportPort.of(port.toInt()))
                : match.setMasked(field, TransportPort.of(port.toInt()), TransportPort.of(mask.toInt()));
    }

    static TpPort port(TransportPort port) {
        return TpPort.tpPort(port.getPort());
    }
}
