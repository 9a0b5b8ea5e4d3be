package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onlab.packet.Ethernet;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;

/** Any set of packet headers, as a union of cubes (Kazemian et al., "Header Space Analysis", NSDI 2012). */
final class Headers {
    /** The protocols that have ports. */
    static final Set<Integer> PORTED = Set.of(Match.TCP, Match.UDP, Match.SCTP);
    static final Headers NONE = new Headers(List.of());

    private static final int MAX_CUBES = 100_000;
    private static final int ICMPV6 = 58;
    private static final Cube IPV6 = Cube.ALL.with(Field.ETH_TYPE, Ethernet.TYPE_IPV6);
    private static final Cube IPV6_FRAGMENTS = IPV6.with(Field.PROTO, 44);

    /** Router and neighbour solicitations and advertisements, and redirects: ICMPv6 types 133 to 137. */
    static final Headers NEIGHBOUR_DISCOVERY = of(IntStream.rangeClosed(133, 137)
            .mapToObj(type -> IPV6.with(Field.PROTO, ICMPV6).with(Field.SPORT, type)));
    /** What a switch reads from fragments: no ports, and in IPv6 after the first not even the protocol. */
    static final Headers FRAGMENTS = of(Stream.concat(Stream.of(IPV6_FRAGMENTS),
            PORTED.stream().sorted().map(proto -> portless(Cube.ALL.with(Field.PROTO, proto)))));

    private final List<Cube> cubes;

    /** The tables cut the traffic into more pieces than the audit will follow. */
    static final class TooIntricate extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private Headers(List<Cube> cubes) {
        this.cubes = cubes;
    }

    private static Headers of(Stream<Cube> cubes) {
        List<Cube> distinct = cubes.distinct().limit(MAX_CUBES + 1).collect(Collectors.toList());
        if (distinct.size() > MAX_CUBES) {
            throw new TooIntricate();
        }
        return new Headers(distinct);
    }

    static Headers of(List<Flow> flows) {
        return of(flows.stream().flatMap(flow -> {
            Cube any = Cube.ALL.with(Field.ETH_TYPE, flow.src().ipv6() ? Ethernet.TYPE_IPV6 : Ethernet.TYPE_IPV4)
                    .withAddress(Field.SRC, flow.src().address(), flow.src().length())
                    .withAddress(Field.DST, flow.dst().address(), flow.dst().length());
            Cube typed = flow.proto().isPresent() ? any.with(Field.PROTO, flow.proto().getAsInt()) : any;
            return within(typed, Field.SPORT, flow.sport(), 0, 16)
                    .flatMap(cube -> within(cube, Field.DPORT, flow.dport(), 0, 16));
        }));
    }

    /** Halves the block of ports that starts at {@code first} until each part lies inside the range or outside it. */
    private static Stream<Cube> within(Cube cube, Field field, PortRange range, int first, int freeBits) {
        int last = first + (1 << freeBits) - 1;
        if (last < range.first() || first > range.last()) {
            return Stream.empty();
        }
        if (first >= range.first() && last <= range.last()) {
            return Stream.of(cube.with(field, first, 0xffff >> freeBits << freeBits));
        }
        return Stream.concat(within(cube, field, range, first, freeBits - 1),
                within(cube, field, range, first + (1 << freeBits - 1), freeBits - 1));
    }

    private static Cube portless(Cube cube) {
        return cube.with(Field.SPORT, 0).with(Field.DPORT, 0);
    }

    /** How the fragments of these packets look, where they do not look like the packets themselves. */
    Headers fragments() {
        Stream<Cube> later = cubes.stream().filter(Cube::isIpv6)
                .map(cube -> cube.without(Field.PROTO).without(Field.SPORT).without(Field.DPORT).and(IPV6_FRAGMENTS));
        return of(Stream.concat(cubes.stream().map(Headers::portless), later)).and(FRAGMENTS).minus(this);
    }

    boolean isEmpty() {
        return cubes.isEmpty();
    }

    boolean overlaps(Cube other) {
        for (Cube cube : cubes) {
            if (cube.overlaps(other)) {
                return true;
            }
        }
        return false;
    }

    boolean overlaps(Headers other) {
        for (Cube cube : other.cubes) {
            if (overlaps(cube)) {
                return true;
            }
        }
        return false;
    }

    boolean contains(Headers other) {
        return other.minus(this).isEmpty();
    }

    Headers and(Cube other) {
        return of(cubes.stream().filter(other::overlaps).map(other::and));
    }

    Headers and(Headers other) {
        return of(other.cubes.stream().flatMap(cube -> and(cube).cubes.stream()));
    }

    Headers or(Headers other) {
        return of(Stream.concat(cubes.stream(), other.cubes.stream()));
    }

    Headers minus(Cube other) {
        List<Cube> rest = new ArrayList<>();
        for (Cube cube : cubes) {
            cube.minus(other, rest::add);
            if (rest.size() > MAX_CUBES) {
                throw new TooIntricate();
            }
        }
        return new Headers(rest);
    }

    Headers minus(Headers other) {
        Headers rest = this;
        for (Cube cube : other.cubes) {
            rest = rest.overlaps(cube) ? rest.minus(cube) : rest;
        }
        return rest;
    }

    Headers rewritten(UnaryOperator<Cube> rewrite) {
        return of(cubes.stream().map(rewrite));
    }

    /** One {@code --match} around it for each address family. */
    @Override
    public String toString() {
        return cubes.stream().collect(Collectors.toMap(Cube::isIpv6, cube -> cube, Cube::hull, TreeMap::new)).values()
                .stream().map(hull -> hull.asMatch().toString()).collect(Collectors.joining(" and "));
    }
}
