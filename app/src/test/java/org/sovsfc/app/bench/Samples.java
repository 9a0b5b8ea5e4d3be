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

    @Override
    public String toString() {
        return ms.isEmpty() ? "none occurred" : String.format(Locale.ROOT, "median %.2f, p99 %.1f, most %.1f ms of %d",
                percentile(50), percentile(99), percentile(100), ms.size());
    }
}
