package org.sovsfc.app.decide;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.model.Reason;

/** The calls that wait until the switches have answered for some chains. */
final class Waiters {
    private final Loop loop;
    private final Function<String, Optional<StoredChain>> working;
    private final Function<String, Optional<StoredChain>> published;
    private final Map<String, List<CompletableFuture<Optional<StoredChain>>>> byChain = new HashMap<>();

    Waiters(Loop loop, Function<String, Optional<StoredChain>> working,
            Function<String, Optional<StoredChain>> published) {
        this.loop = loop;
        this.working = working;
        this.published = published;
    }

    /** How long one call waits: until none of its chains has been answered for in so many milliseconds. */
    static final class Patience {
        private final long ms;
        private long lastAnswerMs;

        Patience(long ms) {
            this.ms = ms;
        }
    }

    /** The chains as they stand once the switches have answered for each, or when patience runs out. */
    CompletableFuture<List<StoredChain>> await(Collection<String> ids, Patience patience) {
        Map<String, CompletableFuture<Optional<StoredChain>>> each = new LinkedHashMap<>();
        for (String id : ids) {
            each.put(id, new CompletableFuture<>());
            if (isSettled(working.apply(id))) {
                each.get(id).complete(working.apply(id));
            } else {
                byChain.computeIfAbsent(id, key -> new ArrayList<>()).add(each.get(id));
                each.get(id).thenAccept(chain -> patience.lastAnswerMs = isSettled(chain) ? loop.nowMs()
                        : patience.lastAnswerMs);
            }
        }
        loop.after(patience.ms, () -> giveUp(each, patience));
        return CompletableFuture.allOf(each.values().toArray(new CompletableFuture<?>[0])).thenApply(done ->
                each.values().stream().flatMap(waiter -> waiter.join().stream()).collect(Collectors.toList()));
    }

    private void giveUp(Map<String, CompletableFuture<Optional<StoredChain>>> each, Patience patience) {
        long leftMs = patience.lastAnswerMs + patience.ms - loop.nowMs();
        if (leftMs > 0 && !each.values().stream().allMatch(CompletableFuture::isDone)) {
            loop.after(leftMs, () -> giveUp(each, patience));
            return;
        }
        each.forEach((id, waiter) -> {
            byChain.computeIfPresent(id, (key, list) -> list.remove(waiter) && list.isEmpty() ? null : list);
            waiter.complete(published.apply(id));
        });
    }

    /** Takes the form in which a chain has just been published, or its absence. */
    void tell(String id, Optional<StoredChain> chain) {
        if (isSettled(chain)) {
            Optional.ofNullable(byChain.remove(id)).orElse(List.of()).forEach(waiter -> waiter.complete(chain));
        }
    }

    private static boolean isSettled(Optional<StoredChain> chain) {
        return chain.map(each -> !each.withdrawing() && (each.confirmed()
                || each.rejection().filter(why -> why.reason() == Reason.SWITCH).isPresent())).orElse(true);
    }
}
