package org.sovsfc.planner.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Countries;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.planner.geography.SiteCountries;
import org.sovsfc.planner.topology.Point;
import org.sovsfc.planner.topology.Topology;

/** One seed's network and its endless sequence of chains. A higher load only adds chains to those of a lower one. */
public final class ScenarioGenerator {
    private static final int MAX_IDLE_TENANTS = 10_000;

    private final Topology topology;
    private final GeneratorFlags parameters;
    private final Random random;
    private final long churnSeed;
    private final ShortestDelays delays;
    private final List<FunctionType> functions;
    private final List<Set<String>> zoneOf;
    private final List<List<Integer>> sitesByZone = new ArrayList<>();
    private final Network network;
    private final List<Chain> chains = new ArrayList<>();
    private int tenants;

    public ScenarioGenerator(Topology topology, GeneratorFlags parameters, long seed) {
        parameters.check(topology.sites().size());
        this.topology = topology;
        this.parameters = parameters;
        // Random's own first numbers are alike for neighbouring seeds.
        SplittableRandom seeds = new SplittableRandom(seed);
        random = new Random(seeds.nextLong());
        churnSeed = seeds.nextLong();
        delays = new ShortestDelays(topology);
        functions = parameters.catalogue();
        OptionalInt clusters = parameters.zones.clusters;
        Optional<SiteCountries> countries = clusters.isEmpty() ? Optional.of(new SiteCountries(topology))
                : Optional.empty();
        zoneOf = clusters.isPresent() ? clusters(clusters.getAsInt())
                : IntStream.range(0, topology.sites().size()).mapToObj(countries.get()::of)
                        .collect(Collectors.toList());
        Map<Set<String>, List<Integer>> sites = new LinkedHashMap<>();
        for (int site = 0; site < zoneOf.size(); site++) {
            sites.computeIfAbsent(zoneOf.get(site), zone -> new ArrayList<>()).add(site);
        }
        sites.remove(Set.of());
        sitesByZone.addAll(sites.values());
        if (sitesByZone.isEmpty()) {
            throw new InputException("--zones countries: no node's country is known");
        }
        network = drawNetwork(countries.filter(any -> parameters.within != null));
    }

    private List<Set<String>> clusters(int count) {
        List<Point> positions = topology.sites().stream().map(Topology.Site::position).collect(Collectors.toList());
        return IntStream.of(KMeans.clusters(positions, count, random)).mapToObj(zone -> Set.of("z" + (zone + 1)))
                .collect(Collectors.toList());
    }

    /** The scenario with {@code load} chains per node. */
    public Scenario scenario(double load) {
        return Scenario.of(network, chains(Math.max(1, Math.round(load * zoneOf.size()))));
    }

    /** The same scenario with a share of its chains, at least one, replaced by the next of the sequence. */
    public Scenario churned(double load, double share) {
        List<Chain> current = new ArrayList<>(scenario(load).chains());
        int size = current.size();
        int replaced = (int) Math.max(1, Math.round(share * size));
        // Its own generator picks the same chains on every call, and leaves the sequence alone.
        Random leaving = new Random(churnSeed);
        for (int i = 0; i < replaced; i++) {
            current.remove(leaving.nextInt(current.size()));
        }
        current.addAll(chains(size + replaced).subList(size, size + replaced));
        return Scenario.of(network, current);
    }

    private List<Chain> chains(long count) {
        Limits.require(count, Limits.MAX_CHAINS, "chains");
        int idle = 0;
        while (chains.size() < count) {
            idle = addTenant() ? 0 : idle + 1;
            if (idle > MAX_IDLE_TENANTS) {
                throw new InputException("no tenant finds two connected endpoints; use fewer --zones");
            }
        }
        return List.copyOf(chains.subList(0, (int) count));
    }

