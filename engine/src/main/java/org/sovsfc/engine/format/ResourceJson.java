package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.ResourceNeed;

/** Named resources: what functions need of them, and what VNFs and nodes have. Letter case does not count in a name. */
public final class ResourceJson {
    private static final int MOST = 16;
    private static final Keys NEED = new Keys("perMbps perChain");

    private ResourceJson() {
    }

    static Map<String, ResourceNeed> needs(JsonElement json) {
        return CatalogueJson.named(json, MOST, "resources", ResourceJson::name, (name, value) -> {
            Fields fields = new Fields(value, NEED);
            if (!fields.has("perMbps") && !fields.has("perChain")) {
                fields.fault("give \"perMbps\", \"perChain\" or both");
            }
            ResourceNeed need = ResourceNeed.of(fields.optional("perMbps", Values::number).orElse(0.0),
                    fields.optional("perChain", Values::number).orElse(0.0));
            fields.done();
            return need;
        });
    }

    /** An object by name, or text as {@link #amounts(String)} takes it. */
    static Map<String, Double> amounts(JsonElement json, Set<String> needed) {
        Map<String, Double> amounts = json.isJsonPrimitive() ? amounts(json.getAsString())
                : CatalogueJson.named(json, MOST, "resources", ResourceJson::name, (name, each) -> Values.number(each));
        unneeded(amounts, needed).findFirst().ifPresent(fault -> {
            throw new InputException(fault);
        });
        return amounts;
    }

    /** Reads such text as {@code memory=4096,sessions=100000}. */
    public static Map<String, Double> amounts(String text) {
        Map<String, Double> amounts = new LinkedHashMap<>();
        for (String item : Quantities.split(text, "[,;]", MOST, "resources")) {
            String[] parts = item.split("[=:]", -1);
            if (parts.length != 2) {
                throw new InputException(Text.quote(item) + " is not a name and an amount, such as memory=4096");
            } else if (amounts.put(name(Text.name(parts[0])), Quantities.number(parts[1].strip())) != null) {
                throw new InputException(Text.quote(parts[0].strip()) + " is given twice; keep one");
            }
        }
        return amounts;
    }

    /** One fault for each that no function needs. It is probably misspelt, and then the one meant has no limit. */
    public static Stream<String> unneeded(Map<String, Double> amounts, Set<String> needed) {
        return amounts.keySet().stream().filter(name -> !needed.contains(name)).map(name -> needed.isEmpty()
                ? "no function needs " + Text.quote(name) + "; list it in the \"resources\" of one"
                : Suggest.unknown("resource", name, needed));
    }

    private static String name(String typed) {
        String name = typed.toLowerCase(Locale.ROOT);
        if (name.equals("cpu")) {
            throw new InputException("CPU has fields of its own, and is no named resource");
        } else if (name.contains("=") || name.contains(":")) {
            throw new InputException("the name of a resource cannot hold = or :");
        }
        return name;
    }

    static void putNeeds(JsonObject json, Map<String, ResourceNeed> needs) {
        put(json, needs, need -> {
            JsonObject entry = new JsonObject();
            entry.add("perMbps", Json.number(need.perMbps()));
            entry.add("perChain", Json.number(need.perChain()));
            return entry;
        });
    }

    /** A live network may state what no function needs, which a scenario may not. */
    static void putAmounts(JsonObject json, Map<String, Double> amounts, Network network) {
        Map<String, Double> needed = new LinkedHashMap<>(amounts);
        needed.keySet().retainAll(Network.resourceNames(network.functions().values()));
        put(json, needed, Json::number);
    }

    private static <T> void put(JsonObject json, Map<String, T> byName, Function<T, JsonElement> writer) {
        if (!byName.isEmpty()) {
            JsonObject all = new JsonObject();
            byName.forEach((name, value) -> all.add(name, writer.apply(value)));
            json.add("resources", all);
        }
    }
}
