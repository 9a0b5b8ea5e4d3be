package org.sovsfc.engine.online;

import com.google.auto.value.AutoValue;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;

/** What one decision may do. */
@AutoValue
public abstract class AdmissionOptions {
    /** The time limit holds for the whole decision. */
    public abstract SolverOptions solver();

    /** Plans bursts and {@link Admission#optimize}. With {@code GREEDY} no native solver is ever called. */
    public abstract SolverMethod method();

    /** Whether a wanted chain may evict chains of strictly lower weight. */
    public abstract boolean preempt();

    /** How many booked chains may move, apart from those that are wanted anew. */
    public abstract OptionalInt maxMoves();

    /** The wanted chains that are first in line: suspended ones. */
    public abstract Set<String> first();

    /** Where a wanted chain last ran, by its id. It keeps those VNFs if it can. */
    public abstract Map<String, Embedding> previous();

    public abstract Builder toBuilder();

    public static Builder builder() {
        return new AutoValue_AdmissionOptions.Builder().solver(SolverOptions.builder().build())
                .method(SolverMethod.ADAPTIVE).preempt(false).first(Set.of()).previous(Map.of());
    }

    /** Builds the options. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder solver(SolverOptions options);

        public abstract Builder method(SolverMethod method);

        public abstract Builder preempt(boolean preempt);

        public abstract Builder maxMoves(int most);

        public abstract Builder maxMoves(OptionalInt most);

        public abstract Builder first(Set<String> ids);

        public abstract Builder previous(Map<String, Embedding> embeddings);

        /** Places chains in order, with no moves and no solver: what takes next to no time. */
        public Builder freeCapacityOnly() {
            return method(SolverMethod.GREEDY).maxMoves(0);
        }

        public abstract AdmissionOptions build();
    }
}
