package org.sovsfc.app.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * All that one chain's audit has asked of the tables and of the other chains. {@link Tables} and {@link Claims} are its
 * only ways to ask, and note each question here. While the answers stand, so does the result.
 */
final class Footprint {
    private final PacketsAtPorts entries = new PacketsAtPorts();
    private final PacketsAtPorts claims = new PacketsAtPorts();
    private final PacketsAtPorts stakes = new PacketsAtPorts();
    private final List<StakeSketch> witnesses = new ArrayList<>();

    /** Where any entry that comes or goes may change the result. */
    PacketsAtPorts entries() {
        return entries;
    }

    /** The same for another chain's claim. */
    PacketsAtPorts claims() {
        return claims;
    }

    /** The same for a stake of any kind. */
    PacketsAtPorts stakes() {
        return stakes;
    }

    /** Notes that one chain's stakes have settled a question, whatever those of the others. */
    void witness(StakeSketch chain) {
        if (!witnesses.contains(chain)) {
            witnesses.add(chain);
        }
    }

    boolean restsOnAny(Set<StakeSketch> chains) {
        return witnesses.stream().anyMatch(chains::contains);
    }
}
