package org.sovsfc.app.simulation;

/** What a switch matches on, packed so that millions of frames can be tried on rules. */
final class HeaderBits {
    /** The place of each field. */
    enum Field {
        SRC(0, 32), DST(0, 0), SPORT(1, 48), DPORT(1, 32), PROTO(1, 16), VLAN(1, 0), ETH_SRC(2, 0), ETH_DST(3, 0);

        private final int word;
        private final int shift;

        Field(int word, int shift) {
            this.word = word;
            this.shift = shift;
        }
    }

    private final long[] words = new long[4];

    static HeaderBits of(Frame frame) {
        return new HeaderBits().put(Field.SRC, Integer.toUnsignedLong(frame.src))
                .put(Field.DST, Integer.toUnsignedLong(frame.dst)).put(Field.SPORT, frame.sport)
                .put(Field.DPORT, frame.dport).put(Field.PROTO, frame.proto).put(Field.VLAN, frame.vlan)
                .put(Field.ETH_SRC, frame.ethSrc).put(Field.ETH_DST, frame.ethDst);
    }

    HeaderBits put(Field field, long bits) {
        words[field.word] |= bits << field.shift;
        return this;
    }

    boolean fits(HeaderBits value, HeaderBits mask) {
        for (int i = 0; i < words.length; i++) {
            if ((words[i] & mask.words[i]) != value.words[i]) {
                return false;
            }
        }
        return true;
    }
}
