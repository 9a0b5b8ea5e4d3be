package org.sovsfc.engine.explain;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** Round numbers: the multiples of a power of ten. Only these are tried, so a suggestion is exactly what was tried. */
public final class RoundNumbers {
    private final BigDecimal step;

    /** A grid on which the number has three digits. */
    public RoundNumbers(double magnitude) {
        step = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(magnitude)) - 2);
    }

    /** The least round number that is not below the given one, rounding errors aside. */
    public double up(double number) {
        return at(stepsUp(number));
    }

    /** The index of the round number that {@link #up} gives. */
    long stepsUp(double number) {
        return BigDecimal.valueOf(number).divide(step).setScale(6, RoundingMode.HALF_UP)
                .setScale(0, RoundingMode.CEILING).longValue();
    }

    double at(long steps) {
        return step.multiply(BigDecimal.valueOf(steps)).doubleValue();
    }

    /**
     * Bisects between two indices, in either order, for the value nearest to the failing one that passes the test.
     * There is none if the other end fails too.
     */
    <T> Optional<T> nearest(long failing, long other, DoubleFunction<Optional<T>> test) {
        long bad = failing;
        long good = other;
        Optional<T> best = good == bad ? Optional.empty() : test.apply(at(good));
        while (best.isPresent() && Math.abs(good - bad) > 1) {
            long middle = (good + bad) / 2;
            Optional<T> found = test.apply(at(middle));
            if (found.isPresent()) {
                best = found;
                good = middle;
            } else {
                bad = middle;
            }
        }
        return best;
    }
}
