package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.PortRange;

/**
 * Any set of packet headers, as a union of cubes with lazy subtraction (Kazemian et al., "Header Space Analysis",
 * NSDI 2012).
 */
final class Headers {
    static final Headers NONE = new Headers(List.of());

    private static final int MAX_PARTS = 100_000;

    private final List<HoledCube> parts;

    /** The tables cut the traffic into more pieces than the audit will follow. */
    static final class TooIntricate extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private Headers(List<HoledCube> parts) {
        this.parts = parts;
    }

    static Headers of(Stream<Cube> cubes) {
        return new Headers(cubes.distinct().map(HoledCube::new).collect(Collectors.toList()));
    }

    static Headers of(Cube... cubes) {
        return of(Stream.of(cubes));
    }

    static Headers of(List<Flow> flows) {
        return of(flows.stream().flatMap(flow -> {
            Cube any = Cube.addressed(Field.SRC, flow.src()).and(Cube.addressed(Field.DST, flow.dst()));
            Cube typed = flow.proto().isPresent() ? any.with(Field.PROTO, flow.proto().getAsInt()) : any;
            return within(typed, Field.SPORT, flow.sport()).flatMap(cube -> within(cube, Field.DPORT, flow.dport()));
        }));
    }

    private static Stream<Cube> within(Cube cube, Field field, PortRange range) {
        return blocks(range.first(), range.last(), (first, mask) -> cube.with(field, first, mask));
    }

    /** The frames whose outermost tag lies in a range. */
    static Headers tagged(int first, int last) {
        return of(blocks(first, last, (id, mask) -> Cube.tagged(id, mask & 0xfff)));
    }

    /** Covers a range of 16-bit numbers with the fewest pairs of a value and a mask. */
    private static Stream<Cube> blocks(int first, int last, BiFunction<Integer, Integer, Cube> cubeOf) {
        Stream.Builder<Cube> blocks = Stream.builder();
        int next = first;
        while (next <= last) {
            int size = Math.min(Integer.lowestOneBit(next | 0x10000), Integer.highestOneBit(last - next + 1));
            blocks.add(cubeOf.apply(next, -size & 0xffff));
            next += size;
        }
        return blocks.build();
    }

    private Headers each(BiConsumer<HoledCube, Consumer<HoledCube>> step) {
        List<HoledCube> result = new ArrayList<>();
        Consumer<HoledCube> collect = part -> {
            if (result.size() == MAX_PARTS) {
                throw new TooIntricate();
            }
            result.add(part);
        };
        parts.forEach(part -> step.accept(part, collect));
        return new Headers(result);
    }

    private Headers distinct() {
        return parts.size() < 2 ? this : new Headers(new ArrayList<>(new LinkedHashSet<>(parts)));
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    /** Cubes that cover it, and its holes too. */
    List<Cube> cubes() {
        return parts.stream().map(HoledCube::cube).collect(Collectors.toList());
    }

    /** The smallest cube around its cubes, of which it must have one. */
    Cube hull() {
        return parts.stream().map(HoledCube::cube).reduce(Cube::hull).orElseThrow();
    }

    /** A quick test that overlooks the holes. */
    boolean mayOverlap(Cube other) {
        for (HoledCube part : parts) {
            if (part.cube().overlaps(other)) {
                return true;
            }
        }
        return false;
    }

    boolean mayOverlap(Headers other) {
        for (HoledCube part : other.parts) {
            if (mayOverlap(part.cube())) {
                return true;
            }
        }
        return false;
    }

    /** Whether one of its cubes, holes and all, contains the other. */
    boolean hasCubeAround(Cube other) {
        for (HoledCube part : parts) {
            if (part.cube().contains(other)) {
                return true;
            }
        }
        return false;
    }

    boolean overlaps(Cube other) {
        return !and(other).isEmpty();
    }

    boolean overlaps(Headers other) {
        return !and(other).isEmpty();
    }

    boolean contains(Headers other) {
        return other.parts.equals(parts) || other.minus(this).isEmpty();
    }

    Headers and(Cube other) {
        return mayOverlap(other) ? each((part, result) -> part.and(other, result)) : NONE;
    }

    Headers and(Headers other) {
        return other.each((part, result) -> {
            Headers common = and(part.cube());
            (common.isEmpty() ? common : common.minus(part.holes())).parts.forEach(result);
        }).distinct();
    }

    Headers or(Headers other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        List<HoledCube> both = new ArrayList<>(parts);
        both.addAll(other.parts);
        return new Headers(both).distinct();
    }

    Headers minus(Cube other) {
        return mayOverlap(other) ? each((part, result) -> part.minus(other, result)) : this;
    }

    private Headers minus(List<Cube> others) {
        Headers rest = this;
        for (Cube other : others) {
            rest = rest.minus(other);
        }
        return rest;
    }

    Headers minus(Headers other) {
        Headers rest = this;
        for (HoledCube part : other.parts) {
            if (rest.mayOverlap(part.cube())) {
                List<Cube> holes = part.holes();
                Headers spared = holes.isEmpty() ? NONE : rest.and(part.cube()).and(of(holes.stream()));
                rest = rest.minus(part.cube()).or(spared);
            }
        }
        return rest;
    }

    /** The same with any value in the bits that the cube fixes. */
    Headers forget(Cube bits) {
        return each((part, result) -> part.forget(bits, result)).distinct();
    }

    Headers forget(Field... fields) {
        return forget(Cube.bitsOf(fields));
    }

    /** The same with any value in all other fields. */
    Headers keep(Field... fields) {
        return forget(Cube.bitsOf(Field.values()).without(Cube.bitsOf(fields)));
    }

    /** The same with the bits that the cube fixes overwritten. */
    Headers set(Cube bits) {
        return forget(bits).and(bits);
    }

    /** The same with bits moved to other places. No bit that tells two headers apart may be lost on the way. */
    Headers renamed(UnaryOperator<Cube> move) {
        return each((part, result) -> part.rename(move, result));
    }

    /** The replies, with any tags, any Ethernet addresses and any class of service. */
    Headers reversed() {
        return keep(Field.ETH_TYPE, Field.PROTO, Field.SRC, Field.SRC_LOW, Field.DST, Field.DST_LOW, Field.SPORT,
                Field.DPORT).renamed(Cube::mirrored);
    }

    /** One {@code --match} around it for each address family. */
    @Override
    public String toString() {
        return cubes().stream().collect(Collectors.toMap(Cube::isIpv6, cube -> cube, Cube::hull, TreeMap::new)).values()
                .stream().map(hull -> hull.asMatch().toString()).collect(Collectors.joining(" and "));
    }
}
