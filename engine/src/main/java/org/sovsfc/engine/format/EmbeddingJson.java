package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Embedding;

/** An embedding, as results and live chains carry it. */
public final class EmbeddingJson {
    private static final Keys KEYS = new Keys("id hosts vnfs segments links");

    private EmbeddingJson() {
    }

    public static JsonObject write(Embedding embedding) {
        JsonObject json = new JsonObject();
        json.add("hosts", Json.strings(embedding.hosts()));
        json.add("vnfs", Json.strings(embedding.vnfs()));
        json.add("segments", Json.array(embedding.segments(), Json::strings));
        json.add("links", Json.array(embedding.links(), Json::strings));
        return json;
    }

    /** Checks the shape only. Without {@code vnfs}, each host node is its own VNF. */
    public static Embedding read(JsonObject json) {
        Fields fields = new Fields(json, KEYS);
        List<String> vnfs = fields.required(fields.has("vnfs") ? "vnfs" : "hosts", EmbeddingJson::ids, List.of());
        List<List<String>> segments = fields.required("segments", EmbeddingJson::bySegment, List.of());
        List<List<String>> links = fields.required("links", EmbeddingJson::bySegment, List.of());
        fields.done();
        if (segments.size() != vnfs.size() + 1 || links.size() != segments.size()
                || IntStream.range(0, links.size()).anyMatch(i -> links.get(i).size() + 1 != segments.get(i).size())) {
            throw new InputException("needs one segment more than it has VNFs, and one link for each hop");
        }
        return Embedding.of(vnfs, segments, links);
    }

    private static List<List<String>> bySegment(JsonElement json) {
        return Values.list(json, Limits.MAX_STAGES + 1, "segments", EmbeddingJson::ids);
    }

    private static List<String> ids(JsonElement json) {
        return Values.list(json, Limits.MAX_NODES, "hops", Values::name);
    }
}
