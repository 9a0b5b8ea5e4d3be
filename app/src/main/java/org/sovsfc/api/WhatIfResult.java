package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import org.sovsfc.mapping.Mapped;

/** The answer to a {@link WhatIfQuestion}. Of its four parts, the one that was asked for is present. */
@AutoValue
public abstract class WhatIfResult implements JsonDocument {
    /** {@code lose}, {@code single-failures}, {@code sovereignty} or {@code capacity}. */
    public abstract String question();

    @Mapped.Inline
    public abstract Optional<LossImpact> loss();

    @Mapped.Inline
    public abstract Optional<Exposure> singleFailures();

    @Mapped.Inline
    public abstract Optional<Comparison> sovereignty();

    @Mapped.Inline
    public abstract Optional<Shortage> capacity();

    /** The whole answer, for people. */
    public abstract List<String> lines();

    /** What a loss would do to the admitted chains. */
    @AutoValue
    public abstract static class LossImpact {
        public abstract List<MovedChain> moved();

        public abstract List<RejectedChain> suspended();

        public abstract ElementIds lost();

        public abstract int unaffected();
    }

    /** A chain that would take another way. */
    @AutoValue
    public abstract static class MovedChain {
        public abstract String id();

        public abstract String cause();

        public abstract boolean keepsVnfs();

        public abstract double latencyMsBefore();

        public abstract double latencyMs();

        public abstract ChainEmbedding embedding();
    }

    /** The failures that would leave a chain with no compliant way. */
    @AutoValue
    public abstract static class Exposure {
        /** How many chains have a way now. */
        public abstract int chains();

        /** How many of them one failure could strand. */
        public abstract int exposed();

        public abstract List<WeakPoint> failures();

        /** False if time ran out. */
        public abstract boolean complete();
    }

    /** A link, switch or VNF that some chains cannot do without. */
    @AutoValue
    public abstract static class WeakPoint {
        /** What it is. */
        @Mapped.LowerCase
        public enum Kind { LINK, NODE, VNF }

        public abstract Kind kind();

        public abstract String id();

        public abstract String name();

        public abstract List<String> chains();
    }

    /** The best plan for the chains with their zone rules, and without them. */
    @AutoValue
    public abstract static class Comparison {
        public abstract int chains();

        public abstract PlanSummary with();

        public abstract PlanSummary without();

        /** The chains that are admitted only without the rules. */
        public abstract List<String> gained();
    }

    /** One plan in figures. */
    @AutoValue
    public abstract static class PlanSummary {
        public abstract int admitted();

        public abstract double weight();

        public abstract double cost();

        public abstract double meanLatencyMs();

        /** Whether no plan can admit more weight. */
        public abstract boolean optimal();
    }

    /** Where more capacity would admit the most waiting chains. */
    @AutoValue
    public abstract static class Shortage {
        public abstract int waiting();

        /** The best first. */
        public abstract List<Upgrade> upgrades();

        /** False if time ran out. */
        public abstract boolean complete();
    }

    /** One larger capacity, and the chains that it alone would admit. */
    @AutoValue
    public abstract static class Upgrade {
        @Mapped.Inline
        public abstract SuggestedChange change();

        public abstract List<String> admits();

        public abstract double weight();
    }
}
