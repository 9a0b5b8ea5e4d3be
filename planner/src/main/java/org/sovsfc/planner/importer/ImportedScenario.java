package org.sovsfc.planner.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Countries;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.model.Vnf;
import org.sovsfc.planner.geography.SiteCountries;
import org.sovsfc.planner.topology.Topology;

/** A topology with its countries as zones, and its demands as chains. */
final class ImportedScenario {
    private static final String SOURCE = "source";

    private final Topology topology;
    private final ImportFlags flags;
    private final SiteCountries countries;
    private final List<String> notes;
    private final Network network;
    private final List<Chain> chains;

    ImportedScenario(Topology topology, ImportFlags flags) {
        this.topology = topology;
        this.flags = flags;
        countries = new SiteCountries(topology, givenCountries());
        notes = new ArrayList<>(topology.assumptions());
        notes.addAll(countries.notes());
        network = network();
        chains = flags.demands ? chains() : List.of();
    }

    Scenario scenario() {
        return Scenario.of(network, chains);
    }

    /** What was guessed or left open. */
    List<String> notes() {
        return notes;
    }

    private Network network() {
        Set<Integer> hosts = hosts();
        Set<String> functions = FunctionType.DEFAULTS.stream().map(FunctionType::name).collect(Collectors.toSet());
        List<Node> nodes = new ArrayList<>();
        List<Vnf> vnfs = new ArrayList<>();
        for (int i = 0; i < topology.sites().size(); i++) {
            Node.Builder node = topology.sites().get(i).node().zones(countries.of(i));
            if (hosts.contains(i)) {
                node.cpu(flags.cpu);
                vnfs.add(Vnf.builder(name(i), name(i)).functions(functions).zones(countries.of(i)).build());
            }
            nodes.add(node.build());
        }

        return Network.of(FunctionType.DEFAULTS, Countries.GROUPS, nodes, links(), vnfs);
    }

    private Map<Integer, String> givenCountries() {
        Map<Integer, String> given = new TreeMap<>();
        Optional.ofNullable(flags.countries).orElse(Map.of()).forEach((node, country) -> given.put(
                site(node).orElseThrow(() -> unknown("--country", "node", node)), Countries.code(country).orElseThrow(
                        () -> new InputException("--country: " + Text.quote(country) + " is no known country"))));
        return given;
    }

    private Stream<Integer> sites() {
        return IntStream.range(0, topology.sites().size()).boxed();
    }

    private Optional<Integer> site(String typed) {
        return sites().filter(site -> name(site).equalsIgnoreCase(Text.clean(typed))).findFirst();
    }

    private InputException unknown(String option, String kind, String typed) {
        return new InputException(option + ": "
                + Suggest.unknown(kind, typed, sites().map(this::name).collect(Collectors.toList())));
    }

    private Set<Integer> hosts() {
        if (flags.vnfNodes == null) {
            notes.add("Every node hosts VNFs, with " + Quantities.show(flags.cpu) + " CPU units; see --vnf-nodes.");
            return sites().collect(Collectors.toSet());
        }
        Set<Integer> hosts = new TreeSet<>();
        for (String typed : flags.vnfNodes) {
            Set<Integer> found = site(typed).map(Set::of).orElseGet(() -> sites().filter(site ->
                    Countries.code(typed).filter(countries.of(site)::contains).isPresent())
                    .collect(Collectors.toSet()));
            if (found.isEmpty()) {
                throw unknown("--vnf-nodes", "node or country with nodes", typed);
            }
            hosts.addAll(found);
        }
        return hosts;
    }

    private List<Link> links() {
        List<Link> links = new ArrayList<>();
        topology.edges().forEach(edge -> links.add(Link.builder(Integer.toString(links.size()), name(edge.a()),
                name(edge.b()), edge.mbps().orElse(flags.linkMbps), edge.delayMs())
                .zones(flags.linkZones ? countries.crossedBy(edge) : Set.of()).build()));
        long guessed = topology.edges().stream().filter(edge -> edge.mbps().isEmpty()).count();
        if (guessed > 0) {
            notes.add("Links without a speed got " + Quantities.show(flags.linkMbps) + " Mbps (" + guessed + ").");
        }
        notes.add(links.isEmpty() ? "The file has no links; add them before planning."
                : flags.linkZones ? "The links' zones are an estimate from their straight lines; ask the carriers."
                : "No link is taken to pass a third country; see --link-zones.");
        return links;
    }

    private List<Chain> chains() {
        topology.demandFault().ifPresent(fault -> {
            throw new InputException(fault);
        });
        if (topology.demands().isEmpty()) {
            throw new InputException("--demands: the file has none");
        }
        String[] functions = flags.functions.equals(List.of("none")) ? new String[0]
                : flags.functions.stream().map(Text::clean).toArray(String[]::new);
        List<Chain> made = new ArrayList<>();
        for (Topology.Demand demand : topology.demands()) {
            if (demand.value() > 0) {
                made.add(Chain.builder("d" + (made.size() + 1), name(demand.from()), name(demand.to()),
                        demand.value() * flags.scale).functions(functions).processIn(zones(flags.processIn, demand))
                        .transitIn(zones(flags.transitIn, demand)).avoid(zones(flags.avoid, demand)).build());
            }
        }
        notes.add("A unit of demand is " + Quantities.show(flags.scale) + " Mbps, one way; see --scale.");
        return made;
    }

    private Set<String> zones(List<String> typed, Topology.Demand demand) {
        Set<String> zones = new TreeSet<>();
        for (String each : Optional.ofNullable(typed).orElse(List.of())) {
            String zone = Countries.code(each).orElse(Text.clean(each).toLowerCase(Locale.ROOT));
            if (zone.equals(SOURCE) && countries.of(demand.from()).isEmpty()) {
                throw new InputException("the zone \"source\" needs a country for " + name(demand.from())
                        + ", which has none; give it one with --country");
            }
            zones.addAll(zone.equals(SOURCE) ? countries.of(demand.from()) : Set.of(zone));
        }
        return zones;
    }

    private String name(int site) {
        return topology.sites().get(site).name();
    }
}
