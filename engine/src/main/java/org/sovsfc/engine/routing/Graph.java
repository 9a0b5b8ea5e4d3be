package org.sovsfc.engine.routing;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Visit;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Prefix;

/**
 * A network with its parts numbered. Link i is the arcs 2i (a to b) and 2i + 1. Everything that has a capacity is a
 * resource: first the arcs, under their own numbers, then CPU pools, VNF ports, named resources and tenants'
 * quotas.
 */
public final class Graph {
    /** In place of an index: no such part, or no limit. */
    public static final int NONE = -1;

    /** What a resource is. */
    public enum Kind { ARC, CPU, PORT, NAMED, QUOTA }

    final int[][] out;
    final int[] head;
    final double[] delayMs;
    final double[] cost;
    final int[] vnfNode;
    final double[] capacity;
    /** Whether any VNF can make visits clash; if not, nobody looks at visits. */
    final boolean exposing;
    final Map<String, List<Prefix>> translating;
    /** By link, the failures that take it down. Failure i is that of link i; those of the shared risks follow. */
    final int[][] failuresOf;
    final int failureCount;
    final Set<String> passiveFunctions;
    /** Whether any switch or link is draining. */
    final boolean draining;
    final RegionCache regions = new RegionCache(this);

    private final Network network;
    private final List<Node> nodes;
    private final List<Link> links;
    private final List<Vnf> vnfs;
    private final Map<String, Integer> nodeIndex;
    private final Map<String, Integer> linkIndex;
    private final Map<String, Integer> vnfIndex;
    private final int[] pool;
    private final int[] port;
    private final int firstPort;
    private final NamedResources named;
    private final QuotaResources quotas;
    private final double totalCost;

    public Graph(Network network) {
        this.network = network;
        nodes = List.copyOf(network.nodes().values());
        links = List.copyOf(network.links().values());
        vnfs = List.copyOf(network.vnfs().values());
        nodeIndex = number(network.nodes().keySet());
        linkIndex = number(network.links().keySet());
        vnfIndex = number(network.vnfs().keySet());
        translating = Visit.translatingFunctions(network);
        passiveFunctions = network.passiveFunctions();
        exposing = vnfs.stream().anyMatch(vnf -> vnf.routed() || vnf.nat().isPresent());

        draining = nodes.stream().anyMatch(Node::draining) || links.stream().anyMatch(Link::draining);
        Map<String, Integer> risks = new HashMap<>();
        failuresOf = new int[links.size()][];
        Arrays.setAll(failuresOf, i -> IntStream.concat(IntStream.of(i), links.get(i).risks().stream().sorted()
                .mapToInt(risk -> risks.computeIfAbsent(risk, any -> links.size() + risks.size()))).toArray());
        failureCount = links.size() + risks.size();
        int arcs = 2 * links.size();
        head = new int[arcs];
        delayMs = new double[arcs];
        cost = new double[arcs];
        double[] limits = new double[arcs + 2 * vnfs.size()];
        int[] degree = new int[nodes.size()];
        for (int arc = 0; arc < arcs; arc++) {
            Link link = link(arc);
            head[arc] = nodeIndex.get(arc % 2 == 0 ? link.b() : link.a());
            delayMs[arc] = link.delayMs();
            cost[arc] = link.cost();
            limits[arc] = link.mbps();
            degree[head[arc]]++;
        }
        totalCost = Arrays.stream(cost).sum() / 2;
        out = new int[nodes.size()][];
        Arrays.setAll(out, node -> new int[degree[node]]);
        for (int arc = arcs - 1; arc >= 0; arc--) {
            out[tail(arc)][--degree[tail(arc)]] = arc;
        }

        vnfNode = new int[vnfs.size()];
        pool = new int[vnfs.size()];
        port = new int[vnfs.size()];
        int next = arcs;
        Map<String, Integer> nodePools = new HashMap<>();
        for (int v = 0; v < vnfs.size(); v++) {
            Vnf vnf = vnfs.get(v);
            vnfNode[v] = nodeIndex.get(vnf.node());
            boolean own = vnf.cpu().isPresent();
            OptionalDouble cpu = own ? vnf.cpu() : node(vnfNode[v]).cpu();
            pool[v] = cpu.isEmpty() ? NONE : own ? next : nodePools.getOrDefault(vnf.node(), next);
            if (pool[v] == next) {
                if (!own) {
                    nodePools.put(vnf.node(), next);
                }
                limits[next++] = cpu.getAsDouble();
            }
        }
        firstPort = next;
        for (int v = 0; v < vnfs.size(); v++) {
            port[v] = vnf(v).portMbps().isPresent() ? next : NONE;
            if (port[v] != NONE) {
                limits[next++] = vnf(v).portMbps().getAsDouble();
            }
        }
        named = new NamedResources(network, next);
        quotas = new QuotaResources(network, next + named.size());
        capacity = Stream.of(Arrays.stream(limits, 0, next), named.capacities(), quotas.capacities())
                .flatMapToDouble(part -> part).toArray();
    }

