package org.sovsfc.app.switches;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.onosproject.net.flow.FlowEntry;

/** The rules of a switch's table 0 in little memory and without counters, to be translated one at a time. */
public interface PackedRules {
    int size();

    /** Stands for all that {@link #entry} would give: the cookie, the priority, the match and the actions. */
    long fingerprint(int position);

    FlowEntry entry(int position);

    /** The ids of the groups that the rule sends packets to. */
    IntStream groupsOf(int position);

    /** The id of the meter that the rule sends packets through. */
    default OptionalInt meterOf(int position) {
        return OptionalInt.empty();
    }
}
