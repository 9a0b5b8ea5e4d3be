package org.sovsfc.app.switches;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.onosproject.net.DeviceId;

/** Reads switches for callers that wait, so that many silent switches cost them little more than one. */
public final class TableReader {
    /** A switch that takes longer than this part of the patience may be one of many that are silent. */
    private static final int SLOW_PART = 10;
    /** The part of the patience that a switch still gets after it has been silent for all of it. */
    private static final int LEAST_PART = 100;

    private final Function<DeviceId, CompletableFuture<Reading>> switches;
    private final Supplier<List<DeviceId>> available;
    private final long patienceMs;
    private final Map<DeviceId, Long> unansweredSinceMs = new ConcurrentHashMap<>();

    /** The results of {@code switches} must come, and never as a failure. */
    public TableReader(Function<DeviceId, CompletableFuture<Reading>> switches, Supplier<List<DeviceId>> available,
                       long patienceMs) {
        this.switches = switches;
        this.available = available;
        this.patienceMs = patienceMs;
    }

    /** Asks at once, and does not block. */
    public CompletableFuture<Reading> ask(DeviceId device) {
        unansweredSinceMs.putIfAbsent(device, nowMs());
        return switches.apply(device).thenApply(reading -> {
            if (reading.table().isPresent() || !reading.connected()) {
                unansweredSinceMs.remove(device);
            }
            return reading;
        });
    }

    /**
     * Waits for a fresh reading. The patience counts from a switch's first unanswered request, and when one switch is
     * slow all are asked, so that the silent ones use up their patience together.
     */
    public Reading await(DeviceId device) {
        long endMs = unansweredSinceMs.getOrDefault(device, nowMs()) + patienceMs;
        CompletableFuture<Reading> answer = ask(device);
        Reading early = within(answer, Math.min(endMs - nowMs(), patienceMs / SLOW_PART));
        if (answer.isDone() || nowMs() >= endMs) {
            return answer.getNow(early);
        }
        available.get().stream().filter(other -> !unansweredSinceMs.containsKey(other)).forEach(this::ask);
        return within(answer, endMs - nowMs());
    }

    private Reading within(CompletableFuture<Reading> answer, long waitMs) {
        return answer.copy().completeOnTimeout(Reading.NO_ANSWER, Math.max(waitMs, patienceMs / LEAST_PART),
                TimeUnit.MILLISECONDS).join();
    }

    private static long nowMs() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
