package org.sovsfc.app.steering;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.SctpPortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

/** Expresses flows as OpenFlow matches. */
final class Selectors {
    /** One more than the highest {@link #precision}. */
    static final int PRECISIONS = 128 + 128 + 1 + 16 + 16 + 1;
    static final int ICMP = 1;
    static final int ICMPV6 = 58;

    private static final int IPV6_FRAGMENT = 44;
    private static final PortRange NO_PORT = PortRange.of(0, 0);

    private Selectors() {
    }

    /** Splits a flow's port ranges until each part is one match. */
    static List<Flow> blocks(Flow flow) {
        List<Flow> blocks = new ArrayList<>();
        for (PortRange sport : flow.sport().blocks()) {
            for (PortRange dport : flow.dport().blocks()) {
                blocks.add(Flow.of(flow.src(), flow.dst(), flow.proto(), sport, dport));
            }
        }
        return blocks;
    }

    /**
     * How the fragments that may belong to a flow look to a switch, where they do not match the flow itself: they have
     * both ports zero, and IPv6 fragments after the first have no protocol but that of the fragment header.
     */
    static List<Flow> fragments(Flow flow) {
        List<Flow> fragments = new ArrayList<>();
        if (flow.hasPorts()) {
            fragments.add(Flow.of(flow.src(), flow.dst(), flow.proto(), NO_PORT, NO_PORT));
        }
        if (flow.src().ipv6() && flow.proto().isPresent()) {
            fragments.add(Flow.of(flow.src(), flow.dst(), OptionalInt.of(IPV6_FRAGMENT), PortRange.ANY, PortRange.ANY));
        }
        return fragments;
    }

    /** How many header bits a block fixes, its protocol counting as one. A block inside another fixes more. */
    static int precision(Flow block) {
        return block.src().length() + block.dst().length() + (block.proto().isPresent() ? 1 : 0)
                + Integer.bitCount(mask(block.sport())) + Integer.bitCount(mask(block.dport()));
    }

    /** How many different headers the flows hold. */
    static BigInteger breadth(List<Flow> flows) {
        return flows.stream().map(flow -> BigInteger.valueOf((long) flow.sport().size() * flow.dport().size())
                        .shiftLeft(2 * (flow.src().ipv6() ? 128 : 32) - flow.src().length() - flow.dst().length()
                                + (flow.proto().isPresent() ? 0 : 8)))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    /** Whether some packet fits both of the app's matches. */
    static boolean overlap(TrafficSelector one, TrafficSelector other) {
        return one.criteria().stream().allMatch(own -> other.criteria().stream().allMatch(theirs -> {
            if (own instanceof IPCriterion && own.type() == theirs.type()) {
                IpPrefix prefix = ((IPCriterion) own).ip();
                return prefix.contains(((IPCriterion) theirs).ip()) || ((IPCriterion) theirs).ip().contains(prefix);
            }
            if (own.getClass() == theirs.getClass() && isSource(own) == isSource(theirs) && ports(own).isPresent()) {
                return ports(own).get().overlaps(ports(theirs).orElseThrow());
            }
            return own.type() != theirs.type() || own.equals(theirs);
        }));
    }

    private static boolean isSource(Criterion criterion) {
        return criterion.type().name().contains("_SRC");
    }

    private static Optional<PortRange> ports(Criterion match) {
        if (match instanceof TcpPortCriterion) {
            return block(((TcpPortCriterion) match).tcpPort(), ((TcpPortCriterion) match).mask());
        } else if (match instanceof UdpPortCriterion) {
            return block(((UdpPortCriterion) match).udpPort(), ((UdpPortCriterion) match).mask());
        }
        return !(match instanceof SctpPortCriterion) ? Optional.empty()
                : block(((SctpPortCriterion) match).sctpPort(), ((SctpPortCriterion) match).mask());
    }

    private static Optional<PortRange> block(TpPort first, TpPort mask) {
        return Optional.of(PortRange.of(first.toInt(), first.toInt() | (mask == null ? 0 : ~mask.toInt() & 0xffff)));
    }

    static TrafficSelector.Builder at(ConnectPoint port) {
        return DefaultTrafficSelector.builder().matchInPort(port.port());
    }

    static VlanId vlan(OptionalInt id) {
        return id.isPresent() ? VlanId.vlanId((short) id.getAsInt()) : VlanId.NONE;
    }

    /** The rules' matches for some traffic, one for each block. */
    static Stream<TrafficSelector.Builder> each(Supplier<TrafficSelector.Builder> where, Traffic traffic) {
        return blocks(traffic.flow()).stream().map(block -> match(where.get(), traffic.with(block)));
    }

    static TrafficSelector.Builder match(TrafficSelector.Builder selector, Traffic block) {
        block.from().ifPresent(selector::matchEthSrc);
        block.to().ifPresent(selector::matchEthDst);
        return match(selector, block.flow());
    }

    /** Adds a block's fields, leaving out wildcards as a switch does when it reports the rule. */
    static TrafficSelector.Builder match(TrafficSelector.Builder selector, Flow block) {
        boolean ipv6 = block.src().ipv6();
        selector.matchEthType(ipv6 ? Ethernet.TYPE_IPV6 : Ethernet.TYPE_IPV4);
        address(block.src(), ipv6 ? selector::matchIPv6Src : selector::matchIPSrc);
        address(block.dst(), ipv6 ? selector::matchIPv6Dst : selector::matchIPDst);
        block.proto().ifPresent(proto -> selector.matchIPProtocol((byte) proto));
        switch (block.proto().orElse(0)) {
            case Match.TCP:
                port(block.sport(), selector::matchTcpSrc, selector::matchTcpSrcMasked);
                port(block.dport(), selector::matchTcpDst, selector::matchTcpDstMasked);
                break;
            case Match.UDP:
                port(block.sport(), selector::matchUdpSrc, selector::matchUdpSrcMasked);
                port(block.dport(), selector::matchUdpDst, selector::matchUdpDstMasked);
                break;
            case ICMP:
                type(block.sport(), selector::matchIcmpType);
                break;
            case ICMPV6:
                type(block.sport(), selector::matchIcmpv6Type);
                break;
            default:
                port(block.sport(), selector::matchSctpSrc, selector::matchSctpSrcMasked);
                port(block.dport(), selector::matchSctpDst, selector::matchSctpDstMasked);
        }
        return selector;
    }

    private static void address(Prefix prefix, Consumer<IpPrefix> match) {
        if (prefix.length() > 0) {
            match.accept(IpPrefix.valueOf(prefix.ipv6() ? IpAddress.Version.INET6 : IpAddress.Version.INET,
                    prefix.address(), prefix.length()));
        }
    }

    private static void type(PortRange block, Consumer<Byte> match) {
        if (block.size() == 1) {
            match.accept((byte) block.first());
        }
    }

    private static void port(PortRange block, Consumer<TpPort> exact, BiConsumer<TpPort, TpPort> masked) {
        if (block.size() == 1) {
            exact.accept(TpPort.tpPort(block.first()));
        } else if (!block.equals(PortRange.ANY)) {
            masked.accept(TpPort.tpPort(block.first()), TpPort.tpPort(mask(block)));
        }
    }

    private static int mask(PortRange block) {
        return PortRange.ANY.size() - block.size();
    }
}
