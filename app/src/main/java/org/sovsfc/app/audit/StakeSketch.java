package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.onosproject.net.ConnectPoint;

/** What is remembered of one chain's stakes. It is replaced whenever they may have changed. */
final class StakeSketch {
    private final PacketsAtPorts claims = new PacketsAtPorts();
    private final PacketsAtPorts suspected = new PacketsAtPorts();
    private final List<Map.Entry<ConnectPoint, Integer>> namedVlans;

    StakeSketch(ChainStakes chain) {
        List<Map.Entry<ConnectPoint, Integer>> named = new ArrayList<>();
        for (Stake stake : chain.stakes()) {
            if (stake.ground() == Stake.Ground.SUSPECTED) {
                suspected.add(stake.port(), Sketch.of(stake.headers()));
            } else {
                claims.add(stake.port(), Sketch.of(stake.headers()));
                stake.claim().sender().vlan().ifPresent(id -> named.add(Map.entry(stake.port(), id)));
            }
        }
        namedVlans = List.copyOf(named);
    }

    /** The packets that are its traffic. */
    PacketsAtPorts claims() {
        return claims;
    }

    /** Those that may be its fragments, or errors about its traffic. */
    PacketsAtPorts suspected() {
        return suspected;
    }

    /** The tags that it has for its own, each with its port. */
    List<Map.Entry<ConnectPoint, Integer>> namedVlans() {
        return namedVlans;
    }
}
