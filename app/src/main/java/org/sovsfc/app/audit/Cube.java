package org.sovsfc.app.audit;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.onlab.packet.Ethernet;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

/** The packet headers that have given values in some bits, whatever the rest: what one OpenFlow match can say. */
final class Cube {
    static final Cube ALL = new Cube(new long[Field.values().length], new long[Field.values().length]);

    private static final int TAG_BITS = 16;
    private static final long OUTER_TAG = (1 << TAG_BITS) - 1;
    private static final int TAGGED = 0x1000;

    /**
     * An address takes two fields, and an IPv4 address the top of the first. The tags have 16 bits each, the outermost
     * lowest: zero for none, or else the id and the bit above it, as in OpenFlow.
     */
    enum Field {
        DPORT, DST, SRC, ETH_TYPE, TAGS, SPORT, PROTO, SRC_LOW, DST_LOW, ETH_SRC, ETH_DST, ICMP_TYPE, ICMP_CODE, DSCP,
        ECN;

        /** The field that holds this one's value in a reply. */
        private Field mirror() {
            switch (this) {
                case SPORT: return DPORT;
                case DPORT: return SPORT;
                case SRC: return DST;
                case DST: return SRC;
                case SRC_LOW: return DST_LOW;
                case DST_LOW: return SRC_LOW;
                case ETH_SRC: return ETH_DST;
                case ETH_DST: return ETH_SRC;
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

    /** Fixes every bit of these fields. Such a cube serves to name bits. */
    static Cube bitsOf(Field... fields) {
        Cube bits = ALL;
        for (Field field : fields) {
            bits = bits.with(field, 0, -1);
        }
        return bits;
    }

    /** The same with the bits that the other fixes left open. */
    Cube without(Cube bits) {
        Cube copy = new Cube(values.clone(), masks.clone());
        for (int i = 0; i < values.length; i++) {
            copy.values[i] &= ~bits.masks[i];
            copy.masks[i] &= ~bits.masks[i];
        }
        return copy;
    }

    /** The same with all but the bits that the other fixes left open. */
    Cube only(Cube bits) {
        return without(without(bits));
    }

    static Cube family(boolean ipv6) {
        return ALL.with(Field.ETH_TYPE, ipv6 ? Ethernet.TYPE_IPV6 : Ethernet.TYPE_IPV4);
    }

    /** The packets of a prefix's family that have it in {@link Field#SRC} or {@link Field#DST}. */
    static Cube addressed(Field field, Prefix prefix) {
        return family(prefix.ipv6()).withAddress(field, prefix.address(), prefix.length());
    }

    /** The frames whose outermost tag has these of its 12 bits. */
    static Cube tagged(int id, int mask) {
        return ALL.with(Field.TAGS, TAGGED | id, OUTER_TAG & ~0xfff | mask);
    }

    static Cube untagged() {
        return ALL.with(Field.TAGS, 0, OUTER_TAG);
    }

    /** The frames with this tag and no other, or with none. */
    static Cube onVlan(OptionalInt vlan) {
        return ALL.with(Field.TAGS, vlan.isPresent() ? TAGGED | vlan.getAsInt() : 0, -1);
    }

    /** The frames with exactly one tag, of whatever id. */
    static Cube singlyTagged() {
        return ALL.with(Field.TAGS, TAGGED, ~0xfffL);
    }

    /** The frames that have as many tags as a cube can hold. */
    static Cube fullOfTags() {
        long innermost = (long) TAGGED << Long.SIZE - TAG_BITS;
        return ALL.with(Field.TAGS, innermost, innermost);
    }

    /** The outermost tag as it lies in {@link Field#TAGS}, if there is just one that it can be. */
    OptionalInt outerTag() {
        int i = Field.TAGS.ordinal();
        return (masks[i] & OUTER_TAG) == OUTER_TAG ? OptionalInt.of((int) (values[i] & OUTER_TAG))
                : OptionalInt.empty();
    }

    /** Makes room for a new outermost tag, and leaves that open. */
    Cube tagsMovedIn() {
        int i = Field.TAGS.ordinal();
        return with(Field.TAGS, values[i] << TAG_BITS, masks[i] << TAG_BITS);
    }

    Cube tagsMovedOut() {
        int i = Field.TAGS.ordinal();
        return with(Field.TAGS, values[i] >>> TAG_BITS, ~(~masks[i] >>> TAG_BITS));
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

    boolean fixes(Field field, long bits) {
        return (masks[field.ordinal()] & bits) == bits;
    }

    /** Zero in the bits that it leaves open. */
    long value(Field field) {
        return values[field.ordinal()];
    }

    boolean isIpv6() {
        return values[Field.ETH_TYPE.ordinal()] == Short.toUnsignedLong(Ethernet.TYPE_IPV6);
    }

    /** The same with sources and destinations exchanged. */
    Cube mirrored() {
        Cube mirrored = new Cube(values.clone(), masks.clone());
        for (Field field : Field.values()) {
            mirrored.values[field.mirror().ordinal()] = values[field.ordinal()];
            mirrored.masks[field.mirror().ordinal()] = masks[field.ordinal()];
        }
        return mirrored;
    }

    boolean contains(Cube other) {
        for (int i = 0; i < values.length; i++) {
            if (((values[i] ^ other.values[i] | ~other.masks[i]) & masks[i]) != 0) {
                return false;
            }
        }
        return true;
    }

    /** How many bits it fixes that the other leaves open. */
    int bitsBeyond(Cube other) {
        int bits = 0;
        for (int i = 0; i < masks.length; i++) {
            bits += Long.bitCount(masks[i] & ~other.masks[i]);
        }
        return bits;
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
        Cube hull = new Cube(values.clone(), masks.clone());
        for (int i = 0; i < values.length; i++) {
            hull.masks[i] &= other.masks[i] & ~(values[i] ^ other.values[i]);
            hull.values[i] &= hull.masks[i];
        }
        return hull;
    }

    /** Tells it from every other cube. */
    String bits() {
        return Arrays.toString(values) + Arrays.toString(masks);
    }

    /** The narrowest {@code --match} around it. */
    Match asMatch() {
        Match.Builder match = Match.builder().src(prefix(Field.SRC)).dst(prefix(Field.DST));
        int proto = (int) values[Field.PROTO.ordinal()];
        if (masks[Field.PROTO.ordinal()] == 0xff) {
            match.proto(proto);
            if (Protocols.PORTED.contains(proto)) {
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
