package org.sovsfc.api;

import com.google.gson.JsonParser;
import org.sovsfc.mapping.JsonMapping;

/** A value that the commands print with {@code -j}, and that REST takes or serves. */
public interface JsonDocument {
    default String toJson() {
        return JsonMapping.STRICT.write(this).toString();
    }

    /** Reads an answer, from REST or for a test. Lists and numbers that it leaves out are empty and 0. */
    static <T extends JsonDocument> T fromJson(String json, Class<T> type) {
        return JsonMapping.LENIENT.read(JsonParser.parseString(json), type);
    }
}
