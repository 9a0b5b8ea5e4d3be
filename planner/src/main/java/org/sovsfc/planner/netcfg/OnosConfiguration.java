package org.sovsfc.planner.netcfg;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;

/** The document that describes a network to ONOS and to the app. */
final class OnosConfiguration {
    private static final String APP = "org.sovsfc.app";

    private final Network network;
    private final Wiring wiring;

    OnosConfiguration(Network network, Wiring wiring) {
        this.network = network;
        this.wiring = wiring;
    }

    JsonObject json() {
        JsonObject json = new JsonObject();
        network.nodes().values().forEach(node -> device(node, at(json, "devices", wiring.device(node.id()))));
        wiring.linkPorts().forEach((link, ports) -> Stream.of(ports.get(0) + "-" + ports.get(1),
                ports.get(1) + "-" + ports.get(0)).forEach(key -> link(link, at(json, "links", key, "basic"))));
        wiring.vnfPorts().forEach((vnf, port) -> {
            int number = at(json, "hosts").size() + 1;
            vnf(vnf, port, at(json, "hosts", String.format("02:00:00:01:%02X:%02X/None", number >> 8, number & 255)));
        });
        catalogue(at(json, "apps", APP, "catalogue"));
        return json;
    }

    /** The object under these keys, made if it is missing. */
    private static JsonObject at(JsonObject root, String... keys) {
        JsonObject object = root;
        for (String key : keys) {
            object = object.asMap().computeIfAbsent(key, any -> new JsonObject()).getAsJsonObject();
        }
        return object;
    }

    private static void device(Node node, JsonObject json) {
        at(json, "basic").addProperty("name", node.label());
        Json.put(at(json, "basic"), "latitude", node.latitude());
        Json.put(at(json, "basic"), "longitude", node.longitude());
        annotate(json, node.zones(), node.cpu(), node.resources());
        node.maxRules().ifPresent(rules -> annotate(json, "sfc.maxRules", Integer.toString(rules)));
    }

    /** ONOS takes whole Mbps and nanoseconds. */
    private static void link(Link link, JsonObject basic) {
        basic.addProperty("bandwidth", (long) link.mbps());
        basic.addProperty("latency", Math.round(link.delayMs() * 1e6));
    }

    private static void vnf(Vnf vnf, String port, JsonObject json) {
        at(json, "basic").addProperty("name", "vnf-" + vnf.id());
        at(json, "basic").add("locations", Json.strings(List.of(port)));
        annotate(json, vnf.zones(), vnf.cpu(), vnf.resources());
        annotate(json, "sfc.function", String.join(",", vnf.functions()));
        annotate(json, "sfc.mode", vnf.routed() ? "routed" : vnf.tap() ? "tap" : "");
        vnf.portMbps().ifPresent(mbps -> annotate(json, "sfc.portMbps", Json.number(mbps).toString()));
        vnf.nat().ifPresent(prefix -> annotate(json, "sfc.nat", prefix.toString()));
    }

    private static void annotate(JsonObject json, Set<String> zones, OptionalDouble cpu, Map<String, Double> named) {
        annotate(json, "zone", String.join(",", zones));
        cpu.ifPresent(units -> annotate(json, "sfc.cpu", Json.number(units).toString()));
        annotate(json, "sfc.resources", named.keySet().stream().map(name -> name + "=" + Json.number(named.get(name)))
                .collect(Collectors.joining(",")));
    }

    private static void annotate(JsonObject json, String key, String value) {
        if (!value.isEmpty()) {
            at(json, "annotations", "entries").addProperty(key, value);
        }
    }

    /** Parallel links get each other's zones and risks too, so that it does not matter which is which. */
    private void catalogue(JsonObject json) {
        json.asMap().putAll(ScenarioJson.write(Scenario.of(network, List.of())).asMap());
        json.keySet().retainAll(Set.of("functions", "zones"));
        Map<List<String>, List<Link>> byEnds = network.links().values().stream()
                .filter(link -> !link.zones().isEmpty() || !link.risks().isEmpty())
                .collect(Collectors.groupingBy(link -> Stream.of(link.a(), link.b()).map(wiring::device).sorted()
                        .collect(Collectors.toList()), LinkedHashMap::new, Collectors.toList()));
        json.add("links", Json.array(byEnds.keySet(), ends -> {
            JsonObject entry = new JsonObject();
            entry.addProperty("a", ends.get(0));
            entry.addProperty("b", ends.get(1));
            Json.put(entry, "zones", all(byEnds.get(ends), Link::zones));
            Json.put(entry, "risks", all(byEnds.get(ends), Link::risks));
            return entry;
        }));
    }

    private static Set<String> all(List<Link> links, Function<Link, Set<String>> part) {
        return links.stream().map(part).flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
    }
}
