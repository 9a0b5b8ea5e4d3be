package org.sovsfc.app.decide;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.sovsfc.app.store.StoredChain;

/** What came of a request or a re-plan. */
@AutoValue
public abstract class Answer {
    /** The chains that were asked about; in a dry run, as they would be. */
    public abstract List<StoredChain> chains();

    public abstract List<String> moved();

    public abstract List<String> preempted();

    public abstract double decisionMs();

    /** How the cost of the whole plan changes. */
    public abstract double costChange();

    static Answer of(List<StoredChain> chains, Outcome outcome, double costChange) {
        return new AutoValue_Answer(chains, outcome.moved(), List.copyOf(outcome.preempted.keySet()),
                outcome.decisionMs, costChange);
    }
}
