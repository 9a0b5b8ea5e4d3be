package org.sovsfc.app.store;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The few operations of a linearizable, durable map that the journal needs. Any of them may throw. */
public interface SharedMap {
    Map<String, String> entries();

    Optional<String> get(String key);

    /** Returns once every entry is durable; after a crash some may be and others not. */
    void putAll(Map<String, String> entries);

    /** Atomically sets the key if its value, or its absence, is as expected. */
    boolean replace(String key, Optional<String> expected, String value);

    /** Removes the keys in the background. */
    CompletableFuture<Void> discard(Collection<String> keys);

    /** Present if a restart can take the map back to an earlier state. */
    default Optional<CommitLog> commitLog() {
        return Optional.empty();
    }
}
