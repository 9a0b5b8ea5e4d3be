package org.sovsfc.app.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Times, in milliseconds. */
final class Samples {
    private final List<Double> ms = new ArrayList<>();

    void add(double sample) {
        ms.add(sample);
    }

    <T> T time(Supplier<T> work) {
        long startNs = System.nanoTime();
        T result = work.get();
        add((System.nanoTime() - startNs) / 1e6);
        return result;
    }

    double percentile(int percent) {
        return ms.stream().sorted().skip((ms.size() * percent - 1) / 100).findFirst().orElseThrow();
    }

    /** The median, and the range of the middle 80%. */
    String spread() {
        return String.format(Locale.ROOT, "%.2f (%.2f-%.2f)", percentile(50), percentile(10), percentile(90));
    }

    @Override
    public String toString() {
        return ms.isEmpty() ? "none occurred" : String.format(Locale.ROOT,
                "median (p10-p90) %s, p99 %.1f, most %.1f ms of %d", spread(), percentile(99), percentile(100),
                ms.size());
    }
}
