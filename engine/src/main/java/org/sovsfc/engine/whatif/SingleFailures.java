package org.sovsfc.engine.whatif;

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
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.routing.Candidate;
import org.sovsfc.engine.routing.Demand;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.routing.PathSearch;
import org.sovsfc.engine.routing.Prices;
import org.sovsfc.engine.routing.ResourceLedger;
import org.sovsfc.engine.solve.Deadline;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.whatif.NetworkElement.Kind;

/**
 * The links, switches and VNFs whose failure alone would leave a chain with no compliant way within its latency
 * budget, however much capacity were free. Such an element lies on every way, so only those of one way are tried.
 */
final class SingleFailures {
    private final Network network;
    /** The chains whose one known way uses each element. */
    private final Map<NetworkElement, List<Chain>> users = new LinkedHashMap<>();

    private SingleFailures(Network network) {
        this.network = network;
    }

    static WhatIfAnswer answer(Scenario scenario, SolverOptions options) {
        BooleanSupplier stopped = Deadline.of(options)::passed;
        SingleFailures failures = new SingleFailures(scenario.network());
        Graph graph = new Graph(scenario.network());
        PathSearch search = new PathSearch(graph);
        ResourceLedger empty = new ResourceLedger(graph);
        int served = 0;
        for (Chain chain : scenario.chains()) {
            Demand demand = graph.continuing(chain);
            Optional<Candidate> way = Optional.ofNullable(scenario.embeddings().get(chain.id()))
                    .flatMap(demand::candidate).or(() -> search.cheapest(demand, empty, Prices.COST, Set.of()));
            way.ifPresent(found -> failures.note(chain, found.embedding()));
            served += way.isPresent() ? 1 : 0;
        }
        return failures.tryEach(served, stopped);
    }

    private void note(Chain chain, Embedding way) {
        Stream.of(way.withDetours(List.of()).allLinks().map(id -> NetworkElement.of(Kind.LINK, id)),
                        way.withDetours(List.of()).allNodes()
                                .filter(id -> !id.equals(chain.from()) && !id.equals(chain.to()))
                                .map(id -> NetworkElement.of(Kind.NODE, id)),
                        way.allVnfs().stream().map(id -> NetworkElement.of(Kind.VNF, id)))
                .flatMap(elements -> elements).distinct()
                .forEach(element -> users.computeIfAbsent(element, key -> new ArrayList<>()).add(chain));
    }

    private WhatIfAnswer tryEach(int served, BooleanSupplier stopped) {
        Map<NetworkElement, List<String>> stranded = new LinkedHashMap<>();
        users.keySet().stream().takeWhile(element -> !stopped.getAsBoolean()).forEach(element -> {
            Graph rest = new Graph(new Loss(network).add(element).rest());
            stranded.put(element, users.get(element).stream().filter(chain -> !rest.continuing(chain).viable())
                    .map(Chain::id).collect(Collectors.toList()));
        });
        boolean complete = stranded.size() == users.size();
        stranded.values().removeIf(List::isEmpty);
        int exposed = (int) stranded.values().stream().flatMap(List::stream).distinct().count();

        List<String> lines = new ArrayList<>();
        lines.add("A single failure would leave " + (exposed == 0 ? "none" : exposed) + " of "
                + WhatIfAnswer.chains(served)
                + " with no compliant way, a chain's own end switches aside" + (exposed == 0 ? "." : ":"));
        List<WhatIfAnswer.WeakPoint> failures = new ArrayList<>();
        stranded.keySet().stream().sorted(Comparator.comparingInt(element -> -stranded.get(element).size()))
                .forEach(element -> {
                    failures.add(new AutoValue_WhatIfAnswer_WeakPoint(element, element.name(network),
                            List.copyOf(stranded.get(element))));
                    lines.add("  " + element.describe(network) + ": " + WhatIfAnswer.some(stranded.get(element)));
                });
        return new AutoValue_WhatIfAnswer_Exposure(WhatIf.Kind.SINGLE_FAILURES, WhatIfAnswer.finished(lines, complete),
                served, exposed, List.copyOf(failures), complete);
    }
}
