package org.sovsfc.app.audit;

import java.util.Arrays;
import org.sovsfc.app.audit.Cube.Field;

/**
 * A cube in one {@code long}, with just enough left to rule out most overlaps. Each lane stands for some bits of a
 * field. If the cube fixes them all, the lane has its top bit set and a hash of their value below; else it is zero.
 * Cubes that overlap have sketches that do. The reverse need not hold.
 */
final class Sketch {
    /** That of all headers. */
    static final long ANY = 0;

    private static final long TOP_24 = -1L << 40;
    private static final long TOP_32 = -1L << 32;
    private static final Lane[] LANES = {
        new Lane(Field.TAGS, 0xffff, 7), new Lane(Field.ETH_TYPE, 0xffff, 4), new Lane(Field.PROTO, 0xff, 5),
        new Lane(Field.DPORT, 0xffff, 8), new Lane(Field.SPORT, 0xffff, 5), new Lane(Field.ETH_DST, (1L << 48) - 1, 5),
        new Lane(Field.DST, TOP_24, 5), new Lane(Field.DST, TOP_32, 5), new Lane(Field.DST_LOW, -1, 5),
        new Lane(Field.SRC, TOP_24, 5), new Lane(Field.SRC, TOP_32, 5), new Lane(Field.SRC_LOW, -1, 5)};
    /** The top bit of each lane. */
    private static final long FIXED = Arrays.stream(LANES)
            .reduce(0L, (bits, lane) -> bits << lane.width | lane.top(), (a, b) -> a | b);

    /** Overlaps {@link #ANY}, and little else. */
    static final long POINT = FIXED;

    private Sketch() {
    }

    static long of(Cube cube) {
        long sketch = 0;
        for (Lane lane : LANES) {
            sketch = sketch << lane.width | lane.of(cube);
        }
        return sketch;
    }

    /** Sketches that together cover the headers. */
    static long[] of(Headers headers) {
        long[] cover = {};
        for (Cube cube : headers.cubes()) {
            cover = with(cover, of(cube));
        }
        return cover;
    }

    /** Adds a sketch to some of which none contains another, and keeps them so. */
    static long[] with(long[] cover, long sketch) {
        for (long each : cover) {
            if (contains(each, sketch)) {
                return cover;
            }
        }
        long[] wider = new long[cover.length + 1];
        int size = 0;
        for (long each : cover) {
            if (!contains(sketch, each)) {
                wider[size++] = each;
            }
        }
        wider[size++] = sketch;
        return size == wider.length ? wider : Arrays.copyOf(wider, size);
    }

    static boolean overlaps(long a, long b) {
        // The sum carries into the top bit of each lane whose hashes differ.
        return (((a ^ b) & ~FIXED) + ~FIXED & a & b & FIXED) == 0;
    }

    static boolean overlaps(long[] cover, long sketch) {
        for (long each : cover) {
            if (overlaps(each, sketch)) {
                return true;
            }
        }
        return false;
    }

    /** It is so for the sketches of any two cubes of which the first contains the second. */
    static boolean contains(long outer, long inner) {
        return (outer & ~inner & FIXED) == 0 && overlaps(outer, inner);
    }

    private static final class Lane {
        private final Field field;
        private final long bits;
        private final int width;

        Lane(Field field, long bits, int width) {
            this.field = field;
            this.bits = bits;
            this.width = width;
        }

        long top() {
            return 1L << width - 1;
        }

        /** A remainder keeps neighbouring values apart. Zero, as in fragments' ports, has a hash of its own. */
        long of(Cube cube) {
            if (!cube.fixes(field, bits)) {
                return 0;
            }
            long value = (cube.value(field) & bits) >>> Long.numberOfTrailingZeros(bits);
            return top() | (value == 0 ? 0 : 1 + Math.floorMod(value, top() - 1));
        }
    }
}
