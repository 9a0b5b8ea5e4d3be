package org.sovsfc.app.openflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFMatchV3;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.ICMPv4Code;
import org.projectfloodlight.openflow.types.ICMPv4Type;
import org.projectfloodlight.openflow.types.IPAddress;
import org.projectfloodlight.openflow.types.IpDscp;
import org.projectfloodlight.openflow.types.IpEcn;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U8;
import org.projectfloodlight.openflow.types.VlanPcp;
import org.sovsfc.app.network.MaskedVlan;
import org.sovsfc.app.network.Untranslated;
import org.sovsfc.app.switches.RangeGuard;

/** Translates OpenFlow's matches to ONOS's selectors. No field is left out: what is not translated gets a stand-in. */
final class MatchTranslator {
    private static final int TAGGED = 0x1000;
    private static final int VLAN_ID = 0xfff;
    private static final long FIRST_RESERVED_PORT = 0xffff_ff00L;

    private MatchTranslator() {
    }

    static TrafficSelector read(DeviceId device, Match match) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        List<String> untranslated = new ArrayList<>();
        // Not getMatchFields(), which skips a field whose prerequisites it doubts.
        for (OFOxm<?> field : ((OFMatchV3) match).getOxmList()) {
            criterion(field).ifPresentOrElse(selector::add, () -> untranslated.add(text(field)));
        }
        if (!untranslated.isEmpty()) {
            selector.add(Untranslated.criterion(device, String.join(",", untranslated)));
        }
        return selector.build();
    }

    static Match write(OFFactory factory, RangeGuard guard) {
        Match.Builder match = factory.buildMatch();
        guard.tags().ifPresent(tags -> {
            if (tags instanceof MaskedVlan) {
                match.setMasked(MatchField.VLAN_VID, OFVlanVidMatch.ofVlan(((MaskedVlan) tags).id()),
                        OFVlanVidMatch.ofVlan(((MaskedVlan) tags).mask()));
            } else if (((VlanIdCriterion) tags).vlanId().equals(VlanId.ANY)) {
                match.setMasked(MatchField.VLAN_VID, OFVlanVidMatch.PRESENT, OFVlanVidMatch.PRESENT);
            } else {
                VlanId id = ((VlanIdCriterion) tags).vlanId();
                match.setExact(MatchField.VLAN_VID,
                        id.equals(VlanId.NONE) ? OFVlanVidMatch.UNTAGGED : OFVlanVidMatch.ofVlan(id.toShort()));
            }
        });
        return match.build();
    }

    static boolean masksPorts(Match match) {
        if (match instanceof OFMatchV3) {
            for (OFOxm<?> field : ((OFMatchV3) match).getOxmList()) {
                if (field.isMasked() && field.getValue() instanceof TransportPort) {
                    return true;
                }
            }
        }
        return false;
    }

    static String text(OFOxm<?> field) {
        return field.getMatchField().getName() + "=" + field.getValue()
                + (field.isMasked() ? "/" + field.getMask() : "");
    }

    /** ONOS numbers the reserved ports, such as IN_PORT, below zero. */
    static PortNumber port(OFPort port) {
        long number = Integer.toUnsignedLong(port.getPortNumber());
        return PortNumber.portNumber(number > FIRST_RESERVED_PORT ? port.getPortNumber() : number);
    }

    static MacAddress mac(Object address) {
        return MacAddress.valueOf(((org.projectfloodlight.openflow.types.MacAddress) address).getLong());
    }

    private static Optional<Criterion> criterion(OFOxm<?> field) {
        Object value = field.getValue();
        switch (field.getMatchField().id) {
            case ETH_SRC: return Optional.of(Criteria.matchEthSrc(mac(value))).filter(exact -> !field.isMasked());
            case ETH_DST: return Optional.of(field.isMasked()
                    ? Criteria.matchEthDstMasked(mac(value), mac(field.getMask())) : Criteria.matchEthDst(mac(value)));
            case VLAN_VID: return vlan(field);
            case IPV4_SRC: return prefix(field).map(Criteria::matchIPSrc);
            case IPV4_DST: return prefix(field).map(Criteria::matchIPDst);
            case IPV6_SRC: return prefix(field).map(Criteria::matchIPv6Src);
            case IPV6_DST: return prefix(field).map(Criteria::matchIPv6Dst);
            case TCP_SRC: return transport(field, Criteria::matchTcpSrc, Criteria::matchTcpSrcMasked);
            case TCP_DST: return transport(field, Criteria::matchTcpDst, Criteria::matchTcpDstMasked);
            case UDP_SRC: return transport(field, Criteria::matchUdpSrc, Criteria::matchUdpSrcMasked);
            case UDP_DST: return transport(field, Criteria::matchUdpDst, Criteria::matchUdpDstMasked);
            case SCTP_SRC: return transport(field, Criteria::matchSctpSrc, Criteria::matchSctpSrcMasked);
            case SCTP_DST: return transport(field, Criteria::matchSctpDst, Criteria::matchSctpDstMasked);
            default: return field.isMasked() ? Optional.empty() : exact(field);
        }
    }

    private static Optional<Criterion> exact(OFOxm<?> field) {
        Object value = field.getValue();
        switch (field.getMatchField().id) {
            case IN_PORT: return Optional.of(Criteria.matchInPort(port((OFPort) value)));
            case ETH_TYPE: return Optional.of(Criteria.matchEthType(((EthType) value).getValue()));
            case VLAN_PCP: return Optional.of(Criteria.matchVlanPcp(((VlanPcp) value).getValue()));
            case IP_DSCP: return Optional.of(Criteria.matchIPDscp(((IpDscp) value).getDscpValue()));
            case IP_ECN: return Optional.of(Criteria.matchIPEcn(((IpEcn) value).getEcnValue()));
            case IP_PROTO: return Optional.of(Criteria.matchIPProtocol(((IpProtocol) value).getIpProtocolNumber()));
            case ICMPV4_TYPE: return Optional.of(Criteria.matchIcmpType(((ICMPv4Type) value).getType()));
            case ICMPV4_CODE: return Optional.of(Criteria.matchIcmpCode(((ICMPv4Code) value).getCode()));
            case ICMPV6_TYPE: return Optional.of(Criteria.matchIcmpv6Type(((U8) value).getValue()));
            case ICMPV6_CODE: return Optional.of(Criteria.matchIcmpv6Code(((U8) value).getValue()));
            default: return Optional.empty();
        }
    }

    private static Optional<Criterion> vlan(OFOxm<?> field) {
        int mask = (field.isMasked() ? ((OFVlanVidMatch) field.getMask()).getRawVid() : -1) & (TAGGED | VLAN_ID);
        int value = ((OFVlanVidMatch) field.getValue()).getRawVid() & mask;
        if ((mask & TAGGED) == 0) {
            // Only a tagged frame has a bit of its id set.
            return value == 0 ? Optional.empty() : Optional.of(MaskedVlan.of(value, mask));
        } else if ((value & TAGGED) == 0) {
            return value == 0 ? Optional.of(Criteria.matchVlanId(VlanId.NONE)) : Optional.empty();
        } else if (mask == TAGGED) {
            return Optional.of(Criteria.matchVlanId(VlanId.ANY));
        }
        return Optional.of((mask & VLAN_ID) == VLAN_ID ? Criteria.matchVlanId(VlanId.vlanId((short) (value & VLAN_ID)))
                : MaskedVlan.of(value, mask & VLAN_ID));
    }

    /** Empty for a mask with holes. */
    private static Optional<IpPrefix> prefix(OFOxm<?> field) {
        byte[] address = ((IPAddress<?>) field.getValue()).getBytes();
        IpAddress.Version version = address.length == IpAddress.INET_BYTE_LENGTH ? IpAddress.Version.INET
                : IpAddress.Version.INET6;
        if (!field.isMasked()) {
            return Optional.of(IpPrefix.valueOf(version, address, Byte.SIZE * address.length));
        }
        IPAddress<?> mask = (IPAddress<?>) field.getMask();
        return mask.isCidrMask() ? Optional.of(IpPrefix.valueOf(version, address, mask.asCidrMaskLength()))
                : Optional.empty();
    }

    private static Optional<Criterion> transport(OFOxm<?> field, Function<TpPort, Criterion> exact,
                                                 BiFunction<TpPort, TpPort, Criterion> masked) {
        TpPort port = TpPort.tpPort(((TransportPort) field.getValue()).getPort());
        int mask = field.isMasked() ? ((TransportPort) field.getMask()).getPort() & TpPort.MAX_PORT : TpPort.MAX_PORT;
        return Optional.of(mask == TpPort.MAX_PORT ? exact.apply(port) : masked.apply(port, TpPort.tpPort(mask)));
    }
}
