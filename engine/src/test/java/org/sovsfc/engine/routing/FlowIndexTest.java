package org.sovsfc.engine.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;
import org.sovsfc.engine.traffic.Prefix;

class FlowIndexTest {
    private final Random random = new Random(1);

    @Test
    void findsEveryOverlapAmongWhatIsLeft() {
        FlowIndex<Flow> index = new FlowIndex<>();
        List<Flow> flows = Stream.generate(this::flow).distinct().limit(400).collect(Collectors.toList());
        flows.forEach(flow -> index.add(flow, flow));
        FlowIndex<Flow> copy = index.copy();
        flows.subList(0, 200).forEach(flow -> index.remove(flow, flow));

        for (Flow asked : flows) {
            assertThat(near(index, asked)).isSubsetOf(flows.subList(200, 400))
                    .containsAll(flows.stream().skip(200).filter(asked::overlaps).collect(Collectors.toList()));
            assertThat(near(copy, asked)).contains(asked);
        }
    }

    @Test
    void doesNotLookAtOtherPortsOrHosts() {
        FlowIndex<Flow> index = new FlowIndex<>();
        IntStream.range(1, 1000).mapToObj(FlowIndexTest::numbered).forEach(flow -> index.add(flow, flow));

        assertThat(near(index, numbered(500))).containsExactly(numbered(500));
    }

    private static Flow numbered(int i) {
        return Flow.of(Prefix.ANY_V4, Prefix.parse("10.0.0." + i % 10), OptionalInt.of(Match.UDP), PortRange.ANY,
                PortRange.of(i / 10, i / 10));
    }

    private static List<Flow> near(FlowIndex<Flow> index, Flow flow) {
        Set<Flow> found = new HashSet<>();
        index.collect(flow, found);
        return List.copyOf(found);
    }

    private Flow flow() {
        int bytes = random.nextInt(4) == 0 ? 16 : 4;
        return Flow.of(prefix(bytes), prefix(bytes), OptionalInt.empty(), ports(), ports());
    }

    private Prefix prefix(int bytes) {
        byte[] address = new byte[bytes];
        random.nextBytes(address);
        return Prefix.of(address, random.nextInt(5));
    }

    private PortRange ports() {
        int first = random.nextInt(16);
        return random.nextBoolean() ? PortRange.ANY : PortRange.of(first, first + random.nextInt(5));
    }
}
