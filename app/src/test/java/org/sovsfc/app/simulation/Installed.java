package org.sovsfc.app.simulation;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TpPort;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.IcmpTypeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6TypeCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.sovsfc.app.steering.Rule;

/** A rule on a fake switch, with its match ready to be tried on frames. */
final class Installed {
    final Rule rule;
    final int priority;

    /** Null for any. */
    private final PortNumber inPort;
    private final List<Predicate<Frame>> tests = new ArrayList<>();

    Installed(Rule rule) {
        this.rule = rule;
        this.priority = rule.priority();
        PortCriterion port = (PortCriterion) rule.selector().getCriterion(Criterion.Type.IN_PORT);
        this.inPort = port == null ? null : port.port();
        rule.selector().criteria().stream().filter(each -> each != port).forEach(each -> tests.add(test(each)));
    }

    private static Predicate<Frame> test(Criterion criterion) {
        boolean source = criterion.type().name().contains("SRC");
        if (criterion instanceof VlanIdCriterion) {
            int vlan = ((VlanIdCriterion) criterion).vlanId().toShort();
            return frame -> frame.vlan == vlan;
        } else if (criterion instanceof EthTypeCriterion) {
            boolean ipv4 = ((EthTypeCriterion) criterion).ethType().toShort() == Ethernet.TYPE_IPV4;
            return frame -> ipv4;
        } else if (criterion instanceof IPProtocolCriterion) {
            int proto = ((IPProtocolCriterion) criterion).protocol();
            return frame -> frame.proto == proto;
        } else if (criterion instanceof IPCriterion) {
            IpPrefix prefix = ((IPCriterion) criterion).ip();
            int bits = ByteBuffer.wrap(prefix.address().toOctets()).getInt();
            int mask = (int) (-1L << 32 - prefix.prefixLength());
            return frame -> ((source ? frame.src : frame.dst) & mask) == bits;
        } else if (criterion instanceof EthCriterion) {
            MacAddress mac = ((EthCriterion) criterion).mac();
            return frame -> mac.equals(source ? frame.ethSrc : frame.ethDst);
        } else if (criterion instanceof IcmpTypeCriterion) {
            int type = ((IcmpTypeCriterion) criterion).icmpType();
            return frame -> frame.sport == type;
        } else if (criterion instanceof Icmpv6TypeCriterion) {
            return frame -> false;
        } else if (criterion instanceof UdpPortCriterion) {
            return port(source, ((UdpPortCriterion) criterion).udpPort(), ((UdpPortCriterion) criterion).mask());
        }
        return port(source, ((TcpPortCriterion) criterion).tcpPort(), ((TcpPortCriterion) criterion).mask());
    }

    private static Predicate<Frame> port(boolean source, TpPort port, TpPort mask) {
        int bits = mask == null ? 0xffff : mask.toInt();
        return frame -> ((source ? frame.sport : frame.dport) & bits) == port.toInt();
    }

    boolean listensAt(PortNumber port) {
        return inPort == null || inPort.toLong() == port.toLong();
    }

    boolean matches(Frame frame) {
        for (Predicate<Frame> test : tests) {
            if (!test.test(frame)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return priority + " " + rule.selector().criteria() + " " + rule.treatment().immediate();
    }
}
