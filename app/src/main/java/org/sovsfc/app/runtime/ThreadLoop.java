package org.sovsfc.app.runtime;

import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A loop on a thread of its own. Once closed, it ignores what it is given. */
public final class ThreadLoop implements Loop, AutoCloseable {
    private final ScheduledThreadPoolExecutor thread;
    private final Consumer<Throwable> onFailure;

    public ThreadLoop(String name, Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
        this.thread = new ScheduledThreadPoolExecutor(1, task -> {
            Thread worker = new Thread(task, "sovsfc-" + name);
            worker.setDaemon(true);
            return worker;
        }, new ScheduledThreadPoolExecutor.DiscardPolicy());
    }

    @Override
    public long nowMs() {
        return System.currentTimeMillis();
    }

    @Override
    public void run(Runnable task) {
        after(0, task);
    }

    @Override
    public void after(long delayMs, Runnable task) {
        thread.schedule(() -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                if (!thread.isShutdown()) {
                    onFailure.accept(e);
                }
            }
        }, delayMs, TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
