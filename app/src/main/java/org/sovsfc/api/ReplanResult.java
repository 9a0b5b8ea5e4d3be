package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** What a re-plan changed, or in a dry run would change. */
@AutoValue
public abstract class ReplanResult implements JsonDocument {
    public abstract boolean dryRun();

    public abstract List<String> moved();

    /** The chains that were waiting and no longer are. */
    public abstract List<String> admitted();

    public abstract List<String> preempted();

    public abstract List<String> waiting();

    public abstract double costBefore();

    public abstract double costAfter();

    public abstract double seconds();

    @Internal
    public static ReplanResult of(boolean dryRun, List<String> moved, List<String> admitted, List<String> preempted,
            List<String> waiting, double costBefore, double costAfter, double seconds) {
        return new AutoValue_ReplanResult(dryRun, moved, admitted, preempted, waiting, costBefore, costAfter, seconds);
    }
}
