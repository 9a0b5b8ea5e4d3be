package org.sovsfc.planner.topology;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Text;

/** networkx's node-link JSON, as TopoHub has it, and ONOS's network configuration. */
final class JsonReader {
    private final TopologyBuilder builder = new TopologyBuilder();

    private JsonReader() {
    }

    /** Nothing for other JSON, such as a scenario. */
    static Optional<TopologyBuilder> read(JsonElement json) {
        JsonObject root = object(json);
        JsonReader reader = new JsonReader();
        List<JsonElement> links = list(root.get(root.has("edges") ? "edges" : "links"));
        if (!object(root.get("devices")).isEmpty()) {
            reader.onos(root);
        } else if (root.has("nodes") && links.stream().anyMatch(link -> object(link).has("source"))) {
            reader.nodeLink(root, links);
        } else {
            return Optional.empty();
        }
        return Optional.of(reader.builder);
    }

    private void nodeLink(JsonObject root, List<JsonElement> links) {
        builder.mayBePlanar();
        builder.directed(text(root.get("directed")).equals("true"));
        int count = 0;
        for (JsonElement node : list(root.get("nodes"))) {
            Map<String, String> fields = fields(node);
            List<JsonElement> position = list(object(node).get("pos"));
            if (position.size() == 2) {
                fields.putIfAbsent("longitude", text(position.get(0)));
                fields.putIfAbsent("latitude", text(position.get(1)));
            }
            builder.node("entry " + ++count + " of the nodes", fields);
        }
        for (int i = 0; i < links.size(); i++) {
            builder.link("entry " + (i + 1) + " of the links", fields(links.get(i)));
        }
        object(object(root.get("graph")).get("demands")).asMap().forEach((source, row) -> object(row).asMap()
                .forEach((target, value) -> builder.demand("the demands of " + Text.quote(source),
                        Map.of("source", source, "target", target, "demandvalue", text(value)))));
    }

    private void onos(JsonObject root) {
        builder.directed(true);
        object(root.get("devices")).asMap().forEach((id, device) -> {
            Map<String, String> fields = fields(object(device).get("basic"));
            fields.put("id", id);
            builder.node("device " + Text.quote(id), fields);
        });
        object(root.get("links")).asMap().forEach((id, link) -> {
            String[] ends = id.split("/[^/-]+(-|$)");
            if (ends.length != 2) {
                throw new InputException("link " + Text.quote(id) + ": expected DEVICE/PORT-DEVICE/PORT");
            }
            JsonObject basic = object(object(link).get("basic"));
            if (!text(basic.get("allowed")).equals("false")) {
                builder.link("link " + Text.quote(id),
                        Map.of("source", ends[0], "target", ends[1], "mbps", text(basic.get("bandwidth"))));
            }
        });
    }

    private static Map<String, String> fields(JsonElement item) {
        Map<String, String> fields = new HashMap<>();
        object(item).asMap().forEach((key, value) -> fields.putIfAbsent(TopologyFile.field(key), text(value)));
        fields.values().removeIf(String::isEmpty);
        fields.putIfAbsent("label", fields.getOrDefault("name", ""));
        return fields;
    }

    private static JsonObject object(JsonElement json) {
        return json instanceof JsonObject ? json.getAsJsonObject() : new JsonObject();
    }

    private static List<JsonElement> list(JsonElement json) {
        return json != null && json.isJsonArray() ? json.getAsJsonArray().asList() : List.of();
    }

    private static String text(JsonElement json) {
        return json != null && json.isJsonPrimitive() ? json.getAsString() : "";
    }
}
