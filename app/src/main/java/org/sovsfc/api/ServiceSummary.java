package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.Map;
import java.util.Optional;

/** How things stand, in a few numbers. It is cheap enough to ask for every second. */
@AutoValue
public abstract class ServiceSummary implements JsonDocument {
    /** How many stored chains are in each state. */
    public abstract Map<ChainState, Integer> states();

    /** How many chains had each verdict in the last background audit. */
    public abstract Map<Verdict, Integer> verdicts();

    /** Where {@link ChainService#changes} stands now. */
    public abstract String cursor();

    /** While it stays the same, so do the chains, the topology, the VNFs, their load and the warnings. */
    public abstract String revision();

    /** Present while files are being loaded. A chain is done once it is stored and no longer installing. */
    public abstract Optional<CallProgress> loading();

    /** Present while chains are being removed. A chain is done once it is gone. */
    public abstract Optional<CallProgress> removing();

    @Internal
    public static ServiceSummary of(Map<ChainState, Integer> states, Map<Verdict, Integer> verdicts, String cursor,
            String revision, Optional<CallProgress> loading, Optional<CallProgress> removing) {
        return new AutoValue_ServiceSummary(states, verdicts, cursor, revision, loading, removing);
    }

    /** The chains of all open calls of one kind. */
    @AutoValue
    public abstract static class CallProgress {
        public abstract int done();

        public abstract int total();

        @Internal
        public static CallProgress of(int done, int total) {
            return new AutoValue_ServiceSummary_CallProgress(done, total);
        }
    }
}
