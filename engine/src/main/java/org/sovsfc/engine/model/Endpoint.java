package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.List;
import org.sovsfc.engine.traffic.Prefix;

/** The host or switch port behind one end of a live chain. */
@AutoValue
public abstract class Endpoint {
    /** As the operator typed it. */
    public abstract String name();

    /** The host's addresses; none for a switch port. */
    public abstract List<Prefix> addresses();

    public static Endpoint of(String name, List<Prefix> addresses) {
        return new AutoValue_Endpoint(name, List.copyOf(addresses));
    }
}
