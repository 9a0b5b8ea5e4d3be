package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;

/** An embedding, as results and live chains carry it. */
public final class EmbeddingJson {
    private static final Keys KEYS = new Keys("id hosts vnfs segments links detours");
    private static final Keys DETOUR = new Keys("segment position replies nodes links rejoin");

    private EmbeddingJson() {
    }

    public static JsonObject write(Embedding embedding) {
        JsonObject json = new JsonObject();
        json.add("hosts", Json.strings(embedding.hosts()));
        json.add("vnfs", Json.strings(embedding.vnfs()));
        json.add("segments", Json.array(embedding.segments(), Json::strings));
        json.add("links", Json.array(embedding.links(), Json::strings));
        if (!embedding.detours().isEmpty()) {
            json.add("detours", Json.array(embedding.detours(), EmbeddingJson::writeDetour));
        }
        return json;
    }

    /** Checks the shape only. Without {@code vnfs}, each host node is its own VNF. */
    public static Embedding read(JsonObject json) {
        Fields fields = new Fields(json, KEYS);
        List<String> vnfs = fields.required(fields.has("vnfs") ? "vnfs" : "hosts", EmbeddingJson::ids, List.of());
        List<List<String>> segments = fields.required("segments", EmbeddingJson::bySegment, List.of());
        List<List<String>> links = fields.required("links", EmbeddingJson::bySegment, List.of());
        List<Detour> detours = fields.each("detours", Limits.MAX_LINKS, (item, index) -> detour(item));
        fields.done();
        if (segments.size() != vnfs.size() + 1 || links.size() != segments.size()
                || IntStream.range(0, links.size()).anyMatch(i -> links.get(i).size() + 1 != segments.get(i).size())) {
            throw new InputException("needs one segment more than it has VNFs, and one link for each hop");
        }
        if (!detours.stream().allMatch(detour -> detour.segment() < segments.size()
                && joins(detour, segments.get(detour.segment())))) {
            throw new InputException("detours: each must start before the link that it covers, and end at a node of"
                    + " the same segment beyond that link");
        }
        return Embedding.of(vnfs, segments, links).withDetours(detours);
    }

    private static boolean joins(Detour detour, List<String> path) {
        return detour.position() < path.size() - 1 && detour.rejoin() < path.size()
                && detour.rejoin() <= detour.position() == detour.replies()
                && detour.nodes().get(0).equals(path.get(detour.start()))
                && detour.nodes().get(detour.links().size()).equals(path.get(detour.rejoin()));
    }

    private static JsonObject writeDetour(Detour detour) {
        JsonObject json = new JsonObject();
        json.addProperty("segment", detour.segment());
        json.addProperty("position", detour.position());
        Json.put(json, "replies", detour.replies());
        json.add("nodes", Json.strings(detour.nodes()));
        json.add("links", Json.strings(detour.links()));
        json.addProperty("rejoin", detour.rejoin());
        return json;
    }

    private static Detour detour(JsonElement json) {
        Fields fields = new Fields(json, DETOUR);
        Detour detour = Detour.of(fields.required("segment", EmbeddingJson::index, 0),
                fields.required("position", EmbeddingJson::index, 0),
                fields.optional("replies", Values::flag).orElse(false),
                fields.required("nodes", EmbeddingJson::ids, List.of()),
                fields.required("links", EmbeddingJson::ids, List.of()),
                fields.required("rejoin", EmbeddingJson::index, 0));
        fields.done();
        if (detour.links().isEmpty() || detour.links().size() + 1 != detour.nodes().size()) {
            throw new InputException("needs at least one hop, and one link for each");
        }
        return detour;
    }

    private static int index(JsonElement json) {
        return Quantities.count(Values.text(json));
    }

    private static List<List<String>> bySegment(JsonElement json) {
        return Values.list(json, Limits.MAX_STAGES + 1, "segments", EmbeddingJson::ids);
    }

    private static List<String> ids(JsonElement json) {
        return Values.list(json, Limits.MAX_NODES, "hops", Values::name);
    }
}
