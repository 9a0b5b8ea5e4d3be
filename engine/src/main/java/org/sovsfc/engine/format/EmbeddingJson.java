package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Branch;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;

/** An embedding, as results and live chains carry it. */
public final class EmbeddingJson {
    private static final Keys KEYS = new Keys("id hosts vnfs segments links detours branches parts shares");
    private static final Keys BRANCH = new Keys("stage nodes links");
    private static final Keys DETOUR = new Keys("segment position replies nodes links rejoin");

    private EmbeddingJson() {
    }

    /** A split chain's first share stands in the object itself, and again with all others in {@code shares}. */
    public static JsonObject write(Embedding embedding) {
        JsonObject json = writeWay(embedding);
        if (!embedding.others().isEmpty()) {
            json.add("shares", Json.array(embedding.shares(), share -> {
                JsonObject entry = writeWay(share);
                entry.addProperty("parts", share.parts());
                return entry;
            }));
        }
        return json;
    }

    private static JsonObject writeWay(Embedding embedding) {
        JsonObject json = new JsonObject();
        json.add("hosts", Json.strings(embedding.hosts()));
        json.add("vnfs", Json.strings(embedding.vnfs()));
        json.add("segments", Json.array(embedding.segments(), Json::strings));
        json.add("links", Json.array(embedding.links(), Json::strings));
        if (!embedding.detours().isEmpty()) {
            json.add("detours", Json.array(embedding.detours(), EmbeddingJson::writeDetour));
        }
        if (!embedding.branches().isEmpty()) {
            json.add("branches", Json.array(embedding.branches(), branch -> {
                JsonObject entry = new JsonObject();
                entry.addProperty("stage", branch.stage());
                entry.add("nodes", Json.strings(branch.nodes()));
                entry.add("links", Json.strings(branch.links()));
                return entry;
            }));
        }
        return json;
    }

    /** Checks the shape only. Without {@code vnfs}, each host node is its own VNF. */
    public static Embedding read(JsonObject json) {
        Fields fields = new Fields(json, KEYS);
        List<Embedding> shares = fields.each("shares", Limits.MAX_SHARES, (item, index) -> {
            Fields share = new Fields(item, KEYS);
            int parts = share.required("parts", EmbeddingJson::index, 0);
            return readWay(share).asShare(parts);
        });
        Embedding first = readWay(fields);
        if (!shares.isEmpty() && (shares.stream().mapToInt(Embedding::parts).sum() != Embedding.PARTS
                || shares.stream().anyMatch(share -> share.parts() == 0))) {
            throw new InputException("shares: each needs at least one part, and all " + Embedding.PARTS + " together");
        }
        return shares.isEmpty() ? first : Embedding.ofShares(shares);
    }

    private static Branch branch(JsonElement json) {
        Fields fields = new Fields(json, BRANCH);
        Branch branch = Branch.of(fields.required("stage", EmbeddingJson::index, 0),
                fields.required("nodes", EmbeddingJson::ids, List.of()),
                fields.required("links", EmbeddingJson::ids, List.of()));
        fields.done();
        if (branch.links().isEmpty() || branch.links().size() + 1 != branch.nodes().size()) {
            throw new InputException("needs at least one hop, and one link for each");
        }
        return branch;
    }

    private static Embedding readWay(Fields fields) {
        List<String> vnfs = fields.required(fields.has("vnfs") ? "vnfs" : "hosts", EmbeddingJson::ids, List.of());
        List<List<String>> segments = fields.required("segments", EmbeddingJson::bySegment, List.of());
        List<List<String>> links = fields.required("links", EmbeddingJson::bySegment, List.of());
        List<Detour> detours = fields.each("detours", Limits.MAX_LINKS, (item, index) -> detour(item));
        List<Branch> branches = fields.each("branches", Limits.MAX_STAGES, (item, index) -> branch(item));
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
        if (branches.stream().mapToInt(Branch::stage).filter(k -> k < vnfs.size()).distinct().count()
                < branches.size()) {
            throw new InputException("branches: each needs a stage of its own, counted from 0");
        }
        return Embedding.of(vnfs, segments, links).withDetours(detours).withBranches(branches);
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
