package org.sovsfc.app.simulation;

import org.onlab.packet.Ip4Address;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;

/** One IPv4 packet. */
final class Frame {
    static final int UNTAGGED = VlanId.NONE.toShort();

    final int proto;
    int vlan = UNTAGGED;
    MacAddress ethSrc;
    MacAddress ethDst;
    int src;
    int dst;
    int sport;
    int dport;

    Frame(MacAddress ethDst, int src, int dst, int proto, int sport, int dport) {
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

    Frame reply(MacAddress to) {
        return new Frame(to, dst, src, proto, dport, sport);
    }

    @Override
    public String toString() {
        return Ip4Address.valueOf(src) + ":" + sport + " > " + Ip4Address.valueOf(dst) + ":" + dport
                + " proto " + proto;
    }
}
