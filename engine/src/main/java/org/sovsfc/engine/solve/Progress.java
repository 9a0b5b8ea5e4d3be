package org.sovsfc.engine.solve;

import com.google.auto.value.AutoValue;
import java.util.OptionalDouble;

/** The best plan and bound of a solve so far. */
@AutoValue
public abstract class Progress {
    public abstract double seconds();

    public abstract int admitted();

    public abstract double weight();

    public abstract double cost();

    public abstract OptionalDouble upperBound();

    public static Progress of(double seconds, int admitted, double weight, double cost, OptionalDouble upperBound) {
        return new AutoValue_Progress(seconds, admitted, weight, cost, upperBound);
    }
}
