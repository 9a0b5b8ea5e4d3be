package org.sovsfc.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Holds a result file against a scenario that {@code generate} wrote. It uses no class of the product. */
final class PlanChecker {
    private static final double ROUNDING = 1e-6;

    private final JsonObject functions;
    private final Map<String, JsonObject> nodes;
    private final Map<String, JsonObject> links;
    private final Map<String, JsonObject> chains;
    private final Map<String, Double> load = new HashMap<>();
    private double cost;

    private PlanChecker(JsonObject scenario) {
        functions = scenario.getAsJsonObject("functions");
        nodes = byId(scenario, "nodes");
        links = byId(scenario, "links");
        chains = byId(scenario, "chains");
    }

    /** Fails an assertion at the first broken constraint, and otherwise returns how many chains are admitted. */
    static int check(String scenarioText, String resultText) {
        PlanChecker checker = new PlanChecker(JsonParser.parseString(scenarioText).getAsJsonObject());
        JsonObject result = JsonParser.parseString(resultText).getAsJsonObject();
        Map<String, JsonObject> admitted = byId(result, "admitted");
        List<String> listed = new ArrayList<>(admitted.keySet());
        listed.addAll(byId(result, "rejected").keySet());
        assertThat(listed).as("listed chains").containsExactlyInAnyOrderElementsOf(checker.chains.keySet());
        admitted.forEach((id, embedding) -> checker.follow(checker.chains.get(id), embedding));
        assertThat(number(result.getAsJsonObject("summary"), "cost")).as("cost").isCloseTo(checker.cost, within(1e-2));
        return admitted.size();
    }

    private void follow(JsonObject chain, JsonObject embedding) {
        List<String> stages = texts(chain.get("functions"));
        List<String> stops = texts(embedding.get("hosts"));
        assertThat(stops).as("hosts").hasSameSizeAs(stages);
        stops.add(chain.get("to").getAsString());
        String at = chain.get("from").getAsString();
        double mbps = number(chain, "mbps");
        double delayMs = 0;
        for (int k = 0; k < stops.size(); k++) {
            List<String> passed = new ArrayList<>(List.of(at));
            for (String id : texts(embedding.getAsJsonArray("links").get(k))) {
                JsonObject link = links.get(id);
                List<String> ends = List.of(link.get("a").getAsString(), link.get("b").getAsString());
                assertThat(ends).as("ends of link " + id).contains(at);
                book("link " + id + " from " + at, mbps, number(link, "mbps"));
                at = ends.get(1 - ends.indexOf(at));
                passed.add(at);
                delayMs += number(link, "delayMs");
                cost += mbps * number(link, link.has("cost") ? "cost" : "delayMs");
            }
            assertThat(passed).as("segment").endsWith(stops.get(k))
                    .isEqualTo(texts(embedding.getAsJsonArray("segments").get(k)));
            delayMs += k < stages.size() ? visit(chain, functions.getAsJsonObject(stages.get(k)), at) : 0;
        }
        assertThat(delayMs).as("latency").isLessThanOrEqualTo(number(chain, "maxLatencyMs") + ROUNDING);
    }

    /** Returns the function's delay. */
    private double visit(JsonObject chain, JsonObject function, String host) {
        JsonObject node = nodes.get(host);
        book("CPU of " + host, number(chain, "mbps") * number(function, "cpuPerMbps"),
                node.has("cpu") ? number(node, "cpu") : 0);
        if (chain.has("processIn")) {
            assertThat(texts(node.get("zones"))).as("zones").containsAnyElementsOf(texts(chain.get("processIn")));
        }
        return number(function, "delayMs");
    }

    private void book(String resource, double amount, double capacity) {
        assertThat(load.merge(resource, amount, Double::sum)).as(resource).isLessThanOrEqualTo(capacity + ROUNDING);
    }

    /** An item without an id goes by its index. */
    private static Map<String, JsonObject> byId(JsonObject document, String list) {
        Map<String, JsonObject> items = new HashMap<>();
        for (JsonElement element : document.getAsJsonArray(list)) {
            JsonObject item = element.getAsJsonObject();
            String id = item.has("id") ? item.get("id").getAsString() : Integer.toString(items.size());
            assertThat(items.put(id, item)).as("a second " + id).isNull();
        }
        return items;
    }

    private static List<String> texts(JsonElement list) {
        return list.getAsJsonArray().asList().stream().map(JsonElement::getAsString)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static double number(JsonObject object, String field) {
        return object.get(field).getAsDouble();
    }
}
