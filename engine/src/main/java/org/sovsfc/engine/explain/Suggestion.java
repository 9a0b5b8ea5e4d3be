package org.sovsfc.engine.explain;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.online.Decision;

/** One change, to the chain or to the network, with which admission has been seen to take the chain. */
@AutoValue
public abstract class Suggestion {
    /** What changes. */
    public enum Kind { RETRY, LATENCY, ZONE, RATE, UNDRAIN, CPU, BANDWIDTH, PORT, PROTECTION, TENANT, RESOURCE }

    public abstract Kind kind();

    public abstract String text();

    /** How many admitted chains would move for it. */
    public abstract int moves();

    /** The chain to request, if the network stays as it is. */
    public abstract Optional<Chain> chain();

    /** The zone to allow. */
    public abstract Optional<String> zone();

    /** The VNF to put back in use. */
    public abstract Optional<String> vnf();

    public abstract Optional<CapacityUpgrade> upgrade();

    static Builder builder(Kind kind, String text, Decision admitting) {
        int moves = admitting.placed().size() - 1;
        String moving = moves == 0 ? "" : moves == 1 ? " (1 other chain moves)" : " (" + moves + " other chains move)";
        return new AutoValue_Suggestion.Builder().kind(kind).text(text + moving).moves(moves);
    }

    @AutoValue.Builder
    abstract static class Builder {
        abstract Builder kind(Kind kind);

        abstract Builder text(String text);

        abstract Builder moves(int moves);

        abstract Builder chain(Chain chain);

        abstract Builder zone(String zone);

        abstract Builder vnf(String vnf);

        abstract Builder upgrade(CapacityUpgrade upgrade);

        abstract Suggestion build();
    }
}
