package org.sovsfc.app.onos;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.Serializer;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;
import org.sovsfc.app.store.CommitLog;
import org.sovsfc.app.store.SharedMap;

/** A consistent map of ONOS that holds plain text. It outlives the app, so chains survive a reinstall. */
public final class OnosMap implements SharedMap {
    private static final long TIMEOUT_S = 30;
    /** A large load sent all at once would time out in the store's queue. */
    private static final int WINDOW = 256;

    private final AsyncConsistentMap<String, String> map;
    private final CommitLog log;

    public OnosMap(StorageService storage, CommitLog log) {
        this.log = log;
        map = storage.<String, String>consistentMapBuilder().withName("sovsfc-chains").withSerializer(new Utf8())
                .buildAsyncMap();
    }

    @Override
    public Map<String, String> entries() {
        return await(map.entrySet()).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().value()));
    }

    @Override
    public Optional<String> get(String key) {
        return Optional.ofNullable(Versioned.valueOrNull(await(map.get(key))));
    }

    @Override
    public void putAll(Map<String, String> entries) {
        inWindows(entries.keySet(), key -> map.put(key, entries.get(key))).join();
    }

    @Override
    public boolean replace(String key, Optional<String> expected, String value) {
        return expected.isPresent() ? await(map.replace(key, expected.get(), value))
                : await(map.putIfAbsent(key, value)) == null;
    }

    @Override
    public CompletableFuture<Void> discard(Collection<String> keys) {
        return inWindows(keys, map::remove);
    }

    /** Atomix 3.1 restores a snapshot with all sessions bound to one service, and so loses what they wrote since. */
    @Override
    public Optional<CommitLog> commitLog() {
        return Optional.of(log);
    }

    private static CompletableFuture<Void> inWindows(Collection<String> keys,
                                                     Function<String, CompletableFuture<?>> operation) {
        List<String> all = List.copyOf(keys);
        CompletableFuture<Void> done = CompletableFuture.completedFuture(null);
        for (int i = 0; i < all.size(); i += WINDOW) {
            List<String> window = all.subList(i, Math.min(all.size(), i + WINDOW));
            done = done.thenCompose(before -> CompletableFuture.allOf(window.stream().map(operation)
                    .toArray(CompletableFuture<?>[]::new)).orTimeout(TIMEOUT_S, TimeUnit.SECONDS));
        }
        return done;
    }

    private static <T> T await(CompletableFuture<T> answer) {
        return answer.thenApply(value -> value).orTimeout(TIMEOUT_S, TimeUnit.SECONDS).join();
    }

    static final class Utf8 implements Serializer {
        @Override
        public <T> byte[] encode(T text) {
            return ((String) text).getBytes(StandardCharsets.UTF_8);
        }

        @Override
        @SuppressWarnings("unchecked")
        public <T> T decode(byte[] bytes) {
            return (T) new String(bytes, StandardCharsets.UTF_8);
        }

        @Override
        public <T> T copy(T text) {
            return text;
        }
    }
}
