package org.sovsfc.app.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sovsfc.engine.evidence.HashChain;
import org.sovsfc.engine.evidence.LogKey;
import org.sovsfc.engine.format.Json;
import org.sovsfc.mapping.JsonMapping;

/** What the store holds of the log: its key, and the latest lines, which may not be in any file yet. */
public final class StoredLog {
    private final NavigableMap<Long, List<String>> batches = new TreeMap<>();
    private final Map<Long, Long> keys = new HashMap<>();
    private Optional<LogKey> key = Optional.empty();
    private long periodMs;

    /** Absent in a store that has had no log. */
    public Optional<LogKey> key() {
        return key;
    }

    /** By the number of the first line of each. */
    public NavigableMap<Long, List<String>> batches() {
        return batches;
    }

    /** By the same number, that under which each is stored. */
    public Map<Long, Long> keys() {
        return keys;
    }

    /** When the latest period began. */
    public long periodMs() {
        return periodMs;
    }

    void readKey(JsonObject json) {
        key = Optional.of(new LogKey(JsonMapping.STRICT.read(json.get("public"), byte[].class),
                JsonMapping.STRICT.read(json.get("private"), byte[].class)));
    }

    static JsonObject write(LogKey key) {
        JsonObject json = new JsonObject();
        json.add("public", JsonMapping.STRICT.write(key.publicPart(), byte[].class));
        json.add("private", JsonMapping.STRICT.write(key.privatePart(), byte[].class));
        return json;
    }

    void readBatch(long storedUnder, JsonObject json) {
        List<String> lines = json.getAsJsonArray("lines").asList().stream().map(JsonElement::getAsString)
                .collect(Collectors.toList());
        long first = HashChain.number(lines.get(0)).orElseThrow();
        batches.put(first, lines);
        keys.put(first, storedUnder);
        periodMs = Math.max(periodMs, json.get("periodMs").getAsLong());
    }

    static JsonObject write(List<String> lines, long periodMs) {
        JsonObject json = new JsonObject();
        json.add("lines", Json.strings(lines));
        json.addProperty("periodMs", periodMs);
        return json;
    }
}
