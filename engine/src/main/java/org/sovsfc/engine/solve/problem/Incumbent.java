package org.sovsfc.engine.solve.problem;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.Progress;
import org.sovsfc.engine.solve.SolverOptions;

/** The best assignment and the best bound of one solve. */
public final class Incumbent {
    private final Consumer<Progress> listener;
    private final Deadline clock;
    /** Every total weight is a multiple of this. */
    private final double weightStep;
    private final double leastWeight;
    private Assignment best;
    private double leastCost;
    private double bound = Double.POSITIVE_INFINITY;

    public Incumbent(Assignment start, SolverOptions options, Deadline clock) {
        best = start;
        listener = options.progress();
        this.clock = clock;
        Set<Double> weights = new TreeSet<>();
        start.problem().requests().forEach(request -> weights.add(request.weight()));
        weights.remove(0.0);
        BigInteger nanos = BigInteger.ZERO;
        for (double weight : weights) {
            BigDecimal scaled = BigDecimal.valueOf(weight).movePointRight(9).stripTrailingZeros();
            nanos = scaled.scale() > 0 ? BigInteger.ONE : nanos.gcd(scaled.toBigInteger());
        }
        weightStep = Math.max(1, nanos.doubleValue()) / 1e9;
        leastWeight = weights.isEmpty() ? 1 : weights.iterator().next();
        report();
    }

    /** Not to be changed. */
    public Assignment best() {
        return best;
    }

    /** Keeps the assignment if it is complete and better. It must not be changed afterwards. */
    public void offer(Assignment assignment) {
        if (assignment.betterThan(best.weight(), best.cost()) && assignment.complete()) {
            best = assignment;
            report();
        }
    }

    /** Takes note that no assignment has more weight than this. */
    public void bound(double weight) {
        if (rounded(weight) < bound) {
            bound = rounded(weight);
            report();
        }
    }

    public double bound() {
        return proven() ? best.weight() : bound;
    }

    /** Down to a weight that an assignment can have. */
    public double rounded(double weight) {
        return weightStep < 1e-6 * leastWeight ? weight : weightStep * Math.floor(weight / weightStep + 1e-5);
    }

    /** The least weight that counts as more than the best one. */
    public double nextWeight() {
        return best.weight() + Math.max(weightStep, 1e-5 * leastWeight);
    }

    /** Whether the weight is within this share of the bound. */
    public boolean within(double gap) {
        return proven() || Double.isFinite(bound) && best.weight() >= (1 - gap) * bound;
    }

    /** Takes note that no assignment of at least the best one's weight costs less than this. */
    public void leastCost(double cost) {
        leastCost = Math.max(leastCost, cost);
    }

    public double leastCost() {
        return leastCost;
    }

    public boolean proven() {
        return bound <= best.weight() + 1e-6 * leastWeight;
    }

    private void report() {
        listener.accept(Progress.of(clock.secondsSpent(), best.admitted(), best.weight(), best.cost(),
                Double.isFinite(bound) ? OptionalDouble.of(bound()) : OptionalDouble.empty()));
    }
}
