package org.sovsfc.engine.online;

import com.google.auto.value.AutoValue;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Rejection;

/** What to change, by chain id. Applied as a whole it overbooks nothing; a part of it may. */
@AutoValue
public abstract class Decision {
    /** The wanted chains that are admitted, and the booked ones that move. */
    public abstract Map<String, Embedding> placed();

    /** The other wanted chains. One that was to replace a booking leaves that booking as it is. */
    public abstract Map<String, Rejection> rejected();

    /** The booked chains that lose their place to a chain of higher weight. */
    public abstract Map<String, Rejection> preempted();

    /** What went wrong in the solver, if the decision had to be made without it. */
    public abstract Optional<String> solverFailure();

    static Decision of(Map<String, Embedding> placed, Map<String, Rejection> rejected,
                       Map<String, Rejection> preempted, Optional<String> solverFailure) {
        return new AutoValue_Decision(Collections.unmodifiableMap(placed), Collections.unmodifiableMap(rejected),
                Collections.unmodifiableMap(preempted), solverFailure);
    }
}
