package org.sovsfc.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.ScenarioJson;
import org.sovsfc.engine.model.Scenario;

/** Runs the benchmarks and prints their tables. docs/admission.md has the method. */
public final class Benchmark {
    private static final String USAGE =
            "usage: sovsfc bench app [online [SCENARIO...] | growth | churn | audit | log] [--repeats N]";

    private Benchmark() {
    }

    public static void main(String[] arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(arguments));
        int repeats = takeRepeats(words);
        String part = words.isEmpty() ? "all" : words.get(0);
        if (!List.of("all", "online", "growth", "churn", "audit", "log").contains(part)
                || words.size() > 1 && !part.equals("online") || repeats < 1) {
            System.err.println(USAGE);
            System.exit(List.of("-h", "--help").contains(part) ? 0 : 2);
        }
        if (part.equals("all") || part.equals("online")) {
            Stream<String> files = words.size() > 1 ? words.stream().skip(1) : drawnByTheLauncher();
            OnlineBenchmark.run(files.map(Path::of).map(Benchmark::read).collect(Collectors.toList()), repeats);
        }
        if (part.equals("all") || part.equals("growth")) {
            ScaleBenchmark.oneMoreRequest(repeats);
        }
        if (part.equals("all") || part.equals("churn")) {
            ScaleBenchmark.addsAndRemoves();
        }
        if (part.equals("all") || part.equals("audit")) {
            AuditBenchmark.run();
        }
        if (part.equals("all") || part.equals("log")) {
            LogBenchmark.run();
        }
    }

    /** Removes the option from the words. Zero if it has no count. */
    private static int takeRepeats(List<String> words) {
        int at = words.indexOf("--repeats");
        if (at < 0) {
            return 1;
        }
        words.remove(at);
        return at < words.size() && words.get(at).matches("\\d{1,4}") ? Integer.parseInt(words.remove(at)) : 0;
    }

    private static Stream<String> drawnByTheLauncher() throws IOException {
        return Files.list(Path.of(System.getProperty("scenarios"))).map(Path::toString).sorted();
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
