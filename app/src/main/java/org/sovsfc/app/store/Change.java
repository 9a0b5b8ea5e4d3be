package org.sovsfc.app.store;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.sovsfc.api.ChainState;

/** One line of a chain's history: from this time on it ran here, or nowhere. */
@AutoValue
public abstract class Change {
    /** Starts the last words of a cause when the chain had to change VNFs; their names follow. */
    public static final String STATE_LOST = "its connections lost the state held at ";

    public abstract long timeMs();

    public abstract ChainState state();

    public abstract String cause();

    public abstract List<String> vnfs();

    public abstract List<String> path();

    public abstract List<String> zones();

    static Change of(long timeMs, ChainState state, String cause, List<String> vnfs, List<String> path,
                     List<String> zones) {
        return new AutoValue_Change(timeMs, state, cause, vnfs, path, zones);
    }
}
