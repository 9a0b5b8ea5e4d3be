package org.sovsfc.app.steering;

import com.google.auto.value.AutoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.onlab.packet.TpPort;
import org.onosproject.net.flow.TrafficSelector;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.traffic.Flow;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;

/**
 * The connections that one share carries: a run of the {@link Embedding#PARTS}. A connection's part is read backwards
 * from bits 1 to 5 of its client's port, so that neighbouring ports fall far apart. Linux leaves bit 0 the same.
 */
@AutoValue
public abstract class Portion {
    private static final int BITS = Integer.numberOfTrailingZeros(Embedding.PARTS);

    public abstract int first();

    public abstract int parts();

    static Portion of(int first, int parts) {
        return new AutoValue_Portion(first, parts);
    }

    /** The matches for its TCP and UDP packets among some requests, or among the replies to them. */
    List<TrafficSelector.Builder> matches(Supplier<TrafficSelector.Builder> where, List<Flow> requests,
            boolean replies) {
        List<TrafficSelector.Builder> matches = new ArrayList<>();
        requests.stream().flatMap(flow -> IntStream.of(Match.TCP, Match.UDP)
                        .filter(proto -> flow.proto().orElse(proto) == proto).mapToObj(proto -> Flow.of(
                                flow.src().any(), flow.dst().any(), OptionalInt.of(proto), PortRange.ANY,
                                PortRange.ANY)))
                .distinct().forEach(kind -> {
                    for (PortRange run : PortRange.of(first(), first() + parts() - 1).blocks()) {
                        matches.add(withPort(Selectors.match(where.get(), kind), kind, replies, port(run.first()),
                                port(Embedding.PARTS - run.size())));
                    }
                });
        return matches;
    }

    private static TpPort port(int part) {
        return TpPort.tpPort(Integer.reverse(part) >>> Integer.SIZE - BITS << 1);
    }

    private static TrafficSelector.Builder withPort(TrafficSelector.Builder selector, Flow kind, boolean replies,
            TpPort value, TpPort mask) {
        if (kind.proto().orElseThrow() == Match.TCP) {
            return replies ? selector.matchTcpDstMasked(value, mask) : selector.matchTcpSrcMasked(value, mask);
        }
        return replies ? selector.matchUdpDstMasked(value, mask) : selector.matchUdpSrcMasked(value, mask);
    }
}
