package org.sovsfc.engine.format;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Names;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Vnf;

/** Reads the network of a scenario. One instance reads one document. */
final class NetworkReader {
    private static final Keys NODE =
            new Keys("id name zones|zone cpu resources functions maxRules latitude|lat longitude|lon|lng draining");
    private static final Keys LINK =
            new Keys("id a b mbps|bandwidth delayMs|delay cost zones|zone risks|risk draining");
    private static final Keys VNF =
            new Keys("id node functions|function zones|zone cpu resources portMbps mode nat draining");

    private final Set<String> functionNames = new LinkedHashSet<>();
    private final Set<String> resourceNames = new TreeSet<>();
    private final Set<String> nodeIds = new HashSet<>();
    private final Set<String> linkIds = new HashSet<>();
    private final Set<String> vnfIds = new HashSet<>();
    private final List<Vnf> vnfs = new ArrayList<>();

    /** Stops after each part that has faults, since the later parts would only echo them. */
    Network read(Fields scenario) {
        List<FunctionType> functions = CatalogueJson.functions(scenario);
        Map<String, Set<String>> groups = CatalogueJson.groups(scenario);
        if (!scenario.has("nodes")) {
            scenario.fault("\"nodes\" is missing; a scenario has nodes, links and chains");
        }
        scenario.done();
        functions.forEach(function -> functionNames.add(function.name()));
        resourceNames.addAll(Network.resourceNames(functions));
        List<Node> nodes = scenario.each("nodes", Limits.MAX_NODES, (json, index) -> node(json));
        scenario.done();
        NodeNames names = new NodeNames(nodes);
        List<Link> links = scenario.each("links", Limits.MAX_LINKS, (json, index) -> link(json, index, names));
        vnfs.addAll(scenario.each("vnfs", Limits.MAX_VNFS, (json, index) -> vnf(json, names)));
        vnfs.stream().filter(Vnf::tap).forEach(tap -> ChainCheck.againstTap(tap, vnfs)
                .ifPresent(fault -> scenario.fault("vnfs: " + tap.id() + ": " + fault)));
        scenario.done();
        return Network.of(functions, groups, nodes, links, vnfs);
    }

    /** The VNF that a node with {@code cpu} stands for. */
    static Vnf vnfOf(Node node, Set<String> functions) {
        return Vnf.builder(node.id(), node.id()).functions(functions).zones(node.zones()).build();
    }

    private Node node(JsonElement json) {
        Fields fields = new Fields(json, NODE);
        Node.Builder builder = Node.builder(fields.uniqueId(nodeIds, Optional.empty()));
        fields.optional("name", Values::name).ifPresent(builder::name);
        fields.optional("zones", Values::ownZones).ifPresent(builder::zones);
        fields.optional("cpu", Values::number).ifPresent(builder::cpu);
        fields.optional("resources", value -> ResourceJson.amounts(value, resourceNames)).ifPresent(builder::resources);
        fields.optional("maxRules", value -> Quantities.count(Values.text(value))).ifPresent(builder::maxRules);
        fields.optional("latitude", value -> Quantities.degrees(Values.text(value), 90)).ifPresent(builder::latitude);
        fields.optional("longitude", value -> Quantities.degrees(Values.text(value), 180))
                .ifPresent(builder::longitude);
        fields.optional("draining", Values::flag).ifPresent(builder::draining);
        Node node = builder.build();
        Set<String> functions = fields.optional("functions", this::functions)
                .orElse(node.cpu().orElse(0) > 0 ? Collections.unmodifiableSet(functionNames) : Set.of());
        if (!functions.isEmpty() && !fields.has("cpu")) {
            fields.fault("it lists functions but has no \"cpu\" to run them on");
        }
        fields.done();
        if (!functions.isEmpty()) {
            vnfIds.add(node.id());
            vnfs.add(vnfOf(node, functions));
        }
        return node;
    }

    private Link link(JsonElement json, int index, NodeNames nodes) {
        Fields fields = new Fields(json, LINK);
        Link.Builder link = Link.builder(fields.uniqueId(linkIds, Optional.of(Integer.toString(index))),
                fields.required("a", nodes::id, ""), fields.required("b", nodes::id, ""),
                fields.required("mbps", Values::mbps, 0.0), fields.required("delayMs", Values::millis, 0.0));
        fields.optional("cost", Values::number).ifPresent(link::cost);
        fields.optional("zones", Values::ownZones).ifPresent(link::zones);
        fields.optional("risks", Values::risks).ifPresent(link::risks);
        fields.optional("draining", Values::flag).ifPresent(link::draining);
        fields.done();
        return link.build();
    }

    private Vnf vnf(JsonElement json, NodeNames nodes) {
        Fields fields = new Fields(json, VNF);
        Vnf.Builder vnf = Vnf.builder(fields.uniqueId(vnfIds, Optional.empty()), "")
                .functions(fields.required("functions", this::functions, Set.of()));
        String nodeId = fields.required("node", nodes::id, "");
        Set<String> zones = fields.optional("zones", Values::ownZones).orElse(Set.of());
        fields.optional("cpu", Values::number).ifPresent(vnf::cpu);
        fields.optional("resources", value -> ResourceJson.amounts(value, resourceNames)).ifPresent(vnf::resources);
        fields.optional("portMbps", Values::mbps).ifPresent(vnf::portMbps);
        String mode = fields.optional("mode", NetworkReader::mode).orElse("");
        vnf.routed(mode.equals("routed")).tap(mode.equals("tap"));
        if (mode.equals("tap") && fields.has("nat")) {
            fields.fault("a tap returns nothing, so it has no \"nat\"");
        }
        fields.optional("nat", Values::prefix).ifPresent(vnf::nat);
        fields.optional("draining", Values::flag).ifPresent(vnf::draining);
        fields.done();
        Node node = nodes.find(nodeId);
        if (!fields.has("cpu") && node.cpu().isEmpty()) {
            throw new InputException("neither it nor its node has \"cpu\"; give one of them CPU units");
        }
        return vnf.node(nodeId).zones(zones.isEmpty() ? node.zones() : zones).build();
    }

    private static String mode(JsonElement json) {
        String mode = Values.name(json).toLowerCase(Locale.ROOT);
        List<String> modes = List.of("transparent", "routed", "tap");
        if (!modes.contains(mode)) {
            throw new InputException(Suggest.unknown("mode", mode, modes));
        }
        return mode;
    }

    private Set<String> functions(JsonElement json) {
        List<String> typed = json.isJsonArray() ? Values.list(json, Limits.MAX_FUNCTIONS, "functions", Values::name)
                : Quantities.split(Values.text(json), "[,;]", Limits.MAX_FUNCTIONS, "functions");
        Set<String> functions = new LinkedHashSet<>();
        for (String name : typed) {
            if (!functionNames.contains(Names.function(name))) {
                throw new InputException(Suggest.unknown("function", name, functionNames));
            }
            functions.add(Names.function(name));
        }
        return Collections.unmodifiableSet(functions);
    }
}