    private static Map<String, Integer> number(Set<String> ids) {
        Map<String, Integer> index = new HashMap<>();
        for (String id : ids) {
            index.put(id, index.size());
        }
        return index;
    }

    /** Compiles a chain's policy against this network. */
    public Demand demand(Chain chain) {
        return new Demand(this, chain, Demand.Terms.NEW, null);
    }

    /** The same for a chain that has been admitted before: it does not stop for lack of a detour. */
    public Demand continuing(Chain chain) {
        return new Demand(this, chain, Demand.Terms.CONTINUING, null);
    }

    /** Whether one failure takes down the links of both arcs. */
    boolean failTogether(int arc, int other) {
        return arc / 2 == other / 2 || failuresOf[arc / 2].length > 1
                && !Collections.disjoint(link(arc).risks(), link(other).risks());
    }

    boolean drains(int arc) {
        return link(arc).draining() || node(head[arc]).draining() || node(tail(arc)).draining();
    }

    public Network network() {
        return network;
    }

    /** The cost of all links together. */
    public double totalCost() {
        return totalCost;
    }

    public int nodeCount() {
        return nodes.size();
    }

    public int arcCount() {
        return head.length;
    }

    public int vnfCount() {
        return vnfs.size();
    }

    public int resourceCount() {
        return capacity.length;
    }

    public Node node(int node) {
        return nodes.get(node);
    }

    public Link link(int arc) {
        return links.get(arc / 2);
    }

    public Vnf vnf(int vnf) {
        return vnfs.get(vnf);
    }

    public int head(int arc) {
        return head[arc];
    }

    public int tail(int arc) {
        return head[arc ^ 1];
    }

    public int nodeOf(int vnf) {
        return vnfNode[vnf];
    }

    /** The resource that the VNF takes its CPU from, or {@link #NONE} if neither it nor its node declares any. */
    public int pool(int vnf) {
        return pool[vnf];
    }

    public int port(int vnf) {
        return port[vnf];
    }

    public double capacity(int resource) {
        return capacity[resource];
    }

    public Kind kind(int resource) {
        return resource < head.length ? Kind.ARC : resource < firstPort ? Kind.CPU
                : resource < named.first ? Kind.PORT : resource < quotas.first ? Kind.NAMED : Kind.QUOTA;
    }

    public NamedResources named() {
        return named;
    }

    public QuotaResources quotas() {
        return quotas;
    }

    /** What a resource is measured in. */
    public String unit(int resource) {
        return kind(resource) == Kind.QUOTA ? quotas.kind(resource).unit()
                : kind(resource) == Kind.NAMED ? "of " + named.name(resource)
                : kind(resource) == Kind.CPU ? "CPU units" : "Mbps";
    }

    /** The VNFs that draw on a CPU pool, a port or a named resource. */
    public List<Vnf> vnfsOn(int resource) {
        return IntStream.range(0, vnfs.size()).filter(v -> pool[v] == resource || port[v] == resource
                        || kind(resource) == Kind.NAMED && named.at(v, named.name(resource)) == resource)
                .mapToObj(vnfs::get).collect(Collectors.toList());
    }

    /** The resource as a message names it. */
    public String describe(int resource) {
        if (kind(resource) == Kind.ARC) {
            return "the link from " + node(tail(resource)).label() + " to " + node(head[resource]).label();
        } else if (kind(resource) == Kind.QUOTA) {
            return "the quota of tenant " + quotas.tenant(resource).name();
        }
        Vnf vnf = vnfsOn(resource).get(0);
        if (kind(resource) == Kind.PORT) {
            return "the port of " + vnf.id();
        }
        boolean own = kind(resource) == Kind.NAMED ? vnf.resources().containsKey(named.name(resource))
                : vnf.cpu().isPresent();
        return own ? vnf.id() : network.nodes().get(vnf.node()).label();
    }

    public int nodeIndex(String id) {
        return nodeIndex.getOrDefault(id, NONE);
    }

    public int vnfIndex(String id) {
        return vnfIndex.getOrDefault(id, NONE);
    }

    /** The arc of the link that leaves the node. */
    public int arc(String link, int from) {
        Integer index = linkIndex.get(link);
        if (index == null) {
            return NONE;
        }
        return tail(2 * index) == from ? 2 * index : head[2 * index] == from ? 2 * index + 1 : NONE;
    }
}
