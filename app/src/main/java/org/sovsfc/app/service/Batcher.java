package org.sovsfc.app.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.wire.Messages;

/** Hands items to a loop in order: at once while it keeps up, and a message's worth at a time when it does not. */
final class Batcher<T> {
    private final Queue<T> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean due = new AtomicBoolean();
    private final Loop loop;
    private final Consumer<List<T>> taker;

    Batcher(Loop loop, Consumer<List<T>> taker) {
        this.loop = loop;
        this.taker = taker;
    }

    /** For any thread. */
    void add(T item) {
        waiting.add(item);
        schedule();
    }

    private void schedule() {
        if (!waiting.isEmpty() && due.compareAndSet(false, true)) {
            loop.run(this::hand);
        }
    }

    private void hand() {
        List<T> batch = new ArrayList<>();
        while (batch.size() < Messages.MOST_CHAINS && !waiting.isEmpty()) {
            batch.add(waiting.remove());
        }
        due.set(false);
        schedule();
        if (!batch.isEmpty()) {
            taker.accept(batch);
        }
    }
}
