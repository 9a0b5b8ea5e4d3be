package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The outcome for a set of chains, by chain id: each is in exactly one of the two maps. */
@AutoValue
public abstract class Plan {
    public abstract Map<String, Embedding> admitted();

    public abstract Map<String, Rejection> rejected();

    /** Bounds the admitted weight over all embeddings; absent where the method proves none. */
    public abstract OptionalDouble upperBound();

    /** No plan of at least this one's weight costs less; absent where the method proves no such thing. */
    public abstract OptionalDouble costLowerBound();

    public static Plan of(Map<String, Embedding> admitted, Map<String, Rejection> rejected, OptionalDouble upperBound) {
        return new AutoValue_Plan(Collections.unmodifiableMap(new LinkedHashMap<>(admitted)),
                Collections.unmodifiableMap(new LinkedHashMap<>(rejected)), upperBound, OptionalDouble.empty());
    }

    /** Rounding may have put the bound a trifle above the cost. */
    public Plan withCostLowerBound(double least, Scenario scenario) {
        return new AutoValue_Plan(admitted(), rejected(), upperBound(),
                OptionalDouble.of(Math.max(0, Math.min(least, cost(scenario)))));
    }

    /** Equation 1. */
    public double weight(Scenario scenario) {
        return admittedOf(scenario).mapToDouble(Chain::weight).sum();
    }

    /** Equation 20. */
    public double cost(Scenario scenario) {
        return admittedOf(scenario).mapToDouble(c -> admitted().get(c.id()).cost(scenario.network(), c)).sum();
    }

    /** Whether the admitted weight reaches the bound. */
    public boolean optimal(Scenario scenario) {
        return upperBound().isPresent() && weight(scenario) >= upperBound().getAsDouble() * (1 - 1e-9);
    }

    private Stream<Chain> admittedOf(Scenario scenario) {
        return scenario.chains().stream().filter(chain -> admitted().containsKey(chain.id()));
    }
}
