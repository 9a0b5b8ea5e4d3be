package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** What a request did to other chains. Of the chains of one load, the first admitted one has the lists. */
@AutoValue
public abstract class SideEffects {
    public abstract List<String> moved();

    public abstract List<String> preempted();

    /** How long the decision took. */
    public abstract double decisionMs();

    @Internal
    public static SideEffects of(List<String> moved, List<String> preempted, double decisionMs) {
        return new AutoValue_SideEffects(moved, preempted, decisionMs);
    }
}
