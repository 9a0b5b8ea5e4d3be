package org.sovsfc.app.decide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.runtime.Loop;

/**
 * Works through many chains a few at a time, as fast as the switches confirm them. Between two slices the decider is
 * free for other requests and for changes of the network.
 */
final class Slices<T> {
    /** Up to so many chains are dealt with at once, and so are planned jointly and stored all or none. */
    static final int MOST_AT_ONCE = 2000;
    static final int FIRST = 16;
    static final int LARGEST = 256;
    private static final int MOST_UNDER_WAY = 1500;

    private final Loop loop;
    private final Deque<T> left;
    private final Function<List<T>, CompletableFuture<?>> work;
    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private int size;
    private int underWay;

    private Slices(Loop loop, List<T> items, Function<List<T>, CompletableFuture<?>> work) {
        this.loop = loop;
        this.left = new ArrayDeque<>(items);
        this.work = work;
        this.size = items.size() <= MOST_AT_ONCE ? items.size() : FIRST;
    }

    /** Begins with the first slice at once. The work's futures must complete on the loop, and never with a failure. */
    static <T> CompletableFuture<Void> run(Loop loop, List<T> items, Function<List<T>, CompletableFuture<?>> work) {
        Slices<T> slices = new Slices<>(loop, items, work);
        slices.next();
        return items.isEmpty() ? CompletableFuture.completedFuture(null) : slices.done;
    }

    private void next() {
        if (left.isEmpty() || underWay >= MOST_UNDER_WAY) {
            return;
        }
        List<T> slice = Stream.generate(left::poll).limit(Math.min(size, left.size())).collect(Collectors.toList());
        size = Math.min(2 * size, LARGEST);
        underWay += slice.size();
        work.apply(slice).thenRun(() -> ended(slice.size()));
        loop.run(this::next);
    }

    private void ended(int count) {
        boolean held = underWay >= MOST_UNDER_WAY;
        underWay -= count;
        if (left.isEmpty() && underWay == 0) {
            done.complete(null);
        } else if (held && underWay < MOST_UNDER_WAY) {
            loop.run(this::next);
        }
    }
}
