package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.sovsfc.mapping.Mapped;

/** What came of draining a link, a switch or a zone, or of putting it back in use; in a dry run, what would. */
@AutoValue
public abstract class NetworkDrainResult implements JsonDocument {
    @Mapped.Inline
    public abstract NetworkPart part();

    public abstract boolean draining();

    public abstract boolean dryRun();

    /** The chains whose path or standby has left it. */
    public abstract List<String> moved();

    /** Those of them that now lack a standby for some link. */
    public abstract List<String> uncovered();

    /** The chains that stay on it. */
    public abstract List<RejectedChain> stuck();

    @Internal
    public static NetworkDrainResult of(NetworkPart part, boolean draining, boolean dryRun, List<String> moved,
                                        List<String> uncovered, List<RejectedChain> stuck) {
        return new AutoValue_NetworkDrainResult(part, draining, dryRun, moved, uncovered, stuck);
    }
}
