package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Optional;

/** Why a chain is not admitted, and the smallest changes that would admit it. */
@AutoValue
public abstract class ChainExplanation implements JsonDocument {
    public abstract String id();

    public abstract boolean admitted();

    public abstract Optional<RejectionReason> reason();

    public abstract Optional<String> detail();

    /** Each one, applied alone, admits the chain. */
    public abstract List<SuggestedChange> suggestions();

    /** False if time ran out, so that there may be further or smaller changes. */
    public abstract boolean complete();

    /** The whole answer, for people. */
    public abstract List<String> lines();

    @Internal
    public static ChainExplanation of(String id, boolean admitted, Optional<RejectionReason> reason,
            Optional<String> detail, List<SuggestedChange> suggestions, boolean complete, List<String> lines) {
        return new AutoValue_ChainExplanation(id, admitted, reason, detail, suggestions, complete, lines);
    }
}
