package org.sovsfc.app.audit;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.function.Consumer;
import org.onlab.packet.Ethernet;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

/** The packet headers that have given values in some bits, whatever the rest: what one OpenFlow match can say. */
final class Cube {
    static final Cube ALL = new Cube(new long[Field.values().length], new long[Field.values().length]);

    /** An address takes two fields, and an IPv4 address the top of the first. ICMP's type and code lie in the ports. */
    enum Field {
        ETH_TYPE, DPORT, SPORT, PROTO, SRC, SRC_LOW, DST, DST_LOW, ETH_SRC, ETH_DST, DSCP, ECN;

        /** The field that holds this one's value in a reply. */
        private Field mirror() {
            switch (this) {
                case SPORT: return DPORT;
                case DPORT: return SPORT;
                case SRC: return DST;
                case DST: return SRC;
                case SRC_LOW: return DST_LOW;
                case DST_LOW: return SRC_LOW;
                default: return this;
            }
        }
    }

    private final long[] values;
    private final long[] masks;

    private Cube(long[] values, long[] masks) {
        this.values = values;
        this.masks = masks;
    }

    /** The same with one field replaced. */
    Cube with(Field field, long value, long mask) {
        Cube copy = new Cube(values.clone(), masks.clone());
        copy.values[field.ordinal()] = value & mask;
        copy.masks[field.ordinal()] = mask;
        return copy;
    }

    Cube with(Field field, long value) {
        switch (field) {
            case ETH_SRC:
            case ETH_DST:
                return with(field, value, (1L << 48) - 1);
            case ETH_TYPE:
            case SPORT:
            case DPORT:
                return with(field, value, 0xffff);
            default:
                return with(field, value, 0xff);
        }
    }

    Cube without(Field field) {
        return with(field, 0, 0);
    }

    /** The same with {@link Field#SRC} or {@link Field#DST} replaced by a prefix. */
    Cube withAddress(Field field, byte[] address, int length) {
        ByteBuffer words = ByteBuffer.wrap(Arrays.copyOf(address, 16));
        return with(field, words.getLong(), leading(length)).with(low(field), words.getLong(), leading(length - 64));
    }

    private static long leading(int bits) {
        return bits <= 0 ? 0 : -1L << Math.max(0, 64 - bits);
    }

    private static Field low(Field address) {
        return address == Field.SRC ? Field.SRC_LOW : Field.DST_LOW;
    }

    boolean isIpv6() {
        return values[Field.ETH_TYPE.ordinal()] == Short.toUnsignedLong(Ethernet.TYPE_IPV6);
    }

    /** The replies, with any Ethernet addresses and any class of service. */
    Cube reversed() {
        Cube replies = ALL;
        for (Field field : EnumSet.range(Field.ETH_TYPE, Field.DST_LOW)) {
            replies = replies.with(field.mirror(), values[field.ordinal()], masks[field.ordinal()]);
        }
        return replies;
    }

    boolean overlaps(Cube other) {
        for (int i = 0; i < values.length; i++) {
            if (((values[i] ^ other.values[i]) & masks[i] & other.masks[i]) != 0) {
                return false;
            }
        }
        return true;
    }

    /** What it has in common with a cube that it overlaps. */
    Cube and(Cube other) {
        Cube both = new Cube(values.clone(), masks.clone());
        for (int i = 0; i < values.length; i++) {
            both.values[i] |= other.values[i];
            both.masks[i] |= other.masks[i];
        }
        return both;
    }

    /** Hands over disjoint cubes that make up this one less the other: one for each bit that only the other fixes. */
    void minus(Cube other, Consumer<Cube> parts) {
        if (!overlaps(other)) {
            parts.accept(this);
            return;
        }
        Cube rest = this;
        for (Field field : Field.values()) {
            int i = field.ordinal();
            while ((other.masks[i] & ~rest.masks[i]) != 0) {
                long bit = Long.highestOneBit(other.masks[i] & ~rest.masks[i]);
                parts.accept(rest.with(field, rest.values[i] | ~other.values[i] & bit, rest.masks[i] | bit));
                rest = rest.with(field, rest.values[i] | other.values[i] & bit, rest.masks[i] | bit);
            }
        }
    }

    /** The smallest cube around both. */
    Cube hull(Cube other) {
        Cube hull = this;
        for (Field field : Field.values()) {
            int i = field.ordinal();
            hull = hull.with(field, values[i], masks[i] & other.masks[i] & ~(values[i] ^ other.values[i]));
        }
        return hull;
    }

    /** The narrowest {@code --match} around it. */
    Match asMatch() {
        Match.Builder match = Match.builder().src(prefix(Field.SRC)).dst(prefix(Field.DST));
        int proto = (int) values[Field.PROTO.ordinal()];
        if (masks[Field.PROTO.ordinal()] == 0xff) {
            match.proto(proto);
            if (Headers.PORTED.contains(proto)) {
                match.sport(range(Field.SPORT)).dport(range(Field.DPORT));
            }
        }
        return match.build();
    }

    private Prefix prefix(Field field) {
        int length = Long.numberOfLeadingZeros(~masks[field.ordinal()]);
        length += length == 64 ? Long.numberOfLeadingZeros(~masks[low(field).ordinal()]) : 0;
        byte[] address = ByteBuffer.allocate(16).putLong(values[field.ordinal()])
                .putLong(values[low(field).ordinal()]).array();
        return Prefix.of(isIpv6() ? address : Arrays.copyOf(address, 4), length);
    }

    private PortRange range(Field field) {
        long first = values[field.ordinal()];
        return PortRange.of((int) first, (int) (first | ~masks[field.ordinal()] & 0xffff));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Cube && Arrays.equals(values, ((Cube) other).values)
                && Arrays.equals(masks, ((Cube) other).masks);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Arrays.hashCode(masks);
    }
}
