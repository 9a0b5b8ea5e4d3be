package org.sovsfc.planner.console;

import org.sovsfc.engine.solve.SolverOptions;
import picocli.CommandLine.Option;

/** The options of every command that solves. */
public final class SolverFlags {
    @Option(names = "--time-limit", paramLabel = "SECONDS", converter = NumberOption.Seconds.class,
            description = "Work on each solve for up to this long. Without it, a solve ends when its usual effort is "
                    + "spent, and after 60 s at most.")
    private Double seconds;

    @Option(names = "--gap", paramLabel = "SHARE", converter = NumberOption.Fraction.class,
            description = "Work until weight and cost are this near their bounds, as in 1%%, or the time is up.")
    private Double gap;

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
        SolverOptions.Builder options = SolverOptions.builder().threads(threads).candidates(candidates)
                .hostsPerStage(hostsPerStage);
        if (seconds != null) {
            options.timeLimitSeconds(seconds).gap(0);
        }
        return gap == null ? options : options.gap(gap);
    }
}
