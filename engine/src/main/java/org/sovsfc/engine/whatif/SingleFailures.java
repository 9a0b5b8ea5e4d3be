package org.sovsfc.engine.whatif;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.explain.Deadline;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.Ledger;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.Search;
import org.sovsfc.engine.solve.Options;

/**
 * The links, switches and VNFs whose failure alone would leave a chain with no compliant way within its latency
 * budget, however much capacity were free. Such an element lies on every way, so only those of one way are tried.
 */
final class SingleFailures {
    private final Network network;
    /** By kind and id, the chains whose one known way uses that element. */
    private final Map<List<String>, List<Chain>> users = new LinkedHashMap<>();

    private SingleFailures(Network network) {
        this.network = network;
    }

    static Answer answer(Scenario scenario, Options options) {
        BooleanSupplier stopped = Deadline.after(options);
        SingleFailures failures = new SingleFailures(scenario.network());
        Graph graph = new Graph(scenario.network());
        Search search = new Search(graph);
        Ledger empty = new Ledger(graph);
        int served = 0;
        for (Chain chain : scenario.chains()) {
            Demand demand = graph.demand(chain);
            Optional<Candidate> way = Optional.ofNullable(scenario.embeddings().get(chain.id()))
                    .flatMap(demand::candidate).or(() -> search.cheapest(demand, empty, Prices.COST, Set.of()));
            way.ifPresent(found -> failures.note(chain, found.embedding()));
            served += way.isPresent() ? 1 : 0;
        }
        return failures.tryEach(served, stopped);
    }

    private void note(Chain chain, Embedding way) {
        Stream.of(way.links().stream().flatMap(List::stream).map(id -> List.of("link", id)),
                        way.segments().stream().flatMap(List::stream)
                                .filter(id -> !id.equals(chain.from()) && !id.equals(chain.to()))
                                .map(id -> List.of("node", id)),
                        way.vnfs().stream().map(id -> List.of("vnf", id)))
                .flatMap(elements -> elements).distinct()
                .forEach(element -> users.computeIfAbsent(element, key -> new ArrayList<>()).add(chain));
    }

    private Answer tryEach(int served, BooleanSupplier stopped) {
        Map<List<String>, List<String>> stranded = new LinkedHashMap<>();
        users.keySet().stream().takeWhile(element -> !stopped.getAsBoolean()).forEach(element -> {
            Graph rest = new Graph(loss(element).rest());
            stranded.put(element, users.get(element).stream().filter(chain -> !rest.demand(chain).viable())
                    .map(Chain::id).collect(Collectors.toList()));
        });
        boolean complete = stranded.size() == users.size();
        stranded.values().removeIf(List::isEmpty);
        long exposed = stranded.values().stream().flatMap(List::stream).distinct().count();

        Answer answer = new Answer("single-failures");
        answer.fields().addProperty("chains", served);
        answer.fields().addProperty("exposed", exposed);
        answer.say("A single failure would leave " + (exposed == 0 ? "none" : exposed) + " of " + Answer.chains(served)
                + " with no compliant way, a chain's own end switches aside" + (exposed == 0 ? "." : ":"));
        JsonArray failures = answer.list("failures");
        stranded.keySet().stream().sorted(Comparator.comparingInt(element -> -stranded.get(element).size()))
                .forEach(element -> {
                    String name = loss(element).names.iterator().next();
                    JsonObject json = new JsonObject();
                    json.addProperty("kind", element.get(0));
                    json.addProperty("id", element.get(1));
                    json.addProperty("name", name.substring(name.indexOf(' ') + 1));
                    json.add("chains", Answer.array(stranded.get(element)));
                    failures.add(json);
                    answer.say("  " + name + ": " + Answer.some(stranded.get(element)));
                });
        return answer.finish(complete);
    }

    private Loss loss(List<String> element) {
        Loss loss = new Loss(network);
        String id = element.get(1);
        return element.get(0).equals("link") ? loss.link(id) : element.get(0).equals("node") ? loss.node(id)
                : loss.vnf(id);
    }
}
