package org.sovsfc.engine.explain;

import com.google.auto.value.AutoValue;
import com.google.gson.JsonObject;

/** One change, to the chain or to the network, with which admission has been seen to take the chain. */
@AutoValue
public abstract class Suggestion {
    /** What changes. */
    public enum Kind { RETRY, LATENCY, ZONE, RATE, UNDRAIN, CPU, BANDWIDTH, PORT }

    public abstract Kind kind();

    public abstract String text();

    /** How many admitted chains would move for it. */
    public abstract int moves();

    /** What exactly changes, as the fields that the suggestion has in JSON. */
    abstract JsonObject change();

    static Suggestion of(Kind kind, String text, int moves, JsonObject change) {
        String moving = moves == 0 ? "" : moves == 1 ? " (1 other chain moves)" : " (" + moves + " other chains move)";
        return new AutoValue_Suggestion(kind, text + moving, moves, change);
    }
}
