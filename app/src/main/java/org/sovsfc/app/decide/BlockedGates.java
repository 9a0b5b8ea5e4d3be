package org.sovsfc.app.decide;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sovsfc.app.network.TopologySnapshot;
import org.sovsfc.app.perimeter.Perimeter;
import org.sovsfc.app.perimeter.Perimeters;
import org.sovsfc.app.steering.Ends;
import org.sovsfc.app.steering.Rule;
import org.sovsfc.app.steering.RuleCompiler;
import org.sovsfc.app.store.OverlapWarning;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.PortRange;

/**
 * Finds the gates for ICMP errors and fragments that a chain lacks only for the sake of a neighbour. It gets them when
 * the neighbour is removed, which cannot be refused, so they need their room all along.
 */
final class BlockedGates {
    private BlockedGates() {
    }

    /** The gates that it has among neighbours that do not object. None if nobody objects now. */
    static List<Rule> of(StoredChain chain, Perimeter now, RuleCompiler compiler, TopologySnapshot topology) {
        if (chain.route().isEmpty()
                || now.cautions().stream().allMatch(each -> each.kind() == OverlapWarning.Kind.DROPS_FRAGMENTS)) {
            return List.of();
        }
        Perimeters agreeing = new Perimeters(compiler);
        agreeing.put("", Optional.of(chain));
        Ends ends = chain.ends().orElseThrow();
        narrower(ends.match()).forEach(match -> agreeing.put(match.toString(), Optional.of(chain.toBuilder()
                .ends(Optional.of(Ends.of(ends.source(), ends.destination(), match, true))).build())));
        agreeing.replan(topology);
        return agreeing.of(chain, topology).sideGates();
    }

    /** The matches of neighbours whose fragments and errors it would carry. Only a match without ports has such. */
    private static Stream<Match> narrower(Match match) {
        boolean anyPort = match.sport().equals(PortRange.ANY) && match.dport().equals(PortRange.ANY);
        return Stream.of(Match.TCP, Match.UDP, Match.SCTP).filter(proto -> anyPort)
                .map(proto -> match.toBuilder().proto(proto).dport(PortRange.of(1, 1)).build());
    }
}
