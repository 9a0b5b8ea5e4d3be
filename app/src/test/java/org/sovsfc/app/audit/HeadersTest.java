package org.sovsfc.app.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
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
