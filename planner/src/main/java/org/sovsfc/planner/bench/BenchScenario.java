package org.sovsfc.planner.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Json;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.format.Text;
import org.sovsfc.engine.model.Chain;
import org.sovsfc.engine.model.Scenario;
import org.sovsfc.planner.console.UserFiles;
import org.sovsfc.planner.generate.GeneratorFlags;
import org.sovsfc.planner.generate.ScenarioGenerator;
import org.sovsfc.planner.topology.RandomTopology;

/** One scenario file of the benchmark, with the best result known for it. */
final class BenchScenario {
    /** The paper's size, which is drawn with several seeds; and the sizes that show how the solver scales. */
    private static final int PAPER_NODES = 37;
    private static final int PAPER_SEEDS = 5;
    private static final List<Integer> LARGE_NODES = List.of(200, 750);

    final Path file;
    final String name;
    final Scenario scenario;
    /** Not numbers where none are known. */
    final double referenceAdmitted;
    final double referenceCost;

    private BenchScenario(Path file, Map<String, double[]> references) {
        this.file = file;
        name = file.getFileName().toString().replaceFirst("\\.json$", "");
        scenario = UserFiles.read(file, ScenarioJson::read);
        if (scenario.chains().isEmpty()) {
            throw new InputException(file + ": has no chains to plan");
        }
        double[] reference = references.getOrDefault(name + ".json", new double[] {Double.NaN, Double.NaN});
        referenceAdmitted = reference[0];
        referenceCost = reference[1];
    }

    /** Writes the default scenarios, which are those of {@code generate random:NODES --seed SEED}. */
    static List<BenchScenario> drawInto(Path folder) {
        return Stream.concat(IntStream.rangeClosed(1, PAPER_SEEDS).mapToObj(seed -> draw(folder, PAPER_NODES, seed)),
                LARGE_NODES.stream().map(nodes -> draw(folder, nodes, 1))).collect(Collectors.toList());
    }

    private static BenchScenario draw(Path folder, int nodes, int seed) {
        GeneratorFlags paper = new GeneratorFlags();
        Scenario scenario = new ScenarioGenerator(RandomTopology.of(nodes), paper, seed).scenario(paper.load());
        Path file = folder.resolve("random" + nodes + "-" + seed + ".json");
        UserFiles.write(file, Json.rows(ScenarioJson.write(scenario)));
        return new BenchScenario(file, Map.of());
    }

    static List<BenchScenario> allIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
            throw new InputException(folder + ": is not a folder that you may read");
        }
        Path table = folder.resolve("reference.tsv");
        Map<String, double[]> references = Files.exists(table) ? UserFiles.read(table, BenchScenario::references)
                : Map.of();
        try (Stream<Path> files = Files.list(folder)) {
            List<BenchScenario> cases = files.filter(file -> file.toString().endsWith(".json")).sorted()
                    .map(file -> new BenchScenario(file, references)).collect(Collectors.toList());
            if (cases.isEmpty()) {
                throw new InputException(folder + ": holds no scenario (*.json); generate draws them");
            }
            return cases;
        }
    }

    private static Map<String, double[]> references(byte[] bytes) {
        List<List<String>> rows = Text.decode(bytes).lines().filter(line -> !line.isBlank())
                .map(line -> List.of(line.strip().split(" *\t *"))).collect(Collectors.toList());
        Map<String, double[]> byFile = new HashMap<>();
        try {
            List<String> head = rows.get(0);
            rows.stream().skip(1).forEach(row -> byFile.put(row.get(head.indexOf("instance")),
                    Stream.of("best_admitted", "cost").map(head::indexOf).map(row::get)
                            .mapToDouble(Double::parseDouble).toArray()));
        } catch (IndexOutOfBoundsException | NumberFormatException e) {
            throw new InputException("needs the tab-separated columns instance, best_admitted and cost, with numbers");
        }
        return byFile;
    }

    /** By how much one cost exceeds another, in percent. */
    static String excess(double cost, double least) {
        return least > 0 ? String.format(Locale.ROOT, "%.2f%%", Math.round(1e4 * (cost / least - 1)) / 100.0) : "";
    }

    int size() {
        return scenario.chains().size();
    }

    /** Each chain so many times over, on the same network. */
    Scenario repeated(int times) {
        List<Chain> chains = new ArrayList<>();
        while (chains.size() < times * size()) {
            chains.add(scenario.chains().get(chains.size() % size()).toBuilder().id("c" + chains.size()).build());
        }
        return Scenario.of(scenario.network(), chains);
    }

    /**
     * A sequence of scenarios, in each of which 1% of the chains before are replaced. A new chain has the ends, zones
     * and budget of one of the file's chains, and the functions and rate of another.
     */
    List<Scenario> churned(int epochs) {
        Random random = new Random(1);
        List<Chain> chains = new ArrayList<>(scenario.chains());
        List<Scenario> sequence = new ArrayList<>();
        for (int epoch = 0; epoch < epochs; epoch++) {
            for (int i = 0; i < Math.max(1, Math.round(size() / 100.0)); i++) {
                chains.remove(random.nextInt(chains.size()));
                Chain other = scenario.chains().get(random.nextInt(size()));
                chains.add(scenario.chains().get(random.nextInt(size())).toBuilder().id("churn " + epoch + "." + i)
                        .stages(other.stages()).segmentTransitIn(List.of()).mbps(other.mbps()).build());
            }
            sequence.add(Scenario.of(scenario.network(), chains));
        }
        return sequence;
    }
}
