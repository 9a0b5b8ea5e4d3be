package org.sovsfc.planner.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.engine.explain.Explainer;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.Terms;
import org.sovsfc.engine.routing.Graph;
import org.sovsfc.engine.solve.Options;
import org.sovsfc.engine.traffic.Match;
import org.sovsfc.planner.console.Table;

/** Measures online admission, with no switches and with the controller's default settings. */
final class OnlineBench {
    private static final Terms TERMS = Terms.builder()
            .options(Options.builder().timeLimitSeconds(2).threads(1).build()).build();
    private static final int CHURN_STEPS = 100;
    private static final int CROWD = 10_000;
    private static final int SAMPLE = 500;

    private final List<Double> fitsMs = new ArrayList<>();
    private final List<Double> movesMs = new ArrayList<>();
    private final List<Double> refusedMs = new ArrayList<>();
    private final List<Double> repairMs = new ArrayList<>();
    private final List<Double> explainMs = new ArrayList<>();
    private int admitted;

    private OnlineBench() {
    }

    /** The lines of a table, measured on the five Cost266 scenarios. */
    static List<String> run(List<Scenario> cost266) {
        new OnlineBench().measure(cost266.get(0)); // Warms the JVM up.
        OnlineBench bench = new OnlineBench();
        cost266.forEach(bench::measure);
        Table table = new Table("online admission", "target", "measured");
        table.add("admitted one by one, in file order", "at least 435", bench.admitted);
        table.add("decision for a request that fits", "p99 under 10 ms", spread(bench.fitsMs));
        table.add("decision that needs moves", "p99 under 300 ms", spread(bench.movesMs));
        table.add("refusal", "", spread(bench.refusedMs));
        table.add("repair after a link failure", "", spread(bench.repairMs));
        table.add("explanation", "under 1000 ms", spread(bench.explainMs));
        table.add("one more request at 10,000 chains", "as at 100", growth(cost266.get(0), false));
        table.add("the same with routed VNFs", "as at 100", growth(cost266.get(0), true));
        return table.text().lines().collect(Collectors.toList());
    }

    private void measure(Scenario scenario) {
        Live live = new Live(scenario);
        scenario.chains().forEach(live::request);
        admitted += live.embeddings.size();
        Scenario snapshot = Scenario.of(scenario.network(), scenario.chains(), live.embeddings);
        live.chains(false).forEach(chain ->
                timed(explainMs::add, () -> Explainer.explain(snapshot, chain.id(), TERMS.options())));
        scenario.network().links().values().forEach(link -> repair(snapshot, link));
        // A full network in churn: one chain leaves, and three that wait ask again.
        Random random = new Random(1);
        for (int step = 0; step < CHURN_STEPS; step++) {
            List<Chain> running = live.chains(true);
            live.release(running.get(random.nextInt(running.size())).id());
            List<Chain> waiting = live.chains(false);
            Collections.shuffle(waiting, random);
            waiting.stream().filter(chain -> live.viable.contains(chain.id())).limit(3).forEach(live::request);
        }
    }

    private void repair(Scenario snapshot, Link lost) {
        Admission admission = Admission.of(snapshot);
        Network rest = snapshot.network().withLinks(snapshot.network().links().values().stream()
                .filter(link -> link != lost).collect(Collectors.toList()));
        timed(repairMs::add, () -> {
            Set<String> broken = admission.rebase(rest).keySet();
            return admission.admit(snapshot.chains().stream().filter(chain -> broken.contains(chain.id()))
                    .collect(Collectors.toList()), TERMS.toBuilder().first(broken).previous(snapshot.embeddings())
                    .build());
        });
    }

    /** The median time to decide on, book and release a small chain, beside 100 and beside 10,000 of its kind. */
    private static String growth(Scenario scenario, boolean routed) {
        Network network = scenario.network().withVnfs(scenario.network().vnfs().values().stream()
                .map(vnf -> vnf.toBuilder().routed(routed).build()).collect(Collectors.toList()));
        IntFunction<Chain> numbered = i -> {
            Chain like = scenario.chains().get(i % scenario.chains().size());
            return Chain.builder("c" + i, like.from(), like.to(), 0.01).functions("FW", "DPI")
                    .match(Match.parse("proto=udp,dport=" + (1 + i))).build();
        };
        Admission few = new Admission(network);
        Admission many = new Admission(network);
        IntStream.range(0, 100).forEach(i -> add(few, numbered.apply(i)));
        IntStream.range(0, CROWD).forEach(i -> add(many, numbered.apply(i)));
        Map<Admission, List<Double>> ms = Map.of(few, new ArrayList<>(), many, new ArrayList<>());
        IntStream.range(CROWD, CROWD + SAMPLE).mapToObj(numbered).forEach(chain -> ms.forEach((admission, times) ->
                timed(times::add, () -> {
                    add(admission, chain);
                    admission.release(chain.id());
                    return chain;
                })));
        return String.format(Locale.ROOT, "%.2f times as long (%.3f ms)",
                percentile(ms.get(many), 50) / percentile(ms.get(few), 50), percentile(ms.get(many), 50));
    }

    private static void add(Admission admission, Chain chain) {
        admission.book(chain, Objects.requireNonNull(admission.admit(List.of(chain), TERMS).placed().get(chain.id())));
    }

    private static <T> T timed(DoubleConsumer ms, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        ms.accept((System.nanoTime() - start) / 1e6);
        return result;
    }

    private static String spread(List<Double> ms) {
        return ms.isEmpty() ? "none occurred" : String.format(Locale.ROOT, "median %.2f, p99 %.1f, most %.1f ms of %d",
                percentile(ms, 50), percentile(ms, 99), percentile(ms, 100), ms.size());
    }

    private static double percentile(List<Double> values, int percent) {
        return values.stream().sorted().skip((values.size() * percent - 1) / 100).findFirst().orElseThrow();
    }

    /** One scenario's network as a controller would run it. */
    private final class Live {
        final Admission admission;
        final Map<String, Chain> byId = new LinkedHashMap<>();
        final Map<String, Embedding> embeddings = new HashMap<>();
        /** The chains that have a compliant way. Refusing the others is instant, and would flatter the figures. */
        final Set<String> viable = new HashSet<>();

        Live(Scenario scenario) {
            admission = new Admission(scenario.network());
            Graph graph = new Graph(scenario.network());
            scenario.chains().forEach(chain -> byId.put(chain.id(), chain));
            byId.values().stream().filter(chain -> graph.demand(chain).viable()).map(Chain::id).forEach(viable::add);
        }

        List<Chain> chains(boolean running) {
            return byId.values().stream().filter(chain -> embeddings.containsKey(chain.id()) == running)
                    .collect(Collectors.toList());
        }

        void request(Chain chain) {
            List<Double> ms = new ArrayList<>();
            Map<String, Embedding> placed = timed(ms::add, () -> admission.admit(List.of(chain), TERMS)).placed();
            if (viable.contains(chain.id())) {
                (placed.isEmpty() ? refusedMs : placed.size() == 1 ? fitsMs : movesMs).addAll(ms);
            }
            placed.forEach((id, embedding) -> admission.book(byId.get(id), embedding));
            embeddings.putAll(placed);
        }

        void release(String id) {
            admission.release(id);
            embeddings.remove(id);
        }
    }
}
