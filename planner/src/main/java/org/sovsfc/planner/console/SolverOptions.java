package org.sovsfc.planner.console;

import org.sovsfc.engine.solve.Options;
import picocli.CommandLine.Option;

/** The options of every command that solves. */
public final class SolverOptions {
    @Option(names = "--time-limit", paramLabel = "SECONDS", converter = Typed.Seconds.class,
            description = "Stop each solve after this long, with the best plan so far.")
    private double seconds = Options.DEFAULT.timeLimitSeconds();

    @Option(names = "--threads", paramLabel = "N", converter = Typed.Count.class, description = "Solver threads.")
    private int threads = Options.DEFAULT.threads();

    @Option(names = {"-K", "--candidates"}, paramLabel = "N", converter = Typed.Count.class,
            description = "Candidates for each chain, in cs-milp and greedy.")
    private int candidates = Options.DEFAULT.candidates();

    @Option(names = {"-q", "--hosts-per-stage"}, paramLabel = "N", converter = Typed.Count.class,
            description = "Hosts tried for each function, in cs-milp and greedy.")
    private int hostsPerStage = Options.DEFAULT.hostsPerStage();

    public Options.Builder builder() {
        return Options.builder().timeLimitSeconds(seconds).threads(threads).candidates(candidates)
                .hostsPerStage(hostsPerStage);
    }
}
