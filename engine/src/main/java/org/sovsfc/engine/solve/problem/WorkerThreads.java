package org.sovsfc.engine.solve.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** Runs one job on several threads, the caller's among them. No thread outlives the call. */
public final class WorkerThreads {
    /** Below this many chains times nodes, starting a thread takes longer than the work. */
    private static final int WORK_PER_THREAD = 20_000;

    private WorkerThreads() {
    }

    /** How many of the allowed threads to use for one search for each chain. */
    public static int worthwhile(EmbeddingProblem problem, int allowed) {
        long work = (long) problem.requests().size() * problem.graph().nodeCount();
        return (int) Math.max(1, Math.min(allowed, work / WORK_PER_THREAD));
    }

    /** Gives the job each number below the count, on a thread of its own. */
    public static void run(int count, IntConsumer job) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        List<Thread> others = new ArrayList<>();
        try {
            for (int i = 1; i < count; i++) {
                int worker = i;
                Thread thread = new Thread(() -> job.accept(worker), "sovsfc-solver-" + worker);
                thread.setUncaughtExceptionHandler((dying, cause) -> failure.set(cause));
                thread.start();
                others.add(thread);
            }
            job.accept(0);
        } finally {
            others.forEach(WorkerThreads::await);
        }
        if (failure.get() instanceof Error) {
            throw (Error) failure.get();
        }
        if (failure.get() != null) {
            throw new IllegalStateException("a solver thread failed", failure.get());
        }
    }

    /** An interrupt is kept for the caller: the thread writes to what the caller is about to read. */
    private static void await(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
