package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.onosproject.net.ConnectPoint;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.Text;

/** A VNF that an operator declared because ONOS cannot discover it. Its fields mirror a host's annotations. */
@AutoValue
public abstract class Declaration {
    private static final List<String> FIELDS = List.of(
            "name", "port", "function", "cpu", "zone", "mode", "returnPort", "nat", "mac", "portMbps", "probe");

    public abstract Map<String, String> fields();

    public static Declaration read(JsonElement json) {
        if (!json.isJsonObject()) {
            throw new InputException("a VNF must be a JSON object with name, port and function");
        }
        Map<String, String> fields = new TreeMap<>();
        json.getAsJsonObject().entrySet().forEach(field -> {
            String key = field.getKey();
            if (!FIELDS.contains(key)) {
                throw new InputException(Suggest.unknown("field", key, FIELDS));
            }
            if (!field.getValue().isJsonNull()) {
                fields.put(key, text(key, field.getValue()));
            }
        });
        for (String needed : FIELDS.subList(0, 3)) {
            if (!fields.containsKey(needed)) {
                throw new InputException("a VNF needs a " + needed);
            }
        }
        return new AutoValue_Declaration(Collections.unmodifiableMap(fields));
    }

    private static String text(String key, JsonElement value) {
        if (!value.isJsonPrimitive()) {
            throw new InputException(key + " must be text or a number");
        }
        try {
            return Text.name(value.getAsString());
        } catch (InputException e) {
            throw new InputException(key + ": " + e.getMessage());
        }
    }

    public JsonObject toJson() {
        JsonObject json = new JsonObject();
        fields().forEach(json::addProperty);
        return json;
    }

    public String name() {
        return fields().get("name");
    }

    public String port() {
        return fields().get("port");
    }

    /** The same at a port named by its device id, which outlives a renaming of the switch. */
    public Declaration at(ConnectPoint port) {
        JsonObject json = toJson();
        json.addProperty("port", port.toString());
        return read(json);
    }

    Map<String, String> annotations() {
        Map<String, String> annotations = new HashMap<>();
        fields().forEach((key, value) -> annotations.put(key.equals("zone") ? key : "sfc." + key, value));
        return annotations;
    }
}
