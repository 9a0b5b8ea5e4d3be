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

    @Internal
    public static WhatIfResult of(String question, Optional<LossImpact> loss, Optional<Exposure> singleFailures,
            Optional<Comparison> sovereignty, Optional<Shortage> capacity, List<String> lines) {
        return new AutoValue_WhatIfResult(question, loss, singleFailures, sovereignty, capacity, lines);
    }

    /** What a loss would do to the admitted chains. */
    @AutoValue
    public abstract static class LossImpact {
        public abstract List<MovedChain> moved();

        public abstract List<RejectedChain> suspended();

        public abstract ElementIds lost();

        public abstract int unaffected();

        @Internal
        public static LossImpact of(List<MovedChain> moved, List<RejectedChain> suspended, ElementIds lost,
                int unaffected) {
            return new AutoValue_WhatIfResult_LossImpact(moved, suspended, lost, unaffected);
        }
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

        @Internal
        public static MovedChain of(String id, String cause, boolean keepsVnfs, double latencyMsBefore,
                double latencyMs, ChainEmbedding embedding) {
            return new AutoValue_WhatIfResult_MovedChain(id, cause, keepsVnfs, latencyMsBefore, latencyMs, embedding);
        }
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

        @Internal
        public static Exposure of(int chains, int exposed, List<WeakPoint> failures, boolean complete) {
            return new AutoValue_WhatIfResult_Exposure(chains, exposed, failures, complete);
        }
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

        @Internal
        public static WeakPoint of(Kind kind, String id, String name, List<String> chains) {
            return new AutoValue_WhatIfResult_WeakPoint(kind, id, name, chains);
        }
    }

    /** The best plan for the chains with their zone rules, and without them. */
    @AutoValue
    public abstract static class Comparison {
        public abstract int chains();

        public abstract PlanSummary with();

        public abstract PlanSummary without();

        /** The chains that are admitted only without the rules. */
        public abstract List<String> gained();

        @Internal
        public static Comparison of(int chains, PlanSummary with, PlanSummary without, List<String> gained) {
            return new AutoValue_WhatIfResult_Comparison(chains, with, without, gained);
        }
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

        @Internal
        public static PlanSummary of(int admitted, double weight, double cost, double meanLatencyMs, boolean optimal) {
            return new AutoValue_WhatIfResult_PlanSummary(admitted, weight, cost, meanLatencyMs, optimal);
        }
    }

    /** Where more capacity would admit the most waiting chains. */
    @AutoValue
    public abstract static class Shortage {
        public abstract int waiting();

        /** The best first. */
        public abstract List<Upgrade> upgrades();

        /** False if time ran out. */
        public abstract boolean complete();

        @Internal
        public static Shortage of(int waiting, List<Upgrade> upgrades, boolean complete) {
            return new AutoValue_WhatIfResult_Shortage(waiting, upgrades, complete);
        }
    }

    /** One larger capacity, and the chains that it alone would admit. */
    @AutoValue
    public abstract static class Upgrade {
        @Mapped.Inline
        public abstract SuggestedChange change();

        public abstract List<String> admits();

        public abstract double weight();

        @Internal
        public static Upgrade of(SuggestedChange change, List<String> admits, double weight) {
            return new AutoValue_WhatIfResult_Upgrade(change, admits, weight);
        }
    }
}
