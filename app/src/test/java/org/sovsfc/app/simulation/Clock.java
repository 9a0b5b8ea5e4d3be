package org.sovsfc.app.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sovsfc.app.runtime.Loop;

/** Virtual time for any number of threads, of which one task runs at a time. */
public final class Clock {
    private static final int LOG_LINES = Integer.getInteger("simulation.log", 150);

    private final List<Strand> strands = new ArrayList<>();
    private final Deque<Supplier<String>> log = new ArrayDeque<>();
    private long nowMs = 1;
    private long step;
    private long tickets;

    public long nowMs() {
        return nowMs;
    }

    /** How many tasks have run. It orders what happens within a millisecond. */
    long step() {
        return step;
    }

    /** A thread that is busy for the given time after each task, and hands each task to a wrapper to be run. */
    Strand strand(LongSupplier busyMs, Consumer<Runnable> wrapper) {
        Strand strand = new Strand(busyMs, wrapper);
        strands.add(strand);
        return strand;
    }

    /** A thread whose tasks take no time. */
    public Loop loop() {
        return strand(() -> 0, Runnable::run);
    }

    /** Holds up one of its threads, as a garbage collection would. */
    public void stall(Loop loop, long durationMs) {
        ((Strand) loop).stall(durationMs);
    }

    public void pass(long durationMs) {
        passUntil(() -> false, durationMs);
    }

    /** Returns whether the condition came true in time. */
    public boolean passUntil(BooleanSupplier condition, long mostMs) {
        long endMs = nowMs + mostMs;
        while (!condition.getAsBoolean()) {
            Strand next = null;
            for (Strand strand : strands) {
                if (strand.dueMs() <= endMs && (next == null || strand.dueMs() < next.dueMs()
                        || strand.dueMs() == next.dueMs() && strand.tasks.peek().ticket < next.tasks.peek().ticket)) {
                    next = strand;
                }
            }
            if (next == null) {
                nowMs = endMs;
                step++;
                return false;
            }
            nowMs = Math.max(nowMs, next.dueMs());
            step++;
            next.freeMs = nowMs + next.busyMs.getAsLong();
            next.wrapper.accept(next.tasks.poll().work);
        }
        step++;
        return true;
    }

    void log(Supplier<String> line) {
        long timeMs = nowMs;
        log.add(() -> timeMs + " " + line.get());
        if (log.size() > LOG_LINES) {
            log.poll();
        }
    }

    String recentLog() {
        return log.stream().map(Supplier::get).collect(Collectors.joining("\n"));
    }

    /** One simulated thread. */
    final class Strand implements Loop {
        private final Queue<Task> tasks = new PriorityQueue<>(
                Comparator.<Task>comparingLong(task -> task.dueMs).thenComparingLong(task -> task.ticket));
        private final LongSupplier busyMs;
        private final Consumer<Runnable> wrapper;
        private long freeMs;

        private Strand(LongSupplier busyMs, Consumer<Runnable> wrapper) {
            this.busyMs = busyMs;
            this.wrapper = wrapper;
        }

        @Override
        public long nowMs() {
            return nowMs;
        }

        @Override
        public void run(Runnable task) {
            after(0, task);
        }

        @Override
        public void after(long delayMs, Runnable task) {
            tasks.add(new Task(nowMs + delayMs, ++tickets, task));
        }

        void stall(long durationMs) {
            freeMs = Math.max(freeMs, nowMs + durationMs);
        }

        boolean idle() {
            return tasks.isEmpty();
        }

        void kill() {
            strands.remove(this);
        }

        private long dueMs() {
            return tasks.isEmpty() ? Long.MAX_VALUE : Math.max(freeMs, tasks.peek().dueMs);
        }
    }

    private static final class Task {
        private final long dueMs;
        private final long ticket;
        private final Runnable work;

        Task(long dueMs, long ticket, Runnable work) {
            this.dueMs = dueMs;
            this.ticket = ticket;
            this.work = work;
        }
    }
}
