package org.sovsfc.cli.view;

import static org.sovsfc.cli.view.Documents.items;
import static org.sovsfc.cli.view.Documents.join;
import static org.sovsfc.cli.view.Documents.number;
import static org.sovsfc.cli.view.Documents.parts;
import static org.sovsfc.cli.view.Documents.phrase;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows chains. */
public final class ChainView {
    private ChainView() {
    }

    /** One chain in full, with whatever counters, history and side effects its document has. */
    public static void one(JsonNode chain, boolean dryRun, Screen screen) {
        String id = chain.path("id").asText();
        JsonNode embedding = chain.path("embedding");
        screen.line(id + (dryRun ? " would be " : " is ") + chain.path("state").asText());
        screen.field("Reason", parts(": ", chain.path("reason").asText(), chain.path("detail").asText()));
        screen.field("Traffic", traffic(chain));
        screen.field("Functions", functions(chain, ", "));
        screen.field("Policy", policy(chain));
        screen.field("Tenant", parts(", ", chain.path("tenant").asText(), phrase("weight ", chain.path("weight"), "")));
        screen.field("VNFs", join(embedding.path("vnfs")));
        screen.field("Path", join(embedding.path("path"), " > "));
        screen.field("Zones", join(embedding.path("zones")));
        screen.field("Latency", phrase("", embedding.path("latencyMs"), " ms"));
        screen.field("Moved", join(chain.path("moved")));
        screen.field("Preempted", join(chain.path("preempted")));
        screen.field("Dropped", parts(", ", phrase("", chain.at("/dropped/packets"), " packets"),
                phrase("", chain.at("/dropped/bytes"), " bytes")));
        counters(chain, screen);
        history(chain.path("history"), screen);
        screen.lines("Note: ", chain.path("notes"));
        if (chain.has("reason") && !dryRun) {
            screen.line("It is stored, and retried when the network changes. See: chain-explain " + id);
        }
    }

    /** A table of chains, and how many are in each state. */
    public static void list(JsonNode chains, Screen screen) {
        new Table(chains).column("NAME", "id").column("TENANT", "tenant").column("STATE", "state")
                .column("FROM", "from").column("TO", "to").column("MBPS", "mbps")
                .column("FUNCTIONS", chain -> functions(chain, ","))
                .column("VNFS", chain -> join(chain.at("/embedding/vnfs"), ","))
                .column("ZONES", chain -> join(chain.at("/embedding/zones"), ","))
                .column("LATENCY", chain -> phrase("", chain.at("/embedding/latencyMs"), " ms"))
                .column("REASON", "reason").print("", screen);
        screen.line(tally(chains, "state"));
    }

    /** A sentence that counts the chains by one of their fields. */
    static String tally(JsonNode chains, String field) {
        Map<String, Long> counts = items(chains).collect(Collectors.groupingBy(
                chain -> chain.path(field).asText().toLowerCase(Locale.ROOT), TreeMap::new, Collectors.counting()));
        return counts.isEmpty() ? "No chains." : count(chains.size()) + counts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey()).collect(Collectors.joining(", ", ": ", "."));
    }

    /** What a re-plan changed. */
    public static void optimized(JsonNode result, Screen screen) {
        screen.line((result.path("dryRun").asBoolean() ? "Dry run: nothing was changed. " : "") + "Planned in "
                + number(result.path("seconds")) + " s.");
        screen.field("Admitted", named(result.path("admitted")));
        screen.field("Moved", named(result.path("moved")));
        screen.field("Preempted", named(result.path("preempted")));
        screen.field("Waiting", named(result.path("waiting")));
        screen.field("Cost", number(result.path("costBefore")) + " before, " + number(result.path("costAfter"))
                + " after");
    }

    /** A number of chains, in words. */
    public static String count(int chains) {
        return chains + (chains == 1 ? " chain" : " chains");
    }

    private static String named(JsonNode ids) {
        return ids.size() == 0 ? "none" : count(ids.size()) + ": " + join(ids);
    }

    private static String traffic(JsonNode chain) {
        return parts(", ", end(chain, "from") + " to " + end(chain, "to"),
                phrase("", chain.path("mbps"), " Mbps"), phrase("match ", chain.path("match"), ""),
                chain.path("symmetric").asBoolean() ? "with replies" + phrase(" at ", chain.path("returnMbps"), " Mbps")
                        : "");
    }

    private static String end(JsonNode chain, String end) {
        return chain.path(end).asText()
                + (chain.path(end + "Scope").asText().equals("addresses") ? " (its own addresses only)" : "");
    }

    private static String functions(JsonNode chain, String separator) {
        return items(chain.path("functions")).map(stage -> stage.isTextual() ? stage.asText()
                : parts("@", stage.path("type").asText(), join(stage.path("processIn"), "+")))
                .collect(Collectors.joining(separator));
    }

    private static String policy(JsonNode chain) {
        JsonNode segments = chain.path("segments");
        return parts("; ", phrase("process in ", chain.path("processIn"), ""),
                phrase("transit in ", chain.path("transitIn"), ""),
                parts("; ", IntStream.range(0, segments.size())
                        .mapToObj(i -> phrase("segment " + (i + 1) + " in ", segments.get(i).path("transitIn"), ""))
                        .toArray(String[]::new)),
                phrase("avoid ", chain.path("avoid"), ""), phrase("at most ", chain.path("maxLatencyMs"), " ms"),
                chain.path("failOpen").asBoolean() ? "fail open" : "");
    }

    private static void counters(JsonNode chain, Screen screen) {
        JsonNode traffic = chain.path("traffic");
        if (!traffic.isObject()) {
            return;
        }
        screen.field("Rate", phrase("", traffic.path("mbps"), " Mbps")
                + (traffic.path("overBooked").asBoolean() ? ", MORE THAN IT BOOKED" : ""));
        ArrayNode points = JsonNodeFactory.instance.arrayNode();
        points.add(point("ingress", traffic.path("ingress")));
        traffic.path("functions").forEach(
                stage -> points.add(point(stage.path("function").asText() + " " + stage.path("vnf").asText(), stage)));
        points.add(point("egress", traffic.path("egress")));
        screen.line("");
        new Table(points).column("COUNTED AT", "at").column("PACKETS", "packets").column("BYTES", "bytes")
                .print("  ", screen);
    }

    private static JsonNode point(String at, JsonNode counters) {
        return Documents.object().put("at", at).put("packets", counters.path("packets").asLong())
                .put("bytes", counters.path("bytes").asLong());
    }

    private static void history(JsonNode history, Screen screen) {
        if (history.size() > 0) {
            screen.line("");
            new Table(history).column("SINCE", entry -> entry.path("time").asText().replaceFirst("\\.\\d+", ""))
                    .column("STATE", "state").column("VNFS", entry -> join(entry.path("vnfs"), ","))
                    .column("ZONES", entry -> join(entry.path("zones"), ",")).column("CAUSE", "cause")
                    .print("  ", screen);
        }
    }
}
