package org.sovsfc.engine.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;

/** Runs one job on several threads, the caller's among them. No thread outlives the call. */
final class Workers {
    /** Below this many chains times nodes, starting a thread takes longer than the work. */
    private static final int WORK_PER_THREAD = 20_000;

    private Workers() {
    }

    /** How many of the allowed threads to use for one search for each chain. */
    static int worthwhile(Problem problem, int allowed) {
        long work = (long) problem.requests.size() * problem.graph.nodeCount();
        return (int) Math.max(1, Math.min(allowed, work / WORK_PER_THREAD));
    }

    /** Gives the job each number below the count, on a thread of its own. */
    static void run(int count, IntConsumer job) {
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int i = 1; i < count; i++) {
            int worker = i;
            others.add(CompletableFuture.runAsync(() -> job.accept(worker),
                    task -> new Thread(task, "sovsfc-solver-" + worker).start()));
        }
        try {
            job.accept(0);
        } finally {
            others.forEach(CompletableFuture::join);
        }
    }
}
