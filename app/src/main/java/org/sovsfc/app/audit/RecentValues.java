package org.sovsfc.app.audit;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * A cache of two generations. It forgets only between two chains, and never what the last one used, so chains that
 * need more than its size can still share that.
 */
final class RecentValues<K, V> {
    private final int generationSize;
    private Map<K, V> young = new HashMap<>();
    private Map<K, V> old = Map.of();

    RecentValues(int generationSize) {
        this.generationSize = generationSize;
    }

    V get(K key, Function<K, V> make) {
        V value = young.get(key);
        if (value == null) {
            value = old.containsKey(key) ? old.get(key) : make.apply(key);
            young.put(key, value);
        }
        return value;
    }

    /** Call it between two chains. */
    void age() {
        if (young.size() > generationSize) {
            old = young;
            young = new HashMap<>();
        }
    }
}