    /** @param crossed gives the links their zones, if they get any */
    private Network drawNetwork(Optional<SiteCountries> crossed) {
        List<Integer> all = IntStream.range(0, zoneOf.size()).boxed().collect(Collectors.toList());
        Set<Integer> hosts =
                Set.copyOf(sample(all, Math.max(1, (int) Math.round(parameters.hostFraction * all.size()))));
        Set<String> names = functions.stream().map(FunctionType::name).collect(Collectors.toSet());
        List<Node> nodes = new ArrayList<>();
        List<Vnf> vnfs = new ArrayList<>();
        for (int index : all) {
            Node.Builder node = topology.sites().get(index).node().zones(zone(index));
            if (hosts.contains(index)) {
                node.cpu(parameters.cpu);
                vnfs.add(Vnf.builder(name(index), name(index)).functions(names).zones(zone(index)).build());
            }
            nodes.add(node.build());
        }
        List<Link> links = new ArrayList<>();
        topology.edges().forEach(edge -> links.add(Link.builder(Integer.toString(links.size()), name(edge.a()),
                name(edge.b()), parameters.linkMbps, edge.delayMs())
                .zones(crossed.map(countries -> countries.crossedBy(edge)).orElse(Set.of())).build()));
        return Network.of(functions, crossed.isPresent() ? Countries.GROUPS : Map.of(), nodes, links, vnfs);
    }

    /** Adds one chain for each connected pair of a new tenant's endpoints, and says whether there was any. */
    private boolean addTenant() {
        boolean multiZone = random.nextDouble() < parameters.multiZone && sitesByZone.size() > 1;
        boolean sovereign = random.nextDouble() < parameters.sovereign;
        List<Integer> endpoints = multiZone ? acrossZones() : sample(pick(sitesByZone), parameters.endpoints);
        String tenant = "t" + (tenants + 1);
        int before = chains.size();
        for (int i = 0; i < endpoints.size() - 1 && chains.size() < Limits.MAX_CHAINS; i++) {
            double[] delayMs = delays.msFrom(endpoints.get(i));
            for (int other : endpoints.subList(i + 1, endpoints.size())) {
                if (Double.isFinite(delayMs[other])) {
                    List<Integer> ends = sample(List.of(endpoints.get(i), other), 2);
                    Set<String> zone = zone(pick(ends));
                    Chain.Builder chain = chain(tenant + "-" + (chains.size() - before + 1), ends, delayMs[other]);
                    chains.add((sovereign ? bound(chain, ends, zone) : chain).tenant(tenant).build());
                }
            }
        }
        tenants += chains.size() > before ? 1 : 0;
        return chains.size() > before;
    }

    private Chain.Builder bound(Chain.Builder chain, List<Integer> ends, Set<String> zoneOfAnEnd) {
        return parameters.group().map(group -> ends.stream().map(this::zone)
                        .allMatch(Countries.GROUPS.get(group)::containsAll) ? chain.transitIn(Set.of(group)) : chain)
                .orElseGet(() -> chain.processIn(zoneOfAnEnd));
    }

    /** The paper leaves the number of zones open: it is uniform from two up, and each gets an endpoint. */
    private List<Integer> acrossZones() {
        int span = 2 + random.nextInt(Math.min(sitesByZone.size(), parameters.endpoints) - 1);
        List<Integer> endpoints = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        for (List<Integer> zone : sample(sitesByZone, span)) {
            endpoints.add(pick(zone));
            others.addAll(zone);
        }
        others.removeAll(endpoints);
        endpoints.addAll(sample(others, parameters.endpoints - span));
        return endpoints;
    }

    /** The budget is equation 25. */
    private Chain.Builder chain(String id, List<Integer> ends, double shortestMs) {
        List<FunctionType> stages =
                Stream.generate(() -> pick(functions)).limit(pick(parameters.lengths)).collect(Collectors.toList());
        double budgetMs = parameters.slack * shortestMs + stages.stream().mapToDouble(FunctionType::delayMs).sum();
        return Chain.builder(id, name(ends.get(0)), name(ends.get(1)), pick(parameters.mbps))
                .functions(stages.stream().map(FunctionType::name).toArray(String[]::new))
                .maxLatencyMs(rounded(budgetMs));
    }

    private String name(int site) {
        return topology.sites().get(site).name();
    }

    private Set<String> zone(int site) {
        return zoneOf.get(site);
    }

    /** Adding zero turns a negative zero, which JSON would not keep, into zero. */
    private static double rounded(double value) {
        return Math.rint(value * 1e6) / 1e6 + 0.0;
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** Without replacement; all of them where there are too few. */
    private <T> List<T> sample(List<T> items, int count) {
        List<T> shuffled = new ArrayList<>(items);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(count, shuffled.size()));
    }
}
