package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * A cube less some others, its holes. Taking one address out of all would leave up to 128 cubes, so it is only noted.
 * The holes' sizes add up to less than the cube's, which proves that it is not empty; where they would not, the cube is
 * cut along its largest hole.
 */
final class HoledCube {
    /** Short of 1 by more than rounding can lose. */
    private static final double FULL = 0.999;

    private final Cube cube;
    /** The hole that was made last, and the same without it. Both are null if there is none. */
    private final Cube hole;
    private final HoledCube before;
    /** The holes' sizes as a share of the cube's. */
    private final double share;

    HoledCube(Cube cube) {
        this.cube = cube;
        this.hole = null;
        this.before = null;
        this.share = 0;
    }

    private HoledCube(HoledCube before, Cube hole) {
        this.cube = before.cube;
        this.hole = hole;
        this.before = before;
        this.share = before.share + share(hole, cube);
    }

    private static double share(Cube hole, Cube cube) {
        return Math.scalb(1.0, -hole.bitsBeyond(cube));
    }

    /** Hands over the parts of a cube that lie in none of the holes. */
    private static void cut(Cube cube, List<Cube> holes, Consumer<HoledCube> parts) {
        HoledCube whole = new HoledCube(cube);
        for (Cube hole : holes) {
            if (hole.contains(cube)) {
                return;
            }
            whole = hole.overlaps(cube) ? new HoledCube(whole, hole) : whole;
        }
        if (whole.share < FULL) {
            parts.accept(whole);
            return;
        }
        List<Cube> inside = whole.holes();
        cube.minus(largest(inside, cube), part -> cut(part, inside, parts));
    }

    private static Cube largest(List<Cube> holes, Cube cube) {
        return Collections.min(holes, Comparator.comparingInt(hole -> hole.bitsBeyond(cube)));
    }

    Cube cube() {
        return cube;
    }

    List<Cube> holes() {
        List<Cube> holes = new ArrayList<>();
        for (HoledCube each = this; each.hole != null; each = each.before) {
            holes.add(each.hole);
        }
        return holes;
    }

    void and(Cube other, Consumer<HoledCube> parts) {
        if (other.contains(cube)) {
            parts.accept(this);
        } else if (other.overlaps(cube)) {
            cut(cube.and(other), holes(), parts);
        }
    }

    void minus(Cube other, Consumer<HoledCube> parts) {
        HoledCube rest = other.overlaps(cube) ? new HoledCube(this, other) : this;
        if (rest.share < FULL) {
            parts.accept(rest);
        } else if (!other.contains(cube)) {
            cut(cube, rest.holes(), parts);
        }
    }

    /** All headers that differ from one of these at most in the given bits. */
    void forget(Cube bits, Consumer<HoledCube> parts) {
        List<Cube> lasting = new ArrayList<>();
        List<Cube> values = new ArrayList<>();
        for (Cube each : holes()) {
            Cube value = each.only(bits);
            if (value.contains(cube)) {
                lasting.add(each.without(bits));
            } else {
                values.add(value);
            }
        }
        if (values.stream().distinct().mapToDouble(value -> share(value, cube)).sum() < FULL) {
            // Some value of the bits misses all the holes that depend on them.
            cut(cube.without(bits), lasting, parts);
            return;
        }
        Cube value = largest(values, cube);
        and(value, part -> part.forget(bits, parts));
        cube.minus(value, rest -> and(rest, part -> part.forget(bits, parts)));
    }

    /** Moves bits to other places, in the cube and its holes alike. */
    void rename(UnaryOperator<Cube> move, Consumer<HoledCube> parts) {
        cut(move.apply(cube), holes().stream().map(move).collect(Collectors.toList()), parts);
    }

    @Override
    public boolean equals(Object other) {
        return other == this || other instanceof HoledCube && cube.equals(((HoledCube) other).cube)
                && holes().equals(((HoledCube) other).holes());
    }

    @Override
    public int hashCode() {
        return 31 * cube.hashCode() + Double.hashCode(share);
    }
}
