package org.sovsfc.engine.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Vnf;

/** The named resources of VNFs and of nodes, numbered as resources of a graph. */
public final class NamedResources {
    final int first;

    private final List<String> names = new ArrayList<>();
    private final List<Double> amounts = new ArrayList<>();
    /** By VNF and name, the resource that it draws on. */
    private final List<Map<String, Integer>> byVnf = new ArrayList<>();

    NamedResources(Network network, int first) {
        this.first = first;
        Map<Map.Entry<String, String>, Integer> pools = new HashMap<>();
        for (Vnf vnf : network.vnfs().values()) {
            Map<String, Integer> drawn = new HashMap<>();
            network.resourcesOf(vnf).forEach((name, amount) -> drawn.put(name, vnf.resources().containsKey(name)
                    ? add(name, amount)
                    : pools.computeIfAbsent(Map.entry(vnf.node(), name), any -> add(name, amount))));
            byVnf.add(drawn);
        }
    }

    private int add(String name, double amount) {
        names.add(name);
        amounts.add(amount);
        return first + names.size() - 1;
    }

    int size() {
        return names.size();
    }

    DoubleStream capacities() {
        return amounts.stream().mapToDouble(amount -> amount);
    }

    /** The resource of that name which the VNF draws on, or {@link Graph#NONE} if it has no limit. */
    public int at(int vnf, String name) {
        return byVnf.get(vnf).getOrDefault(name, Graph.NONE);
    }

    public String name(int resource) {
        return names.get(resource - first);
    }

    /** By resource, what a visit with these needs takes. */
    Map<Integer, Double> use(int vnf, Map<String, Double> needs) {
        Map<Integer, Double> use = new TreeMap<>();
        needs.forEach((name, amount) -> use.put(at(vnf, name), amount));
        use.remove(Graph.NONE);
        return use;
    }
}
