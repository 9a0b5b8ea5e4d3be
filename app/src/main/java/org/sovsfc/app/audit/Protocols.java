package org.sovsfc.app.audit;

import java.util.Set;
import java.util.stream.IntStream;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Prefix;

/** How the packets that need special care look to a switch. */
final class Protocols {
    /** The protocols that have ports. */
    static final Set<Integer> PORTED = Set.of(Match.TCP, Match.UDP, Match.SCTP);

    static final Headers IP = Headers.of(Cube.family(false), Cube.family(true));

    /** What a switch reads behind the last tag that it parses, if more follow. */
    static final Headers STACKED_TAGS = Headers.of(IntStream.of(0x8100, 0x88a8, 0x9100)
            .mapToObj(type -> Cube.ALL.with(Field.ETH_TYPE, type)));

    /** The ICMP messages that quote a packet. */
    static final Headers ERRORS = icmp(false, 3, 5, 11, 12).or(icmp(true, 1, 2, 3, 4));

    /** IPv6 fragments after the first do not even show their protocol. */
    private static final Cube LATER_FRAGMENTS = Cube.family(true).with(Field.PROTO, 44);
    private static final Headers PORTLESS = Headers.of(PORTED.stream().sorted()
            .map(proto -> Cube.ALL.with(Field.PROTO, proto).with(Field.SPORT, 0).with(Field.DPORT, 0)));

    static final Headers FRAGMENTS = PORTLESS.or(Headers.of(LATER_FRAGMENTS));

    /** The packets whose headers do not tell which chain they belong to. */
    static final Headers AMBIGUOUS = FRAGMENTS.or(ERRORS);

    /**
     * No chain's traffic, whatever its match: router and neighbour solicitations and advertisements, redirects, and
     * what goes to the address of health probes, which RFC 2544 keeps for tests.
     */
    static final Headers CONTROL = icmp(true, 133, 134, 135, 136, 137)
            .or(Headers.of(Cube.addressed(Field.DST, Prefix.parse("198.19.255.254"))));

    private Protocols() {
    }

    private static Headers icmp(boolean ipv6, int... types) {
        return Headers.of(IntStream.of(types)
                .mapToObj(type -> Cube.family(ipv6).with(Field.PROTO, ipv6 ? 58 : 1).with(Field.ICMP_TYPE, type)));
    }

    /** How the fragments of these packets look, where they do not look like the packets themselves. */
    static Headers fragmentsOf(Headers packets) {
        Headers anyPort = packets.forget(Field.SPORT, Field.DPORT);
        return anyPort.and(PORTLESS).or(anyPort.forget(Field.PROTO).and(LATER_FRAGMENTS)).minus(packets);
    }

    /** The errors that the receiver of these packets may send about them, with any tags. */
    static Headers errorsAbout(Headers packets) {
        return packets.minus(ERRORS).keep(Field.ETH_TYPE, Field.ETH_SRC, Field.ETH_DST, Field.SRC, Field.SRC_LOW,
                Field.DST, Field.DST_LOW).renamed(Cube::mirrored).and(ERRORS);
    }
}
