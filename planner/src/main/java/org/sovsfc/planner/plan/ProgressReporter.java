package org.sovsfc.planner.plan;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.solve.Progress;

/** Attends a long solve: reports how it stands, and turns Ctrl-C into "stop with the best plan so far". */
final class ProgressReporter implements AutoCloseable {
    private static final int PERIOD_SECONDS = 3;
    private static final int GRACE_SECONDS = 20;

    private final PrintWriter err;
    private final long start = System.nanoTime();
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread onInterrupt = new Thread(this::stopAndWait);
    private volatile Progress latest;
    private volatile boolean interrupted;

    ProgressReporter(PrintWriter err) {
        this.err = err;
        ticker.scheduleAtFixedRate(this::report, PERIOD_SECONDS, PERIOD_SECONDS, TimeUnit.SECONDS);
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    void saw(Progress progress) {
        latest = progress;
    }

    boolean interrupted() {
        return interrupted;
    }

    private void report() {
        Progress best = latest;
        String state = best == null ? "no plan yet" : best.admitted() + " admitted, weight "
                + Quantities.show(best.weight()) + (best.upperBound().isEmpty() ? ""
                : " of at most " + Quantities.show(best.upperBound().getAsDouble()))
                + ", cost " + Math.round(best.cost());
        err.printf(Locale.ROOT, "%4.0f s  %s%n", (System.nanoTime() - start) / 1e9, state);
    }

    void solved() {
        ticker.shutdownNow();
    }

    private void stopAndWait() {
        interrupted = true;
        err.println("Stopping with the best plan so far.");
        try {
            closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        solved();
        closed.countDown();
        if (!interrupted) {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        }
    }
}
