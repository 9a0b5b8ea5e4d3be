package org.sovsfc.app.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A map for values of any length, on one that takes only short ones: ONOS's store refuses an entry of over 1 MiB, and
 * then answers that client no more. A long value is kept in parts, and is whole only once {@link #putAll} has returned.
 * Its key must not be written twice, nor be asked for by name.
 */
final class SplitValues implements SharedMap {
    /** At up to three bytes each. */
    static final int MOST_CHARS = 300_000;
    /** Between a key and the number of a further part. No key has it. */
    private static final char PART = '\n';

    private final SharedMap map;
    private final Map<String, Set<String>> furtherParts = new ConcurrentHashMap<>();

    SplitValues(SharedMap map) {
        this.map = map;
    }

    @Override
    public Map<String, String> entries() {
        Map<String, String> whole = new HashMap<>();
        Map<String, SortedMap<Integer, String>> further = new HashMap<>();
        map.entries().forEach((name, text) -> {
            int end = name.indexOf(PART);
            if (end < 0) {
                whole.put(name, text);
            } else {
                remember(name.substring(0, end), name);
                further.computeIfAbsent(name.substring(0, end), key -> new TreeMap<>())
                        .put(Integer.valueOf(name.substring(end + 1)), text);
            }
        });
        further.forEach((key, parts) -> whole.merge(key, String.join("", parts.values()), String::concat));
        return whole;
    }

    @Override
    public void putAll(Map<String, String> entries) {
        Map<String, String> parts = new HashMap<>(entries);
        entries.forEach((key, value) -> {
            List<String> split = split(value);
            parts.put(key, split.get(0));
            for (int number = 1; number < split.size(); number++) {
                parts.put(key + PART + number, split.get(number));
                remember(key, key + PART + number);
            }
        });
        map.putAll(parts);
    }

    private static List<String> split(String value) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        while (value.length() - start > MOST_CHARS) {
            int end = start + MOST_CHARS - (Character.isLowSurrogate(value.charAt(start + MOST_CHARS)) ? 1 : 0);
            parts.add(value.substring(start, end));
            start = end;
        }
        parts.add(value.substring(start));
        return parts;
    }

    private void remember(String key, String part) {
        furtherParts.computeIfAbsent(key, any -> new HashSet<>()).add(part);
    }

    @Override
    public CompletableFuture<Void> discard(Collection<String> keys) {
        List<String> parts = new ArrayList<>(keys);
        keys.stream().map(furtherParts::remove).filter(Objects::nonNull).forEach(parts::addAll);
        return map.discard(parts);
    }

    @Override
    public Optional<String> get(String key) {
        return map.get(key);
    }

    @Override
    public boolean replace(String key, Optional<String> expected, String value) {
        return map.replace(key, expected, value);
    }
}
