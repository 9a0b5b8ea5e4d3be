package org.sovsfc.planner.bench;

import java.util.Collection;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The median of one measure over several runs, with its least and greatest value. */
final class Spread {
    private final double[] sorted;

    <T> Spread(Collection<T> runs, ToDoubleFunction<T> measure) {
        sorted = runs.stream().mapToDouble(measure).sorted().toArray();
    }

    double median() {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Such as {@code 1.2 (1.1-1.6)}; the median alone where the runs agree. */
    String show(int decimals) {
        String format = "%." + decimals + "f";
        String least = String.format(Locale.ROOT, format, sorted[0]);
        String most = String.format(Locale.ROOT, format, sorted[sorted.length - 1]);
        return least.equals(most) ? least : String.format(Locale.ROOT, format + " (%s-%s)", median(), least, most);
    }
}
