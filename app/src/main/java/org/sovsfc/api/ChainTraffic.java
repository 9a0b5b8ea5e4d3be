package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;
import org.sovsfc.mapping.Mapped;

/** What a chain has carried since it took its present route. */
@AutoValue
public abstract class ChainTraffic {
    public abstract Count ingress();

    /** What entered each function, in order, for one share after another. */
    public abstract List<FunctionCount> functions();

    public abstract Count egress();

    /** The present rate at ingress. */
    public abstract double mbps();

    /** Whether that is clearly more than it booked. */
    public abstract boolean overBooked();

    /** For a protected chain, the names of the links whose detours are in use. */
    public abstract Optional<List<String>> onStandby();

    /** For a policed chain, what its meters have dropped in both directions since their rates last changed. */
    public abstract Optional<Count> policed();

    @Internal
    public static ChainTraffic of(Count ingress, List<FunctionCount> functions, Count egress, double mbps,
            boolean overBooked, Optional<List<String>> onStandby, Optional<Count> policed) {
        return new AutoValue_ChainTraffic(ingress, functions, egress, mbps, overBooked, onStandby, policed);
    }

    /** The counters of some rules. */
    @AutoValue
    public abstract static class Count {
        public abstract long packets();

        public abstract long bytes();

        @Internal
        public static Count of(long packets, long bytes) {
            return new AutoValue_ChainTraffic_Count(packets, bytes);
        }
    }

    /** What entered one function. */
    @AutoValue
    public abstract static class FunctionCount {
        public abstract String function();

        public abstract String vnf();

        @Mapped.Inline
        public abstract Count count();

        @Internal
        public static FunctionCount of(String function, String vnf, Count count) {
            return new AutoValue_ChainTraffic_FunctionCount(function, vnf, count);
        }
    }
}
