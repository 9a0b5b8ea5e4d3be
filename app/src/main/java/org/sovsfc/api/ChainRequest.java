package org.sovsfc.api;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Consumer;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Json;

/**
 * A chain object, or the fields of one that an update changes. It is immutable, and is checked when it is submitted.
 *
 * <pre>{@code
 * ChainRequest.of("payroll", "h-paris", "h-warsaw", "FW,DPI").with("mbps", 50).with("processIn", "de")
 * }</pre>
 */
public final class ChainRequest {
    private final JsonObject fields;

    private ChainRequest(JsonObject fields) {
        this.fields = fields;
    }

    public static ChainRequest empty() {
        return new ChainRequest(new JsonObject());
    }

    /** The functions are written as on the command line: {@code FW,DPI@de+fr}. */
    public static ChainRequest of(String id, String from, String to, String functions) {
        return empty().with("id", id).with("from", from).with("to", to).with("functions", functions);
    }

    /** Reads a chain object; malformed JSON is a {@link ChainException}. */
    public static ChainRequest fromJson(String json) {
        try {
            JsonElement parsed = Json.parse(json);
            if (!parsed.isJsonObject()) {
                throw new InputException("a chain must be a JSON object");
            }
            return new ChainRequest(parsed.getAsJsonObject());
        } catch (InputException e) {
            throw new ChainException(ChainException.Kind.INVALID, e.getMessage());
        }
    }

    /** Sets a field to text as people type it ({@code 1G}, {@code 20ms}, {@code de,fr}). Null clears it. */
    public ChainRequest with(String field, String text) {
        return changed(copy -> copy.addProperty(field, text));
    }

    public ChainRequest with(String field, double number) {
        return with(field, Double.isFinite(number) ? BigDecimal.valueOf(number).toPlainString() : "" + number);
    }

    public ChainRequest with(String field, boolean flag) {
        return changed(copy -> copy.addProperty(field, flag));
    }

    /** The chain's name, if the request has one. */
    public Optional<String> id() {
        return Optional.ofNullable(fields.get("id")).filter(JsonElement::isJsonPrimitive).map(JsonElement::getAsString);
    }

    public String toJson() {
        return fields.toString();
    }

    private ChainRequest changed(Consumer<JsonObject> change) {
        JsonObject copy = fields.deepCopy();
        change.accept(copy);
        return new ChainRequest(copy);
    }
}
