package org.sovsfc.engine.format;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Vnf;

/** Writes the network of a scenario, in the basic fields wherever they can say it all. */
final class NetworkWriter {
    private NetworkWriter() {
    }

    static JsonObject write(Network network) {
        JsonObject json = new JsonObject();
        JsonObject functions = new JsonObject();
        network.functions().forEach((name, function) -> {
            JsonObject entry = new JsonObject();
            entry.add("cpuPerMbps", Json.number(function.cpuPerMbps()));
            entry.add("delayMs", Json.number(function.delayMs()));
            ResourceJson.putNeeds(entry, function.needs());
            functions.add(name, entry);
        });
        json.add("functions", functions);
        if (!network.groups().isEmpty()) {
            JsonObject groups = new JsonObject();
            network.groups().forEach((name, members) -> Json.put(groups, name, members));
            json.add("zones", groups);
        }
        json.add("nodes", Json.array(network.nodes().values(), node -> node(node, network)));
        json.add("links", Json.array(network.links().values(), NetworkWriter::link));
        List<Vnf> declared = network.vnfs().values().stream().filter(vnf -> !isItsNode(vnf, network))
                .collect(Collectors.toList());
        if (!declared.isEmpty()) {
            json.add("vnfs", Json.array(declared, vnf -> vnf(vnf, network)));
        }
        return json;
    }

    private static boolean isItsNode(Vnf vnf, Network network) {
        Node node = network.nodes().get(vnf.id());
        return node != null && node.cpu().isPresent() && vnf.equals(NetworkReader.vnfOf(node, vnf.functions()));
    }

    private static JsonObject node(Node node, Network network) {
        JsonObject json = new JsonObject();
        json.addProperty("id", node.id());
        node.name().ifPresent(name -> json.addProperty("name", name));
        Json.put(json, "zones", node.zones());
        Json.put(json, "cpu", node.cpu());
        ResourceJson.putAmounts(json, node.resources(), network);
        node.cpu().ifPresent(cpu -> {
            Vnf own = network.vnfs().get(node.id());
            Set<String> functions = own != null && isItsNode(own, network) ? own.functions() : Set.of();
            if (cpu == 0 || !functions.equals(network.functions().keySet())) {
                json.add("functions", Json.strings(functions));
            }
        });
        node.maxRules().ifPresent(rules -> json.addProperty("maxRules", rules));
        Json.put(json, "latitude", node.latitude());
        Json.put(json, "longitude", node.longitude());
        Json.put(json, "draining", node.draining());
        return json;
    }

    private static JsonObject link(Link link) {
        JsonObject json = new JsonObject();
        json.addProperty("id", link.id());
        json.addProperty("a", link.a());
        json.addProperty("b", link.b());
        json.add("mbps", Json.number(link.mbps()));
        json.add("delayMs", Json.number(link.delayMs()));
        if (link.cost() != link.delayMs()) {
            json.add("cost", Json.number(link.cost()));
        }
        Json.put(json, "zones", link.zones());
        Json.put(json, "risks", link.risks());
        Json.put(json, "draining", link.draining());
        return json;
    }

    private static JsonObject vnf(Vnf vnf, Network network) {
        JsonObject json = new JsonObject();
        json.addProperty("id", vnf.id());
        json.addProperty("node", vnf.node());
        json.add("functions", Json.strings(vnf.functions()));
        Json.put(json, "zones", vnf.zones());
        Json.put(json, "cpu", vnf.cpu());
        ResourceJson.putAmounts(json, vnf.resources(), network);
        Json.put(json, "portMbps", vnf.portMbps());
        json.addProperty("mode", vnf.routed() ? "routed" : vnf.tap() ? "tap" : "transparent");
        vnf.nat().ifPresent(prefix -> json.addProperty("nat", prefix.toString()));
        Json.put(json, "draining", vnf.draining());
        return json;
    }
}
