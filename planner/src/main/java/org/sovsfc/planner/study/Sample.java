package org.sovsfc.planner.study;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** One measure over the draws, in their order. */
final class Sample {
    /** Student's t at 97.5% for 1 to 5 degrees of freedom, where the series below is too coarse. */
    private static final double[] T_SMALL = {12.706, 4.303, 3.182, 2.776, 2.571};
    private static final double Z = 1.959964;

    private final double[] values;

    Sample(double... values) {
        this.values = values.clone();
    }

    int size() {
        return values.length;
    }

    double get(int draw) {
        return values[draw];
    }

    double mean() {
        return Arrays.stream(values).average().orElse(Double.NaN);
    }

    double median() {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return size() == 0 ? Double.NaN : (sorted[(size() - 1) / 2] + sorted[size() / 2]) / 2;
    }

    double min() {
        return Arrays.stream(values).min().orElse(Double.NaN);
    }

    double max() {
        return Arrays.stream(values).max().orElse(Double.NaN);
    }

    /** The first draw with the largest value. */
    int argMax() {
        return IntStream.range(0, size()).reduce((a, b) -> values[b] > values[a] ? b : a).orElseThrow();
    }

    double deviation() {
        double mean = mean();
        return Math.sqrt(Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / (size() - 1));
    }

    /** Half the width of the mean's 95% confidence interval; not a number for a single draw. */
    double margin() {
        int freedom = size() - 1;
        if (freedom < 1) {
            return Double.NaN;
        }
        // The Cornish-Fisher expansion of t about the normal quantile.
        double t = freedom <= T_SMALL.length ? T_SMALL[freedom - 1]
                : Z + 2.37227 / freedom + 2.8225 / Math.pow(freedom, 2) + 2.55585 / Math.pow(freedom, 3);
        return t * deviation() / Math.sqrt(size());
    }

    /** Draw by draw, over the draws that both have. */
    Sample minus(Sample other) {
        return paired(other, (a, b) -> a - b);
    }

    Sample over(Sample other) {
        return paired(other, (a, b) -> a / b);
    }

    private Sample paired(Sample other, DoubleBinaryOperator operator) {
        return new Sample(IntStream.range(0, Math.min(size(), other.size()))
                .mapToDouble(i -> operator.applyAsDouble(values[i], other.values[i])).toArray());
    }
}
