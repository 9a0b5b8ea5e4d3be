package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sovsfc.app.audit.Cube.Field;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

class HeadersTest {
    private static Headers ports(PortRange range) {
        return Headers.of(
                List.of(Flow.of(Prefix.ANY_V4, Prefix.ANY_V4, OptionalInt.of(Match.UDP), PortRange.ANY, range)));
    }

    private static PortRange draw(Random random) {
        int first = random.nextInt(64);
        return PortRange.of(first, first + random.nextInt(64));
    }

    /** A set of headers that differ in three bits of each port, and the same as a bitmap of its 64 members. */
    private static Map.Entry<Headers, Long> drawSet(Random random, int depth) {
        if (depth == 0) {
            Cube cube = Cube.ALL.with(Field.SPORT, random.nextInt(8), random.nextInt(8))
                    .with(Field.DPORT, random.nextInt(8), random.nextInt(8));
            return Map.entry(Headers.of(cube), members(cube::overlaps));
        }
        Map.Entry<Headers, Long> a = drawSet(random, depth - 1);
        Map.Entry<Headers, Long> b = drawSet(random, random.nextInt(depth));
        switch (random.nextInt(7)) {
            case 0: return Map.entry(a.getKey().and(b.getKey()), a.getValue() & b.getValue());
            case 1:
            case 2: return Map.entry(a.getKey().or(b.getKey()), a.getValue() | b.getValue());
            case 3: return Map.entry(a.getKey().forget(Field.DPORT), IntStream.range(0, 8)
                    .mapToLong(sport -> 0xffL << 8 * sport).filter(row -> (row & a.getValue()) != 0).sum());
            default: return Map.entry(a.getKey().minus(b.getKey()), a.getValue() & ~b.getValue());
        }
    }

    private static long members(Predicate<Cube> holds) {
        return IntStream.range(0, 64)
                .filter(i -> holds.test(Cube.ALL.with(Field.SPORT, i / 8).with(Field.DPORT, i % 8)))
                .mapToLong(i -> 1L << i).sum();
    }

    @Test
    void nestedOperationsAgreeWithBitmaps() {
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            Map.Entry<Headers, Long> set = drawSet(random, 6);
            assertThat(members(set.getKey()::overlaps)).isEqualTo(set.getValue());
            assertThat(set.getKey().isEmpty()).isEqualTo(set.getValue() == 0);
        }
    }

    @Test
    void sketchesMissNoOverlapAndRuleOutMostOthers() {
        Random random = new Random(1);
        long[] values = {0, 1, 0x1001, 1L << 32, 1L << 40, -1, random.nextLong()};
        long[] masks = {0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, 0xffff, 0xff, -1L << 32, -1L << 40, random.nextLong()};
        Supplier<Cube> draw = () -> Stream.of(Field.values()).map(field -> Cube.ALL.with(field,
                values[random.nextInt(values.length)], masks[random.nextInt(masks.length)]))
                .reduce(Cube.ALL, Cube::and);
        int ruledOut = 0;
        for (int round = 0; round < 20_000; round++) {
            Cube a = draw.get();
            Cube b = draw.get();
            if (a.overlaps(b)) {
                assertThat(Sketch.overlaps(Sketch.of(Headers.of(a, draw.get(), a.and(b))), Sketch.of(b))).isTrue();
                assertThat(Sketch.contains(Sketch.of(a), Sketch.of(a.and(b)))).isTrue();
            }
            ruledOut += Sketch.overlaps(Sketch.of(a), Sketch.of(b)) ? 0 : 1;
        }
        assertThat(ruledOut).isGreaterThan(5000);
    }

    @Test
    void setOperationsAgreeWithCountingPortByPort() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            PortRange a = draw(random);
            PortRange b = draw(random);
            Headers difference = ports(a).minus(ports(b));
            Headers both = ports(a).and(ports(b));
            for (int port = 0; port < 130; port++) {
                Cube one = Cube.ALL.with(Field.DPORT, port);
                boolean inA = a.contains(PortRange.of(port, port));
                boolean inB = b.contains(PortRange.of(port, port));
                assertThat(difference.overlaps(one)).isEqualTo(inA && !inB);
                assertThat(both.overlaps(one)).isEqualTo(inA && inB);
            }
        }
    }
}
