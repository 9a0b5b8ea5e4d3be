package org.sovsfc.app.bench;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.app.runtime.Settings;
import org.sovsfc.engine.explain.Explainer;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Link;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.engine.online.Admission;
import org.sovsfc.engine.online.AdmissionOptions;
import org.sovsfc.engine.routing.Graph;

/** Measures online admission, with no switches and with the controller's default settings. */
final class OnlineBenchmark {
    private static final AdmissionOptions OPTIONS =
            AdmissionOptions.builder().solver(Settings.DEFAULTS.options(() -> false)).build();
    private static final int CHURN_STEPS = 100;

    private final Samples fits = new Samples();
    private final Samples moves = new Samples();
    private final Samples refusals = new Samples();
    private final Samples repairs = new Samples();
    private final Samples explanations = new Samples();

    private OnlineBenchmark() {
    }

    static void run(List<Scenario> scenarios, int repeats) {
        new OnlineBenchmark().measure(scenarios.get(0)); // Warms the JVM up.
        OnlineBenchmark bench = new OnlineBenchmark();
        IntSummaryStatistics admitted = IntStream.range(0, repeats)
                .map(i -> scenarios.stream().mapToInt(bench::measure).sum()).summaryStatistics();
        Benchmark.heading("online admission", "measured");
        Benchmark.row("admitted one by one, in file order", admitted.getMin() + " to " + admitted.getMax());
        Benchmark.row("decision for a request that fits", bench.fits);
        Benchmark.row("decision that needs moves", bench.moves);
        Benchmark.row("refusal for lack of capacity", bench.refusals);
        Benchmark.row("decision after a link failure, for the chains that fit", bench.repairs);
        Benchmark.row("explanation", bench.explanations);
    }

    /** Returns how many chains were admitted on their first request. */
    private int measure(Scenario scenario) {
        Live live = new Live(scenario);
        scenario.chains().forEach(live::request);
        int admitted = live.embeddings.size();
        Scenario snapshot = Scenario.of(scenario.network(), scenario.chains(), live.embeddings);
        live.chains(false).forEach(chain ->
                explanations.time(() -> Explainer.explain(snapshot, chain.id(), OPTIONS.solver())));
        scenario.network().links().values().forEach(link -> repair(snapshot, link));
        // A full network in churn: one chain leaves, and three that wait ask again.
        Random random = new Random(1);
        for (int step = 0; step < CHURN_STEPS; step++) {
            List<Chain> running = live.chains(true);
            if (!running.isEmpty()) {
                live.release(running.get(random.nextInt(running.size())).id());
            }
            List<Chain> waiting = live.chains(false);
            Collections.shuffle(waiting, random);
            waiting.stream().filter(chain -> live.viable.contains(chain.id())).limit(3).forEach(live::request);
        }
        return admitted;
    }

    private void repair(Scenario snapshot, Link lost) {
        Admission admission = Admission.of(snapshot);
        Network rest = snapshot.network().withLinks(snapshot.network().links().values().stream()
                .filter(link -> link != lost).collect(Collectors.toList()));
        repairs.time(() -> {
            Set<String> broken = admission.rebase(rest).keySet();
            return admission.admit(snapshot.chains().stream().filter(chain -> broken.contains(chain.id()))
                    .collect(Collectors.toList()), OPTIONS.toBuilder().first(broken).previous(snapshot.embeddings())
                    .freeCapacityOnly().build());
        });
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
            long startNs = System.nanoTime();
            Map<String, Embedding> placed = admission.admit(List.of(chain), OPTIONS).placed();
            if (viable.contains(chain.id())) {
                (placed.isEmpty() ? refusals : placed.size() == 1 ? fits : moves)
                        .add((System.nanoTime() - startNs) / 1e6);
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
