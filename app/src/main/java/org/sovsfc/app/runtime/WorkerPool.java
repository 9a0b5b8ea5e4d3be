package org.sovsfc.app.runtime;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;

/** A few threads for work that may take a while. Once closed, it ignores what it is given. */
public final class WorkerPool implements Executor, AutoCloseable {
    private final ExecutorService threads;

    private WorkerPool(ExecutorService threads) {
        this.threads = threads;
    }

    public static WorkerPool fixed(String name, int size) {
        return new WorkerPool(Executors.newFixedThreadPool(size, task -> new Thread(task, "sovsfc-" + name)));
    }

    /** Adds a thread for each that waits for a future, so a task may wait for a later one. */
    public static WorkerPool growingWhileBlocked(String name, int size) {
        return new WorkerPool(new ForkJoinPool(size, pool -> {
            ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
            thread.setName("sovsfc-" + name);
            return thread;
        }, null, true));
    }

    @Override
    public void execute(Runnable task) {
        try {
            threads.execute(task);
        } catch (RejectedExecutionException e) {
            if (!threads.isShutdown()) {
                throw e;
            }
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
