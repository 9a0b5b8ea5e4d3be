package org.sovsfc.planner.generate;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.CatalogueJson;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Countries;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Names;
import org.sovsfc.planner.console.NumberOption;
import org.sovsfc.planner.geography.SiteCountries;
import org.sovsfc.planner.topology.Topology;
import picocli.CommandLine.Option;

/** The paper's Table I, as options. A new instance holds the paper's values. */
public final class GeneratorFlags {
    @Option(names = "--host-fraction", paramLabel = "SHARE", converter = NumberOption.Fraction.class,
            description = "Share of the nodes that host VNFs.")
    double hostFraction = 0.3;

    @Option(names = "--zones", paramLabel = "N|countries", converter = Zoning.Typed.class,
            description = "Number of zones, or the nodes' own countries.")
    Zoning zones = Zoning.clusters(4);

    @Option(names = "--link-mbps", paramLabel = "RATE", converter = NumberOption.Mbps.class,
            description = "Capacity of each link, each way.")
    double linkMbps = 1000;

    @Option(names = "--cpu", paramLabel = "UNITS", converter = NumberOption.Positive.class,
            description = "CPU units of each hosting node.")
    double cpu = 2500;

    @Option(names = "--endpoints", paramLabel = "N", converter = NumberOption.Count.class,
            description = "Endpoints of each tenant.")
    int endpoints = 4;

    @Option(names = "--load", paramLabel = "X", converter = NumberOption.Positive.class,
            description = "Chains per node.")
    double load = 3;

    @Option(names = "--lengths", paramLabel = "N", split = ",", converter = NumberOption.Count.class,
            description = "Chain lengths to draw from.")
    List<Integer> lengths = List.of(2, 3, 4);

    @Option(names = "--functions", paramLabel = "NAME:CPU:DELAY", split = ",",
            description = "Functions to draw from, each with its CPU units per Mbps and its delay.")
    List<String> functions = FunctionType.DEFAULTS.stream().map(function -> function.name() + ":"
            + function.cpuPerMbps() + ":" + function.delayMs()).collect(Collectors.toList());

    @Option(names = "--mbps", paramLabel = "RATE", split = ",", converter = NumberOption.Mbps.class,
            description = "Chain rates to draw from.")
    List<Double> mbps = List.of(50.0, 75.0, 100.0);

    @Option(names = "--slack", paramLabel = "X", converter = NumberOption.Positive.class,
            description = "Latency budget, as a multiple of the shortest path's delay.")
    double slack = 2.5;

    @Option(names = "--sovereign", paramLabel = "SHARE", converter = NumberOption.Fraction.class,
            description = "Probability that a tenant is bound to zones.")
    double sovereign = 0.8;

    @Option(names = "--within", paramLabel = "eu|eea",
            description = "Binds their chains between its members to stay in this group, and not to one country.")
    String within;

    @Option(names = "--multi-zone", paramLabel = "SHARE", converter = NumberOption.Fraction.class,
            description = "Probability that a tenant's endpoints span zones.")
    double multiZone = 0.75;

    public double load() {
        return load;
    }

    /** What a scenario drawn on the topology takes for granted. */
    public List<String> assumptions(Topology topology) {
        List<String> all = new ArrayList<>(topology.assumptions());
        if (zones.clusters.isEmpty()) {
            all.addAll(new SiteCountries(topology).notes());
        }
        group().ifPresent(any -> all.add("The links' zones are an estimate from their straight lines."));
        return all;
    }

    Optional<String> group() {
        return Optional.ofNullable(within).map(Names::zone);
    }

    /** Refuses what no single option shows to be wrong. */
    void check(int nodes) {
        if (zones.clusters.orElse(0) > nodes) {
            throw new InputException("--zones " + zones + " is more than the topology's " + nodes + " nodes");
        }
        if (within != null && (zones.clusters.isPresent() || !Countries.GROUPS.containsKey(Names.zone(within)))) {
            throw new InputException("--within takes eu or eea, and needs --zones countries");
        }
        if (endpoints < 2) {
            throw new InputException("--endpoints must be at least 2: a chain has two ends");
        }
        if (slack < 1) {
            throw new InputException("--slack must be at least 1, or no chain could meet its budget");
        }
        if (lengths.isEmpty() || mbps.isEmpty() || functions.isEmpty()) {
            throw new InputException("--lengths, --mbps and --functions each need at least one value");
        }
        Limits.require(Collections.max(lengths), Limits.MAX_STAGES, "functions in one chain (--lengths)");
    }

    List<FunctionType> catalogue() {
        JsonObject named = new JsonObject();
        for (String function : functions) {
            String[] parts = function.split(":");
            if (parts.length != 3 || named.has(parts[0])) {
                throw new InputException("--functions: " + Text.quote(function)
                        + " must have a name of its own and the form NAME:CPU:DELAY, as in FW:1:0.1ms");
            }
            JsonObject entry = new JsonObject();
            entry.addProperty("cpuPerMbps", parts[1]);
            entry.addProperty("delayMs", parts[2]);
            named.add(parts[0], entry);
        }
        JsonObject json = new JsonObject();
        json.add("functions", named);
        return CatalogueJson.read(json).functions();
    }
}
