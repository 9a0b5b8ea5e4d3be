package org.sovsfc.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Scenario;

/** Runs the benchmarks and prints their tables. docs/admission.md has the method. */
public final class Benchmark {
    private static final String USAGE = "usage: sovsfc bench app [online [SCENARIO...] | growth | churn]";

    private Benchmark() {
    }

    public static void main(String[] arguments) throws IOException {
        List<String> words = List.of(arguments);
        String part = words.isEmpty() ? "all" : words.get(0);
        if (!List.of("all", "online", "growth", "churn").contains(part) || words.size() > 1 && !part.equals("online")) {
            System.err.println(USAGE);
            System.exit(List.of("-h", "--help").contains(part) ? 0 : 2);
        }
        if (part.equals("all") || part.equals("online")) {
            online(words.stream().skip(1).map(Path::of).collect(Collectors.toList()));
        }
        if (part.equals("all") || part.equals("growth")) {
            ScaleBenchmark.oneMoreRequest();
        }
        if (part.equals("all") || part.equals("churn")) {
            ScaleBenchmark.addsAndRemoves();
        }
    }

    private static void online(List<Path> named) {
        Path folder = Path.of(System.getProperty("scenarios", "."));
        List<Path> files = !named.isEmpty() ? named : IntStream.rangeClosed(1, 5)
                .mapToObj(i -> folder.resolve("cost266-" + i + ".json")).collect(Collectors.toList());
        if (named.isEmpty() && !files.stream().allMatch(Files::exists)) {
            System.err.println("left out online admission, as " + folder.normalize() + " lacks cost266-1.json to "
                    + "cost266-5.json; draw scenarios with sovsfc generate, and run: sovsfc bench app online FILE...");
            return;
        }
        OnlineBenchmark.run(files.stream().map(Benchmark::read).collect(Collectors.toList()));
    }

    private static Scenario read(Path file) {
        try {
            return ScenarioJson.read(Files.readAllBytes(file));
        } catch (IOException | InputException e) {
            System.err.println(file + ": " + (e instanceof IOException ? "cannot be read" : e.getMessage()));
            System.exit(2);
            return null;
        }
    }

    /** Starts a Markdown table. */
    static void heading(String... cells) {
        System.out.println();
        row((Object[]) cells);
        row(Collections.nCopies(cells.length, "---").toArray());
    }

    static void row(Object... cells) {
        System.out.println(Stream.of(cells).map(cell -> cell instanceof Double
                ? String.format(Locale.ROOT, "%.2f", cell) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }
}
