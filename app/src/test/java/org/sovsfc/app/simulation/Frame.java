package org.sovsfc.app.simulation;

import org.onlab.packet.IPv4;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.MacAddress;

/** One IPv4 packet as a switch reads it: a fragment has both ports zero, and an ICMP type is the source port. */
final class Frame {
    /** No VLAN id has this bit. */
    static final int UNTAGGED = 0x1000;

    final int proto;
    int vlan = UNTAGGED;
    long ethSrc;
    long ethDst;
    int src;
    int dst;
    int sport;
    int dport;

    Frame(long ethDst, int src, int dst, int proto, int sport, int dport) {
        this.ethDst = ethDst;
        this.src = src;
        this.dst = dst;
        this.proto = proto;
        this.sport = sport;
        this.dport = dport;
    }

    Frame copy() {
        return new Frame(ethDst, src, dst, proto, sport, dport);
    }

    Frame reply(long to) {
        return new Frame(to, dst, src, proto, dport, sport);
    }

    boolean hasPorts() {
        return proto != IPv4.PROTOCOL_ICMP && dport != 0;
    }

    @Override
    public String toString() {
        return Ip4Address.valueOf(src) + ":" + sport + " > " + Ip4Address.valueOf(dst) + ":" + dport
                + " proto " + proto + " for " + MacAddress.valueOf(ethDst);
    }
}
