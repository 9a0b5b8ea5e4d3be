package org.sovsfc.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Protection;
import org.sovsfc.engine.model.ResourceNeed;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Stage;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.engine.traffic.Prefix;

/** Seeded scenarios for tests. */
public final class RandomScenarios {
    private static final List<String> ZONES = List.of("de", "fr", "ch");
    private static final List<String> FUNCTIONS = List.of("FW", "NAT", "DPI");

    private final Random random;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Vnf> vnfs = new ArrayList<>();
    private final List<Chain> chains = new ArrayList<>();

    private RandomScenarios(long seed) {
        // Random's first draws are alike for neighbouring seeds.
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Up to 5 nodes and 6 chains, with tight capacities and every feature of the model: within brute force's reach. */
    public static Scenario small(long seed) {
        return new RandomScenarios(seed).drawSmall();
    }

    /** The same with more links, of which some share a duct, and with few chains, most of them protected. */
    public static Scenario smallProtected(long seed) {
        RandomScenarios drawn = new RandomScenarios(seed);
        drawn.drawSmall();
        for (int i = 0, size = drawn.nodes.size(); i < size && drawn.links.size() <= size + 1; i++) {
            drawn.addSmallLink(i, (i + 1) % size);
        }
        drawn.links.replaceAll(link -> drawn.chance(0.25) ? link.toBuilder().risks(Set.of("duct")).build() : link);
        drawn.chains.subList(Math.min(3, drawn.chains.size()), drawn.chains.size()).clear();
        drawn.chains.replaceAll(chain -> chain.toBuilder().stages(chain.stages().subList(0, chain.stages().size() % 2))
                .segmentTransitIn(List.of()).protection(drawn.chance(0.8) ? Protection.REQUIRED : Protection.NONE)
                .build());
        return drawn.scenario();
    }

    /** A small one whose firewalls need memory and licences, which VNFs and nodes have little of. */
    public static Scenario smallWithResources(long seed) {
        RandomScenarios drawn = new RandomScenarios(seed);
        Scenario plain = drawn.drawSmall();
        double mbps = plain.chains().stream().mapToDouble(Chain::mbps).average().orElse(1);
        Supplier<Map<String, Double>> stock = () -> drawn.chance(0.3) ? Map.of() : drawn.chance(0.5)
                ? Map.of("licences", 1.0 + drawn.random.nextInt(3))
                : Map.of("licences", 2.0, "memory", mbps * (1 + drawn.random.nextInt(4)));
        Network network = plain.network();
        return Scenario.of(Network.of(network.functions().values().stream().map(type -> type.name().equals("NAT")
                        ? type : type.needing(Map.of("licences", ResourceNeed.of(0, 1),
                                "memory", ResourceNeed.of(1, 1))))
                        .collect(Collectors.toList()), network.groups(),
                network.nodes().values().stream().map(node -> node.toBuilder().resources(stock.get()).build())
                        .collect(Collectors.toList()), network.links().values(),
                network.vnfs().values().stream().map(vnf -> vnf.toBuilder().resources(stock.get()).build())
                        .collect(Collectors.toList())), plain.chains(), Map.of());
    }

    /** A small one in which DPI is passive, and most chains are twice as large and may be split. */
    public static Scenario smallForked(long seed) {
        RandomScenarios drawn = new RandomScenarios(seed);
        Scenario plain = drawn.drawSmall();
        List<Vnf> vnfs = new ArrayList<>();
        for (Vnf vnf : plain.network().vnfs().values()) {
            Set<String> inline = new TreeSet<>(vnf.functions());
            if (inline.remove("DPI")) {
                Vnf.Builder tap = Vnf.builder("tap-" + vnf.id(), vnf.node()).functions(Set.of("DPI")).tap(true);
                vnf.cpu().ifPresent(tap::cpu);
                vnfs.add(tap.zones(vnf.zones()).build());
            }
            vnfs.add(vnf.toBuilder().functions(inline).build());
        }
        return Scenario.of(plain.network().withVnfs(vnfs), plain.chains().stream()
                .map(chain -> chain.toBuilder().segmentTransitIn(List.of()))
                .map(chain -> drawn.chance(0.3) ? chain : chain.split(3).mbps(2 * chain.build().mbps()))
                .map(Chain.Builder::build).collect(Collectors.toList()), Map.of());
    }

    /** Thin links and small pools, and each function at one node, so that a way may cross an arc twice. */
    public static Scenario smallCrowded(long seed) {
        RandomScenarios drawn = new RandomScenarios(seed);
        Random random = drawn.random;
        for (int i = 0; i < 4; i++) {
            drawn.nodes.add(Node.builder("n" + i).cpu(60 + random.nextInt(90)).build());
            if (i < 3 || drawn.chance(0.3)) {
                drawn.addSmallLink(i, (i + 1) % 4);
            }
        }
        drawn.links.replaceAll(link -> link.toBuilder().mbps(30 + random.nextInt(40)).build());
        FUNCTIONS.forEach(function -> drawn.vnfs.add(Vnf.builder(function, drawn.pick(drawn.nodes).id())
                .functions(Set.of(function)).build()));
        // A ring has many more ways for brute force to try.
        for (int i = 0; i < (drawn.links.size() < 4 ? 8 : 4); i++) {
            drawn.chains.add(Chain.builder("c" + i, drawn.pick(drawn.nodes).id(), drawn.pick(drawn.nodes).id(),
                    (80 + random.nextInt(200)) / 10.0).weight(1 + random.nextInt(3)).symmetric(drawn.chance(0.2))
                    .functions(Stream.generate(() -> drawn.pick(FUNCTIONS)).limit(random.nextInt(3))
                            .toArray(String[]::new)).build());
        }
        return drawn.scenario();
    }

    /** A connected network on a plane, with the paper's capacities, rates and processing rules. */
    public static Scenario backbone(long seed, int nodeCount, int chainCount) {
        return new RandomScenarios(seed).drawBackbone(nodeCount, chainCount);
    }

    private Scenario drawSmall() {
        int size = 3 + random.nextInt(3);
        for (int i = 0; i < size; i++) {
            Node.Builder node = Node.builder("n" + i).zones(chance(0.05) ? Set.of() : zones(ZONES));
            nodes.add((chance(0.7) ? node.cpu(40 + 20 * random.nextInt(6)) : node).build());
            if (i > 0 && chance(0.95)) {
                addSmallLink(random.nextInt(i), i);
            }
        }
        for (int extra = random.nextInt(3); extra > 0; extra--) {
            int a = random.nextInt(size);
            addSmallLink(a, (a + 1 + random.nextInt(size - 1)) % size);
        }
        boolean exposing = chance(0.3);
        for (int i = 2 + random.nextInt(2); i > 0; i--) {
            addSmallVnf(exposing);
        }
        boolean fractional = chance(0.4);
        for (int i = 2 + random.nextInt(5); i > 0; i--) {
            addSmallChain(fractional);
        }
        return scenario();
    }

    private void addSmallLink(int a, int b) {
        double delayMs = chance(0.1) ? 0 : 1 + random.nextInt(8) / 2.0;
        links.add(Link.builder("l" + links.size(), "n" + a, "n" + b, 20 + 10 * random.nextInt(6), delayMs)
                .cost(chance(0.3) ? random.nextInt(5) : delayMs).zones(chance(0.15) ? zones(ZONES) : Set.of()).build());
    }

    private void addSmallVnf(boolean exposing) {
        Node node = pick(nodes);
        Vnf.Builder vnf = Vnf.builder("v" + vnfs.size(), node.id()).zones(chance(0.2) ? zones(ZONES) : node.zones())
                .functions(Set.copyOf(chance(0.7) ? FUNCTIONS : List.of(pick(FUNCTIONS), pick(FUNCTIONS))))
                .routed(exposing && chance(0.6)).draining(chance(0.05));
        if (chance(0.3)) {
            vnf.cpu(30 + 15 * random.nextInt(5));
        }
        if (chance(0.2)) {
            vnf.portMbps(20 + 10 * random.nextInt(4));
        }
        vnfs.add((exposing && chance(0.3) ? vnf.nat(Prefix.parse("192.0.2.0/24")) : vnf).build());
    }

    private void addSmallChain(boolean fractional) {
        List<Stage> stages = new ArrayList<>();
        for (int k = random.nextInt(3); k > 0; k--) {
            stages.add(Stage.of(pick(FUNCTIONS), rule(0.1)));
        }
        Chain.Builder chain = Chain.builder("c" + chains.size(), pick(nodes).id(), pick(nodes).id(),
                        fractional ? 5 + 20 * random.nextDouble() : 10 + 5 * random.nextInt(4))
                .stages(stages).weight(fractional ? 0.1 + 3 * random.nextDouble() : 1 + random.nextInt(2))
                .processIn(rule(0.3)).transitIn(rule(0.1)).avoid(chance(0.1) ? Set.of(pick(ZONES)) : Set.of())
                .symmetric(chance(0.25)).match(Match.parse("proto=udp,dport=" + (1 + random.nextInt(3))));
        if (chance(0.15)) {
            chain.segmentTransitIn(Stream.generate(() -> rule(0.4)).limit(stages.size() + 1)
                    .collect(Collectors.toList()));
        }
        if (chance(0.5)) {
            chain.maxLatencyMs(3 + random.nextInt(12));
        }
        chains.add((chance(0.3) ? chain.returnMbps(5) : chain).build());
    }

    private Scenario drawBackbone(int nodeCount, int chainCount) {
        for (int i = 0; i < nodeCount; i++) {
            double x = 10 * random.nextDouble();
            Node.Builder builder = Node.builder("n" + i).zones(Set.of(ZONES.get((int) (x * 0.3))))
                    .longitude(x).latitude(10 * random.nextDouble());
            Node node = (i % 3 == 0 ? builder.cpu(2500) : builder).build();
            nodes.stream().sorted(Comparator.comparingDouble(other -> distance(node, other))).limit(2).forEach(near ->
                    links.add(Link.builder("l" + links.size(), node.id(), near.id(), 1000, distance(node, near))
                            .build()));
            nodes.add(node);
            if (node.cpu().isPresent()) {
                vnfs.add(Vnf.builder(node.id(), node.id()).functions(Set.copyOf(FUNCTIONS)).zones(node.zones())
                        .build());
            }
        }
        for (int i = 0; i < chainCount; i++) {
            Node from = pick(nodes);
            Node to = pick(nodes);
            chains.add(Chain.builder("c" + i, from.id(), to.id(), 50 + 25 * random.nextInt(3))
                    .functions(Stream.generate(() -> pick(FUNCTIONS)).limit(2 + random.nextInt(3))
                            .toArray(String[]::new))
                    .maxLatencyMs(4 + 3 * distance(from, to)).processIn(chance(0.8) ? from.zones() : Set.of()).build());
        }
        return scenario();
    }

    private static double distance(Node a, Node b) {
        return Math.hypot(a.longitude().getAsDouble() - b.longitude().getAsDouble(),
                a.latitude().getAsDouble() - b.latitude().getAsDouble());
    }

    private Scenario scenario() {
        Map<String, Set<String>> groups = new TreeMap<>(Map.of("eu", Set.of("de", "fr"), "europe", Set.of("eu", "ch")));
        return Scenario.of(Network.of(FunctionType.DEFAULTS, groups, nodes, links, vnfs), chains);
    }

    private Set<String> rule(double probability) {
        return chance(probability) ? zones(List.of("de", "fr", "ch", "eu", "eu", "europe")) : Set.of();
    }

    private Set<String> zones(List<String> names) {
        return Set.copyOf(chance(0.3) ? List.of(pick(names), pick(names)) : List.of(pick(names)));
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }
}
