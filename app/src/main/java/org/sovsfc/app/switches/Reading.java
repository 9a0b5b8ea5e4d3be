package org.sovsfc.app.switches;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;

/** What came of asking a switch for its rules. */
@AutoValue
public abstract class Reading {
    /** The device has no OpenFlow connection to a master. */
    public static final Reading NO_CHANNEL = new AutoValue_Reading(false, Optional.empty(), Optional.empty(),
            List.of());
    /** The switch's master did not answer. */
    public static final Reading NO_ANSWER = new AutoValue_Reading(true, Optional.empty(), Optional.empty(), List.of());

    /** The pace of a node's routine readings. */
    public static final int RULES_PER_SECOND = 4000;
    /** How long a routine reading may wait for its turn. */
    public static final long LONGEST_WAIT_MS = 60_000;

    public abstract boolean connected();

    /** The OpenFlow version in use, such as {@code 1.3}. */
    public abstract Optional<String> version();

    /** Empty if the switch did not list its rules. */
    public abstract Optional<ListedRules> table();

    /** Those that still stand. */
    public abstract List<Refusal> refusals();

    public static Reading of(String version, Optional<ListedRules> table, List<Refusal> refusals) {
        return new AutoValue_Reading(true, Optional.of(version), table, List.copyOf(refusals));
    }
}
