package org.sovsfc.app.report;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.app.decide.ResolvedChain;
import org.sovsfc.app.store.Placement;
import org.sovsfc.app.store.StateSnapshot;
import org.sovsfc.app.store.StoredChain;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.format.ZoneNames;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Endpoint;
import org.sovsfc.engine.model.FunctionType;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Node;
import org.sovsfc.engine.model.Scenario;

/** The live network and its chains as the engine's offline tools take them. */
public final class LiveScenario {
    private static final String OUT_OF_REACH = "out of reach: ";

    private LiveScenario() {
    }

    /** The chains that a solver could be asked about, and where the admitted ones run. */
    public static Scenario solvable(StateSnapshot snapshot) {
        List<Chain> chains = new ArrayList<>();
        Map<String, Embedding> embeddings = new LinkedHashMap<>();
        for (StoredChain chain : living(snapshot)) {
            chain.placement().ifPresent(at -> embeddings.put(chain.id(), at.embedding()));
            chain.placement().map(Placement::chain).or(() -> ResolvedChain.of(chain, snapshot.topology()).solvable())
                    .ifPresent(chains::add);
        }
        Network network = snapshot.topology().network();
        // Right after a restart stored chains may run over what has not been discovered yet.
        snapshot.chains().stream().filter(chain -> chain.placement().filter(at -> !at.existsIn(network)).isPresent())
                .forEach(chain -> embeddings.remove(chain.id()));
        chains.removeIf(chain -> !network.nodes().keySet().containsAll(List.of(chain.from(), chain.to())));
        return Scenario.of(network, chains, embeddings);
    }

    /** Every chain. Ends, zones and functions that the network lacks now are added as islands, so the file loads. */
    public static String export(StateSnapshot snapshot) {
        Scenario solvable = solvable(snapshot);
        Network network = solvable.network();
        Map<String, Chain> resolved = solvable.chains().stream().collect(Collectors.toMap(Chain::id, chain -> chain));
        Map<String, Node> nodes = new LinkedHashMap<>(network.nodes());
        Map<String, FunctionType> functions = new LinkedHashMap<>(network.functions());
        Set<String> missingZones = new TreeSet<>();
        List<StoredChain> living = living(snapshot);
        List<Chain> chains = new ArrayList<>();
        for (StoredChain stored : living) {
            Chain chain = resolved.getOrDefault(stored.id(), stranded(stored.request()));
            Stream.of(chain.from(), chain.to()).forEach(id -> nodes.putIfAbsent(id, Node.builder(id).build()));
            chain.stages().forEach(stage ->
                    functions.putIfAbsent(stage.function(), FunctionType.of(stage.function(), 0, 0)));
            missingZones.addAll(zonesOf(chain));
            chains.add(chain);
        }
        network.tenants().values().forEach(tenant -> tenant.policy().zoneRules().values()
                .forEach(missingZones::addAll));
        ZoneNames known = new ZoneNames(network);
        missingZones.removeIf(zone -> known.fault(zone).isEmpty());
        if (!missingZones.isEmpty()) {
            nodes.put(OUT_OF_REACH + "zones", Node.builder(OUT_OF_REACH + "zones").zones(missingZones).build());
        }
        JsonObject json = ScenarioJson.write(Scenario.of(Network.of(functions.values(), network.groups(),
                nodes.values(), network.links().values(), network.vnfs().values())
                .withTenants(network.tenants().values()), chains, solvable.embeddings()));
        for (int i = 0; i < living.size(); i++) {
            json.getAsJsonArray("chains").get(i).getAsJsonObject().addProperty("state", living.get(i).state().name());
        }
        return Json.pretty(json);
    }

    private static Chain stranded(Chain request) {
        return request.toBuilder().from(OUT_OF_REACH + "source").to(OUT_OF_REACH + "destination")
                .fromHost(Optional.of(Endpoint.of(request.from(), List.of())))
                .toHost(Optional.of(Endpoint.of(request.to(), List.of()))).build();
    }

    /** Every zone that the chain's policy names. */
    static Set<String> zonesOf(Chain chain) {
        return Stream.concat(chain.ownZones(), chain.tenantPolicy().zoneRules().values().stream().flatMap(Set::stream))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static List<StoredChain> living(StateSnapshot snapshot) {
        return snapshot.chains().stream().filter(chain -> !chain.withdrawing())
                .sorted(Comparator.comparingLong(StoredChain::arrival)).collect(Collectors.toList());
    }
}
