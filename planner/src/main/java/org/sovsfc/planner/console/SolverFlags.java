package org.sovsfc.planner.console;

import org.sovsfc.engine.solve.SolverOptions;
import picocli.CommandLine.Option;

/** The options of every command that solves. */
public final class SolverFlags {
    @Option(names = "--time-limit", paramLabel = "SECONDS", converter = NumberOption.Seconds.class,
            description = "Stop each solve after this long, with the best plan so far.")
    private double seconds = SolverOptions.DEFAULT.timeLimitSeconds();

    @Option(names = "--threads", paramLabel = "N", converter = NumberOption.Count.class,
            description = "Solver threads.")
    private int threads = SolverOptions.DEFAULT.threads();

    @Option(names = {"-K", "--candidates"}, paramLabel = "N", converter = NumberOption.Count.class,
            description = "Candidates for each chain, in cs-milp and greedy.")
    private int candidates = SolverOptions.DEFAULT.candidates();

    @Option(names = {"-q", "--hosts-per-stage"}, paramLabel = "N", converter = NumberOption.Count.class,
            description = "Hosts tried for each function, in cs-milp and greedy.")
    private int hostsPerStage = SolverOptions.DEFAULT.hostsPerStage();

    public SolverOptions.Builder builder() {
        return SolverOptions.builder().timeLimitSeconds(seconds).threads(threads).candidates(candidates)
                .hostsPerStage(hostsPerStage);
    }
}
