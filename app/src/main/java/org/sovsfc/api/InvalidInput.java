package org.sovsfc.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.function.Supplier;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Json;

/** Turns the faults that the engine's readers find into the API's exception. */
final class InvalidInput {
    private InvalidInput() {
    }

    static <T> T refused(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException e) {
            throw of(e.getMessage());
        }
    }

    static JsonObject object(String json, String otherwise) {
        JsonElement parsed = refused(() -> Json.parse(json));
        if (!parsed.isJsonObject()) {
            throw of(otherwise);
        }
        return parsed.getAsJsonObject();
    }

    static ChainException of(String message) {
        return new ChainException(ChainException.Kind.INVALID, message);
    }
}
