package org.sovsfc.engine.solve;

import com.google.auto.value.AutoValue;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.sovsfc.engine.InputException;

/** How a solver may work. */
@AutoValue
public abstract class SolverOptions {
    public static final SolverOptions DEFAULT = builder().build();

    public abstract double timeLimitSeconds();

    /**
     * How near its bounds a plan must come, as a share of them. With it, {@code adaptive} goes on until its plan is
     * that near or its time is up. Without, it stops when its usual effort is spent.
     */
    public abstract OptionalDouble gap();

    public abstract int threads();

    /** The paper's K: candidates for each chain in {@code cs-milp} and {@code greedy}. */
    public abstract int candidates();

    /** The paper's q: hosts for each stage in {@code cs-milp} and {@code greedy}. */
    public abstract int hostsPerStage();

    /** Decides greedy's order and every other random choice. */
    public abstract long seed();

    /** Whether to stop at the most weight, and not go on to lower the cost. */
    public abstract boolean admissionOnly();

    /** Polled from any thread; once true, the solver returns the best plan that it has. */
    public abstract BooleanSupplier cancelled();

    /** Told of each better plan or bound, on the solving thread. */
    public abstract Consumer<Progress> progress();

    public abstract Builder toBuilder();

    public static Builder builder() {
        return new AutoValue_SolverOptions.Builder().timeLimitSeconds(60).threads(2).candidates(50).hostsPerStage(20)
                .seed(1).admissionOnly(false).cancelled(() -> false).progress(progress -> { });
    }

    /** Builds options. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder timeLimitSeconds(double seconds);

        public abstract Builder gap(double share);

        public abstract Builder gap(OptionalDouble share);

        public abstract Builder threads(int threads);

        public abstract Builder candidates(int perChain);

        public abstract Builder hostsPerStage(int hosts);

        public abstract Builder seed(long seed);

        public abstract Builder admissionOnly(boolean admissionOnly);

        public abstract Builder cancelled(BooleanSupplier cancelled);

        public abstract Builder progress(Consumer<Progress> listener);

        abstract SolverOptions autoBuild();

        public SolverOptions build() {
            SolverOptions options = autoBuild();
            if (!(options.timeLimitSeconds() > 0)) {
                throw new InputException("the time limit must be more than 0 seconds");
            }
            if (!(options.gap().orElse(0) >= 0 && options.gap().orElse(0) <= 1)) {
                throw new InputException("the gap must be from 0 to 1");
            }
            if (options.threads() < 1 || options.candidates() < 1 || options.hostsPerStage() < 1) {
                throw new InputException("threads, candidates (K) and hosts per stage (q) must each be at least 1");
            }
            return options;
        }
    }
}
