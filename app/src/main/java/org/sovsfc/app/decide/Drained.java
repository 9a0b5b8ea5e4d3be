package org.sovsfc.app.decide;

import com.google.auto.value.AutoValue;
import java.util.List;
import java.util.Map;
import org.sovsfc.engine.model.Rejection;

/** What came of draining a VNF. */
@AutoValue
public abstract class Drained {
    public abstract List<String> moved();

    /** The chains that stay on it, and why. */
    public abstract Map<String, Rejection> stuck();

    static Drained of(List<String> moved, Map<String, Rejection> stuck) {
        return new AutoValue_Drained(moved, stuck);
    }
}
