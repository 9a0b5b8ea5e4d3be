package org.sovsfc.api;

import com.google.auto.value.AutoValue;
import java.util.List;

/** What came of draining a VNF, or of putting it back in use. */
@AutoValue
public abstract class DrainResult implements JsonDocument {
    public abstract String vnf();

    public abstract boolean draining();

    public abstract List<String> moved();

    /** The chains that stay on it. */
    public abstract List<RejectedChain> stuck();

    @Internal
    public static DrainResult of(String vnf, boolean draining, List<String> moved, List<RejectedChain> stuck) {
        return new AutoValue_DrainResult(vnf, draining, moved, stuck);
    }
}
