package org.sovsfc.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Detour;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Plan;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.verify.Verifier;

/** Tries every embedding and every combination of them. Only the verifier judges, which no solver uses. */
public final class BruteForce {
    private final Scenario scenario;
    private final Predicate<Map<String, Embedding>> acceptable;
    private final List<List<Embedding>> ways = new ArrayList<>();
    private final Map<String, Embedding> chosen = new HashMap<>();
    private Map<String, Embedding> best;
    private double bestWeight = -1;
    private double bestCost;

    private BruteForce(Scenario scenario, Predicate<Map<String, Embedding>> acceptable) {
        this.scenario = scenario;
        this.acceptable = acceptable;
        scenario.chains().forEach(chain -> ways.add(embeddings(scenario.network(), chain)));
    }

    /** The most weight at the least cost. It lists no rejections. */
    public static Plan optimum(Scenario scenario) {
        return optimum(scenario, any -> true);
    }

    public static Plan optimum(Scenario scenario, Predicate<Map<String, Embedding>> acceptable) {
        BruteForce search = new BruteForce(scenario, acceptable);
        search.choose(0, 0, 0);
        return Plan.of(search.best, Map.of(), OptionalDouble.empty());
    }

    private void choose(int index, double weight, double cost) {
        List<Chain> chains = scenario.chains();
        double most = weight;
        for (int i = index; i < chains.size(); i++) {
            most += ways.get(i).isEmpty() ? 0 : chains.get(i).weight();
        }
        if (most < bestWeight - 1e-9 || most < bestWeight + 1e-9 && cost >= bestCost) {
            return;
        }
        if (index == chains.size()) {
            if (acceptable.test(chosen)) {
                best = new HashMap<>(chosen);
                bestWeight = weight;
                bestCost = cost;
            }
            return;
        }
        Chain chain = chains.get(index);
        for (Embedding way : ways.get(index)) {
            chosen.put(chain.id(), way);
            if (fit(scenario, chosen)) {
                choose(index + 1, weight + chain.weight(), cost + way.cost(scenario.network(), chain));
            }
        }
        chosen.remove(chain.id());
        choose(index + 1, weight, cost);
    }

    /** Whether these of the scenario's chains can run together. */
    public static boolean fit(Scenario scenario, Map<String, Embedding> embeddings) {
        List<Chain> chains = scenario.chains().stream().filter(chain -> embeddings.containsKey(chain.id()))
                .collect(Collectors.toList());
        return Verifier.violations(Scenario.of(scenario.network(), chains),
                Plan.of(embeddings, Map.of(), OptionalDouble.empty())).isEmpty();
    }

    /** All that keep policy and latency and have no loop within a segment, cheapest first. Capacity plays no part. */
    public static List<Embedding> embeddings(Network network, Chain chain) {
        List<Embedding> found = new ArrayList<>();
        walk(network, chain, Embedding.of(List.of(), List.of(List.of(chain.from())), List.of(List.of())), found);
        found.sort(Comparator.comparingDouble(way -> way.cost(network, chain)));
        return found;
    }

    private static void walk(Network network, Chain chain, Embedding start, List<Embedding> found) {
        int k = start.vnfs().size();
        List<String> nodes = start.segments().get(k);
        String at = nodes.get(nodes.size() - 1);
        if (k == chain.stages().size() && Verifier.violations(network, chain, start).isEmpty()) {
            found.addAll(chain.protection() == Protection.REQUIRED ? covers(network, chain, start) : List.of(start));
        }
        for (Vnf vnf : network.vnfs().values()) {
            if (k < chain.stages().size() && vnf.node().equals(at) && !vnf.draining()) {
                walk(network, chain, Embedding.of(with(start.vnfs(), vnf.id()), with(start.segments(), List.of(at)),
                        with(start.links(), List.of())), found);
            }
        }
        for (Link link : network.links().values()) {
            String next = link.a().equals(at) ? link.b() : link.b().equals(at) ? link.a() : at;
            if (!nodes.contains(next)) {
                walk(network, chain, Embedding.of(start.vnfs(), with(start.segments().subList(0, k), with(nodes, next)),
                        with(start.links().subList(0, k), with(start.links().get(k), link.id()))), found);
            }
        }
    }

    /** The path with every choice of detours that covers it. */
    private static List<Embedding> covers(Network network, Chain chain, Embedding path) {
        List<Embedding> covers = List.of(path);
        for (int k = 0; k < path.links().size(); k++) {
            for (int i = 0; i < path.links().get(k).size(); i++) {
                for (boolean replies : chain.symmetric() ? List.of(false, true) : List.of(false)) {
                    List<Detour> detours = new ArrayList<>();
                    List<String> nodes = path.segments().get(k);
                    stray(network, nodes, Detour.of(k, i, replies, List.of(nodes.get(replies ? i + 1 : i)), List.of(),
                            -1), detours);
                    covers = covers.stream()
                            .flatMap(way -> detours.stream().map(next -> way.withDetours(with(way.detours(), next))))
                            .filter(way -> Verifier.violations(network, chain, way).isEmpty())
                            .collect(Collectors.toList());
                }
            }
        }
        return covers;
    }

    private static void stray(Network network, List<String> path, Detour start, List<Detour> found) {
        String at = start.nodes().get(start.links().size());
        for (Link link : network.links().values()) {
            String next = link.a().equals(at) ? link.b() : link.b().equals(at) ? link.a() : at;
            int index = path.indexOf(next);
            if (!start.nodes().contains(next)) {
                Detour longer = Detour.of(start.segment(), start.position(), start.replies(), with(start.nodes(), next),
                        with(start.links(), link.id()), index);
                if (index >= 0 && index <= start.position() == start.replies()) {
                    found.add(longer);
                } else {
                    stray(network, path, longer, found);
                }
            }
        }
    }

    private static <T> List<T> with(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).collect(Collectors.toList());
    }
}
