package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** How far a marked probe got along the rules that the switches have for a chain. */
@AutoValue
public abstract class ChainTrace implements JsonDocument {
    /** How it ended. Later releases may add outcomes. */
    public enum Outcome {
        /** It came to the switch whose table would have delivered it, and was stopped there. */
        ARRIVED,
        /** A table drops it, or it was lost on a link or in a VNF. */
        DIED,
        /** A table would have sent it out of the network elsewhere, to the controller, or round in a loop. */
        ASTRAY,
        /** A switch could not be read or did not take the trace's rules. */
        UNKNOWN
    }

    public abstract String id();

    public abstract Outcome outcome();

    /** The probe's headers, as a match. */
    public abstract String probe();

    /** The names of the switches that it was at, in order. */
    public abstract List<String> path();

    /** The VNFs that it came back from, in order. */
    public abstract List<String> vnfs();

    /** Whether it arrived through the VNFs and by the switches of the chain's path. On a detour it does not. */
    public abstract boolean asPlanned();

    /** Where it ended and why, for people. */
    public abstract String detail();

    @Internal
    public static ChainTrace of(String id, Outcome outcome, String probe, List<String> path, List<String> vnfs,
                                boolean asPlanned, String detail) {
        return new AutoValue_ChainTrace(id, outcome, probe, path, vnfs, asPlanned, detail);
    }
}
