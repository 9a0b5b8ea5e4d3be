package org.sovsfc.app.simulation;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.sovsfc.app.store.SharedMap;

/** The cluster's map. It outlives leaders, and can kill one in the middle of any write. */
public class FakeStore implements SharedMap {
    private static final int MOST_BYTES = 1 << 20;

    private final Map<String, String> entries = new HashMap<>();
    private final Executor background;
    private int fuse;

    /** The death of the node that was writing. */
    public static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public FakeStore(Executor background) {
        this.background = background;
    }

    /** Crashes the writer just before or after one of the next few keys is written; 0 for never. */
    public void crashAfter(int halfSteps) {
        fuse = halfSteps;
    }

    private void write(String key, String value) {
        if (value.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES) {
            throw new IllegalArgumentException("Entry size exceeds maximum allowed bytes");
        }
        burn();
        entries.put(key, value);
        burn();
    }

    private void burn() {
        if (fuse > 0 && --fuse == 0) {
            throw new Crash();
        }
    }

    @Override
    public Map<String, String> entries() {
        return new HashMap<>(entries);
    }

    @Override
    public Optional<String> get(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    @Override
    public void putAll(Map<String, String> more) {
        more.forEach(this::write);
    }

    @Override
    public boolean replace(String key, Optional<String> expected, String value) {
        if (!get(key).equals(expected)) {
            return false;
        }
        write(key, value);
        return true;
    }

    @Override
    public CompletableFuture<Void> discard(Collection<String> keys) {
        return CompletableFuture.allOf(keys.stream().map(key -> CompletableFuture.runAsync(() -> entries.remove(key),
                background)).toArray(CompletableFuture<?>[]::new));
    }
}
