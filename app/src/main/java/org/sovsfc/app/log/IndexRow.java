package org.sovsfc.app.log;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Locale;
import org.sovsfc.api.ChainState;
import org.sovsfc.api.LogEntry;
import org.sovsfc.engine.evidence.HashChain;

/** What a segment's index has of one line: enough to select it without reading it. An instance is used again. */
final class IndexRow {
    static final int BYTES = 40;
    /** In place of the hash of a name: the entry has none. */
    static final long NO_NAME = 0;
    /** The entry lists several chains. */
    static final long SEVERAL = 1;

    private static final LogEntry.Kind[] KINDS = LogEntry.Kind.values();

    long seq;
    long timeMs;
    long offset;
    long chain;
    long tenant;
    /** That of the line, without its line break. */
    int length;
    LogEntry.Kind kind;
    boolean installing;

    static IndexRow of(String line, long offset, int length) {
        JsonObject json = LogLines.parse(line);
        IndexRow row = new IndexRow();
        row.timeMs = Instant.parse(json.get("time").getAsString()).toEpochMilli();
        row.offset = offset;
        row.chain = json.has("chains") ? SEVERAL : hash(json.get("chain"));
        row.tenant = hash(json.get("tenant"));
        row.length = length;
        row.kind = LogEntry.Kind.valueOf(json.get("kind").getAsString().toUpperCase(Locale.ROOT));
        row.installing = new JsonPrimitive(ChainState.INSTALLING.name()).equals(json.get("state"));
        return row;
    }

    private static long hash(JsonElement name) {
        return name == null ? NO_NAME : hash(name.getAsString());
    }

    static long hash(String name) {
        return ByteBuffer.wrap(HashChain.digest(name.getBytes(StandardCharsets.UTF_8))).getLong() | 2;
    }

    /** Whether it concerns every tenant. */
    boolean isShared() {
        return tenant == NO_NAME
                && (kind == LogEntry.Kind.ZONES || kind == LogEntry.Kind.BLIND || kind == LogEntry.Kind.PERIOD);
    }

    /** Where the next line starts. */
    long end() {
        return offset + length + 1;
    }

    void write(ByteBuffer to) {
        to.putLong(timeMs).putLong(offset).putLong(chain).putLong(tenant).putInt(length)
                .putShort((short) kind.ordinal()).putShort((short) (installing ? 1 : 0));
    }

    void read(ByteBuffer from, long number) {
        seq = number;
        timeMs = from.getLong();
        offset = from.getLong();
        chain = from.getLong();
        tenant = from.getLong();
        length = from.getInt();
        kind = KINDS[Math.floorMod(from.getShort(), KINDS.length)];
        installing = from.getShort() != 0;
    }
}
