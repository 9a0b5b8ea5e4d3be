package org.sovsfc.app.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.sovsfc.api.ServiceSummary.CallProgress;

/** The calls of one kind that have no answer yet, and how far their chains have come. */
public final class OpenCalls {
    private final Map<CompletableFuture<?>, List<String>> open = new ConcurrentHashMap<>();
    private final Predicate<String> isDone;

    /** The predicate takes a chain's name. */
    public OpenCalls(Predicate<String> isDone) {
        this.isDone = isDone;
    }

    /** Counts the chains until the answer is there. */
    public <T> CompletableFuture<T> watch(List<String> ids, CompletableFuture<T> answer) {
        open.put(answer, ids);
        return answer.whenComplete((value, failure) -> open.remove(answer));
    }

    public Optional<CallProgress> progress() {
        return open.values().stream()
                .map(ids -> CallProgress.of((int) ids.stream().filter(isDone).count(), ids.size()))
                .reduce((one, other) -> CallProgress.of(one.done() + other.done(), one.total() + other.total()));
    }
}
