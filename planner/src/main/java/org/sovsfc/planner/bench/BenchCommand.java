package org.sovsfc.planner.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.InputException;
import org.sovsfc.planner.console.NumberOption;
import org.sovsfc.planner.console.UserFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bench}: measures the adaptive method on scenarios of its own, or on a folder of them. */
@Command(name = "bench", description = "Measures adaptive's admission, speed and memory.")
public final class BenchCommand implements Callable<Integer> {
    /** Beyond this, lf-milp is no baseline any more. */
    private static final int MOST_CHAINS_OF_SMALL = 250;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FOLDER", arity = "0..1",
            description = "Scenarios (*.json) and any reference.tsv; by default it draws its own.")
    private Path folder;

    @Option(names = "--repeats", paramLabel = "N", converter = NumberOption.Count.class,
            description = "Runs behind each median.")
    private int repeats = 3;

    @Option(names = "--lf-milp-limit", paramLabel = "SECONDS", converter = NumberOption.Seconds.class,
            description = "Stop each solve of lf-milp after this long.")
    private double lfMilpSeconds = 90;

    @Option(names = {"-o", "--output"}, paramLabel = "FOLDER",
            description = "Keep the results and drawn scenarios here.")
    private Path output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        String lib = System.getProperty("sovsfc.lib");
        if (lib == null) {
            throw new InputException("bench times the start script too; run it with sovsfc or bin/sovsfc-planner");
        }
        Path archive = Path.of(lib).toAbsolutePath().normalize().getParent();
        Path results = output != null ? output : Files.createTempDirectory("sovsfc-bench");
        UserFiles.createFolder(results);
        try {
            List<BenchScenario> cases = folder != null ? BenchScenario.allIn(folder) : BenchScenario.drawInto(results);
            measure(cases, archive.resolve("bin/sovsfc-planner"), results);
        } finally {
            if (output == null) {
                try (Stream<Path> files = Files.walk(results)) {
                    files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
                }
            }
        }
        return 0;
    }

    private void measure(List<BenchScenario> cases, Path script, Path results)
            throws IOException, InterruptedException {
        List<BenchScenario> small = cases.stream().filter(one -> one.size() <= MOST_CHAINS_OF_SMALL)
                .collect(Collectors.toList());
        List<BenchScenario> large = cases.stream().filter(one -> !small.contains(one))
                .sorted(Comparator.comparingInt(BenchScenario::size)).collect(Collectors.toList());
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        ProcessBench processes = new ProcessBench(script, results, repeats, err);
        if (!small.isEmpty()) {
            out.println(processes.small(small));
            out.println(new WarmBench(repeats, lfMilpSeconds, err).run(small));
        }
        if (!large.isEmpty()) {
            out.println(processes.large(large));
        }
    }
}
