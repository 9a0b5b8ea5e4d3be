package org.sovsfc.app.log;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.sovsfc.api.LogEntry;
import org.sovsfc.app.tenancy.OwnNames;
import org.sovsfc.mapping.JsonMapping;

/** Reads the log's lines, as the operator or as a tenant sees them. */
final class LogLines {
    private LogLines() { }

    static JsonObject parse(String line) {
        return JsonParser.parseString(line).getAsJsonObject();
    }

    static long timeMs(String line) {
        return Instant.parse(parse(line).get("time").getAsString()).toEpochMilli();
    }

    static LogEntry entry(JsonObject json) {
        return JsonMapping.STRICT.read(json, LogEntry.class);
    }

    /**
     * One of the tenant's own entries, or one that all share. A later export must repeat an earlier one, so what this
     * makes of a stored line must never change.
     */
    static JsonObject forTenant(String line, OwnNames names) {
        JsonObject json = parse(line);
        List.of("seq", "prev", "detail").forEach(json::remove);
        UnaryOperator<JsonElement> shown = name -> name.isJsonPrimitive()
                ? new JsonPrimitive(names.shown(name.getAsString())) : name;
        json.asMap().computeIfPresent("chain", (key, name) -> shown.apply(name));
        Optional.ofNullable(json.getAsJsonArray("chains")).ifPresent(all -> all.asList().replaceAll(shown));
        Optional.ofNullable(json.getAsJsonObject("request")).ifPresent(request -> {
            request.keySet().removeIf(key -> key.toLowerCase(Locale.ROOT).contains("tenant")
                    && !key.equals("tenantPolicy"));
            request.asMap().computeIfPresent("id", (key, name) -> shown.apply(name));
        });
        return json;
    }
}
